/* From an initial state to cells. */
#ifndef TJ_INITIAL_FILL_H
#define TJ_INITIAL_FILL_H

#include "mesh/cells.h"

/* Gives an empty track its starting cells, graded down to the aspect ratio `jump_aspect` at each
 * jump in the initial state unless that is 0. */
tj_status tj_fill_track(const tj_gas *gas, const tj_mesh *mesh, const tj_initial_state *initial,
                        double time, double jump_aspect, tj_track *track, tj_error *error);

#endif
