/* MUSCL-Hancock: one stage, whose fluxes and sources are those of the gas as it is predicted to be
 * half way through the step. See half_step.h. */
#include "evolve/integrator.h"
#include "sources/gravity.h"

static tj_stage_verdict attempt(tj_stage only) {
    only.predicts = true;
    tj_gravity_predict(only.sim, 0.5 * only.dt);
    return tj_stage_run(only);
}

static void accept(tj_track *track) {
    const tj_state before = track->now;
    track->now = track->mid;
    track->mid = before;
    tj_ledger_add(&track->ledger, &track->stage_ledger[0], 1);
}

const tj_integrator tj_hancock = {
    .stages = 1, .stride = 2, .most_courant = 1.1, .attempt = attempt, .accept = accept};
