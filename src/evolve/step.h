/* The time step. docs/method/step.md goes through it. */
#ifndef TJ_EVOLVE_STEP_H
#define TJ_EVOLVE_STEP_H

#include "evolve/local/plan.h"

/* The length of the next step, unless it meets a `stop` or has to be retried. */
double tj_sim_next_dt(const tj_sim *sim);

/* One time step, with regridding, that ends at `stop` or before it. On failure the error names
 * the cell and its state, and that cell is as it was before the substep that failed. */
tj_status tj_sim_step(tj_sim *sim, double stop, tj_error *error);

/* Sets the tracks' signal speeds from a stage of no length, and the mesh's statistics from them. */
tj_status tj_step_probe(tj_sim *sim, tj_error *error);

#endif
