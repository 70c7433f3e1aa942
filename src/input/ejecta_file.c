/* Ejecta as the rest mass in bins of velocity, or of velocity and angle. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/units.h"
#include "input/bins.h"
#include "input/gas_formats.h"
#include "input/zones.h"

/* Each axis has a centre, a lower edge and an upper edge, in that order. */
enum { MASS, V, U = V + 3, THETA = U + 3, COSINE = THETA + 3, RHO = COSINE + 3, COLUMNS };
enum { LOWER = 1, UPPER = 2 };

#define LOWER_OF(x) x "_lower", x "_min " x "_lo " x "_low " x "_inner " x "_left"
#define UPPER_OF(x) x "_upper", x "_max " x "_hi " x "_high " x "_outer " x "_right"
static const tj_table_column columns[COLUMNS + 1] = {
    {"mass", "dm m_ej ejecta_mass m", TJ_DIM_MASS, NULL, TJ_SIGN_NOT_NEGATIVE, .required = true},
    {"v", "v_r velocity vel v_inf v_ej beta β", TJ_DIM_SPEED, .sign = TJ_SIGN_NOT_NEGATIVE},
    {LOWER_OF("v") " beta_min velocity_min", TJ_DIM_SPEED, .sign = TJ_SIGN_NOT_NEGATIVE},
    {UPPER_OF("v") " beta_max velocity_max", TJ_DIM_SPEED, .sign = TJ_SIGN_POSITIVE},
    {"u", "u_r wv wv_r gamma_beta beta_gamma", TJ_DIM_SPEED, .sign = TJ_SIGN_NOT_NEGATIVE},
    {LOWER_OF("u"), TJ_DIM_SPEED, .sign = TJ_SIGN_NOT_NEGATIVE},
    {UPPER_OF("u"), TJ_DIM_SPEED, .sign = TJ_SIGN_POSITIVE},
    {"theta", "th θ angle polar_angle", TJ_DIM_ANGLE, .sign = TJ_SIGN_NOT_NEGATIVE},
    {LOWER_OF("theta"), TJ_DIM_ANGLE, .sign = TJ_SIGN_NOT_NEGATIVE},
    {UPPER_OF("theta"), TJ_DIM_ANGLE, .sign = TJ_SIGN_POSITIVE},
    {"cos_theta", "cos_th", .dimension = TJ_DIM_NONE},
    {UPPER_OF("cos_theta"), .dimension = TJ_DIM_NONE}, /* the lower edge in theta */
    {LOWER_OF("cos_theta"), .dimension = TJ_DIM_NONE},
    TJ_NO_COLUMN,
};

/* An empty bin's density, over the lowest of those that hold mass. */
static const double emptiness = 1e-6;
static const double most_bins = 1e7;

typedef struct {
    const tj_gas_reading *reading;
    tj_table rows;
    int speed_axis, angle_axis; /* V or U; THETA, COSINE or -1 */
    tj_bins speeds, angles;
    double *density; /* rho W in each band of angle: a zone inside the first bin, and the bins */
    double *face;    /* their radii */
} histogram;

static tj_bin_columns axis_of(const tj_table *rows, int axis) {
    double *const *column = rows->column + axis;
    return (tj_bin_columns){rows->rows, column[0], column[LOWER], column[UPPER]};
}

/* Keeps the edges of the first of two axes that has both, or else its centres. -1 if neither is
 * given. */
static int choose_axis(tj_table *rows, int first, int second) {
    double *const *column = rows->column;
    const int candidates[] = {first + LOWER, second + LOWER, first, second};
    for (int k = 0; k < 4; k++) {
        const int c = candidates[k];
        const bool edges = k < 2;
        if (column[c] && (!edges || column[c + 1])) {
            for (int other = first; other <= second + UPPER; other++) {
                if (other != c && !(edges && other == c + 1)) {
                    tj_table_ignore(rows, other, NULL);
                }
            }
            return c - edges;
        }
    }
    return -1;
}

static tj_status refuse_row(const histogram *h, size_t row, const char *why) {
    return tj_error_add(h->reading->error, TJ_BAD_INPUT, "%s: line %d: %s", h->reading->source.path,
                        h->rows.line[row], why);
}

/* Also turns cosines into angles. */
static tj_status check_rows(const histogram *h) {
    double *const *column = h->rows.column;
    for (size_t row = 0; row < h->rows.rows; row++) {
        for (int k = 0; k <= UPPER; k++) {
            if (column[V + k] &&
                !(column[V + k][row] < 1 || (k == UPPER && column[V + k][row] == 1))) {
                return refuse_row(h, row,
                                  "the speed must be below that of light (for other units write, "
                                  "say, v [km/s]; name W v as u)");
            }
            if (column[THETA + k] && column[THETA + k][row] > TJ_PI + TJ_ANGLE_SLACK) {
                return refuse_row(h, row, "theta is above pi (for degrees write theta [deg])");
            }
            if (column[COSINE + k] &&
                isnan(column[COSINE + k][row] = acos(column[COSINE + k][row]))) {
                return refuse_row(h, row, "cos_theta is not between -1 and 1");
            }
        }
    }
    return TJ_OK;
}

/* Rounded centres, or points that lie on the axis and the equator, put the end edges near them. */
static void snap_angles(const histogram *h) {
    double *edge = h->angles.edge;
    const size_t last = h->angles.count;
    const bool centres = h->rows.column[h->angle_axis] != NULL;
    const double inner_slack = centres ? 0.25 * (edge[1] - edge[0]) : TJ_ANGLE_SLACK;
    const double outer_slack = centres ? 0.51 * (edge[last] - edge[last - 1]) : TJ_ANGLE_SLACK;
    edge[0] = edge[0] < inner_slack ? 0 : edge[0];
    for (int quarters = 1; quarters <= 2; quarters++) {
        const double end = quarters * TJ_PI / 2;
        const double beyond = edge[last] - end;
        if (beyond > -0.5 * outer_slack && beyond < 2 * outer_slack &&
            edge[last - 1] < end - 2 * TJ_ANGLE_SLACK) {
            edge[last] = end;
        }
    }
    edge[last] = fmin(edge[last], TJ_PI);
}

static tj_status find_bins(histogram *h) {
    const tj_gas_reading *reading = h->reading;
    const tj_bin_columns sphere = {1, NULL, &(double){0}, &(double){TJ_PI}};
    if (!tj_bins_find(&h->speeds, axis_of(&h->rows, h->speed_axis), TJ_BINS_OF_SPEED) ||
        !tj_bins_find(&h->angles, h->angle_axis < 0 ? sphere : axis_of(&h->rows, h->angle_axis),
                      h->angle_axis == COSINE ? TJ_BINS_OF_COSINE : TJ_BINS_OF_ANGLE)) {
        return tj_gas_out_of_memory(reading);
    }
    if (h->speeds.count == 0 || h->angles.count == 0) {
        const char *name = h->speeds.count == 0 ? "v" : "theta";
        return tj_error_add(reading->error, TJ_BAD_INPUT,
                            "%s: one value of %s gives no bin a width; give %s_lower and %s_upper",
                            reading->source.path, name, name, name);
    }
    if ((double)h->speeds.count * (double)h->angles.count > most_bins) {
        return tj_error_add(reading->error, TJ_BAD_INPUT,
                            "%s: %zu speeds and %zu angles are not the bins of a histogram",
                            reading->source.path, h->speeds.count, h->angles.count);
    }
    if (h->angle_axis >= 0) {
        snap_angles(h);
    }
    h->face = calloc(h->speeds.count + 2, sizeof(double));
    h->density = calloc((h->speeds.count + 1) * h->angles.count, sizeof(double));
    if (!h->face || !h->density) {
        return tj_gas_out_of_memory(reading);
    }
    for (size_t i = 0; i <= h->speeds.count; i++) {
        const double edge = h->speeds.edge[i];
        /* Only the last edge can reach the speed of light. */
        const double v = h->speed_axis == U ? edge / hypot(1, edge)
                         : edge < 1         ? edge
                                            : 1 - 0.01 * (1 - h->speeds.edge[i - 1]);
        h->face[i + 1] = v * reading->source.age;
    }
    return TJ_OK;
}

/* A row that spans several bins, because other rows have finer ones, fills them evenly. */
static tj_status pour_row(const histogram *h, size_t row) {
    const tj_bin_range along = tj_bins_of_row(&h->speeds, axis_of(&h->rows, h->speed_axis), row);
    const tj_bin_range across =
        h->angle_axis < 0 ? (tj_bin_range){0, 1}
                          : tj_bins_of_row(&h->angles, axis_of(&h->rows, h->angle_axis), row);
    if (along.end <= along.first || across.end <= across.first) {
        return refuse_row(h, row, "the bin's upper edge must be above its lower edge");
    }
    const double share =
        0.5 * (cos(h->angles.edge[across.first]) - cos(h->angles.edge[across.end]));
    const double density =
        h->rows.column[MASS][row] /
        (share * tj_zone_volume(h->face[along.first + 1], h->face[along.end + 1]));
    if (!isfinite(density)) {
        return refuse_row(h, row, "the bin is too narrow for its mass");
    }
    for (size_t j = across.first; j < across.end; j++) {
        for (size_t i = along.first; i < along.end; i++) {
            double *bin = &h->density[j * (h->speeds.count + 1) + i + 1];
            if (*bin > 0 && density > 0) {
                return refuse_row(h, row,
                                  "an earlier row has mass in this bin too (name any column of "
                                  "angles theta, and sum over any other axis)");
            }
            *bin += density;
        }
    }
    return TJ_OK;
}

/* The zones from the centre to the fastest mass, with the mean density over the sphere. */
static tj_zones fill_gaps(const histogram *h, double *mean) {
    const size_t stride = h->speeds.count + 1;
    double thinnest = INFINITY;
    size_t count = 0;
    for (size_t k = 0; k < stride * h->angles.count; k++) {
        const double *theta = h->angles.edge + k / stride;
        mean[k % stride] += 0.5 * (cos(theta[0]) - cos(theta[1])) * h->density[k];
        thinnest = h->density[k] > 0 ? fmin(thinnest, h->density[k]) : thinnest;
        count = h->density[k] > 0 && k % stride >= count ? k % stride + 1 : count;
    }
    for (size_t k = 0; k < stride * h->angles.count; k++) {
        h->density[k] = fmax(h->density[k], emptiness * thinnest);
    }
    return (tj_zones){count, h->face};
}

static tj_status lay_out(histogram *h, double *mean) {
    tj_gas_table *table = h->reading->table;
    tj_zones zones = fill_gaps(h, mean);
    if (zones.count == 0) {
        return tj_error_add(h->reading->error, TJ_BAD_INPUT, "%s: every bin is empty",
                            h->reading->source.path);
    }
    const size_t skipped = h->face[1] == 0; /* the first bin begins at the centre */
    zones = (tj_zones){zones.count - skipped, zones.face + skipped};
    const size_t nodes = TJ_ZONE_NODES * zones.count;
    tj_grid *grid = &table->grid;
    if (!tj_grid_make(grid, nodes, h->angles.count, 1U << TJ_GAS_RHO | 1U << TJ_GAS_PRESSURE)) {
        return tj_gas_out_of_memory(h->reading);
    }
    tj_zones_place(zones, grid->axis[0]);
    double *const *node = grid->table.column;
    for (size_t j = 0; j < h->angles.count; j++) {
        grid->axis[1][j] = 0.5 * (h->angles.edge[j] + h->angles.edge[j + 1]);
        tj_zones_fill(zones, grid->axis[0], h->density + j * (h->speeds.count + 1) + skipped,
                      node[TJ_GAS_RHO] + j * nodes);
    }
    for (size_t k = 0; k < grid->table.rows; k++) {
        node[TJ_GAS_PRESSURE][k] = node[TJ_GAS_RHO][k] + log(h->reading->source.warmth);
    }
    table->form = TJ_GAS_EJECTA;
    table->age = h->reading->source.age;
    table->inner = tj_zones_core(zones, mean + skipped);
    table->band_face = h->angles.edge;
    h->angles.edge = NULL;
    return TJ_OK;
}

static void summarise(const histogram *h) {
    tj_gas_table *table = h->reading->table;
    double mass = 0;
    for (size_t row = 0; row < h->rows.rows; row++) {
        mass += h->rows.column[MASS][row];
    }
    tj_note(&table->notes,
            "  its bins hold %.5g M_sun, from %.4g to %.4g deg and up to %.4g c, laid out at r = v "
            "x %.4g s",
            mass, table->band_face[0] * 180 / TJ_PI,
            table->band_face[table->grid.count[1]] * 180 / TJ_PI,
            tj_grid_last(&table->grid, 0) / table->age, table->age * TJ_UNIT_TIME);
}

static tj_status convert(histogram *h) {
    const tj_gas_reading *reading = h->reading;
    h->speed_axis = choose_axis(&h->rows, V, U);
    h->angle_axis = choose_axis(&h->rows, THETA, COSINE);
    double *const *column = h->rows.column;
    for (int c = V; c < RHO; c++) {
        const int axis = c < THETA ? h->speed_axis : h->angle_axis;
        if (column[c] && axis < 0) {
            return tj_error_add(reading->error, TJ_BAD_INPUT,
                                "%s: column %s is one edge of the bins; give the other too",
                                reading->source.path, tj_table_heading(&h->rows, c)->text);
        }
    }
    if (!(reading->source.age > 0)) {
        return tj_error_add(reading->error, TJ_BAD_INPUT,
                            "%s holds ejecta in bins of velocity, which the table preset lays out "
                            "at r = v t: give that time, as in \"time.start=1 s\"",
                            reading->source.path);
    }
    tj_gas_adopt(reading, &h->rows, columns, "a table of ejecta in bins");
    tj_status status = check_rows(h);
    status = status == TJ_OK ? find_bins(h) : status;
    for (size_t row = 0; status == TJ_OK && row < h->rows.rows; row++) {
        status = pour_row(h, row);
    }
    if (status != TJ_OK) {
        return status;
    }
    double *mean = calloc(h->speeds.count + 1, sizeof *mean);
    status = mean ? lay_out(h, mean) : tj_gas_out_of_memory(reading);
    free(mean);
    if (status == TJ_OK) {
        summarise(h);
    }
    return status;
}

static bool has_also(const tj_gas_reading *reading, int slot, tj_table_column column) {
    tj_table_column wanted[COLUMNS + 1];
    memcpy(wanted, columns, sizeof wanted);
    wanted[slot] = column;
    wanted[slot].required = true;
    return tj_gas_has(reading, wanted);
}

/* A star's table may have a mass and a velocity too, but it also has a density. */
static bool recognise(const tj_gas_reading *reading) {
    bool moving = false;
    for (int c = V; c < THETA && !moving; c++) {
        moving = has_also(reading, c, columns[c]);
    }
    return moving && !has_also(reading, RHO, (tj_table_column)TJ_GAS_RHO_COLUMN);
}

static tj_status read_ejecta(const tj_gas_reading *reading) {
    histogram h = {.reading = reading};
    tj_status status = tj_gas_parse(reading, columns, &h.rows);
    status = status == TJ_OK ? convert(&h) : status;
    tj_table_free(&h.rows);
    free(h.speeds.edge);
    free(h.angles.edge);
    free(h.density);
    free(h.face);
    return status;
}

const tj_gas_format tj_ejecta_format = {recognise, read_ejecta};
