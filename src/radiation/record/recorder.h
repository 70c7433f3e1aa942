/* Keeps the record while a simulation runs. It only reads the simulation.
 *
 * Each track is recorded on its own, so the record does not depend on threads or ranks. It is the
 * recorder's only state. */
#ifndef TJ_RADIATION_RECORD_RECORDER_H
#define TJ_RADIATION_RECORD_RECORDER_H

#include "evolve/sim.h"
#include "radiation/record/record.h"

/* The time before the start is estimated in this many samples. */
enum { TJ_PAST_SAMPLES = 32 };

/* This rank's share of an empty record for a mesh, which needs its tracks but no cells. */
tj_status tj_recorder_begin(tj_record *record, const tj_recording *recording, const tj_mesh *mesh,
                            tj_error *error);

/* To be called on every rank with the initial state and after each step. Most calls return at
 * once, and so does a second call with the same state. Every rank gets the same status. */
tj_status tj_recorder_watch(tj_record *record, const tj_recording *recording, const tj_sim *sim,
                            tj_error *error);

#endif
