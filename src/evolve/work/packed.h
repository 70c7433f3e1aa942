/* The variables of one cell or face side by side, as one short vector.
 *
 * Tracks do not line up, and in this form a neighbour at any index is one load, where rows would
 * need a gather a variable. Compilers do not find this vectorisation by themselves, so it is spelt
 * out with their vector types, in parts as wide as the machine's registers. */
#ifndef TJ_EVOLVE_WORK_PACKED_H
#define TJ_EVOLVE_WORK_PACKED_H

#include <string.h>

#include "base/tile.h"
#include "physics/variables.h"

/* A packed flux has two lanes after those of the variables of variables.def. */
enum { TJ_LANE_PRESSURE_WEIGHT = TJ_VARIABLES, TJ_LANE_ADIABAT, TJ_FLUX_LANES };

enum {
    TJ_PARTS = (TJ_FLUX_LANES + TJ_VECTOR_WIDTH - 1) / TJ_VECTOR_WIDTH,
    TJ_PACKED_LANES = TJ_PARTS * TJ_VECTOR_WIDTH,
    /* A run's own variables fill up the first vector, and then further layers of them. */
    TJ_PACKED_LAYERS = (TJ_MOST_VARIABLES + TJ_PACKED_LANES - 1) / TJ_PACKED_LANES,
    /* Counted through all layers, the parts that may hold a scalar. */
    TJ_FIRST_SCALAR_PART = TJ_VARIABLES / TJ_VECTOR_WIDTH,
    TJ_MOST_PARTS = TJ_PACKED_LAYERS * TJ_PARTS,
};

/* One past the last part that holds a scalar; 0 if there is none. */
TJ_INLINE int tj_scalar_parts(int variables) {
    return variables > TJ_VARIABLES ? (variables + TJ_VECTOR_WIDTH - 1) / TJ_VECTOR_WIDTH : 0;
}

TJ_INLINE int tj_packed_layers(int variables) {
    return (variables + TJ_PACKED_LANES - 1) / TJ_PACKED_LANES;
}

/* How many of a layer's lanes hold a variable. */
TJ_INLINE int tj_lanes_in(int layer, int variables) {
    const int left = variables - layer * TJ_PACKED_LANES;
    return left < TJ_PACKED_LANES ? left : TJ_PACKED_LANES;
}

typedef struct {
    tj_part part[TJ_PARTS];
} tj_packed;

TJ_INLINE double tj_packed_lane(const tj_packed *packed, int lane) {
    return packed->part[lane / TJ_VECTOR_WIDTH][lane % TJ_VECTOR_WIDTH];
}

TJ_INLINE void tj_packed_set(tj_packed *packed, int lane, double value) {
    packed->part[lane / TJ_VECTOR_WIDTH][lane % TJ_VECTOR_WIDTH] = value;
}

TJ_INLINE tj_packed tj_packed_from(const double lanes[TJ_PACKED_LANES]) {
    tj_packed packed;
    memcpy(&packed, lanes, sizeof packed);
    return packed;
}

/* a + b * factor. */
TJ_INLINE tj_packed tj_packed_add(tj_packed a, tj_packed b, double factor) {
    TJ_UNROLLED for (int p = 0; p < TJ_PARTS; p++) {
        a.part[p] += b.part[p] * factor;
    }
    return a;
}

TJ_INLINE tj_packed tj_packed_scaled(tj_packed a, double factor) {
    TJ_UNROLLED for (int p = 0; p < TJ_PARTS; p++) {
        a.part[p] *= factor;
    }
    return a;
}

/* Zero, but for a value in one lane. Setting that lane would take the vector through memory. */
TJ_INLINE tj_packed tj_packed_single(int lane, double value) {
    static const double one_amid_zeros[2 * TJ_PACKED_LANES] = {[TJ_PACKED_LANES] = 1};
    tj_packed single;
    TJ_UNROLLED for (int p = 0; p < TJ_PARTS; p++) {
        tj_part unit;
        memcpy(&unit, &one_amid_zeros[TJ_PACKED_LANES + p * TJ_VECTOR_WIDTH - lane], sizeof unit);
        single.part[p] = unit * value;
    }
    return single;
}

/* The lanes of a where `first` is all ones, and of b where it is zero. */
#define TJ_BLEND(first, a, b)                                                                      \
    ((tj_part)(((tj_mask)(first) & (tj_mask)(a)) | (~(tj_mask)(first) & (tj_mask)(b))))

TJ_INLINE tj_part tj_part_within(tj_part x, tj_part lowest, tj_part highest) {
    const tj_part raised = TJ_BLEND(x < lowest, lowest, x);
    return TJ_BLEND(raised > highest, highest, raised);
}

/* x, or the nearer of a and b if it is not between them. */
TJ_INLINE tj_packed tj_packed_between(tj_packed x, tj_packed a, tj_packed b) {
    TJ_UNROLLED for (int p = 0; p < TJ_PARTS; p++) {
        tj_part clamped;
        TJ_UNROLLED for (int lane = 0; lane < TJ_VECTOR_WIDTH; lane++) {
            const double least = tj_min(a.part[p][lane], b.part[p][lane]);
            const double most = tj_max(a.part[p][lane], b.part[p][lane]);
            clamped[lane] = tj_min(tj_max(x.part[p][lane], least), most);
        }
        x.part[p] = clamped;
    }
    return x;
}

/* Packs `count` points, a multiple of TJ_LANES, from `n_rows` rows. The other lanes are zero. */
TJ_INLINE void tj_pack(double *const *rows, int n_rows, int count, tj_packed *packed) {
    for (int i = 0; i < count; i += TJ_VECTOR_WIDTH) {
        TJ_UNROLLED for (int p = 0; p < TJ_PARTS; p++) {
            tj_part tile[TJ_VECTOR_WIDTH];
            TJ_UNROLLED for (int k = 0; k < TJ_VECTOR_WIDTH; k++) {
                tj_part row = {0};
                if (p * TJ_VECTOR_WIDTH + k < n_rows) {
                    memcpy(&row, rows[p * TJ_VECTOR_WIDTH + k] + i, sizeof row);
                }
                tile[k] = row;
            }
            tj_transpose(tile);
            TJ_UNROLLED for (int k = 0; k < TJ_VECTOR_WIDTH; k++) {
                packed[i + k].part[p] = tile[k];
            }
        }
    }
}

/* The reverse, into the first `n_rows` rows of a block. */
TJ_INLINE void tj_unpack(const tj_packed *packed, int count, int n_rows, double rows[][TJ_BLOCK]) {
    for (int i = 0; i < count; i += TJ_VECTOR_WIDTH) {
        TJ_UNROLLED for (int p = 0; p < TJ_PARTS; p++) {
            tj_part tile[TJ_VECTOR_WIDTH];
            TJ_UNROLLED for (int k = 0; k < TJ_VECTOR_WIDTH; k++) {
                tile[k] = packed[i + k].part[p];
            }
            tj_transpose(tile);
            TJ_UNROLLED for (int k = 0; k < TJ_VECTOR_WIDTH; k++) {
                const tj_part row = tile[k];
                if (p * TJ_VECTOR_WIDTH + k < n_rows) {
                    memcpy(&rows[p * TJ_VECTOR_WIDTH + k][i], &row, sizeof row);
                }
            }
        }
    }
}

#endif
