/* A thick torus close to a hole of spin 0.9, in Kerr-Schild coordinates. Its balance needs every
 * source term, and its fluxes the off-diagonal part of the tetrad. */
#include "reference/torus.h"
#include "verify/figure.h"

enum { LEVELS = 3 };

static const ref_torus_config shape = {0.9, .r_in = 4, .r_peak = 8.5, .kappa = 1e-2,
                                       .gamma = 4.0 / 3};

/* The surface has no derivatives to converge on, and the atmosphere rains on it. */
static const double interior = 0.02; /* of the peak density */

typedef struct {
    tj_trial *trial;
    ref_torus exact;
    double rho_peak;
    int level;
    double l1[LEVELS];
} watch;

static double interior_density(const void *context, const tj_probe *cell) {
    const watch *run = context;
    const double rho = ref_torus_at(&run->exact, cell->r, cell->theta).rho;
    return rho > interior * run->rho_peak ? rho : NAN;
}

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *run = context;
    if (!last) {
        return;
    }
    run->l1[run->level] = tj_error_norms(sim, TJ_RHO, interior_density, run).relative_l1;
    if (run->level == LEVELS - 1) {
        tj_figure_map(run->trial,
                      (tj_map_axes){"final", "Density at the end", "rho", .log = true,
                                    .min = 1e-6 * run->rho_peak, .max = run->rho_peak},
                      sim, tj_field_density, NULL);
    }
}

static void run_case(tj_trial *trial, tj_tier tier) {
    watch run = {.trial = trial};
    if (!ref_torus_init(&run.exact, shape)) {
        tj_trial_fail(trial, "there is no such torus");
        return;
    }
    run.rho_peak = ref_torus_at(&run.exact, shape.r_peak, acos(0)).rho;
    const bool gate = tier == TJ_TIER_GATE;
    double tracks[LEVELS];
    for (run.level = 0; run.level < LEVELS; run.level++) {
        const int count = (gate ? 12 : 16) << run.level;
        tracks[run.level] = count;
        if (!tj_trial_run(
                trial, "torus", observe, &run,
                "spacetime.metric=kerr_schild spacetime.spin=%g problem.r_in=%g "
                "problem.r_peak=%g problem.kappa=%g mesh.r_min=3 mesh.r_max=22 mesh.theta_min=pi/3 "
                "mesh.theta_max=pi/2 mesh.n_theta=%d time.end=%d",
                shape.spin, shape.r_in, shape.r_peak, shape.kappa, count, gate ? 40 : 161)) {
            return;
        }
        /* Eddies on the surface amplify round-off, and their sound reaches the interior. */
        tj_check_margin(
            tj_record_norm(trial, run.l1[run.level], "interior L1 of density, %d tracks", count),
            0.1);
    }
    tj_figure *figure = tj_figure_plot(
        trial, (tj_axes){"convergence", "Convergence", "tracks", .y_label = "interior L1 error"});
    const double order = tj_figure_convergence(figure, "density", LEVELS, tracks, run.l1);
    tj_check *check = tj_check_at_least(trial, order, 1.7, "order of density in the interior");
    if (!gate) {
        tj_check_shortfall(tj_check_margin(check, 0.05),
                           "over a whole orbit, the cold surface disturbs the interior");
    }
}

const tj_case tj_torus_kerr_case = {

    .name = "torus_kerr",
    .summary = "a thick torus around a hole of spin 0.9, against Fishbone and Moncrief",
    .cost = {3, 70, 0},
    .run = run_case,
};
