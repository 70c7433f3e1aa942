/* The segments of the face between two tracks, whose cells need not line up. */
#ifndef TJ_EVOLVE_RECONSTRUCT_SEGMENTS_H
#define TJ_EVOLVE_RECONSTRUCT_SEGMENTS_H

#include "base/part.h"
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

/* Adds up `rows` terms of a vector of segments, whose cells begin at `cell`, into those cells'
 * `sums`. The vectors must come in order, since each spoils the sums of a few cells beyond its own.
 */
TJ_INLINE void tj_segments_add_side(const int *cell, int rows, const tj_part *terms,
                                    double *const *sums) {
    const int first = cell[0];
    const int previous = cell[-1];
    if (cell[TJ_VECTOR_WIDTH - 1] - previous == TJ_VECTOR_WIDTH) { /* a cell each */
        TJ_UNROLLED for (int row = 0; row < rows; row++) {
            tj_part_store(sums[row] + first, terms[row]);
        }
        return;
    }
    const tj_indices lanes = tj_lane_numbers();
    const tj_indices cells = tj_indices_load(cell);
    tj_indices last = lanes | (TJ_VECTOR_WIDTH - 1); /* the lane of each cell's last segment */
    TJ_UNROLLED for (int s = 1; s < TJ_VECTOR_WIDTH; s++) {
        last += cell[s] > first + lanes;
    }
    tj_mask same[TJ_VECTOR_WIDTH]; /* by distance: whether that earlier lane is in the same cell */
    TJ_UNROLLED for (int back = 1; back < TJ_VECTOR_WIDTH; back *= 2) {
        same[back] = tj_mask_of((tj_indices_load(cell - back) == cells) & (lanes >= back));
    }
    const tj_mask begun = tj_mask_of(cells == previous);
    TJ_UNROLLED for (int row = 0; row < rows; row++) {
        tj_part sum = terms[row];
        TJ_UNROLLED for (int back = 1; back < TJ_VECTOR_WIDTH; back *= 2) {
            const tj_order earlier = tj_order_of((lanes - back) & (TJ_VECTOR_WIDTH - 1));
            sum += tj_part_where(same[back], tj_part_permuted(sum, earlier));
        }
        sum += tj_part_where(begun, tj_part_of(sums[row][previous]));
        tj_part_store(sums[row] + first, tj_part_permuted(sum, tj_order_of(last)));
    }
}

/* The same on both sides, for the segments from `s` and the rows from `row`. */
TJ_INLINE void tj_segments_add(const tj_interface *interface, int s, int row, int rows,
                               const tj_part *terms) {
    tj_segments_add_side(interface->below + s, rows, terms, interface->sum_below + row);
    if (interface->sum_above != interface->sum_below) {
        tj_segments_add_side(interface->above + s, rows, terms, interface->sum_above + row);
    }
}

/* Completes the first `rows` sums, once all the segments have been added. */
void tj_segments_close(const tj_slopes *below, const tj_slopes *above,
                       const tj_interface *interface, int rows);

/* Gives the side above its own copy of those, if it shares them. */
void tj_segments_part(const tj_slopes *above, tj_interface *interface, int rows);

#endif
