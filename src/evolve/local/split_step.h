/* A step in which each part of the mesh takes the substeps that its own cells need.
 *
 * The radial terms and the transverse ones act in turn, as in Strang's splitting. Between two of
 * the finest kicks (see bands.h), each track takes its radial steps by itself (see radial_steps.h).
 * It keeps in hand the cells that the next kick will reach; the others are ahead, and put aside. */
#ifndef TJ_EVOLVE_LOCAL_SPLIT_STEP_H
#define TJ_EVOLVE_LOCAL_SPLIT_STEP_H

#include "evolve/stage.h"

/* Takes every track from the clock's time to `end`, within the limits of the plan, and leaves it
 * to be regridded. The inner boundary keeps its speed meanwhile. After a failure each cell is where
 * it had got to. Every rank calls it, and gets the same verdict. */
tj_stage_verdict tj_split_step(tj_sim *sim, double end);

#endif
