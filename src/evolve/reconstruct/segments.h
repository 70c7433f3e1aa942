/* The segments of the face between two tracks, whose cells need not line up. */
#ifndef TJ_EVOLVE_RECONSTRUCT_SEGMENTS_H
#define TJ_EVOLVE_RECONSTRUCT_SEGMENTS_H

#include "evolve/work/slopes.h"

/* Which face: the same, from whichever of its two tracks it is named. */
typedef struct {
    tj_axis normal;
    int below, above;
    double offset_below, offset_above, breadth; /* as in tj_neighbour */
} tj_face_place;

TJ_INLINE tj_face_place tj_face_between(int track, const tj_neighbour *next) {
    return next->direction > 0
               ? (tj_face_place){next->normal,       track,        next->track, next->offset,
                                 next->their_offset, next->breadth}
               : (tj_face_place){next->normal,       next->track,  track,
                                 next->their_offset, next->offset, next->breadth};
}

/* Its key in the cache, while its sums are of jumps or once they are of fluxes. */
TJ_INLINE int64_t tj_face_key(const tj_face_place *place, bool fluxes) {
    return ((int64_t)place->below << 32) + 4 * (int64_t)place->above +
           (place->normal == TJ_PHI ? 2 : 0) + fluxes;
}

void tj_segments_cut(const tj_slopes *below, const tj_slopes *above, tj_interface *interface);

/* The sums of the cells on the two sides of an interface, as its segments go by. */
typedef struct {
    tj_packed below, above;
} tj_running_sums;

/* Each cell's sum is stored after every one of its segments, which is quicker than a branch. */
TJ_INLINE tj_running_sums tj_segments_add(const tj_interface *interface, int layer, int s,
                                          tj_running_sums sums, tj_packed term) {
    sums.below = tj_packed_add(term, sums.below, interface->same_below[s]);
    sums.above = tj_packed_add(term, sums.above, interface->same_above[s]);
    interface->sum_below[layer][interface->below[s]] = sums.below;
    interface->sum_above[layer][interface->above[s]] = sums.above;
    return sums;
}

#endif
