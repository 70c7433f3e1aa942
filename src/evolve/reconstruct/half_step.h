/* A track half way through a MUSCL-Hancock step, where its transverse faces are cut and solved, and
 * its sources taken. Each function fills `start->half->gas`. */
#ifndef TJ_EVOLVE_RECONSTRUCT_HALF_STEP_H
#define TJ_EVOLVE_RECONSTRUCT_HALF_STEP_H

#include "evolve/work/cache.h"

/* For a real track, once its radial fluxes have told where the faces go. */
void tj_half_step_advance(const tj_stage *stage, const tj_slopes *start,
                          const tj_track_prediction *prediction);

/* A ghost has the cells of its `source` at that time, and the gas that the boundary gives it. */
void tj_half_step_mirror(const tj_stage *stage, const tj_slopes *start, const tj_slopes *source);

#endif
