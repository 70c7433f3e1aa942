/* Heun's Runge-Kutta method, as in Xie & Lam: two stages, each on the gas as it finds it. */
#include "evolve/integrator.h"
#include "sources/gravity.h"

static tj_stage_verdict attempt(tj_stage first) {
    const tj_stage_verdict worst = tj_stage_run(first);
    if (worst.outcome.result >= TJ_STAGE_TOO_LONG) {
        return worst;
    }
    tj_stage second = first;
    second.index = 1;
    second.advance = 0.5 * first.dt;
    second.input_time += first.dt;
    tj_gravity_solve(second.sim, 1);
    return tj_stage_run(second);
}

static void accept(tj_track *track) {
    const tj_state before = track->now;
    track->now = track->next;
    track->next = before;
    /* Half of what the first stage added survives into the result. */

    tj_ledger_add(&track->stage_ledger[1], &track->stage_ledger[0], 0.5);
    tj_ledger_add(&track->ledger, &track->stage_ledger[1], 1);
}

const tj_integrator tj_rk2 = {
    .stages = 2, .stride = 1, .most_courant = 1, .attempt = attempt, .accept = accept};
