/* The plan of the next step: its length, and whether it is split into local steps. */
#ifndef TJ_EVOLVE_LOCAL_PLAN_H
#define TJ_EVOLVE_LOCAL_PLAN_H

#include "evolve/state.h"

/* What the CFL condition allows now, for a step that all cells take together. */
double tj_sim_allowed_dt(const tj_sim *sim);

/* Whether the next step is split, unless it is cut short. */
bool tj_plan_is_split(const tj_sim *sim);

/* Sets `sim->plan`, from the clock, the tracks and their statistics alone. Every rank calls it. */
void tj_plan_step(tj_sim *sim);

#endif
