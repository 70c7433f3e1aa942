/* The gas of a track beside a face that it shares with another, for a vector of segments.
 *
 * Both sides of a segment are taken to its own radius. Otherwise a radial gradient would look like
 * a transverse one wherever the tracks do not line up. */
#ifndef TJ_EVOLVE_RECONSTRUCT_BESIDE_H
#define TJ_EVOLVE_RECONSTRUCT_BESIDE_H

#include "base/part.h"
#include "evolve/work/slopes.h"

/* How a face lies to the middles of its two tracks. */
typedef enum { TJ_IN_LINE, TJ_STAGGERED, TJ_IN_PHI } tj_lie;

typedef struct {
    const tj_slopes *slopes;
    int first;          /* the first segment's cell */
    tj_order lane;      /* each segment's, counted from that */
    bool aside;         /* the face's middle is at another phi, which the slopes in phi lead to */
    tj_part d_r, d_phi; /* how far each slope is followed */
    tj_part fluid[TJ_VARIABLES];
} tj_beside;

/* A vector of segments meets no more cells than fit in a vector, so this needs no gather. */
TJ_INLINE tj_part tj_beside_pick(const tj_beside *side, const double *row) {
    return tj_part_permuted(tj_part_load(row + side->first), side->lane);
}

TJ_INLINE tj_part tj_beside_in_line(const tj_beside *side, int v) {
    return tj_beside_pick(side, side->slopes->prim[v]) +
           tj_beside_pick(side, side->slopes->slope[v]) * side->d_r;
}

TJ_INLINE tj_part tj_beside_moved(const tj_beside *side, int v, tj_part value) {
    return value + tj_beside_pick(side, side->slopes->d_phi[v]) * side->d_phi;
}

/* A scalar, or the field's current. */
TJ_INLINE tj_part tj_beside_added(const tj_beside *side, int v) {
    const tj_part value = tj_beside_in_line(side, v);
    return v < tj_first_scalar(side->slopes) ? value * side->slopes->circle
           : side->aside                     ? tj_beside_moved(side, v, value)
                                             : value;
}

/* Takes the velocity to the basis at another phi, as far as the gas streams straight. */
TJ_INLINE void tj_beside_turn(tj_beside *side, const tj_turn *turn) {
    const tj_part straight = tj_beside_pick(side, side->slopes->straight);
    const tj_part u_theta = side->fluid[TJ_U_THETA];
    const tj_part u_phi = side->fluid[TJ_U_PHI];
    side->fluid[TJ_U_THETA] += straight * (u_theta * turn->cos_less_1 + u_phi * turn->sin);
    side->fluid[TJ_U_PHI] += straight * (u_phi * turn->cos_less_1 - u_theta * turn->sin);
}

/* The slopes in phi shrink with the density and the pressure, which keeps those positive. */
TJ_INLINE void tj_beside_move(tj_beside *side, double offset) {
    double *const *prim = side->slopes->prim;
    const tj_part thinning =
        tj_part_min(side->fluid[TJ_RHO] / tj_beside_pick(side, prim[TJ_RHO]),
                    side->fluid[TJ_PRESSURE] / tj_beside_pick(side, prim[TJ_PRESSURE]));
    side->d_phi = offset * tj_part_min(thinning, tj_part_of(1));
    TJ_UNROLLED for (int v = 0; v < TJ_VARIABLES; v++) {
        const tj_range bounds = tj_fluid_variables.at[v].bounds;
        const tj_part before = side->fluid[v];
        const tj_part moved = tj_beside_moved(side, v, before);
        side->fluid[v] = v < TJ_FIRST_CARRIED
                             ? moved
                             : tj_part_within(moved, tj_part_min(before, tj_part_of(bounds.lowest)),
                                              tj_part_max(before, tj_part_of(bounds.highest)));
    }
}

/* For the segments whose cells and radii begin at `cell` and `r`. The face's middle is a `turn`
 * away from the track's. No slope along the face's normal is followed. */
TJ_INLINE void tj_beside_find(tj_lie lie, const tj_slopes *slopes, const int *cell, const double *r,
                              const tj_turn *turn, tj_beside *side) {
    side->slopes = slopes;
    side->first = cell[0];
    side->lane = tj_order_of(tj_indices_load(cell) - cell[0]);
    side->aside = lie == TJ_STAGGERED && turn->offset != 0;
    side->d_r = side->d_phi = (tj_part){0};
    if (cell[TJ_VECTOR_WIDTH] - cell[-1] > TJ_VECTOR_WIDTH) { /* the segments are whole cells */
        TJ_UNROLLED for (int v = 0; v < TJ_VARIABLES; v++) {
            side->fluid[v] = tj_part_load(slopes->prim[v] + cell[0]);
        }
    } else {
        side->d_r = tj_part_load(r) - tj_beside_pick(side, slopes->centre);
        TJ_UNROLLED for (int v = 0; v < TJ_VARIABLES; v++) {
            side->fluid[v] = tj_beside_in_line(side, v);
        }
    }
    if (side->aside || lie == TJ_IN_PHI) {
        tj_beside_turn(side, turn);
    }
    if (side->aside) {
        tj_beside_move(side, turn->offset);
    }
}

#endif
