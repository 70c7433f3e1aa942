/* A run's explosion: the figures that its problem states, or else those of its flow. */
#ifndef TJ_RUN_EXPLOSION_H
#define TJ_RUN_EXPLOSION_H

#include "diagnostics/explosion.h"
#include "io/checkpoint.h"
#include "run/setup.h"

/* Keeps the flow's figures in the bookmark once they are ripe. Every rank calls this and the next;
 * this one with the initial state and after each step. */
void tj_explosion_watch(tj_bookmark *bookmark, const tj_setup *setup, const tj_sim *sim);

/* Until they are ripe, the flow's figures are those of the present state, or NaN while the engine
 * is on. */
tj_explosion tj_explosion_of_run(const tj_bookmark *bookmark, const tj_setup *setup,
                                 const tj_sim *sim);

/* For a record that was written without the figures: what its samples and its run's parameters
 * tell. */
tj_explosion tj_explosion_of_record(const tj_record *record, const tj_provenance *provenance);

#endif
