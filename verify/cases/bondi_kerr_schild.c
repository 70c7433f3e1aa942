/* Steady accretion in Kerr-Schild coordinates, which take the kernels for a general metric. */
#include "verify/accretion.h"

/* The same norm from Athena++ (HLLC, piecewise linear) on the same radial meshes. */
static const double athena[TJ_ACCRETION_LEVELS] = {5.8e-5, 1.4e-5, 3.6e-6};

static void run(tj_trial *trial, tj_tier tier) {
    const tj_accretion_series series = {
        REF_KERR_SCHILD, .r_sonic = 8, .n_r = 64, .n_theta = tier == TJ_TIER_GATE ? 2 : 16,
        .overrides = "spacetime.metric=kerr_schild mesh.r_min=3 mesh.r_max=20 time.end=100"};
    tj_accretion_errors errors;
    if (!tj_accretion_converges(trial, series, 1.85, &errors)) {
        return;
    }
    for (int i = 0; i < TJ_ACCRETION_LEVELS; i++) {
        tj_check_at_most(trial, errors.density[i] / athena[i], 1,
                         "L1 of density over Athena++'s, %g radial cells", errors.n_r[i]);
    }
}

const tj_case tj_bondi_kerr_schild_case = {

    .name = "bondi_kerr_schild",
    .summary = "accretion in Kerr-Schild coordinates, against Michel flow and Athena++",
    .cost = {1, 6, 0},
    .run = run,
};
