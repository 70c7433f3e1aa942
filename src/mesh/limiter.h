/* The monotonized central limiter on uneven cells (Mignone 2014, as in Xie & Lam, section IV C). */
#ifndef TJ_MESH_LIMITER_H
#define TJ_MESH_LIMITER_H

#include <math.h>
#include <stdbool.h>

#include "physics/fluid.h"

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

/* Whether gas whose W v rises outwards by `rise` from one cell to the next expands faster than
 * sound can cross a cell. Such gas coasts: its pressure no longer moves it. */
TJ_INLINE bool tj_coasts(double rho, double pressure, double u, double rise) {
    return rho * rise * fabs(rise) > pressure * (1 + u * u);
}

/* Along a moving track it is v = u / sqrt(1 + u^2) that is taken as linear, and not u = W v^r:
 * coasting gas and the Blandford-McKee wave are then both exact. Slopes are still given as du / dr.
 */
TJ_INLINE double tj_speed_of(double u) {
    return u / sqrt(1 + u * u);
}

/* u = W v^r at a distance over which its slope alone would change it by `change`, and then boosted
 * by what would add `boost` to u itself. */
TJ_INLINE double tj_speed_along(double u, double change, double boost) {
    const double w2 = 1 + u * u;
    const double left = w2 * w2 - change * (2 * u * w2 + change);
    return ((u + boost) * w2 + change) / sqrt(tj_max(left, 1e-12 * (w2 * w2)));
}

/* A primitive variable q, at a distance over which its slope alone would change it by `change`. */
TJ_INLINE double tj_value_along(int variable, double q, double change) {
    return variable == TJ_U_R ? tj_speed_along(q, change, 0) : q + change;
}

/* The slope of u in the cell whose speed is v[0], with the density and pressure beside it.
 *
 * Coasting gas takes no notice of a neighbour that is too light to slow it, and its velocity goes
 * on rising to its very edge. Limited against that neighbour, the edge would lag, and crush the
 * cell. So there the slope comes from the other side alone. */
TJ_INLINE double tj_velocity_slope(tj_stencil s, const double *rho, const double *pressure,
                                   double u, const double *v) {
    const double backward = v[0] - v[-1];
    const double forward = v[1] - v[0];
    const double light = 0.01 * rho[0];
    const double inertia_inside = rho[-1] + 4 * pressure[-1];
    const double inertia_outside = rho[1] + 4 * pressure[1];
    const bool outer_edge = inertia_outside < tj_min(light, 0.01 * inertia_inside);
    const bool inner_edge = inertia_inside < tj_min(light, 0.01 * inertia_outside);
    const double rise = outer_edge ? backward : inner_edge ? forward : 0;
    const double lorentz2 = 1 + u * u;
    const double cubed = lorentz2 * sqrt(lorentz2);
    const double one_sided = tj_min(rise * (outer_edge ? s.to_previous : s.to_next),
                                    0.5 * (1 - fabs(v[0])) * s.to_upper);
    const double limited = tj_limited_slope(s, backward, forward);
    return cubed * (tj_coasts(rho[0], pressure[0], u, cubed * rise) ? one_sided : limited);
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
