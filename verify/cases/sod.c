/* Shock tubes: six planar ones against the exact solution, and the spherical one against a
 * converged one-dimensional solution that the JET code confirms to 1%. */
#include <math.h>

#include "verify/figure.h"
#include "verify/tubes.h"

/* 321 cells have aspect ratio 1 on 128 tracks. */
enum { RADII = 5, RADIAL_CELLS = 321 };
enum { DENSITY, PRESSURE, VELOCITY, QUANTITIES };

static const double table_radius[RADII] = {0.15, 0.20, 0.25, 0.33, 0.40};
static const double table[QUANTITIES][RADII] = {
    {0.4886, 0.2811, 0.1711, 0.2673, 0.1695},
    {0.3849, 0.1842, 0.0950, 0.1722, 0.2059},
    {0.3026, 0.4781, 0.6043, 0.4008, 0.3293},
};

static double velocity(const void *context, const tj_probe *cell) {
    (void)context;
    return cell->prim.u[TJ_R] / hypot(1, cell->prim.u[TJ_R]);
}

static const struct {
    const char *figure, *label;
    tj_field field;
} quantities[QUANTITIES] = {
    {"spherical_density", "density", tj_field_density},
    {"spherical_pressure", "pressure", tj_field_pressure},
    {"spherical_velocity", "velocity", velocity},
};

typedef struct {
    const char *name;
    tj_figure *const *figures;
    double worst;      /* relative departure from the table, on any track */
    double peak_speed; /* at the tail of the rarefaction */
    double widest;     /* aspect ratio */
} outcome;

/* Linear between centroids. */
static double value_at(const tj_sim *sim, int track, tj_field field, double r) {
    int outer = 1;
    while (outer + 1 < sim->mesh.tracks[track].count && tj_probe_at(sim, track, outer).r < r) {
        outer++;
    }
    const tj_probe a = tj_probe_at(sim, track, outer - 1);
    const tj_probe b = tj_probe_at(sim, track, outer);
    return (field(NULL, &a) * (b.r - r) + field(NULL, &b) * (r - a.r)) / (b.r - a.r);
}

static void measure(void *context, const tj_sim *sim, bool last) {
    outcome *result = context;
    if (!last) {
        return;
    }
    for (int q = 0; q < QUANTITIES; q++) {
        for (int track = 0; track < sim->mesh.n_tracks; track++) {
            for (int i = 0; i < RADII; i++) {
                const double value = value_at(sim, track, quantities[q].field, table_radius[i]);
                result->worst = tj_worst(result->worst, tj_relative_error(value, table[q][i]));
            }
        }
        tj_figure_track(result->figures[q], TJ_DRAW_LINE, result->name, sim, 0, 0,
                        quantities[q].field, NULL);
    }
    for (int i = 0; i < sim->mesh.tracks[0].count; i++) {
        const tj_probe cell = tj_probe_at(sim, 0, i);
        const double width = cell.r_outer - cell.r_inner;
        result->peak_speed = tj_worst(result->peak_speed, velocity(NULL, &cell));
        result->widest = tj_worst(result->widest, width / tj_mesh_unit_width(&sim->mesh, cell.r));
    }
}

static outcome check_spherical(tj_trial *trial, tj_figure *const *figures, int tracks,
                               const char *name, const char *overrides) {
    outcome result = {.name = name, .figures = figures};
    if (tj_trial_run(trial, "sod", measure, &result, "mesh.n_theta=%d mesh.n_r=%d %s", tracks,
                     RADIAL_CELLS, overrides)) {
        tj_check_margin(tj_check_at_most(trial, result.worst, 0.015,
                                         "spherical tube, %s: departure from the table", name),
                        0.25);
        tj_record_value(trial, result.peak_speed, "spherical tube, %s: peak velocity", name);
    }
    return result;
}

static void run(tj_trial *trial, tj_tier tier) {
    tj_check_planar_tubes(trial);

    tj_figure *figures[QUANTITIES];
    for (int q = 0; q < QUANTITIES; q++) {
        figures[q] = tj_figure_plot(trial, (tj_axes){.name = quantities[q].figure,
                                                     .title = "The spherical tube at t = 0.3",
                                                     .x_label = "r",
                                                     .y_label = quantities[q].label});
        tj_figure_series(figures[q], TJ_DRAW_POINTS, "converged", RADII, table_radius, table[q]);
    }
    const int tracks = (const int[TJ_TIERS]){4, 8, 128}[tier];
    check_spherical(trial, figures, tracks, "fixed", "mesh.motion=fixed");
    const outcome limited = check_spherical(trial, figures, tracks, "moving, aspect limit 1.5",
                                            "mesh.motion=moving refine.aspect_max=1.5");
    if (tier == TJ_TIER_GATE) {
        return;
    }
    check_spherical(trial, figures, tracks, "fixed, HLLE", "mesh.motion=fixed hydro.riemann=hlle");
    const outcome unlimited = check_spherical(trial, figures, tracks, "moving, no aspect limit",
                                              "mesh.motion=moving refine.aspect_max=1e6");
    tj_record_value(trial, limited.widest, "spherical tube, aspect limit 1.5: largest aspect");
    tj_record_value(trial, unlimited.widest, "spherical tube, no aspect limit: largest aspect");
}

const tj_case tj_sod_case = {
    .name = "sod",
    .summary = "six shock tubes against the exact Riemann solver, and the spherical tube",
    .cost = {7, 14, 200},
    .run = run,
};
