/* A hole without spin has no axis, so a torus is in equilibrium at any tilt. On the mesh its gas
 * then orbits across the rings, and every term in theta and phi must balance. */
#include <math.h>

#include "base/units.h"
#include "reference/slicing.h"
#include "reference/torus.h"
#include "reference/turning.h"
#include "verify/figure.h"

enum { MOST_LEVELS = 3 };

static const double tilt = TJ_PI / 6;

/* The interior is where the density is above this share of the peak's. */
static const double interior = 0.2;

typedef struct {
    ref_torus exact;
    ref_slicing slicing;
    double l1;
} watch;

static double exact_density(const void *context, const tj_probe *cell) {
    const watch *seen = context;
    const double peak = ref_torus_at(&seen->exact, seen->exact.config.r_peak, TJ_PI / 2).rho;
    const double rho = ref_torus_at(&seen->exact, ref_slice_at(seen->slicing, cell->r).areal,
                                    ref_angle_between(cell->theta, cell->phi, tilt, 0))
                           .rho;
    return rho > interior * peak ? rho : (double)NAN;
}

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *seen = context;
    if (last) {
        seen->l1 = tj_error_norms(sim, TJ_RHO, exact_density, seen).relative_l1;
    }
}

static void converge(tj_trial *trial, tj_tier tier, ref_slicing slicing, const char *metric) {
    static const int sizes[TJ_TIERS][MOST_LEVELS] = {{10, 20}, {16, 24, 36}};
    const int levels = tier == TJ_TIER_GATE ? 2 : 3;
    watch seen = {.slicing = slicing};
    if (!ref_torus_init(&seen.exact, (ref_torus_config){0, 6, 16, 1e-3, 4.0 / 3})) {
        tj_trial_fail(trial, "there is no such torus");
        return;
    }
    double rings[MOST_LEVELS];
    double l1[MOST_LEVELS];
    for (int level = 0; level < levels; level++) {
        const int size = sizes[tier][level];
        if (!tj_trial_run(
                trial, "torus", observe, &seen,
                "mesh.n_theta=%d mesh.n_phi=%d start.tilt=pi/6 spacetime.metric=%s "
                "problem.r_peak=16 mesh.theta_min=pi/6 mesh.theta_max=5*pi/6 mesh.r_min=10 "
                "mesh.r_max=28.5 boundary.inner=dirichlet boundary.theta=dirichlet time.end=%d",
                size, 3 * size, metric, tier == TJ_TIER_GATE ? 20 : 100)) {
            return;
        }
        rings[level] = size;
        l1[level] = seen.l1;
    }
    tj_figure *figure = tj_figure_plot(trial, (tj_axes){metric, "A torus tilted by 30 degrees",
                                                        "rings", .y_label = "interior L1"});
    tj_record_norm(trial, seen.l1, "%s: interior L1 of density, %.0f rings", metric,
                   rings[levels - 1]);
    tj_check_at_least(trial, tj_figure_convergence(figure, "density", levels, rings, l1), 1.7,
                      "%s: interior L1 order", metric);
}

static void run(tj_trial *trial, tj_tier tier) {
    converge(trial, tier, REF_ISOTROPIC, "isotropic");
    converge(trial, tier, REF_KERR_SCHILD, "kerr_schild");
}

const tj_case tj_tilted_torus_case = {
    .name = "tilted_torus",
    .summary = "a torus tilted by 30 degrees around a hole, in 3D, against Fishbone and Moncrief",
    .cost = {1, 37},
    .run = run,
};
