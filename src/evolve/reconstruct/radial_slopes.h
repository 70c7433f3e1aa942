/* Piecewise-linear reconstruction of the primitive variables, along a track. */
#ifndef TJ_EVOLVE_RECONSTRUCT_RADIAL_SLOPES_H
#define TJ_EVOLVE_RECONSTRUCT_RADIAL_SLOPES_H

#include "evolve/work/cache.h"

/* A track with its radial slopes; made if the cache does not hold it. */
tj_slopes *tj_slopes_of(const tj_stage *stage, tj_cache *cache, int index);

/* Once the rest is known: finds the total pressure. */
void tj_slopes_finish(const tj_stage *stage, tj_slopes *slopes);

/* The gas at a face may be 1.5 times as hot as its cell. */
TJ_INLINE double tj_least_rho(double rho, double pressure) {
    return rho / (1.5 * pressure);
}

/* Density and pressure are limited one by one, and beside a near-vacuum their ratio at a face could
 * be anything: a cold torus would give off relativistic gas. So the density of state i of a block
 * is raised until it is not much hotter than the `cell` that it comes from. */
TJ_INLINE void tj_limit_face_temperature(const tj_slopes *slopes, int cell, tj_block *states,
                                         int i) {
    states->q[TJ_RHO][i] =
        tj_max(states->q[TJ_RHO][i], states->q[TJ_PRESSURE][i] * slopes->least_rho[cell]);
}

#endif
