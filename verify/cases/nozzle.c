/* The engine alone, beside a black hole, in gas too thin to matter. */
#include <math.h>

#include "reference/nozzle.h"
#include "verify/case.h"
#include "verify/norms.h"

/* Not the paper's engine: this one is cool enough for the RC gas to differ from radiation, and near
 * enough to the hole for psi^2 to differ from 1. */
static const ref_nozzle nozzle = {
    .power = 1e-3, .decay_time = 2, .eta = 12, .lorentz = 5, .radius = 20, .mass = 3};
static const double r_min = 6;
static const double duration = 3;

typedef struct {
    double added[TJ_VARIABLES];
    double lorentz_error; /* the largest, in cells that hold nothing but new gas */
    double mean_height;   /* of 1 - cos(theta), over the new gas */
} watch;

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *seen = context;
    if (!last) {
        return;
    }
    const tj_totals totals = tj_sim_totals(sim);
    for (int v = 0; v < TJ_VARIABLES; v++) {
        seen->added[v] = totals.ledger.account[TJ_ACCOUNT_ENGINE][v];
    }
    seen->lorentz_error = NAN;
    seen->mean_height = 0;
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        for (int i = 0; i < sim->mesh.tracks[j].count; i++) {
            const tj_probe cell = tj_probe_at(sim, j, i);
            seen->mean_height += (1 - 0.5 * (cos(cell.theta_lower) + cos(cell.theta_upper))) *
                                 sim->mesh.tracks[j].now.cons[TJ_MASS][i] / totals.held.q[TJ_MASS];
            if (cell.prim.tracer > 1 - 1e-9) {
                const tj_metric_point metric = tj_spacetime_at(&sim->spacetime, cell.r, cell.theta);
                const double lorentz = tj_metric_lorentz(&metric, cell.prim.u);
                seen->lorentz_error =
                    fmax(seen->lorentz_error, tj_relative_error(lorentz, nozzle.lorentz));
            }
        }
    }
}

static bool inject(tj_trial *trial, watch *seen, int tracks, double angle, double end) {
    return tj_trial_run(
        trial, "uniform", observe, seen,
        "mesh.n_theta=%d mesh.n_r=64 mesh.r_min=%g mesh.r_max=250 mesh.theta_max=pi/2 "
        "mesh.spacing=log mesh.motion=fixed boundary.inner=outflow problem.jitter=0 "
        "problem.rho=1e-30 problem.pressure=1e-30 spacetime.metric=isotropic spacetime.mass=%g "
        "hydro.eos=rc engine.power=%g engine.decay_time=%g engine.duration=%g engine.eta=%g "
        "engine.lorentz=%g engine.radius=%g engine.angle=%g time.end=%g",
        tracks, r_min, nozzle.mass, nozzle.power, nozzle.decay_time, duration, nozzle.eta,
        nozzle.lorentz, nozzle.radius, angle, end);
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const double angle = 0.3;
    watch seen = {0};
    /* So briefly that the gas has not moved, nor traded heat for speed. */
    if (!inject(trial, &seen, 64, angle, 1e-8)) {
        return;
    }
    tj_check_at_most(trial, seen.lorentz_error, 1e-5, "Lorentz factor of the new gas");
    tj_check_at_most(trial, tj_relative_error(seen.mean_height, ref_nozzle_height(angle)), 3e-3,
                     "opening: the new gas's mean 1 - cos(theta)");

    /* Past the engine's end, and so wide that the equator cuts the nozzle off. */
    if (!inject(trial, &seen, 8, 1, 1.5 * duration)) {
        return;
    }
    const ref_injection exact = ref_nozzle_injection(&nozzle, r_min, duration);
    const double *added = seen.added;
    tj_check_at_most(trial, tj_relative_error(added[TJ_MASS] + added[TJ_TAU], exact.energy), 1e-10,
                     "injected energy");
    tj_check_at_most(trial, tj_relative_error(added[TJ_MASS], exact.mass), 1e-10, "injected mass");
    tj_check_at_most(trial, tj_relative_error(added[TJ_S_R], exact.momentum), 2e-4,
                     "injected radial momentum");
}

const tj_case tj_nozzle_case = {
    .name = "nozzle",
    .summary = "what the engine injects beside a black hole, against quadrature of its formula",
    .cost = {0.02},
    .run = run,
};
