#include "evolve/reconstruct/segments.h"

#include <stddef.h>
#include <string.h>

/* Radii are not negative, so they are in the order of their bits, and integers compare sooner. */
TJ_INLINE int64_t bits_of(const double *r) {
    int64_t bits;
    memcpy(&bits, r, sizeof bits);
    return bits;
}

typedef struct {
    const double *face;
    int count;
} cells;

/* Copies of an interface's rows, which no store to them can change. */
typedef struct {
    int *below, *above;
    double *edge;
} segments;

/* How far a merge has got: the cell on each side, and the segment. */
typedef struct {
    ptrdiff_t below, above, segment;
} progress;

/* Faces that have never moved still line up, and are taken a vector at a time. */
TJ_INLINE progress take_aligned(cells below, cells above, segments interface, progress at) {
    const size_t size = TJ_LANES * sizeof(double);
    while (at.below + TJ_LANES <= below.count && at.above + TJ_LANES <= above.count &&
           // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): only equal bits will do.
           memcmp(below.face + at.below + 1, above.face + at.above + 1, size) == 0) {
        memcpy(interface.edge + at.segment + 1, below.face + at.below + 1, size);
#pragma omp simd
        for (int lane = 0; lane < TJ_LANES; lane++) {
            interface.below[at.segment + lane] = (int)at.below + lane;
            interface.above[at.segment + lane] = (int)at.above + lane;
        }
        at = (progress){at.below + TJ_LANES, at.above + TJ_LANES, at.segment + TJ_LANES};
    }
    return at;
}

/* Takes the next few faces in order. The loop has no branch to mispredict, and reads each face a
 * turn before it is compared. */
TJ_INLINE progress take_staggered(cells below, cells above, segments interface, progress at) {
    const ptrdiff_t end = at.segment + 2 * (ptrdiff_t)TJ_LANES;
    int64_t a = bits_of(&below.face[at.below + 1]);
    int64_t b = bits_of(&above.face[at.above + 1]);
    for (; at.segment < end && at.below < below.count && at.above < above.count; at.segment++) {
        const int64_t next_a = bits_of(&below.face[at.below + 2]);
        const int64_t next_b = bits_of(&above.face[at.above + 2]);
        const int64_t nearer = a < b ? a : b;
        interface.below[at.segment] = (int)at.below;
        interface.above[at.segment] = (int)at.above;
        memcpy(&interface.edge[at.segment + 1], &nearer, sizeof nearer);
        const int64_t passes_a = a <= b;
        const int64_t passes_b = b <= a;
        at.below += passes_a;
        at.above += passes_b;
        a ^= (a ^ next_a) & -passes_a;
        b ^= (b ^ next_b) & -passes_b;
    }
    return at;
}

/* Merges two tracks' faces until either ends, and returns the number of segments. */
static int merge_faces(cells below, cells above, segments interface) {
    interface.edge[0] = below.face[0];
    progress at = {0};
    while (at.below < below.count && at.above < above.count) {
        at = take_staggered(below, above, interface, take_aligned(below, above, interface, at));
    }
    return (int)at.segment;
}

void tj_segments_cut(const tj_slopes *below, const tj_slopes *above, tj_interface *interface) {
    const segments rows = {interface->below, interface->above, interface->edge};
    const int count = interface->count =
        merge_faces((cells){below->face, below->count}, (cells){above->face, above->count}, rows);
    const int last_below = rows.below[count - 1];
    const int last_above = rows.above[count - 1];
    const double end = rows.edge[count];
    rows.below[-1] = rows.above[-1] = -1;
#pragma omp simd
    for (int lane = 0; lane < TJ_LANES; lane++) {
        rows.below[count + lane] = last_below;
        rows.above[count + lane] = last_above;
        rows.edge[count + lane + 1] = end;
    }
    const bool one_to_one = count == last_below + 1 && count == last_above + 1;
    interface->sum_below = interface->rows[0];
    interface->sum_above = interface->rows[one_to_one ? 0 : 1];
    double *centre = interface->centre;
    double *volume = interface->volume;
    const int padded = tj_padded(count);
#pragma omp simd
    for (int s = 0; s < padded; s++) {
        centre[s] = tj_centroid(rows.edge[s], rows.edge[s + 1]);
        volume[s] = tj_shell_volume(rows.edge[s], rows.edge[s + 1]);
    }
}

/* In a kick, one track's cells may go on beyond the other's. Nothing crosses there. */
static void clear_beyond(int last, int count, int rows, double *const *sums) {
    for (int i = last + 1; i < count; i += TJ_VECTOR_WIDTH) {
        for (int row = 0; row < rows; row++) {
            tj_part_store(sums[row] + i, (tj_part){0});
        }
    }
}

void tj_segments_close(const tj_slopes *below, const tj_slopes *above,
                       const tj_interface *interface, int rows) {
    clear_beyond(interface->below[interface->count - 1], below->count, rows, interface->sum_below);
    clear_beyond(interface->above[interface->count - 1], above->count, rows, interface->sum_above);
}

void tj_segments_part(const tj_slopes *above, tj_interface *interface, int rows) {
    for (int row = 0; interface->sum_above != interface->rows[1] && row < rows; row++) {
        memcpy(interface->rows[1][row], interface->sum_above[row],
               (size_t)above->count * sizeof(double));
    }
    interface->sum_above = interface->rows[1];
}
