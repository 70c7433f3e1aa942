/* The other cases run on the default integrator. These few try each thing that RK2 does in its own
 * way: the volume that faces sweep, the second stage's boundaries and gravity, and the ledger. */
#include "verify/case.h"

extern const tj_case tj_uniform_case, tj_stream_case, tj_bondi_moving_case, tj_dust_case,
    tj_ledger_case;

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const tj_case *const repeated[] = {&tj_uniform_case, &tj_stream_case, &tj_bondi_moving_case,
                                       &tj_dust_case,    &tj_ledger_case, NULL};
    for (int k = 0; repeated[k] != NULL; k++) {
        tj_trial_repeat(trial, repeated[k], "time.integrator=rk2");
    }
}

const tj_case tj_rk2_case = {
    .name = "rk2",
    .summary = "five other cases again, with the paper's Runge-Kutta step",
    .cost = {11},
    .run = run,
};
