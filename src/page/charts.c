/* The line charts of a run: radial profiles and angular structure. */
#include <math.h>

#include "base/escape.h"
#include "base/units.h"
#include "io/structure.h"
#include "page/pictures.h"

/* How many snapshots one chart overlays. */
enum { OVERLAID = 8 };

tj_caption tj_picture_heading(const tj_catalog *catalog, const char *subject, const char *detail) {
    char title[80];
    tj_escape_enhanced(title, sizeof title, catalog->first.provenance.title);
    tj_caption heading;
    snprintf(heading.text, sizeof heading.text, "%s%s%.60s%.64s%s", title, title[0] ? "  ·  " : "",
             subject, detail,
             catalog->production && !catalog->verified ? "  (unverified build)" : "");
    return heading;
}

/* The snapshots that a picture shows, with their entries in the key. */
typedef struct {
    int count;
    int epochs[OVERLAID];
    tj_caption times[OVERLAID];
    tj_caption heading;
} selection;

static selection select_one(tj_picture picture, const char *subject) {
    const tj_catalog *catalog = picture.catalog;
    const tj_caption time = tj_time_caption(catalog->epochs[picture.epoch].time, catalog->physical);
    return (selection){.count = 1,
                       .epochs = {picture.epoch},
                       .heading = tj_picture_heading(catalog, subject, time.text)};
}

static selection select_several(const tj_catalog *catalog, const char *subject) {
    selection chosen = {.count = catalog->count < OVERLAID ? catalog->count : OVERLAID,
                        .heading = tj_picture_heading(catalog, subject, "")};
    for (int i = 0; i < chosen.count; i++) {
        chosen.epochs[i] = tj_spread(i, chosen.count, catalog->count);
        chosen.times[i] =
            tj_time_caption(catalog->epochs[chosen.epochs[i]].time, catalog->physical);
    }
    return chosen;
}

tj_chart_axis tj_axis_in(const tj_catalog *catalog, const char *code_label, const char *cgs_label,
                         double cgs_unit, tj_scale scale) {
    return (tj_chart_axis){.label = catalog->physical ? cgs_label : code_label,
                           .unit = catalog->physical ? cgs_unit : 1,
                           .scale = scale};
}

void tj_chart_add(tj_chart *chart, tj_curve series) {
    chart->series[chart->count++] = series;
}

/* A thin shell far from the origin, such as a planar tube, is measured from its inner edge. */
static double radial_origin(const tj_catalog *catalog) {
    const tj_bounds radii = catalog->epochs[catalog->count - 1].radii;
    return radii.high - radii.low < 1e-3 * radii.low ? catalog->epochs[0].radii.low : 0;
}

/* The axis for an outflow; otherwise the track nearest to the equator. */
static int profile_track(const tj_catalog *catalog) {
    int track = 0;
    while (!catalog->production && track + 1 < catalog->first.n_rings &&
           catalog->first.theta_faces[track + 1] < 0.5 * TJ_PI) {
        track++;
    }
    return track;
}

/* The snapshots of a picture of profiles, and its charts. */
typedef struct {
    const tj_catalog *catalog;
    const selection *chosen;
    tj_slice slices[OVERLAID];
    int count;
    tj_chart charts[TJ_MOST_SCALARS];
    tj_caption labels[TJ_MOST_SCALARS];
} profiles;

/* `values` has each snapshot's. */
static void add_profile(profiles *sheet, tj_chart_axis y, const double *const *values) {
    const tj_catalog *catalog = sheet->catalog;
    const selection *chosen = sheet->chosen;
    const double origin = radial_origin(catalog);
    const bool shifted = origin > 0;
    tj_chart *chart = &sheet->charts[sheet->count++];
    *chart = (tj_chart){.x = tj_axis_in(catalog, shifted ? "r − r_{min}" : "r",
                                        shifted ? "r − r_{min} [cm]" : "r [cm]", TJ_UNIT_LENGTH,
                                        shifted ? TJ_SCALE_LINEAR : TJ_SCALE_AUTO),
                        .y = y,
                        .sequence = chosen->count > 1};
    for (int i = 0; i < chosen->count; i++) {
        const tj_plot_mesh *mesh = &sheet->slices[i].mesh;
        const int track = profile_track(catalog) < mesh->tracks ? profile_track(catalog) : 0;
        const int64_t first = mesh->track_start[track];
        const size_t cells = (size_t)(mesh->track_start[track + 1] - first);
        if (values[i] != NULL) {
            tj_chart_add(chart,
                         (tj_curve){chosen->times[i].text, cells, sheet->slices[i].radius + first,
                                    values[i] + first, .points = chosen->count == 1});
        }
        const tj_bounds radii = catalog->epochs[chosen->epochs[i]].radii;
        tj_bounds_add(&chart->x.extent, 2, (double[]){radii.low - origin, radii.high - origin});
    }
}

static void add_shown(profiles *sheet, tj_chart_axis y, tj_shown shown) {
    if (sheet->chosen->count == 1) {
        y.extent = tj_catalog_extent(sheet->catalog, sheet->chosen->epochs[0], shown);
    }
    const double *values[OVERLAID];
    for (int i = 0; i < OVERLAID; i++) {
        values[i] = sheet->slices[i].values[shown];
    }
    add_profile(sheet, y, values);
}

static void chart_flow(profiles *sheet) {
    static const tj_shown order[] = {TJ_SHOW_DENSITY, TJ_SHOW_PRESSURE, TJ_SHOW_VELOCITY,
                                     TJ_SHOW_TEMPERATURE};
    const tj_catalog *catalog = sheet->catalog;
    for (const tj_shown *shown = order; shown < order + sizeof order / sizeof *order; shown++) {
        const bool outflow = *shown == TJ_SHOW_VELOCITY && catalog->production;
        const tj_chart_axis y = {.label = tj_shown_label(*shown, catalog->physical),
                                 .scale = outflow ? TJ_SCALE_LOG : TJ_SCALE_AUTO,
                                 .decades = outflow ? 5 : 0};
        add_shown(sheet, y, *shown);
    }
}

static void chart_field(profiles *sheet) {
    for (tj_shown shown = TJ_SHOW_FIELD; shown < TJ_SHOWN; shown++) {
        const bool outflow = sheet->catalog->production;
        const double decades = sheet->chosen->count > 1 && shown == TJ_SHOW_FIELD ? 14 : 7;
        const tj_chart_axis y = {.label = tj_shown_label(shown, sheet->catalog->physical),
                                 .scale = outflow ? TJ_SCALE_LOG : TJ_SCALE_LINEAR,
                                 .decades = outflow ? decades : 0};
        add_shown(sheet, y, shown);
    }
}

static void chart_scalars(profiles *sheet) {
    const tj_variables *variables = &sheet->slices[0].snapshot.variables;
    for (int v = variables->first_scalar; v < variables->count; v++) {
        tj_caption *label = &sheet->labels[sheet->count];
        *label = tj_scalar_label(&variables->at[v]);
        tj_chart_axis y = {.label = label->text, .scale = TJ_SCALE_AUTO};
        if (sheet->chosen->count == 1) {
            y.extent = tj_catalog_scalar_extent(sheet->catalog, &sheet->slices[0], v);
        }
        const double *values[OVERLAID];
        for (int i = 0; i < OVERLAID; i++) {
            const tj_snapshot *snapshot = &sheet->slices[i].snapshot;
            const int own = tj_variables_find(&snapshot->variables, variables->at[v].name);
            values[i] = own >= 0 ? snapshot->prim[own] : NULL;
        }
        add_profile(sheet, y, values);
    }
}

static tj_status draw_profiles(tj_picture picture, selection chosen, void (*chart)(profiles *),
                               tj_error *error) {
    const tj_catalog *catalog = picture.catalog;
    if ((chart == chart_scalars && !tj_has_scalars(&catalog->first.variables)) ||
        (chart == chart_field && !tj_has_field(&catalog->first.variables))) {
        return TJ_OK;
    }
    profiles sheet = {catalog, .chosen = &chosen};
    tj_slice *slices = sheet.slices;
    tj_status status = TJ_OK;
    for (int i = 0; i < chosen.count && status == TJ_OK; i++) {
        status = tj_catalog_slice(catalog, chosen.epochs[i], &slices[i], error);
        for (int64_t cell = 0; cell < slices[i].snapshot.n_cells; cell++) {
            slices[i].radius[cell] -= radial_origin(catalog);
        }
    }
    if (status == TJ_OK) {
        chart(&sheet);
    }
    if (sheet.count > 0) {
        const int across = sheet.count > 4 ? 3 : sheet.count > 1 ? 2 : 1;
        status = tj_draw_charts(picture.path, chosen.heading.text, sheet.count, sheet.charts,
                                across, error);
    }
    for (int i = 0; i < chosen.count; i++) {
        tj_slice_free(&slices[i]);
    }
    return status;
}

static selection select_profiles(const tj_catalog *catalog, const char *subject) {
    const double *faces = catalog->first.theta_faces + profile_track(catalog);
    tj_caption angles;
    snprintf(angles.text, sizeof angles.text, "%s from θ = %.3g° to %.3g°", subject,
             faces[0] * 180 / TJ_PI, faces[1] * 180 / TJ_PI);
    return select_several(catalog, catalog->first.n_rings > 1 ? angles.text : subject);
}

tj_status tj_draw_profile(tj_picture picture, tj_error *error) {
    return draw_profiles(picture, select_one(picture, "t = "), chart_flow, error);
}

tj_status tj_draw_profiles(tj_picture picture, tj_error *error) {
    return draw_profiles(picture, select_profiles(picture.catalog, "Radial profiles"), chart_flow,
                         error);
}

tj_status tj_draw_field_profile(tj_picture picture, tj_error *error) {
    return draw_profiles(picture, select_one(picture, "The field at t = "), chart_field, error);
}

tj_status tj_draw_field_profiles(tj_picture picture, tj_error *error) {
    return draw_profiles(picture, select_profiles(picture.catalog, "The field"), chart_field,
                         error);
}

tj_status tj_draw_scalar_profile(tj_picture picture, tj_error *error) {
    return draw_profiles(picture, select_one(picture, "Scalars at t = "), chart_scalars, error);
}

tj_status tj_draw_scalar_profiles(tj_picture picture, tj_error *error) {
    return draw_profiles(picture, select_profiles(picture.catalog, "Scalars"), chart_scalars,
                         error);
}

/* A column of a structure table, against the table's first column. */
typedef struct {
    bool speeds; /* of that table, and not of the angles */
    int column;
    tj_chart_axis axis;
} structure_curve;

static tj_curve structure_series(const tj_epoch *epoch, const structure_curve *curve) {
    const tj_table *table = curve->speeds ? &epoch->speeds : &epoch->angles;
    return (tj_curve){.count = table->rows,
                      .x = table->column[0],
                      .y = table->column[curve->column],
                      .points = !curve->speeds && table->rows <= 64};
}

static tj_chart structure_chart(const tj_catalog *catalog, const selection *chosen,
                                const structure_curve *curve) {
    tj_chart chart = {.x = {.label = "W v/c", .scale = TJ_SCALE_LOG},
                      .y = curve->axis,
                      .sequence = chosen->count > 1};
    if (!curve->speeds) {
        const double *face = catalog->first.theta_faces;
        const int rings = catalog->first.n_rings;
        /* A mesh so focused is for a jet that a linear axis would hide. */
        const bool narrow = face[rings] - face[rings - 1] > 20 * (face[1] - face[0]);
        chart.x = (tj_chart_axis){.label = "θ [degrees]",
                                  .unit = 180 / TJ_PI,
                                  .scale = narrow ? TJ_SCALE_LOG : TJ_SCALE_LINEAR};
        tj_bounds_add(&chart.x.extent, narrow ? 0 : (size_t)rings + 1, face);
    }
    for (int i = 0; i < chosen->count; i++) {
        tj_curve series = structure_series(&catalog->epochs[chosen->epochs[i]], curve);
        series.label = chosen->times[i].text;
        tj_chart_add(&chart, series);
    }
    for (int i = 0; i < catalog->count && chosen->count == 1 && !catalog->options.own_scales; i++) {
        const tj_curve series = structure_series(&catalog->epochs[i], curve);
        tj_bounds_add(&chart.y.extent, series.count, series.y);
    }
    return chart;
}

static tj_chart_axis energy_axis(const tj_catalog *catalog, const char *code_label,
                                 const char *cgs_label) {
    tj_chart_axis axis = tj_axis_in(catalog, code_label, cgs_label, TJ_UNIT_ENERGY, TJ_SCALE_LOG);
    axis.decades = 7;
    return axis;
}

static tj_status draw_structures(tj_picture picture, const selection *chosen, tj_error *error) {
    const tj_catalog *catalog = picture.catalog;
    const bool outflow = tj_catalog_knows_outflow(catalog);
    const structure_curve curves[] = {
        {false, outflow ? TJ_ANGLE_OUTFLOW : TJ_ANGLE_ENERGY,
         outflow ? energy_axis(catalog, "E_{iso} of the outflow", "E_{iso} of the outflow [erg]")
                 : energy_axis(catalog, "E_{iso} of all gas", "E_{iso} of all gas [erg]")},
        {false, outflow ? TJ_ANGLE_OUTFLOW_MILD : TJ_ANGLE_MILD,
         energy_axis(catalog, "E_{iso} above W v = 0.1", "E_{iso} above W v = 0.1 c [erg]")},
        {false, outflow ? TJ_ANGLE_OUTFLOW_RELATIVISTIC : TJ_ANGLE_RELATIVISTIC,
         energy_axis(catalog, "E_{iso} above W v = 1", "E_{iso} above W v = c [erg]")},
        {false,
         outflow ? TJ_ANGLE_OUTFLOW_LORENTZ : TJ_ANGLE_LORENTZ,
         {.label = "mean Lorentz factor", .scale = TJ_SCALE_AUTO}},
        {false, TJ_ANGLE_SHOCK,
         tj_axis_in(catalog, "shock radius", "shock radius [cm]", TJ_UNIT_LENGTH, TJ_SCALE_LOG)},
        {true, outflow ? TJ_SPEED_OUTFLOW : TJ_SPEED_ENERGY,
         energy_axis(catalog, "energy above W v", "energy above W v [erg]")},
    };
    enum { CURVES = sizeof curves / sizeof *curves };
    tj_chart charts[CURVES];
    int count = 0;
    for (int i = catalog->first.n_rings > 1 ? 0 : CURVES - 1; i < CURVES; i++) {
        charts[count++] = structure_chart(catalog, chosen, &curves[i]);
    }
    if (catalog->epochs[chosen->epochs[chosen->count - 1]].speeds.rows == 0) {
        return TJ_OK;
    }
    return tj_draw_charts(picture.path, chosen->heading.text, count, charts, count > 1 ? 3 : 1,
                          error);
}

tj_status tj_draw_structure(tj_picture picture, tj_error *error) {
    const selection chosen = select_one(picture, "Structure at t = ");
    return draw_structures(picture, &chosen, error);
}

tj_status tj_draw_structures(tj_picture picture, tj_error *error) {
    const selection chosen = select_several(picture.catalog, "Structure in angle and speed");
    return draw_structures(picture, &chosen, error);
}

tj_chart tj_energy_forms_chart(const tj_catalog *catalog, int epoch) {
    const selection chosen = {.count = 1, .epochs = {epoch}};
    const structure_curve whole = {
        false, TJ_ANGLE_OUTFLOW,
        energy_axis(catalog, "E_{iso} of the outflow", "E_{iso} of the outflow [erg]")};
    tj_chart chart = structure_chart(catalog, &chosen, &whole);
    chart.count = 0;
    chart.y.extent = (tj_bounds){0};
    chart.key_below = true;
    for (int form = 0; form < TJ_ENERGY_FORMS; form++) {
        tj_curve series = structure_series(&catalog->epochs[epoch],
                                           &(structure_curve){.column = TJ_ANGLE_FORMS + form});
        series.label = tj_energy_form_names[form];
        if (series.y != NULL) {
            tj_chart_add(&chart, series);
        }
    }
    return chart;
}

/* The last snapshot with the engine running, or at its end; 0 if there is none. */
static int last_driven(const tj_catalog *catalog) {
    const double stop = catalog->summary.engine_stop * (1 + 1e-9);
    int epoch = 0;
    while (epoch + 1 < catalog->count && catalog->epochs[epoch + 1].time <= stop) {
        epoch++;
    }
    return epoch;
}

tj_status tj_draw_terminal_lorentz(tj_picture picture, tj_error *error) {
    const tj_catalog *catalog = picture.catalog;
    for (int i = 0; i < catalog->count; i++) {
        const tj_table *angles = &catalog->epochs[i].angles;
        if (angles->rows > 0 && !angles->column[TJ_ANGLE_TERMINAL]) {
            return TJ_OK;
        }
    }
    if (!catalog->production || catalog->first.n_rings == 1 ||
        catalog->epochs[catalog->count - 1].angles.rows == 0) {
        return TJ_OK;
    }
    const structure_curve curve = {
        false, TJ_ANGLE_TERMINAL, {.label = "terminal Lorentz factor", .scale = TJ_SCALE_AUTO}};
    const selection several =
        select_several(catalog, "The Lorentz factor that the outflow would reach");
    tj_chart charts[2] = {structure_chart(catalog, &several, &curve)};
    const selection driven = {.count = 1, .epochs = {last_driven(catalog)}};
    tj_caption label;
    snprintf(label.text, sizeof label.text, "θ [degrees] at t = %.40s, the engine's last snapshot",
             tj_time_caption(catalog->epochs[driven.epochs[0]].time, catalog->physical).text);
    charts[1] = structure_chart(catalog, &driven, &curve);
    charts[1].x.label = label.text;
    const int count = driven.epochs[0] > 0 ? 2 : 1;
    return tj_draw_charts(picture.path, several.heading.text, count, charts, count, error);
}
