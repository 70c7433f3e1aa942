/* Linear reconstruction in phi, and the values that it gives beside a track.
 *
 * Near a pole the spherical basis turns by a large angle from one track to the next. Gas that goes
 * round the axis or away from it is level in that basis, but gas that streams straight across is
 * level only in a basis that does not turn. So each cell's velocity is taken as a mixture of the
 * two. Its `straight` share is 1 if the jumps to its neighbours in phi vanish in the fixed basis,
 * and 0 if they do in the spherical one. Both flows are then exact, and any share is of second
 * order. */
#ifndef TJ_EVOLVE_RECONSTRUCT_PHI_SLOPES_H
#define TJ_EVOLVE_RECONSTRUCT_PHI_SLOPES_H

#include "evolve/reconstruct/segments.h"
#include "evolve/work/cache.h"
#include "mesh/limiter.h"

/* A step in phi, and the angle by which the basis turns over it. */
typedef struct {
    double offset;
    double angle, sin, cos_less_1;
    tj_part same,
        swapped; /* what it adds to the velocity, from each component and from the other */
} tj_turn;

/* The part of a packed state that holds the velocities in theta and phi, as a pair of lanes. */
enum { TJ_TRANSVERSE_PART = TJ_U_THETA / TJ_VECTOR_WIDTH };

TJ_INLINE tj_part tj_swapped(tj_part part) {
    return TJ_SHUFFLE(part, part, TJ_SWAP_PAIRS);
}

tj_turn tj_turn_by(const tj_ring *ring, double offset);

/* Sets a track's slopes in phi, from the sums of the jumps on its two sides. */
void tj_limit_in_phi(const tj_slopes *slopes, double breadth, tj_packed *const *backward,
                     tj_packed *const *forward);

/* Sums the jumps across a face in theta whose middle is a `turn` away from each side's. */
void tj_sum_staggered_jumps(const tj_slopes *below, const tj_slopes *above, const tj_turn turn[2],
                            const tj_interface *interface);

/* Both sides of a segment are taken to its own radius. Otherwise a radial gradient would look like
 * a transverse one wherever the tracks do not line up. */
TJ_INLINE tj_packed tj_value_at(const tj_slopes *slopes, int layer, int cell, double r) {
    return tj_packed_add(slopes->value[layer][cell], slopes->d_r[layer][cell],
                         r - slopes->centre[cell]);
}

/* The same gas in the basis at another phi, as far as it streams straight. */
TJ_INLINE tj_packed tj_value_turned(int layer, tj_packed gas, double straight, tj_turn turn) {
    if (layer == 0) {
        const tj_part part = gas.part[TJ_TRANSVERSE_PART];
        gas.part[TJ_TRANSVERSE_PART] +=
            straight * (part * turn.same + tj_swapped(part) * turn.swapped);
    }
    return gas;
}

/* A cell's gas at r, away from the middle of its track in phi. The slope in phi shrinks with the
 * density and the pressure, which keeps them positive. */
TJ_INLINE tj_packed tj_value_beside(const tj_slopes *slopes, int layer, int cell, double r,
                                    tj_turn turn) {
    const tj_packed gas = tj_value_at(slopes, layer, cell, r);
    if (turn.offset == 0) {
        return gas;
    }
    const tj_packed fluid = tj_value_at(slopes, 0, cell, r);
    const double thinning =
        tj_min(tj_packed_lane(&fluid, TJ_RHO) / slopes->prim[TJ_RHO][cell],
               tj_packed_lane(&fluid, TJ_PRESSURE) / slopes->prim[TJ_PRESSURE][cell]);
    tj_packed beside = tj_packed_add(tj_value_turned(layer, gas, slopes->straight[cell], turn),
                                     slopes->d_phi[layer][cell], turn.offset * tj_min(thinning, 1));
    TJ_UNROLLED for (int v = TJ_FIRST_CARRIED; v < TJ_VARIABLES; v++) {
        if (layer == 0) {
            tj_range bounds = tj_fluid_variables.at[v].bounds;
            tj_range_widen(&bounds, tj_packed_lane(&gas, v));
            tj_packed_set(&beside, v, tj_within(bounds, tj_packed_lane(&beside, v)));
        }
    }
    return beside;
}

TJ_INLINE void tj_sum_jumps(bool staggered, int layer, const tj_slopes *below,
                            const tj_slopes *above, const tj_turn turn[2],
                            const tj_interface *interface) {
    tj_running_sums sums = {0};
    for (int s = 0; s < interface->count; s++) {
        const double r = interface->centre[s];
        const int i = interface->below[s];
        const int k = interface->above[s];
        const tj_packed jump = staggered
                                   ? tj_packed_add(tj_value_beside(above, layer, k, r, turn[1]),
                                                   tj_value_beside(below, layer, i, r, turn[0]), -1)
                                   : tj_packed_add(tj_value_at(above, layer, k, r),
                                                   tj_value_at(below, layer, i, r), -1);
        sums = tj_segments_add(interface, layer, s, sums,
                               tj_packed_scaled(jump, interface->volume[s]));
    }
}

/* Gives `slope` the limited slope of each lane, times `scale`. */
TJ_INLINE void tj_limit_packed(tj_stencil stencil, const tj_packed *backward,
                               const tj_packed *forward, double scale, tj_packed *slope) {
    const double *behind = (const double *)backward;
    const double *ahead = (const double *)forward;
    double *lanes = (double *)slope;
#pragma omp simd
    for (int lane = 0; lane < TJ_PACKED_LANES; lane++) {
        lanes[lane] = scale * tj_limited_slope(stencil, behind[lane], ahead[lane]);
    }
}

#endif
