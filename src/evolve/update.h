/* The conservative update of one track's cells, and the recovery of their gas. */
#ifndef TJ_EVOLVE_UPDATE_H
#define TJ_EVOLVE_UPDATE_H

#include "evolve/flux/transverse_sum.h"

/* From the fluxes through the track's faces, and the source terms. In a kick `radial` is NULL.
 * Cells go through all of it a block at a time, while they are in the processor's nearest cache. */
tj_outcome tj_update_cells(const tj_stage *stage, tj_cache *cache, const tj_radial_faces *radial,
                           const tj_transverse *transverse);

#endif
