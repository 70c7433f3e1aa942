/* The predictor of gas without a field: see verify/prediction.h. */
#include "verify/prediction.h"

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    tj_check_predictor(trial, false);
}

const tj_case tj_predictor_case = {
    .name = "predictor",
    .summary = "the predicted change of gas with random gradients, against the conservation laws",
    .cost = {0.01},
    .run = run,
};
