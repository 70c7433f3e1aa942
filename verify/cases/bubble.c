/* The hot bubble of Xie & Lam, with HLLC and with HLLE. It has no exact solution, but it has a
 * mirror symmetry and a mass to keep. */
#include "verify/figure.h"

typedef struct {
    tj_trial *trial;
    const char *solver;
    double asymmetry, residual;
    double length, width; /* of the interface */
} outcome;

/* The largest relative difference of density between a cell and its image in the equator. */
static double asymmetry(const tj_mesh *mesh) {
    double worst = 0;
    for (int j = 0; j < mesh->n_tracks / 2; j++) {
        const double *north = mesh->tracks[j].now.prim[TJ_RHO];
        const double *south = mesh->tracks[mesh->n_tracks - 1 - j].now.prim[TJ_RHO];
        for (int i = 0; i < mesh->tracks[j].count; i++) {
            worst = tj_worst(worst, tj_relative_error(north[i], south[i]));
        }
    }
    return worst;
}

/* The Euler equations stir the two gases but never blend them, so X (1 - X), with X the bubble's
 * mass fraction, is all the scheme's doing. Its sum is the length of the interface times a sixth
 * of its width, were it a linear ramp, and the sum of |grad X| is that length. Both are in cells.
 */
static void measure_interface(const tj_mesh *mesh, outcome *run) {
    double blended = 0;
    run->length = 0;
    for (int j = 0; j + 1 < mesh->n_tracks; j++) {
        const double *x = mesh->tracks[j].now.prim[TJ_TRACER];
        const double *beside = mesh->tracks[j + 1].now.prim[TJ_TRACER];
        for (int i = 0; i + 1 < mesh->tracks[j].count; i++) {
            blended += x[i] * (1 - x[i]);
            run->length += hypot(x[i + 1] - x[i], beside[i] - x[i]);
        }
    }
    run->width = 6 * blended / run->length;
}

static void observe(void *context, const tj_sim *sim, bool last) {
    outcome *run = context;
    if (!last) {
        return;
    }
    const tj_totals totals = tj_sim_totals(sim);
    run->asymmetry = asymmetry(&sim->mesh);
    run->residual = fabs(tj_totals_residual(&totals, TJ_MASS) / totals.held.q[TJ_MASS]);
    measure_interface(&sim->mesh, run);
    tj_figure_map(run->trial, (tj_map_axes){run->solver, run->solver, "rho", .log = true}, sim,
                  tj_field_density, NULL);
}

static void run_case(tj_trial *trial, tj_tier tier) {
    /* Below the paper's tier, the wedge holds two of its thirteen ripples. */
    const int tracks[TJ_TIERS] = {16, 32, 256};
    const char *domain = tier == TJ_TIER_PAPER
                             ? ""
                             : "mesh.theta_min=0.475*pi mesh.theta_max=0.525*pi mesh.r_min=0.7";
    outcome runs[2] = {{trial, .solver = "hllc"}, {trial, .solver = "hlle"}};
    for (int i = 0; i < 2; i++) {
        outcome *run = &runs[i];
        if (!tj_trial_run(trial, "rayleigh_taylor", observe, run,
                          "mesh.n_theta=%d hydro.riemann=%s %s", tracks[tier], run->solver,
                          domain)) {
            return;
        }
        tj_check_at_most(trial, run->asymmetry, 1e-9, "mirror asymmetry, %s", run->solver);
        tj_check_at_most(trial, run->residual, 1e-11, "mass residual, %s", run->solver);
        tj_record_value(trial, run->length, "length of the interface in cells, %s", run->solver);
        tj_record_value(trial, run->width, "width of the interface in cells, %s", run->solver);
    }
    tj_check_margin(tj_check_at_most(trial, runs[0].width / runs[1].width, 1,
                                     "width with hllc over that with hlle"),
                    0.1);
}

const tj_case tj_bubble_case = {

    .name = "bubble",
    .summary = "a hot bubble in Bondi flow: symmetry, mass and mixing",
    .cost = {1.5, 14, 180},
    .run = run_case,
};
