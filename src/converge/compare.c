#include "converge/compare.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "base/units.h"
#include "converge/cocoon.h"
#include "converge/luminosity.h"
#include "input/table.h"
#include "io/folder.h"
#include "io/lightcurve.h"
#include "io/ring_means.h"
#include "io/structure.h"
#include "io/summary.h"

enum { THETA, ENERGY_ISO, OUTFLOW_ISO, SHOCK, LORENTZ, TIME, VERIFIED, TERMINAL };
static const tj_table_column angle_columns[] = {
    [THETA] = {.name = "theta", .required = true},
    [ENERGY_ISO] = {.name = "energy_iso", .required = true},
    [OUTFLOW_ISO] = {.name = "energy_iso_outflow"},
    [SHOCK] = {.name = "shock_radius", .required = true},
    [LORENTZ] = {.name = "lorentz_max", .required = true},
    [TIME] = {.name = "time", .required = true},
    [VERIFIED] = {.name = "verified", .required = true},
    [TERMINAL] = {.name = "lorentz_terminal"},
    {0},
};

enum { WV, ENERGY_ABOVE };
static const tj_table_column speed_columns[] = {
    [WV] = {.name = "wv", .required = true},
    [ENERGY_ABOVE] = {.name = "energy_above", .required = true},
    {0},
};

static const tj_table_column peak_columns[] = {{.name = "lorentz_max", .required = true}, {0}};

/* The angles compared, in ninetieths of the wedge. They do not depend on the mesh, so that two
 * studies have the same rows, and are closest near the axis, where a jet is. */
static const double ninetieths[] = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10,
                                    12, 14, 16, 18, 20, 22, 24, 26, 28, 30, 35,
                                    40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90};
enum { ANGLES = sizeof ninetieths / sizeof *ninetieths };

typedef struct {
    tj_comparison *comparison;
    const char *folder;
    const tj_mesh_config *mesh;
    size_t against_time[TJ_QUANTITIES]; /* the series that gains a point at each snapshot */
    tj_summary_extract summaries[TJ_LEVELS];
    tj_error *error;
} reading;

static tj_status out_of_memory(const reading *from) {
    return tj_error_add(from->error, TJ_FAILED, "not enough memory to compare the runs");
}

static tj_path level_file(const reading *from, tj_level level, const char *name) {
    return tj_path_in(tj_level_folder(from->folder, level).text, name);
}

static tj_status read_tables(const reading *from, const char *name, const tj_table_column *columns,
                             tj_table tables[TJ_LEVELS]) {
    tj_status status = TJ_OK;
    for (tj_level level = 0; level < TJ_LEVELS && status == TJ_OK; level++) {
        status = tj_table_read_growing(&tables[level], level_file(from, level, name).text, columns,
                                       from->error);
    }
    return status;
}

static void free_tables(tj_table tables[TJ_LEVELS]) {
    for (tj_level level = 0; level < TJ_LEVELS; level++) {
        tj_table_free(&tables[level]);
    }
}

/* Rows that are zero throughout, such as speeds that no gas reaches, would say nothing. */
static void append_unless_zero(tj_series *series, double x, const double value[TJ_LEVELS]) {
    if (value[TJ_FINE] != 0 || value[TJ_MEDIUM] != 0 || value[TJ_COARSE] != 0) {
        tj_series_append(series, x, value);
    }
}

static double largest(const tj_table *table, int column) {
    return table->rows > 0 ? gsl_stats_max(table->column[column], 1, table->rows) : (double)NAN;
}

/* Between the tracks' centroids; in the logarithm where it can be, since a jet's edge is steep. */
static double at_angle(const tj_table *angles, tj_quantity quantity, double theta) {
    const int energy = angles->column[OUTFLOW_ISO] ? OUTFLOW_ISO : ENERGY_ISO;
    const int other = quantity == TJ_SHOCK_RADIUS ? SHOCK : TERMINAL;
    const double *y = angles->column[quantity == TJ_ENERGY_ISO ? energy : other];
    if (!y) {
        return NAN;
    }
    const double *x = angles->column[THETA];
    size_t j = 0;
    while (j < angles->rows && x[j] < theta) {
        j++;
    }
    if (j == 0 || j == angles->rows) {
        return y[j - (j > 0)];
    }
    const double weight = (theta - x[j - 1]) / (x[j] - x[j - 1]);
    return y[j - 1] > 0 && y[j] > 0 ? y[j - 1] * pow(y[j] / y[j - 1], weight)
                                    : y[j - 1] + weight * (y[j] - y[j - 1]);
}

static tj_status add_profile(const reading *from, tj_quantity quantity, double seconds,
                             const tj_table angles[TJ_LEVELS]) {
    const tj_mesh_config *mesh = from->mesh;
    const bool planar = mesh->n_theta > 1;
    const tj_subject subject = {quantity, TJ_ALONG_THETA, seconds, NAN, NAN};
    tj_series *series = planar ? tj_comparison_add(from->comparison, subject, ANGLES)
                               : &from->comparison->series[from->against_time[quantity]];
    for (int k = 0; series && k < (planar ? ANGLES : 1); k++) {
        const double theta =
            mesh->theta_min + (mesh->theta_max - mesh->theta_min) * ninetieths[k] / 90;
        double value[TJ_LEVELS];
        for (tj_level level = 0; level < TJ_LEVELS; level++) {
            value[level] = at_angle(&angles[level], quantity, theta);
        }
        append_unless_zero(series, planar ? theta : seconds, value);
    }
    return series ? TJ_OK : out_of_memory(from);
}

static tj_status add_speeds(const reading *from, const char *snapshot, double seconds) {
    tj_table speeds[TJ_LEVELS] = {0};
    tj_status status = read_tables(from, tj_structure_path(snapshot, TJ_STRUCTURE_SPEEDS).text,
                                   speed_columns, speeds);
    const tj_subject subject = {TJ_ENERGY_ABOVE, TJ_ALONG_WV, seconds, NAN, NAN};
    tj_series *series = tj_comparison_add(from->comparison, subject, speeds[TJ_FINE].rows);
    for (size_t row = 0; series && row < speeds[TJ_FINE].rows; row++) {
        double value[TJ_LEVELS];
        for (tj_level level = 0; level < TJ_LEVELS; level++) {
            const tj_table *table = &speeds[level];
            value[level] = row < table->rows ? table->column[ENERGY_ABOVE][row] : (double)NAN;
        }
        append_unless_zero(series, speeds[TJ_FINE].column[WV][row], value);
    }
    free_tables(speeds);
    return series ? status : out_of_memory(from);
}

static bool are_simultaneous(const tj_table angles[TJ_LEVELS]) {
    const double time = largest(&angles[TJ_FINE], TIME);
    return fabs(largest(&angles[TJ_MEDIUM], TIME) - time) <= 1e-9 * time &&
           fabs(largest(&angles[TJ_COARSE], TIME) - time) <= 1e-9 * time;
}

static tj_status add_structure(const reading *from, const char *snapshot,
                               const tj_table angles[TJ_LEVELS]) {
    const double seconds = largest(&angles[TJ_FINE], TIME) * TJ_UNIT_TIME;
    double lorentz[TJ_LEVELS];
    for (tj_level level = 0; level < TJ_LEVELS; level++) {
        lorentz[level] = largest(&angles[level], LORENTZ);
    }
    tj_series_append(&from->comparison->series[from->against_time[TJ_LORENTZ_MAX]], seconds,
                     lorentz);
    tj_status status = add_speeds(from, snapshot, seconds);
    const tj_quantity last =
        angles[TJ_FINE].column[TERMINAL] ? TJ_LORENTZ_TERMINAL : TJ_SHOCK_RADIUS;
    for (tj_quantity quantity = TJ_ENERGY_ISO; quantity <= last && status == TJ_OK; quantity++) {
        status = add_profile(from, quantity, seconds, angles);
    }
    return status;
}

/* The runs' numbered snapshots differ in time if time.max_steps has ended the fine one. Their last
 * ones do if time.observer_end has ended them. */
static tj_status add_snapshot(const reading *from, const char *snapshot, bool final) {
    tj_table angles[TJ_LEVELS] = {0};
    tj_status status = read_tables(from, tj_structure_path(snapshot, TJ_STRUCTURE_ANGLES).text,
                                   angle_columns, angles);
    for (tj_level level = 0; level < TJ_LEVELS; level++) {
        tj_ring_means(&angles[level], 1U << SHOCK | 1U << LORENTZ | 1U << TIME);
        from->comparison->verified &= largest(&angles[level], VERIFIED) == 1;
    }
    if (status == TJ_OK && are_simultaneous(angles)) {
        status = add_structure(from, snapshot, angles);
    } else if (status == TJ_OK && final && isnan(from->summaries[TJ_FINE].observer_time)) {
        status = tj_error_add(from->error, TJ_FAILED,
                              "the runs in %s end at different times, and cannot be compared",
                              from->folder);
    }
    free_tables(angles);
    return status;
}

static bool all_have(const reading *from, const char *name) {
    bool found = true;
    for (tj_level level = 0; level < TJ_LEVELS; level++) {
        found = found && tj_file_exists(level_file(from, level, name).text);
    }
    return found;
}

static tj_path numbered(size_t index) {
    return tj_folder_snapshot(".", (int64_t)index);
}

/* Every snapshot but the initial one. */
static tj_status add_snapshots(reading *from) {
    size_t count = 1;
    while (all_have(from, tj_structure_path(numbered(count).text, TJ_STRUCTURE_ANGLES).text)) {
        count++;
    }
    const tj_quantity first = from->mesh->n_theta > 1 ? TJ_LORENTZ_MAX : TJ_ENERGY_ISO;
    for (tj_quantity quantity = first; quantity <= TJ_LORENTZ_MAX; quantity++) {
        from->against_time[quantity] = from->comparison->count;
        const tj_subject subject = {quantity, TJ_ALONG_TIME, NAN, NAN, NAN};
        if (!tj_comparison_add(from->comparison, subject, count)) {
            return out_of_memory(from);
        }
    }
    tj_status status = TJ_OK;
    for (size_t index = 1; index < count && status == TJ_OK; index++) {
        status = add_snapshot(from, numbered(index).text, false);
    }
    return status == TJ_OK ? add_snapshot(from, TJ_FILE_FINAL, true) : status;
}

static tj_status add_peak(const reading *from) {
    tj_table histories[TJ_LEVELS] = {0};
    const tj_status status = read_tables(from, TJ_FILE_HISTORY, peak_columns, histories);
    double value[TJ_LEVELS];
    for (tj_level level = 0; level < TJ_LEVELS; level++) {
        value[level] = largest(&histories[level], 0);
    }
    free_tables(histories);
    const tj_subject subject = {TJ_LORENTZ_PEAK, TJ_ALONG_TIME, NAN, NAN, NAN};
    tj_series *series = tj_comparison_add(from->comparison, subject, 1);
    if (series) {
        tj_series_append(series, NAN, value);
    }
    return series ? status : out_of_memory(from);
}

static tj_status add_figures(const reading *from) {
    const double seconds = from->summaries[TJ_FINE].figures[TJ_FIGURE_TIME] * TJ_UNIT_TIME;
    for (tj_jet_figure figure = 0; figure < TJ_FIGURES; figure++) {
        double value[TJ_LEVELS];
        for (tj_level level = 0; level < TJ_LEVELS; level++) {
            value[level] = from->summaries[level].figures[figure];
        }
        if (figure == TJ_FIGURE_TIME || isnan(value[TJ_FINE])) {
            continue;
        }
        const tj_subject subject = {(tj_quantity)(TJ_FIRST_FIGURE + figure), TJ_ALONG_TIME, NAN,
                                    NAN, NAN};
        tj_series *series = tj_comparison_add(from->comparison, subject, 1);
        if (!series) {
            return out_of_memory(from);
        }
        append_unless_zero(series, figure == TJ_FIGURE_BREAKOUT ? (double)NAN : seconds, value);
    }
    return TJ_OK;
}

/* The rows of one light curve, which follow each other. */
typedef struct {
    size_t first, end;
} row_range;

static row_range rows_of(const tj_table *light, const tj_subject *subject) {
    row_range range = {0};
    for (size_t row = 0; row < light->rows; row++) {
        if (light->column[TJ_LIGHT_ANGLE][row] == subject->theta_obs &&
            light->column[TJ_LIGHT_FREQUENCY][row] == subject->frequency) {
            range = (row_range){range.end > 0 ? range.first : row, row + 1};
        }
    }
    return range;
}

/* The runs share their bins of time, but a coarser one may cover fewer. */
static double light_at(const tj_table *light, row_range range, int column, double seconds) {
    for (size_t row = range.first; row < range.end; row++) {
        if (fabs(light->column[TJ_LIGHT_TIME][row] - seconds) <= 1e-9 * seconds) {
            return light->column[column][row];
        }
    }
    return NAN;
}

static tj_status add_light_curve(const reading *from, tj_subject subject,
                                 const tj_table light[TJ_LEVELS]) {
    const int column = subject.quantity == TJ_FLUX ? TJ_LIGHT_FLUX : TJ_LIGHT_CENTROID;
    row_range ranges[TJ_LEVELS];
    for (tj_level level = 0; level < TJ_LEVELS; level++) {
        ranges[level] = rows_of(&light[level], &subject);
    }
    const row_range fine = ranges[TJ_FINE];
    tj_series *series = tj_comparison_add(from->comparison, subject, fine.end - fine.first);
    for (size_t row = fine.first; series && row < fine.end; row++) {
        const double seconds = light[TJ_FINE].column[TJ_LIGHT_TIME][row];
        double value[TJ_LEVELS];
        for (tj_level level = 0; level < TJ_LEVELS; level++) {
            value[level] = light_at(&light[level], ranges[level], column, seconds);
        }
        tj_series_append(series, seconds, value);
    }
    return series ? TJ_OK : out_of_memory(from);
}

static tj_status add_light_curves(const reading *from) {
    tj_table light[TJ_LEVELS] = {0};
    tj_status status = read_tables(from, TJ_FILE_LIGHTCURVE, tj_lightcurve_columns, light);
    const tj_table *fine = &light[TJ_FINE];
    /* If only some of the runs have thermal light, their fluxes are not of the same thing. */
    for (tj_level level = TJ_MEDIUM; level < TJ_LEVELS; level++) {
        if (!light[level].column[TJ_LIGHT_THERMAL] != !fine->column[TJ_LIGHT_THERMAL]) {
            light[level].rows = 0;
        }
    }
    for (tj_quantity quantity = TJ_FLUX; quantity <= TJ_CENTROID; quantity++) {
        for (size_t row = 0; status == TJ_OK && row < fine->rows;) {
            const tj_subject subject = {quantity, TJ_ALONG_TIME, NAN,
                                        fine->column[TJ_LIGHT_ANGLE][row],
                                        fine->column[TJ_LIGHT_FREQUENCY][row]};
            /* From the axis, the centroid is round-off. */
            if (quantity == TJ_FLUX || sin(subject.theta_obs) > 1e-12) {
                status = add_light_curve(from, subject, light);
            }
            row = rows_of(fine, &subject).end;
        }
    }
    free_tables(light);
    return status;
}

tj_status tj_compare_levels(tj_comparison *comparison, const char *folder,
                            const tj_mesh_config *fine, tj_error *error) {
    *comparison = (tj_comparison){.verified = true};
    reading from = {comparison, folder, fine, .error = error};
    for (tj_level level = 0; level < TJ_LEVELS; level++) {
        const tj_mesh_config mesh = tj_level_mesh(fine, level);
        comparison->resolution[level] = tj_resolution(&mesh);
        from.summaries[level] = tj_summary_read(tj_level_folder(folder, level).text);
    }
    if (!all_have(&from, TJ_FILE_FINAL)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "the study in %s has not finished; `tetrajet resume %s` continues it, "
                            "and `tetrajet plot %s` draws one run",
                            folder, folder, tj_level_folder(folder, TJ_COARSE).text);
    }
    tj_status status = add_snapshots(&from);
    if (status == TJ_OK) {
        status = add_peak(&from);
    }
    if (status == TJ_OK) {
        status = add_figures(&from);
    }
    if (status == TJ_OK && tj_file_exists(level_file(&from, TJ_FINE, TJ_FILE_LIGHTCURVE).text)) {
        status = add_light_curves(&from);
    }
    if (status == TJ_OK) {
        status = tj_compare_luminosities(comparison, folder, error);
    }
    if (!tj_comparison_estimate(comparison)) {
        return out_of_memory(&from);
    }
    if (fine->n_theta > 1) {
        tj_doubt_cocoon(comparison);
    }
    return status;
}
