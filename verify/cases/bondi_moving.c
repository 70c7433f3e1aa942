/* Steady accretion on tracks that fall with the gas and never line up. Cells are born by splitting
 * at the outer boundary and end by merging at the inner one. */
#include "verify/accretion.h"

static void run(tj_trial *trial, tj_tier tier) {
    const tj_accretion_series series = {
        REF_TRUMPET, .r_sonic = 10, .n_r = tier == TJ_TIER_GATE ? 16 : 48, .cells_per_track = 2,
        .overrides = "mesh.motion=moving mesh.follow=all mesh.follow_speed=0 problem.stagger=true "
                     "refine.aspect_min=0.25 refine.merge_error=0"};
    tj_accretion_errors errors;
    if (!tj_accretion_converges(trial, series, 1.8, &errors)) {
        return;
    }
    const int64_t *events = errors.totals.ledger.events;
    const double finest = errors.n_r[TJ_ACCRETION_LEVELS - 1];
    const double cells = finest * finest / series.cells_per_track;
    tj_check_at_least(trial, (double)events[TJ_EVENT_SPLIT] / cells, 0.25, "splits a cell");
    tj_check_at_least(trial, (double)events[TJ_EVENT_MERGE] / cells, 0.25, "merges a cell");
    tj_check_at_least(trial, errors.misaligned, 0.5, "share of faces that do not line up");
    tj_check_at_most(
        trial, fabs(tj_totals_residual(&errors.totals, TJ_MASS) / errors.totals.held.q[TJ_MASS]),
        1e-11, "mass residual");
}

const tj_case tj_bondi_moving_case = {

    .name = "bondi_moving",
    .summary = "accretion on misaligned tracks that fall, split and merge, against Michel flow",
    .cost = {1.5, 37, 0},
    .run = run,
};
