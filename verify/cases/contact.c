/* P / rho beside the contact of the spherical tube, on the moving mesh.
 *
 * The gas that touches the contact was processed in the first instant, when the tube was still
 * planar, and has kept its entropy since. The planar solution therefore gives its exact P / rho at
 * any later pressure. */
#include <math.h>

#include "reference/riemann.h"
#include "verify/figure.h"

/* The shock weakens as it spreads, so the entropy it leaves is the planar one only this close to
 * the contact. Within it, the exact P / rho departs from the planar value by under 0.3%. */
static const double window = 0.006;
static const double tolerance = 0.02;

typedef struct {
    const ref_riemann *planar;
    tj_figure *figure;
    const char *name;
    double overshoot; /* of P / rho, beyond the range that its two exact values span */
    int width;        /* cells that are within the tolerance of neither value */
} outcome;

static double temperature_at(const ref_riemann *planar, ref_gas star, double pressure) {
    return star.pressure / star.rho * pow(pressure / star.pressure, 1 - 1 / planar->gamma);
}

static void measure_track(outcome *result, const tj_sim *sim, int track) {
    const int count = sim->mesh.tracks[track].count;
    int outside = 0;
    while (outside + 1 < count && tj_probe_at(sim, track, outside).prim.tracer > 0.5) {
        outside++;
    }
    const double contact = tj_probe_at(sim, track, outside).r_inner;
    int width = 0;
    for (int i = 0; i < count; i++) {
        const tj_probe cell = tj_probe_at(sim, track, i);
        if (cell.r_outer > contact - window && cell.r_inner < contact + window) {
            const ref_riemann *planar = result->planar;
            const double pressure = cell.prim.pressure;
            const double theta = pressure / cell.prim.rho;
            const double over = theta / temperature_at(planar, planar->right.star, pressure) - 1;
            const double under = 1 - theta / temperature_at(planar, planar->left.star, pressure);
            result->overshoot = tj_worst(result->overshoot, tj_worst(over, under));
            width += over < -tolerance && under < -tolerance;
        }
    }
    result->width = width > result->width ? width : result->width;
}

static void measure(void *context, const tj_sim *sim, bool last) {
    outcome *result = context;
    if (last) {
        for (int track = 0; track < sim->mesh.n_tracks; track++) {
            measure_track(result, sim, track);
        }
        tj_figure_track(result->figure, TJ_DRAW_POINTS, result->name, sim, 0, 0,
                        tj_field_temperature, NULL);
    }
}

/* The radial cells are those that have aspect ratio 1 on the paper's 32, 128 and 512 tracks. */
static const struct {
    const char *name, *figure;
    int cells;
} levels[] = {{"81 cells", "contact_81", 81},
              {"321 cells", "contact_321", 321},
              {"1277 cells", "contact_1277", 1277}};

static void check_level(tj_trial *trial, const ref_riemann *planar, int level, int tracks) {
    const char *name = levels[level].name;
    tj_figure *figure = tj_figure_plot(trial, (tj_axes){.name = levels[level].figure,
                                                        .title = "The spherical tube's contact",
                                                        .x_label = "r",
                                                        .y_label = "P / rho",
                                                        .x_min = 0.33,
                                                        .x_max = 0.41});
    outcome plain = {planar, figure, "plain scheme", 0, 0};
    outcome cured = {planar, figure, "refined start", 0, 0};
    if (!tj_trial_run(trial, "sod", measure, &plain,
                      "mesh.n_theta=1 mesh.n_r=%d hydro.limiter=mc refine.enabled=false",
                      levels[level].cells) ||
        !tj_trial_run(trial, "sod", measure, &cured, "mesh.n_theta=%d mesh.n_r=%d", tracks,
                      levels[level].cells)) {
        return;
    }
    tj_record_value(trial, plain.overshoot, "%s, plain scheme: overshoot of P / rho", name);
    tj_check_margin(
        tj_check_at_most(trial, cured.overshoot, tolerance, "%s: overshoot of P / rho", name), 1);
    tj_check_margin(tj_check_at_most(trial, cured.width, 2, "%s: cells in the contact", name), 1);
}

static void run(tj_trial *trial, tj_tier tier) {
    ref_riemann planar;
    if (!ref_riemann_solve(&planar, 4.0 / 3, (ref_gas){1, 1, 0, 0}, (ref_gas){0.1, 0.1, 0, 0})) {
        tj_trial_fail(trial, "the planar tube has no exact solution");
        return;
    }
    check_level(trial, &planar, 0, tier == TJ_TIER_PAPER ? 32 : 4);
    check_level(trial, &planar, 1, tier == TJ_TIER_PAPER ? 128 : 4);
    check_level(trial, &planar, 2, 1);
}

const tj_case tj_contact_case = {
    .name = "contact",
    .summary =
        "P / rho at the spherical tube's contact on the moving mesh, against its exact entropy",
    .cost = {0, 3, 33},
    .run = run,
};
