/* The variables of one cell or face side by side, as one short vector.
 *
 * Tracks do not line up, and in this form a neighbour at any index is one load, where rows would
 * need a gather a variable. Compilers do not find this vectorisation by themselves, so it is spelt
 * out with their vector types, in parts as wide as the machine's registers. */
#ifndef TJ_EVOLVE_WORK_PACKED_H
#define TJ_EVOLVE_WORK_PACKED_H

#include <string.h>

#include "physics/variables.h"

/* TJ_EVENS_n picks the first n lanes of every 2 n, from two parts in turn, and TJ_ODDS_n the rest.
 */
#if defined(__AVX512F__)
#define TJ_VECTOR_WIDTH 8
#define TJ_EVENS_1 0, 8, 2, 10, 4, 12, 6, 14
#define TJ_ODDS_1 1, 9, 3, 11, 5, 13, 7, 15
#define TJ_EVENS_2 0, 1, 8, 9, 4, 5, 12, 13
#define TJ_ODDS_2 2, 3, 10, 11, 6, 7, 14, 15
#define TJ_EVENS_4 0, 1, 2, 3, 8, 9, 10, 11
#define TJ_ODDS_4 4, 5, 6, 7, 12, 13, 14, 15
#define TJ_SWAP_PAIRS 1, 0, 3, 2, 5, 4, 7, 6
#elif defined(__AVX__)
#define TJ_VECTOR_WIDTH 4
#define TJ_EVENS_1 0, 4, 2, 6
#define TJ_ODDS_1 1, 5, 3, 7
#define TJ_EVENS_2 0, 1, 4, 5
#define TJ_ODDS_2 2, 3, 6, 7
#define TJ_SWAP_PAIRS 1, 0, 3, 2
#else
#define TJ_VECTOR_WIDTH 2
#define TJ_EVENS_1 0, 2
#define TJ_ODDS_1 1, 3
#define TJ_SWAP_PAIRS 1, 0
#endif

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

typedef double tj_part __attribute__((vector_size(TJ_VECTOR_WIDTH * sizeof(double))));
typedef long long tj_mask __attribute__((vector_size(sizeof(tj_part))));

/* The lanes of a and b that the indices pick. gcc has had clang's builtin only since version 12. */
#if defined(__clang__) || __GNUC__ >= 12
#define TJ_SHUFFLE(a, b, indices) __builtin_shufflevector(a, b, indices)
#else
#define TJ_SHUFFLE(a, b, indices) __builtin_shuffle(a, b, (tj_mask){indices})
#endif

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

/* Transposes the blocks of n by n lanes within each square of four of them. */
#define TJ_BUTTERFLY(tile, n)                                                                      \
    TJ_UNROLLED for (int k = 0; k < TJ_VECTOR_WIDTH; k++) {                                        \
        if ((k & (n)) == 0) {                                                                      \
            const tj_part evens = TJ_SHUFFLE((tile)[k], (tile)[k | (n)], TJ_EVENS_##n);            \
            (tile)[k | (n)] = TJ_SHUFFLE((tile)[k], (tile)[k | (n)], TJ_ODDS_##n);                 \
            (tile)[k] = evens;                                                                     \
        }                                                                                          \
    }

/* Transposes a square tile. Each shuffle is a single instruction. */
TJ_INLINE void tj_transpose(tj_part tile[TJ_VECTOR_WIDTH]) {
    TJ_BUTTERFLY(tile, 1)
#if TJ_VECTOR_WIDTH > 2
    TJ_BUTTERFLY(tile, 2)
#endif
#if TJ_VECTOR_WIDTH > 4
    TJ_BUTTERFLY(tile, 4)
#endif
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
