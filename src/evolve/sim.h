/* Making a simulation, and all that can be done with one. */
#ifndef TJ_EVOLVE_SIM_H
#define TJ_EVOLVE_SIM_H

#include "evolve/check.h"
#include "evolve/failure.h"
#include "evolve/step.h"

/* One module's parameters, and where their struct sits in tj_sim_config. */
typedef struct {
    const tj_param *params;
    size_t offset;
} tj_sim_section;

/* Ends with an entry whose `params` is NULL. The source terms bring their own. */
extern const tj_sim_section tj_sim_sections[];

/* A simulation with its spacetime and tracks, but no cells or initial state yet. Its tracks are
 * shared among the ranks of `comm`. NULL on failure. */
tj_sim *tj_sim_alloc(const tj_sim_config *config, tj_comm comm, tj_error *error);
void tj_sim_free(tj_sim *sim);

/* Sets what the initial data, Dirichlet boundaries and new outer cells come from. */
void tj_sim_set_initial(tj_sim *sim, tj_initial_state initial);

/* Sets the clock, and with it the law of the gas, before there are cells. */
void tj_sim_set_time(tj_sim *sim, double time);

/* Builds the starting cells and fills them from the initial state, at `sim->clock.time`. */
tj_status tj_sim_fill(tj_sim *sim, tj_error *error);

/* Books what newly filled tracks hold as initial, unless another account has it already, bounds
 * the scalars, and measures the signal speeds. */
tj_status tj_sim_start(tj_sim *sim, tj_error *error);

/* In place of fill and start, once the clock and tracks have been read from a checkpoint. */
void tj_sim_restore(tj_sim *sim);

/* Between steps, on every rank: evens out the work that they have had since the last call, and
 * measures the tracks that arrive. */
void tj_sim_balance(tj_sim *sim);

/* Starts timing the phases of each step, which costs a few percent. */
void tj_sim_time_phases(const tj_sim *sim);

/* Summed over threads. */
double tj_sim_phase_seconds(const tj_sim *sim, tj_phase phase);

#endif
