/* The monotonized central limiter on uneven cells (Mignone 2014, as in Xie & Lam, section IV C). */
#ifndef TJ_MESH_LIMITER_H
#define TJ_MESH_LIMITER_H

#include <math.h>

#include "base/simd.h"

/* Reciprocal distances from a cell's centroid. */
typedef struct {
    double to_previous, to_next; /* to the neighbours' centroids */
    double to_lower, to_upper;   /* to its own faces */
} tj_stencil;

TJ_INLINE tj_stencil tj_stencil_make(double previous, double lower, double centre, double upper,
                                     double next) {
    /* A face value stops just short of the neighbour's, so that round-off cannot carry it below
     * zero when the neighbour is sixteen decades thinner. */
    const double short_of = 1 - 1e-12;
    const double per_centres = 1 / ((centre - previous) * (next - centre));
    const double per_faces = short_of / ((centre - lower) * (upper - centre));
    return (tj_stencil){(next - centre) * per_centres, (centre - previous) * per_centres,
                        (upper - centre) * per_faces, (centre - lower) * per_faces};
}

/* The slope nearest to `wanted` that makes no new extremum, from the differences to the cell from
 * the previous one, and on to the next. */
TJ_INLINE double tj_monotone_slope(tj_stencil s, double backward, double forward, double wanted) {
    const double lower = backward * s.to_lower;
    const double upper = forward * s.to_upper;
    const double most = tj_max(tj_min(lower, upper), 0);
    const double least = tj_min(tj_max(lower, upper), 0);
    return tj_max(least, tj_min(most, wanted));
}

TJ_INLINE double tj_central_slope(tj_stencil s, double backward, double forward) {
    return 0.5 * (backward * s.to_previous + forward * s.to_next);
}

TJ_INLINE double tj_limited_slope(tj_stencil s, double backward, double forward) {
    return tj_monotone_slope(s, backward, forward, tj_central_slope(s, backward, forward));
}

/* As `steepness` goes from 0 to 1, this goes from MC to superbee: from the mean of the two
 * one-sided slopes to the larger. Any of these is second order in smooth flow. */
TJ_INLINE double tj_steepened_slope(tj_stencil s, double backward, double forward,
                                    double steepness) {
    const double central = tj_central_slope(s, backward, forward);
    const double excess = copysign(central - forward * s.to_next, central);
    return tj_monotone_slope(s, backward, forward, central + steepness * excess);
}

#endif
