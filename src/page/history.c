/* The charts of a run's history. */
#include <math.h>

#include "base/units.h"
#include "io/structure.h"
#include "page/pictures.h"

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
    MASS,
    FLUX_RESIDUAL, /* the rest are for runs with a field */
    FORMS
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
    [FLUX_RESIDUAL] = {.name = "magnetic_flux_residual"},
    [FORMS + TJ_KINETIC] = {.name = "energy_kinetic"},
    [FORMS + TJ_THERMAL] = {.name = "energy_thermal"},
    [FORMS + TJ_MAGNETIC] = {.name = "energy_magnetic"},
    {0},
};

/* What the structure tables add to the history, at the times of the snapshots. */
typedef struct {
    size_t count;
    double time[TJ_CATALOG_LIMIT], whole[TJ_CATALOG_LIMIT], relativistic[TJ_CATALOG_LIMIT];
} outflow_history;

static outflow_history outflow_of(const tj_catalog *catalog) {
    outflow_history outflow = {0};
    for (const tj_epoch *epoch = catalog->epochs; epoch < catalog->epochs + catalog->count;
         epoch++) {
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

static tj_chart history_chart(const tj_catalog *catalog, const tj_table *history, int column,
                              const char *label, tj_chart_axis axis) {
    tj_chart chart = {.x = tj_axis_in(catalog, "t", "t [s]", TJ_UNIT_TIME,
                                      catalog->production ? TJ_SCALE_LOG : TJ_SCALE_LINEAR),
                      .y = axis};
    if (catalog->count > 1) {
        /* Start a little before the first snapshot, and not at the first time step. */
        chart.x.decades =
            fmax(2, 1 + log10(history->column[TIME][history->rows - 1] / catalog->epochs[1].time));
    }
    tj_chart_add(&chart, history_series(history, column, label));
    return chart;
}

static tj_status draw_history(tj_picture picture, const tj_table *history, tj_error *error) {
    const tj_catalog *catalog = picture.catalog;
    const tj_scale wide = catalog->production ? TJ_SCALE_LOG : TJ_SCALE_AUTO;
    tj_chart energy =
        history_chart(catalog, history, ENERGY, "all gas",
                      tj_axis_in(catalog, "energy", "energy [erg]", TJ_UNIT_ENERGY, wide));
    tj_chart radius =
        history_chart(catalog, history, R_MAX, "outer boundary",
                      tj_axis_in(catalog, "radius", "radius [cm]", TJ_UNIT_LENGTH, wide));
    tj_chart_add(&radius, history_series(history, R_MIN, "inner boundary"));
    const outflow_history outflow = outflow_of(catalog);
    if (catalog->production) {
        tj_chart_add(&radius, history_series(history, SHOCK, "shock"));
        if (history->column[ENGINE][history->rows - 1] > 0) {
            tj_chart_add(&energy, history_series(history, ENGINE, "from the engine"));
        }
        if (tj_catalog_knows_outflow(catalog)) {
            tj_chart_add(&energy, (tj_curve){"outflow", outflow.count, outflow.time, outflow.whole,
                                             .points = true});
        }
        tj_chart_add(&energy, (tj_curve){"above W v = c", outflow.count, outflow.time,
                                         outflow.relativistic, .points = true});
        energy.y.decades = 7;
    }
    energy.key_below = radius.key_below = true;
    const tj_chart charts[] = {
        history_chart(catalog, history, LORENTZ_MAX, NULL,
                      (tj_chart_axis){.label = "peak Lorentz factor", .scale = TJ_SCALE_AUTO}),
        energy,
        radius,
        history_chart(catalog, history, RHO_MAX, NULL,
                      tj_axis_in(catalog, "peak density", "peak density [g cm^{−3}]",
                                 TJ_UNIT_DENSITY, TJ_SCALE_AUTO)),
        history_chart(
            catalog, history, DT, NULL,
            tj_axis_in(catalog, "time step", "time step [s]", TJ_UNIT_TIME, TJ_SCALE_LOG)),
        history_chart(catalog, history, LIMITER, NULL,
                      tj_axis_in(catalog, "radius that sets the step",
                                 "radius that sets the step [cm]", TJ_UNIT_LENGTH, TJ_SCALE_AUTO)),
        history_chart(catalog, history, CELLS, NULL, (tj_chart_axis){.label = "cells"}),
        history_chart(
            catalog, history, MASS, NULL,
            tj_axis_in(catalog, "rest mass", "rest mass [g]", TJ_UNIT_MASS, TJ_SCALE_AUTO)),
        history_chart(catalog, history, RESIDUAL, NULL, (tj_chart_axis){.label = "mass residual"}),
    };
    return tj_draw_charts(picture.path, tj_picture_heading(catalog, "History", "").text,
                          sizeof charts / sizeof *charts, charts, 3, error);
}

static tj_status draw_forms(tj_picture picture, const tj_table *history, tj_error *error) {
    const tj_catalog *catalog = picture.catalog;
    for (int column = FLUX_RESIDUAL; column < FORMS + TJ_ENERGY_FORMS; column++) {
        if (history->column[column] == NULL) {
            return TJ_OK;
        }
    }
    tj_chart_axis energy =
        tj_axis_in(catalog, "energy of all gas", "energy of all gas [erg]", TJ_UNIT_ENERGY,
                   catalog->production ? TJ_SCALE_LOG : TJ_SCALE_AUTO);
    energy.decades = 6;
    tj_chart charts[] = {history_chart(catalog, history, FORMS, tj_energy_form_names[0], energy),
                         history_chart(catalog, history, FLUX_RESIDUAL, NULL,
                                       (tj_chart_axis){.label = "magnetic flux residual"}),
                         tj_energy_forms_chart(catalog, catalog->count - 1)};
    charts[0].key_below = true;
    for (int form = 1; form < TJ_ENERGY_FORMS; form++) {
        tj_chart_add(charts, history_series(history, FORMS + form, tj_energy_form_names[form]));
    }
    charts[2].x.label = "θ [degrees], in the last snapshot";
    const int count =
        catalog->production && catalog->first.n_rings > 1 && charts[2].count > 0 ? 3 : 2;
    return tj_draw_charts(picture.path, tj_picture_heading(catalog, "Forms of energy", "").text,
                          count, charts, count, error);
}

static tj_status draw_from_history(tj_picture picture,
                                   tj_status (*draw)(tj_picture, const tj_table *, tj_error *),
                                   tj_error *error) {
    const tj_path path = tj_path_in(picture.catalog->folder, "history.csv");
    tj_table history = {0};
    tj_status status = tj_file_exists(path.text)
                           ? tj_table_read_growing(&history, path.text, history_columns, error)
                           : TJ_OK;
    if (status == TJ_OK && history.rows > 0) {
        status = draw(picture, &history, error);
    }
    tj_table_free(&history);
    return status;
}

tj_status tj_draw_history(tj_picture picture, tj_error *error) {
    return draw_from_history(picture, draw_history, error);
}

tj_status tj_draw_energy_forms(tj_picture picture, tj_error *error) {
    return tj_has_field(&picture.catalog->first.variables)
               ? draw_from_history(picture, draw_forms, error)
               : TJ_OK;
}
