/* The line charts of a run: radial profiles, angular structure and history. */
#include <math.h>

#include "base/escape.h"
#include "base/units.h"
#include "io/structure.h"
#include "page/pictures.h"

/* How many snapshots one chart overlays. */
enum { OVERLAID = 8 };

tj_caption tj_picture_heading(const tj_album *album, const char *subject, const char *detail) {
    char title[80];
    tj_escape_enhanced(title, sizeof title, album->first.provenance.title);
    tj_caption heading;
    snprintf(heading.text, sizeof heading.text, "%s%s%.50s%.24s%s", title, title[0] ? "  ·  " : "",
             subject, detail, album->production && !album->verified ? "  (unverified build)" : "");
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
    const tj_album *album = picture.album;
    const tj_caption time = tj_time_caption(album->epochs[picture.epoch].time, album->physical);
    return (selection){.count = 1,
                       .epochs = {picture.epoch},
                       .heading = tj_picture_heading(album, subject, time.text)};
}

static selection select_several(const tj_album *album, const char *subject) {
    selection chosen = {.count = album->count < OVERLAID ? album->count : OVERLAID,
                        .heading = tj_picture_heading(album, subject, "")};
    for (int i = 0; i < chosen.count; i++) {
        chosen.epochs[i] = tj_spread(i, chosen.count, album->count);
        chosen.times[i] = tj_time_caption(album->epochs[chosen.epochs[i]].time, album->physical);
    }
    return chosen;
}

/* An axis whose values are in code units. */
static tj_chart_axis axis_in(const tj_album *album, const char *code_label, const char *cgs_label,
                             double cgs_unit, tj_scale scale) {
    return (tj_chart_axis){.label = album->physical ? cgs_label : code_label,
                           .unit = album->physical ? cgs_unit : 1,
                           .scale = scale};
}

static void add_series(tj_chart *chart, tj_curve series) {
    chart->series[chart->count++] = series;
}

/* A thin shell far from the origin, such as a planar tube, is measured from its inner edge. */
static double radial_origin(const tj_album *album) {
    const tj_bounds radii = album->epochs[album->count - 1].radii;
    return radii.high - radii.low < 1e-3 * radii.low ? album->epochs[0].radii.low : 0;
}

/* The axis for an outflow; otherwise the track nearest to the equator. */
static int profile_track(const tj_album *album) {
    int track = 0;
    while (!album->production && track + 1 < album->first.n_tracks &&
           album->first.theta_faces[track + 1] < 0.5 * TJ_PI) {
        track++;
    }
    return track;
}

static tj_chart profile_chart(const tj_album *album, const selection *chosen,
                              const tj_scene *scenes, tj_shown shown) {
    const bool outflow = shown == TJ_SHOW_VELOCITY && album->production;
    const bool shifted = radial_origin(album) > 0;
    tj_chart chart = {.x = axis_in(album, shifted ? "r − r_{min}" : "r",
                                   shifted ? "r − r_{min} [cm]" : "r [cm]", TJ_UNIT_LENGTH,
                                   shifted ? TJ_SCALE_LINEAR : TJ_SCALE_AUTO),
                      .y = {.label = tj_shown_label(shown, album->physical),
                            .scale = outflow ? TJ_SCALE_LOG : TJ_SCALE_AUTO,
                            .decades = outflow ? 5 : 0},
                      .sequence = chosen->count > 1};
    if (chosen->count == 1) {
        chart.y.extent = tj_album_extent(album, chosen->epochs[0], shown);
    }
    for (int i = 0; i < chosen->count; i++) {
        const tj_plot_mesh *mesh = &scenes[i].mesh;
        const int track = profile_track(album) < mesh->tracks ? profile_track(album) : 0;
        const int64_t first = mesh->track_start[track];
        const size_t cells = (size_t)(mesh->track_start[track + 1] - first);
        add_series(&chart,
                   (tj_curve){chosen->times[i].text, cells, scenes[i].radius + first,
                              scenes[i].values[shown] + first, .points = chosen->count == 1});
        const tj_bounds radii = album->epochs[chosen->epochs[i]].radii;
        const double origin = radial_origin(album);
        tj_bounds_add(&chart.x.extent, 2, (double[]){radii.low - origin, radii.high - origin});
    }
    return chart;
}

static tj_status draw_profiles(tj_picture picture, const selection *chosen, tj_error *error) {
    static const tj_shown order[] = {TJ_SHOW_DENSITY, TJ_SHOW_PRESSURE, TJ_SHOW_VELOCITY,
                                     TJ_SHOW_TEMPERATURE};
    enum { CHARTS = sizeof order / sizeof *order };
    const tj_album *album = picture.album;
    tj_scene scenes[OVERLAID] = {0};
    tj_status status = TJ_OK;
    for (int i = 0; i < chosen->count && status == TJ_OK; i++) {
        status = tj_album_scene(album, chosen->epochs[i], &scenes[i], error);
        for (int64_t cell = 0; cell < scenes[i].snapshot.n_cells; cell++) {
            scenes[i].radius[cell] -= radial_origin(album);
        }
    }
    if (status == TJ_OK) {
        tj_chart charts[CHARTS];
        for (int i = 0; i < CHARTS; i++) {
            charts[i] = profile_chart(album, chosen, scenes, order[i]);
        }
        status = tj_draw_charts(picture.path, chosen->heading.text, CHARTS, charts, 2, error);
    }
    for (int i = 0; i < chosen->count; i++) {
        tj_scene_free(&scenes[i]);
    }
    return status;
}

tj_status tj_draw_profile(tj_picture picture, tj_error *error) {
    const selection chosen = select_one(picture, "t = ");
    return draw_profiles(picture, &chosen, error);
}

tj_status tj_draw_profiles(tj_picture picture, tj_error *error) {
    const tj_album *album = picture.album;
    const double *faces = album->first.theta_faces + profile_track(album);
    tj_caption subject = {"Radial profiles"};
    if (album->first.n_tracks > 1) {
        snprintf(subject.text, sizeof subject.text, "Radial profiles from θ = %.3g° to %.3g°",
                 faces[0] * 180 / TJ_PI, faces[1] * 180 / TJ_PI);
    }
    const selection chosen = select_several(album, subject.text);
    return draw_profiles(picture, &chosen, error);
}

/* A column of a structure table, against the table's first column. */
typedef struct {
    bool speeds; /* of that table, and not of the angles */
    int column;
    tj_chart_axis axis;
} structure_curve;

static tj_curve structure_series(const tj_still *epoch, const structure_curve *curve) {
    const tj_table *table = curve->speeds ? &epoch->speeds : &epoch->angles;
    return (tj_curve){.count = table->rows,
                      .x = table->column[0],
                      .y = table->column[curve->column],
                      .points = !curve->speeds && table->rows <= 64};
}

static tj_chart structure_chart(const tj_album *album, const selection *chosen,
                                const structure_curve *curve) {
    tj_chart chart = {.x = {.label = "W v/c", .scale = TJ_SCALE_LOG},
                      .y = curve->axis,
                      .sequence = chosen->count > 1};
    if (!curve->speeds) {
        chart.x = (tj_chart_axis){.label = "θ [degrees]", .unit = 180 / TJ_PI};
        tj_bounds_add(&chart.x.extent, (size_t)album->first.n_tracks + 1, album->first.theta_faces);
    }
    for (int i = 0; i < chosen->count; i++) {
        tj_curve series = structure_series(&album->epochs[chosen->epochs[i]], curve);
        series.label = chosen->times[i].text;
        add_series(&chart, series);
    }
    for (int i = 0; i < album->count && chosen->count == 1 && !album->options.own_scales; i++) {
        const tj_curve series = structure_series(&album->epochs[i], curve);
        tj_bounds_add(&chart.y.extent, series.count, series.y);
    }
    return chart;
}

static tj_chart_axis energy_axis(const tj_album *album, const char *code_label,
                                 const char *cgs_label) {
    tj_chart_axis axis = axis_in(album, code_label, cgs_label, TJ_UNIT_ENERGY, TJ_SCALE_LOG);
    axis.decades = 7;
    return axis;
}

/* Whether the outflow can be shown apart from the rest of the gas, at every time. */
static bool knows_outflow(const tj_album *album) {
    bool known = album->production;
    for (const tj_still *epoch = album->epochs; epoch < album->epochs + album->count; epoch++) {
        for (int k = TJ_ANGLE_OUTFLOW; k <= TJ_ANGLE_OUTFLOW_LORENTZ; k++) {
            known &= epoch->angles.rows == 0 || epoch->angles.column[k] != NULL;
        }
        known &= epoch->speeds.rows == 0 || epoch->speeds.column[TJ_SPEED_OUTFLOW] != NULL;
    }
    return known;
}

static tj_status draw_structures(tj_picture picture, const selection *chosen, tj_error *error) {
    const tj_album *album = picture.album;
    const bool outflow = knows_outflow(album);
    const structure_curve curves[] = {
        {false, outflow ? TJ_ANGLE_OUTFLOW : TJ_ANGLE_ENERGY,
         outflow ? energy_axis(album, "E_{iso} of the outflow", "E_{iso} of the outflow [erg]")
                 : energy_axis(album, "E_{iso} of all gas", "E_{iso} of all gas [erg]")},
        {false, outflow ? TJ_ANGLE_OUTFLOW_MILD : TJ_ANGLE_MILD,
         energy_axis(album, "E_{iso} above W v = 0.1", "E_{iso} above W v = 0.1 c [erg]")},
        {false, outflow ? TJ_ANGLE_OUTFLOW_RELATIVISTIC : TJ_ANGLE_RELATIVISTIC,
         energy_axis(album, "E_{iso} above W v = 1", "E_{iso} above W v = c [erg]")},
        {false,
         outflow ? TJ_ANGLE_OUTFLOW_LORENTZ : TJ_ANGLE_LORENTZ,
         {.label = "mean Lorentz factor", .scale = TJ_SCALE_AUTO}},
        {false, TJ_ANGLE_SHOCK,
         axis_in(album, "shock radius", "shock radius [cm]", TJ_UNIT_LENGTH, TJ_SCALE_LOG)},
        {true, outflow ? TJ_SPEED_OUTFLOW : TJ_SPEED_ENERGY,
         energy_axis(album, "energy above W v", "energy above W v [erg]")},
    };
    enum { CURVES = sizeof curves / sizeof *curves };
    tj_chart charts[CURVES];
    int count = 0;
    for (int i = album->first.n_tracks > 1 ? 0 : CURVES - 1; i < CURVES; i++) {
        charts[count++] = structure_chart(album, chosen, &curves[i]);
    }
    if (album->epochs[chosen->epochs[chosen->count - 1]].speeds.rows == 0) {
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
    const selection chosen = select_several(picture.album, "Structure in angle and speed");
    return draw_structures(picture, &chosen, error);
}

enum {
    TIME,
    DT,
    CELLS,
    R_MIN,
    R_MAX,
    RHO_MAX,
    LORENTZ_MAX,
    ENERGY,
    ENGINE,
    RESIDUAL,
    SHOCK,
    LIMITER,
    MASS
};

static const tj_table_column history_columns[] = {
    [TIME] = {.name = "time", .required = true},
    [DT] = {.name = "dt", .required = true},
    [CELLS] = {.name = "cells", .required = true},
    [R_MIN] = {.name = "r_min", .required = true},
    [R_MAX] = {.name = "r_max", .required = true},
    [RHO_MAX] = {.name = "rho_max", .required = true},
    [LORENTZ_MAX] = {.name = "lorentz_max", .required = true},
    [ENERGY] = {.name = "energy", .required = true},
    [ENGINE] = {.name = "engine_energy", .required = true},
    [RESIDUAL] = {.name = "mass_residual", .required = true},
    [SHOCK] = {.name = "shock_radius", .required = true},
    [LIMITER] = {.name = "rate_r", .required = true},
    [MASS] = {.name = "mass", .required = true},
    {0},
};

/* What the structure tables add to the history, at the times of the snapshots. */
typedef struct {
    size_t count;
    double time[TJ_ALBUM_LIMIT], whole[TJ_ALBUM_LIMIT], relativistic[TJ_ALBUM_LIMIT];
} outflow_history;

static outflow_history outflow_of(const tj_album *album) {
    outflow_history outflow = {0};
    for (const tj_still *epoch = album->epochs; epoch < album->epochs + album->count; epoch++) {
        if (epoch->speeds.rows <= TJ_SPEED_LEVEL_ONE) {
            continue;
        }
        const double energy = epoch->speeds.column[TJ_SPEED_ENERGY][TJ_SPEED_LEVEL_ONE];
        const double *whole = epoch->speeds.column[TJ_SPEED_OUTFLOW];
        outflow.time[outflow.count] = epoch->time;
        outflow.whole[outflow.count] = whole && whole[0] > 0 ? whole[0] : NAN;
        outflow.relativistic[outflow.count++] = energy > 0 ? energy : NAN;
    }
    return outflow;
}

static tj_curve history_series(const tj_table *history, int column, const char *label) {
    return (tj_curve){label, history->rows, history->column[TIME], .y = history->column[column]};
}

static tj_chart history_chart(const tj_album *album, const tj_table *history, int column,
                              const char *label, tj_chart_axis axis) {
    tj_chart chart = {.x = axis_in(album, "t", "t [s]", TJ_UNIT_TIME,
                                   album->production ? TJ_SCALE_LOG : TJ_SCALE_LINEAR),
                      .y = axis};
    if (album->count > 1) {
        /* Start a little before the first snapshot, and not at the first time step. */
        chart.x.decades =
            fmax(2, 1 + log10(history->column[TIME][history->rows - 1] / album->epochs[1].time));
    }
    add_series(&chart, history_series(history, column, label));
    return chart;
}

static tj_status draw_history(tj_picture picture, const tj_table *history, tj_error *error) {
    const tj_album *album = picture.album;
    const tj_scale wide = album->production ? TJ_SCALE_LOG : TJ_SCALE_AUTO;
    tj_chart energy = history_chart(album, history, ENERGY, "all gas",
                                    axis_in(album, "energy", "energy [erg]", TJ_UNIT_ENERGY, wide));
    tj_chart radius = history_chart(album, history, R_MAX, "outer boundary",
                                    axis_in(album, "radius", "radius [cm]", TJ_UNIT_LENGTH, wide));
    add_series(&radius, history_series(history, R_MIN, "inner boundary"));
    const outflow_history outflow = outflow_of(album);
    if (album->production) {
        add_series(&radius, history_series(history, SHOCK, "shock"));
        if (history->column[ENGINE][history->rows - 1] > 0) {
            add_series(&energy, history_series(history, ENGINE, "from the engine"));
        }
        if (knows_outflow(album)) {
            add_series(&energy, (tj_curve){"outflow", outflow.count, outflow.time, outflow.whole,
                                           .points = true});
        }
        add_series(&energy, (tj_curve){"above W v = c", outflow.count, outflow.time,
                                       outflow.relativistic, .points = true});
        energy.y.decades = 7;
    }
    energy.key_below = radius.key_below = true;
    const tj_chart charts[] = {
        history_chart(album, history, LORENTZ_MAX, NULL,
                      (tj_chart_axis){.label = "peak Lorentz factor", .scale = TJ_SCALE_AUTO}),
        energy,
        radius,
        history_chart(album, history, RHO_MAX, NULL,
                      axis_in(album, "peak density", "peak density [g cm^{−3}]", TJ_UNIT_DENSITY,
                              TJ_SCALE_AUTO)),
        history_chart(album, history, DT, NULL,
                      axis_in(album, "time step", "time step [s]", TJ_UNIT_TIME, TJ_SCALE_LOG)),
        history_chart(album, history, LIMITER, NULL,
                      axis_in(album, "radius that sets the step", "radius that sets the step [cm]",
                              TJ_UNIT_LENGTH, TJ_SCALE_AUTO)),
        history_chart(album, history, CELLS, NULL, (tj_chart_axis){.label = "cells"}),
        history_chart(album, history, MASS, NULL,
                      axis_in(album, "rest mass", "rest mass [g]", TJ_UNIT_MASS, TJ_SCALE_AUTO)),
        history_chart(album, history, RESIDUAL, NULL, (tj_chart_axis){.label = "mass residual"}),
    };
    return tj_draw_charts(picture.path, tj_picture_heading(album, "History", "").text,
                          sizeof charts / sizeof *charts, charts, 3, error);
}

tj_status tj_draw_history(tj_picture picture, tj_error *error) {
    const tj_path path = tj_path_in(picture.album->folder, "history.csv");
    tj_table history = {0};
    tj_status status = tj_file_exists(path.text)
                           ? tj_table_read_growing(&history, path.text, history_columns, error)
                           : TJ_OK;
    if (status == TJ_OK && history.rows > 0) {
        status = draw_history(picture, &history, error);
    }
    tj_table_free(&history);
    return status;
}
