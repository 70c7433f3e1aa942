/* The parts of a step that starting a simulation needs too. The step itself is in sim.h. */
#ifndef TJ_EVOLVE_STEP_H
#define TJ_EVOLVE_STEP_H

#include "evolve/sim.h"

/* Sets the tracks' signal speeds from a stage of no length. */
tj_status tj_step_probe(tj_sim *sim, tj_error *error);

#endif
