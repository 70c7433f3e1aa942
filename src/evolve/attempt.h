/* Taking tracks through the stages of a step, and trying again where that goes wrong.
 *
 * Cells that come out unphysical are done again with first-order fluxes, and keep their floors if
 * that does not help. A step that was too long, or that broke a cell, is halved. */
#ifndef TJ_EVOLVE_ATTEMPT_H
#define TJ_EVOLVE_ATTEMPT_H

#include "evolve/work/workspace.h"

/* Which tracks: one by itself, in this cache and with no transverse terms; or, with no cache, those
 * of all ranks, which all make the call and get the same verdict. */
typedef struct {
    tj_sim *sim;
    tj_cache *cache;
    int track;
} tj_scope;

/* Takes the whole mesh through a step from the clock's time, with all terms. It leaves `dt` as the
 * length that it took, and counts the retries. The tracks' `now` stays as it is. */
tj_stage_verdict tj_attempt_step(tj_sim *sim, double *dt);

/* Makes the result a track's present state, and books it. */
void tj_accept_step(const tj_sim *sim, tj_track *track);

/* How often one step has failed. Zeroed, it has not. */
typedef struct {
    int tries, broken;
} tj_setbacks;

/* Counts a failure of a step of `dt` from `time`. True if half of it is worth a try. */
bool tj_may_halve(tj_setbacks *setbacks, tj_outcome outcome, double dt, double time);

/* A single stage, with no halving. */
tj_stage_verdict tj_attempt_stage(tj_scope scope, const tj_stage *stage);

/* Whether steps of this length would take for ever to get anywhere from `time`. */
bool tj_step_collapses(double dt, double time);

/* Of the failures in every rank's tracks' progress. */
tj_stage_verdict tj_worst_failure(const tj_sim *sim);

/* Of the outcomes in every rank's workspace. */
tj_stage_verdict tj_worst_outcome(const tj_sim *sim);

#endif
