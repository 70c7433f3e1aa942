/* Steady accretion through the horizon, in trumpet coordinates, on a fixed 2D mesh. */
#include "verify/accretion.h"

static void run(tj_trial *trial, tj_tier tier) {
    const int tracks[TJ_TIERS] = {16, 32, 128};
    const tj_accretion_series series = {REF_TRUMPET, .r_sonic = 10, .n_r = 2 * tracks[tier],
                                        .cells_per_track = 2, .overrides = ""};
    tj_accretion_errors errors;
    tj_accretion_converges(trial, series, tier == TJ_TIER_PAPER ? 1.9 : 1.85, &errors);
}

const tj_case tj_bondi_case = {

    .name = "bondi",
    .summary = "accretion through the horizon in trumpet coordinates, against Michel flow",
    .cost = {3, 25, 1500},
    .run = run,
};
