/* What stages cost, roughly. It decides whether a step is split, and how ranks share the tracks. */
#ifndef TJ_EVOLVE_WORK_COST_H
#define TJ_EVOLVE_WORK_COST_H

#include "evolve/state.h"

/* A track costs as much as this many more cells. */
enum { TJ_TRACK_COST = 16 };

/* Of one cell, in a stage that has the radial terms, the transverse ones, or both. */
TJ_INLINE int tj_cell_cost(const tj_sim *sim, bool radial, bool transverse) {
    const int shared = 5;
    const int along = 6;
    const int across = tj_tiling_is_3d(&sim->mesh.tiling) ? 36 : 9;
    return shared + (radial ? along : 0) + (transverse ? across : 0);
}

#endif
