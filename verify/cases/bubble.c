/* The hot bubble of Xie & Lam, with HLLC and with HLLE. It has no exact solution, but it has a
 * mirror symmetry and a mass to keep. */
#include "verify/figure.h"

typedef struct {
    tj_trial *trial;
    const char *solver;
    double asymmetry, residual, mixing;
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

/* The share of the bubble's gas that has been diluted: Int X (1 - X) dM / Int X dM, with X its mass
 * fraction. The Euler equations only stir, so all of this is the scheme's doing. */
static double mixing(const tj_mesh *mesh) {
    double diluted = 0;
    double total = 0;
    for (int j = 0; j < mesh->n_tracks; j++) {
        const tj_state *now = &mesh->tracks[j].now;
        for (int i = 0; i < mesh->tracks[j].count; i++) {
            diluted += now->cons[TJ_TRACER_MASS][i] * (1 - now->prim[TJ_TRACER][i]);
            total += now->cons[TJ_TRACER_MASS][i];
        }
    }
    return diluted / total;
}

static void observe(void *context, const tj_sim *sim, bool last) {
    outcome *run = context;
    if (!last) {
        return;
    }
    const tj_totals totals = tj_sim_totals(sim);
    run->asymmetry = asymmetry(&sim->mesh);
    run->residual = fabs(tj_totals_residual(&totals, TJ_MASS) / totals.held.q[TJ_MASS]);
    run->mixing = mixing(&sim->mesh);
    tj_figure_map(run->trial, (tj_map_axes){run->solver, run->solver, "rho", .log = true}, sim,
                  tj_field_density, NULL);
}

static void run_case(tj_trial *trial, tj_tier tier) {
    const int tracks[TJ_TIERS] = {40, 80, 256};
    outcome runs[2] = {{trial, .solver = "hllc"}, {trial, .solver = "hlle"}};
    for (int i = 0; i < 2; i++) {
        outcome *run = &runs[i];
        if (!tj_trial_run(trial, "rayleigh_taylor", observe, run,
                          "mesh.n_theta=%d hydro.riemann=%s", tracks[tier], run->solver)) {
            return;
        }
        tj_check_at_most(trial, run->asymmetry, 1e-9, "mirror asymmetry, %s", run->solver);
        tj_check_at_most(trial, run->residual, 1e-11, "mass residual, %s", run->solver);
        tj_record_value(trial, run->mixing, "mixing, %s", run->solver);
    }
    tj_check_at_most(trial, runs[0].mixing / runs[1].mixing, 1, "mixing of hllc over hlle's");
}

const tj_case tj_bubble_case = {
    "bubble", "a hot bubble in Bondi flow: symmetry, mass and mixing", {2, 15, 400}, run_case};
