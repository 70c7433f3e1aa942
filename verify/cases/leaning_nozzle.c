/* An engine that leans, precesses or wobbles must give the energy of an upright one, with the same
 * opening, about the axis that it is asked for. */
#include <math.h>

#include "base/units.h"
#include "reference/nozzle.h"
#include "reference/turning.h"
#include "verify/case.h"
#include "verify/norms.h"

static const double opening = 0.25;

typedef struct {
    double mass;
    double theta, phi; /* of the mean direction */
    double height;     /* the mean 1 - cos of the angle from that */
} injection;

static void observe(void *context, const tj_sim *sim, bool last) {
    injection *seen = context;
    double sum[3] = {0};
    for (int j = 0; last && j < sim->mesh.n_tracks; j++) {
        const tj_wedge *wedge = &sim->mesh.tracks[j].wedge;
        const double mass = sim->mesh.tracks[j].ledger.account[TJ_ACCOUNT_ENGINE][TJ_MASS];
        seen->mass += mass;
        sum[0] += mass * wedge->angle.sin * cos(wedge->phi);
        sum[1] += mass * wedge->angle.sin * sin(wedge->phi);
        sum[2] += mass * wedge->angle.cos;
    }
    seen->theta = atan2(hypot(sum[0], sum[1]), sum[2]);
    seen->phi = atan2(sum[1], sum[0]);
    seen->height = 1 - hypot(hypot(sum[0], sum[1]), sum[2]) / seen->mass;
}

/* One short step, at t = 1. */
static bool inject(tj_trial *trial, const char *overrides, injection *seen) {
    *seen = (injection){0};
    return tj_trial_run(trial, "jet", observe, seen,
                        "mesh.n_theta=16 mesh.n_phi=32 mesh.n_r=8 mesh.samples=1 mesh.motion=fixed "
                        "problem.torus_mass=0 engine.angle=%g time.start=1 time.end=1.0001 %s",
                        opening, overrides);
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    injection upright;
    injection leaning;
    injection wobbling;
    if (!inject(trial, "", &upright) ||
        !inject(trial, "engine.tilt=0.3 engine.precession_period=3", &leaning) ||
        !inject(trial, "engine.wobble=0.1", &wobbling)) {
        return;
    }
    tj_check_at_most(trial,
                     tj_worst(tj_relative_error(leaning.mass, upright.mass),
                              tj_relative_error(wobbling.mass, upright.mass)),
                     1e-5, "injected mass, against the upright engine's");
    tj_check_at_most(trial, ref_angle_between(leaning.theta, leaning.phi, 0.3, 2 * TJ_PI / 3), 2e-3,
                     "angle from the axis that a third of a period gives");
    tj_check_at_most(trial, tj_relative_error(leaning.height, ref_nozzle_height(opening, INFINITY)),
                     0.03, "opening about that axis");
    tj_check_at_least(trial, wobbling.theta, 0.01, "how far a wobble of 0.1 has strayed");
}

const tj_case tj_leaning_nozzle_case = {
    .name = "leaning_nozzle",
    .summary = "what a tilted, precessing or wobbling engine injects, against the upright one",
    .cost = {0.2},
    .run = run,
};
