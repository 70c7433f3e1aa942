/* The outflow: the energy of the gas that escapes, as evolve/escape.h defines that. */
#ifndef TJ_DIAGNOSTICS_OUTFLOW_H
#define TJ_DIAGNOSTICS_OUTFLOW_H

#include "evolve/escape.h"

/* A cell's part of the outflow's energy, less what it needs to climb out of the gas's own gravity.
 * It is negative in medium that has expanded and cooled. */
double tj_outflow_energy(const tj_sim *sim, const tj_track *track, int cell, double medium_heat);

/* What the ledger says was lost, over that plus the outflow on the mesh. Every rank calls it. */
double tj_outflow_lost_share(const tj_sim *sim);

#endif
