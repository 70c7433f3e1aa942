/* How a track's radial faces follow the gas. */
#ifndef TJ_EVOLVE_MOTION_H
#define TJ_EVOLVE_MOTION_H

#include "evolve/state.h"

/* Whether the problem gives the faces their speeds. */
TJ_INLINE bool tj_motion_is_prescribed(const tj_sim *sim) {
    return sim->mesh.config.motion == TJ_MOTION_MOVING && sim->boundary.initial.face_speed != NULL;
}

/* How tightly faces at `count` radii, a multiple of TJ_LANES, follow it: see tj_following. */
void tj_motion_coupling(const tj_sim *sim, const double *r, int count, double *coupling);

#endif
