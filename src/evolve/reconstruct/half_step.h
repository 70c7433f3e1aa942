/* A track half way through a MUSCL-Hancock step.
 *
 * The predictor takes each cell's gas there, from its slopes. That gives the Riemann problems at
 * the radial faces, and their solutions tell where the faces go. The faces between tracks are then
 * cut and solved where the cells are at that time. */
#ifndef TJ_EVOLVE_RECONSTRUCT_HALF_STEP_H
#define TJ_EVOLVE_RECONSTRUCT_HALF_STEP_H

#include "evolve/work/cache.h"

/* Made if the cache does not hold it. A ghost track has no radial faces. */
const tj_half_step *tj_half_step_of(const tj_stage *stage, tj_cache *cache, int index);

/* The track whose gas a stage takes to a face of this normal, and to its sources. */
const tj_slopes *tj_stage_gas(const tj_stage *stage, tj_cache *cache, int index, tj_axis normal);

#endif
