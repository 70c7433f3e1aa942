#include "evolve/segments.h"

#include <stddef.h>
#include <string.h>

/* Radii are not negative, so they are in the order of their bits, and integers compare sooner. */
TJ_INLINE int64_t bits_of(const double *r) {
    int64_t bits;
    memcpy(&bits, r, sizeof bits);
    return bits;
}

/* Merges two tracks' faces, which begin and end together, and returns the number of segments. The
 * loop has no branch to mispredict. */
static int merge_faces(tj_slopes below, tj_slopes above, tj_interface interface) {
    interface.edge[0] = below.face[0];
    if (below.count == above.count &&
        memcmp(below.face, above.face, (size_t)below.count * sizeof(double)) == 0) {
#pragma omp simd
        for (int s = 0; s < below.count; s++) {
            interface.below[s] = interface.above[s] = s;
            interface.edge[s + 1] = below.face[s + 1];
        }
        return below.count;
    }
    ptrdiff_t count = 0;
    for (ptrdiff_t i = 0, k = 0; i < below.count && k < above.count; count++) {
        const int64_t a = bits_of(&below.face[i + 1]);
        const int64_t b = bits_of(&above.face[k + 1]);
        const int64_t nearer = a < b ? a : b;
        interface.below[count] = (int)i;
        interface.above[count] = (int)k;
        memcpy(&interface.edge[count + 1], &nearer, sizeof nearer);
        i += a <= b;
        k += b <= a;
    }
    return (int)count;
}

void tj_segments_cut(const tj_slopes *below, const tj_slopes *above, tj_interface *interface) {
    const int count = interface->count = merge_faces(*below, *above, *interface);
    const int *cell_below = interface->below;
    const int *cell_above = interface->above;
    const double *edge = interface->edge;
    double *centre = interface->centre;
    double *volume = interface->volume;
    double *same_below = interface->same_below;
    double *same_above = interface->same_above;
    const int padded = tj_padded(count);
#pragma omp simd
    for (int s = 0; s < padded; s++) {
        centre[s] = tj_centroid(edge[s], edge[s + 1]);
        volume[s] = tj_shell_volume(edge[s], edge[s + 1]);
    }
#pragma omp simd
    for (int s = 0; s < padded; s++) {
        same_below[s] = 1 - (cell_below[s] - cell_below[s - 1]);
        same_above[s] = 1 - (cell_above[s] - cell_above[s - 1]);
    }
}
