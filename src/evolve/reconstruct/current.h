/* The field across the tracks.
 *
 * A jet's field pinches its core until that is thinner than a track, and outside the core b falls
 * as 1 / sin(theta), which has no force. Slopes of b would miss that by so much that the first
 * track collapsed. So it is the current within a circle, b sin(theta), that is taken as linear, and
 * in -cos(theta). That is exact both there and for the uniform current of a core that is resolved.
 * Its slope, the curl of b, takes the field's place in `d_theta`. */
#ifndef TJ_EVOLVE_RECONSTRUCT_CURRENT_H
#define TJ_EVOLVE_RECONSTRUCT_CURRENT_H

#include "evolve/stage.h"
#include "mesh/limiter.h"

/* What a ring's b is multiplied by. The ghost beyond the axis stands for the axis itself, and a
 * mirror image has the current of its source. */
TJ_INLINE double tj_current_circle(const tj_stage *stage, const tj_ring *ring) {
    const bool given = stage->sim->boundary.config.theta == TJ_BOUNDARY_DIRICHLET &&
                       ring->theta != ring->wedge.centre;
    return ring->opposite ? 0 : given ? fabs(sin(ring->theta)) : ring->wedge.mean_sin;
}

/* The rise of -cos(theta) from a ring's centroid to an angle, which stops at the axis. */
TJ_INLINE double tj_current_distance(const tj_ring *ring, double theta) {
    const double from = ring->theta;
    const double to = tj_min(tj_max(theta, 0), TJ_PI);
    return 2 * fabs(sin(0.5 * (to + from))) *
           sin(0.5 * (from > 0 && from < TJ_PI ? to - from : theta - from));
}

/* For a ring whose faces are at these angles. */
TJ_INLINE tj_stencil tj_current_stencil(const tj_ring *ring, double lower, double upper) {
    return tj_stencil_make(tj_current_distance(ring, ring[-1].theta),
                           tj_current_distance(ring, lower), 0, tj_current_distance(ring, upper),
                           tj_current_distance(ring, ring[1].theta));
}

#endif
