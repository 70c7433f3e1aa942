/* The predictor of rotating gas with a field of either sign: see verify/prediction.h. */
#include "verify/magnetic.h"
#include "verify/prediction.h"

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    tj_check_predictor(trial, true);
}

const tj_case tj_magnetic_predictor_case = {
    .name = "magnetic_predictor",
    .summary = "the predicted change of magnetised gas, against the conservation laws",
    .cost = {0.01},
    .run = run,
    .part = &tj_magnetic_part,
};
