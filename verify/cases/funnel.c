/* A torus that 16 tracks do not resolve, around a fast-spinning hole, with ten decades between it
 * and its atmosphere. Nothing drives that gas but gravity and the torus's own orbital speed. */
#include <math.h>

#include "verify/case.h"
#include "verify/norms.h"

/* Nearer to the hole than this, gas in a mere orbit is fast for the normal observer. */
static const double ergosphere = 2;

/* The flow is chaotic. With time.cfl shifted by multiples of 1e-13, under gcc and clang, 210 runs
 * gave a mean of 2.41 +- 0.11, and at most 2.84. Their peak had a median of 4.7 and a long tail, to
 * 12.6. These margins over the baseline allow 3.3 and 22. */
static const double mean_margin = 0.4;
static const double peak_margin = 4;

typedef struct {
    double fastest, sum, looks;
} outcome;

static void watch(void *context, const tj_sim *sim, bool last) {
    outcome *result = context;
    if (sim->clock.step % 8 != 0 && !last) {
        return;
    }
    double fastest = 1;
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        for (int i = 0; i < sim->mesh.tracks[j].count; i++) {
            const tj_probe cell = tj_probe_at(sim, j, i);
            const tj_metric_point metric = tj_spacetime_at(&sim->spacetime, cell.r, cell.theta);
            fastest = cell.r > ergosphere
                          ? tj_worst(fastest, tj_metric_lorentz(&metric, cell.prim.u))
                          : fastest;
        }
    }
    *result =
        (outcome){tj_worst(result->fastest, fastest), result->sum + fastest, result->looks + 1};
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    outcome result = {0};
    if (tj_trial_run(
            trial, "torus", watch, &result,
            "mesh.n_theta=16 mesh.r_min=1.2 mesh.r_max=50 mesh.theta_min=0 "
            "mesh.theta_max=pi spacetime.metric=kerr_schild spacetime.spin=0.9375 time.end=500")) {
        tj_check_margin(tj_check_at_most(trial, result.sum / result.looks, 5,
                                         "mean over time of the largest Lorentz factor"),
                        mean_margin);
        tj_check_margin(tj_check_at_most(trial, result.fastest, 50, "the largest at any time"),
                        peak_margin);
    }
}

const tj_case tj_funnel_case = {
    .name = "funnel",
    .summary = "the near-empty gas around a torus and a spinning hole, which must stay slow",
    .cost = {0.6},
    .run = run,
};
