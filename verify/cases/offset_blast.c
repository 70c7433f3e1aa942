/* An explosion away from the origin and the axis, in a uniform medium. It grows over the pole and
 * over rings of different counts, and must stay a sphere about its own centre. */
#include <math.h>

#include "base/units.h"
#include "verify/figure.h"

/* Lengths are in units of the centre's distance from the origin. */
static const double tilt = 0.1;
static const double start_radius = 0.09;

typedef struct {
    tj_trial *trial;
    double ambient; /* the pressure */
} watch;

/* The mean distance of the excess pressure, within a cone about a direction from the centre. Both
 * weights are smooth, so the result does not jump with the cells. */
static double radius_towards(const tj_sim *sim, double ambient, double sharpness,
                             const double direction[3]) {
    double moment = 0;
    double weight = 0;
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        const tj_wedge *wedge = &sim->mesh.tracks[j].wedge;
        const double unit[] = {wedge->angle.sin * cos(wedge->phi),
                               wedge->angle.sin * sin(wedge->phi), wedge->angle.cos};
        for (int i = 0; i < sim->mesh.tracks[j].count; i++) {
            const tj_probe cell = tj_probe_at(sim, j, i);
            const double from[] = {cell.r * unit[0] - sin(tilt), cell.r * unit[1],
                                   cell.r * unit[2] - cos(tilt)};
            const double distance = sqrt(from[0] * from[0] + from[1] * from[1] + from[2] * from[2]);
            const double cosine =
                (from[0] * direction[0] + from[1] * direction[1] + from[2] * direction[2]) /
                distance;
            const double share =
                exp(sharpness * (cosine - 1)) * fmax(cell.prim.pressure - ambient, 0) * cell.volume;
            moment += share * distance;
            weight += share;
        }
    }
    return moment / weight;
}

/* Narrow cones around a circle on the shell, which passes through the pole and over the changes of
 * count. All of it is at one radius from the origin, and so alike but for those. The cones are
 * three cells wide in the gate, where a true sphere would already show 0.8%. */
static double mark_on(const tj_sim *sim, double ambient, double height) {
    enum { DIRECTIONS = 12 };
    const double across = sqrt(1 - height * height);
    double radii[DIRECTIONS];
    double mean = 0;
    for (int k = 0; k < DIRECTIONS; k++) {
        const double x = across * cos(2 * TJ_PI * k / DIRECTIONS);
        const double y = across * sin(2 * TJ_PI * k / DIRECTIONS);
        const double direction[] = {x * cos(tilt) + height * sin(tilt), y,
                                    height * cos(tilt) - x * sin(tilt)};
        radii[k] = radius_towards(sim, ambient, 50, direction);
        mean += radii[k] / DIRECTIONS;
    }
    double worst = 0;
    for (int k = 0; k < DIRECTIONS; k++) {
        worst = tj_worst(worst, tj_relative_error(radii[k], mean));
    }
    return worst;
}

static void observe(void *context, const tj_sim *sim, bool last) {
    enum { DIRECTIONS = 100 };
    watch *seen = context;
    if (sim->clock.step == 0) {
        seen->ambient = tj_probe_at(sim, 0, 0).prim.pressure;
    }
    if (!last) {
        return;
    }
    double radii[DIRECTIONS];
    double mean = 0;
    for (int k = 0; k < DIRECTIONS; k++) {
        /* A spiral that covers the sphere evenly. */
        const double z = 1 - (2 * k + 1.0) / DIRECTIONS;
        const double around = 2.399963229728653 * k;
        const double across = sqrt(1 - z * z);
        radii[k] = radius_towards(sim, seen->ambient, 20,
                                  (const double[]){across * cos(around), across * sin(around), z});
        mean += radii[k] / DIRECTIONS;
    }
    double worst = 0;
    for (int k = 0; k < DIRECTIONS; k++) {
        worst = tj_worst(worst, tj_relative_error(radii[k], mean));
    }
    tj_check_margin(tj_check_at_most(seen->trial, worst, 0.02, "departure from a sphere"), 0.2);
    tj_check_margin(tj_check_at_most(seen->trial,
                                     tj_worst(mark_on(sim, seen->ambient, 0.87),
                                              mark_on(sim, seen->ambient, -0.95)),
                                     0.02, "mark at the pole, or where rings change their count"),
                    0.2);
    tj_check_at_least(seen->trial, mean / sin(tilt), 1.1,
                      "its radius, over its distance from the axis");
    tj_figure_map(
        seen->trial,
        (tj_map_axes){.name = "density", .title = "The blast, beside phi = 0", .label = "density"},
        sim, tj_field_density, NULL);
}

/* Cells are kept from growing narrow, which would take ten times the steps. */
static void run(tj_trial *trial, tj_tier tier) {
    const int rings = tier == TJ_TIER_GATE ? 18 : 28;
    watch seen = {trial, 0};
    tj_trial_run(trial, "blast", observe, &seen,
                 "mesh.n_theta=%d mesh.n_phi=%d mesh.n_r=0 mesh.theta_max=0.4 mesh.r_min=0.71 "
                 "mesh.r_max=1.28 boundary.grow=false boundary.inner_fraction=0 "
                 "problem.start=point problem.ball_offset=1 problem.ball_radius=%g "
                 "problem.rho_ambient=1 problem.energy=1e-4 problem.temperature=1e-5 "
                 "start.tilt=%g time.end=2.5 refine.crossing_min=0.3 refine.start_zoom=1",
                 rings, tier == TJ_TIER_GATE ? 64 : 128, start_radius, tilt);
}

const tj_case tj_offset_blast_case = {
    .name = "offset_blast",
    .summary = "an off-centre explosion that engulfs the pole, in 3D, against a sphere",
    .cost = {3, 15},
    .run = run,
};
