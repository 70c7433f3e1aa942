/* A vector as wide as the machine's registers, and the transpose of a square tile of them. */
#ifndef TJ_BASE_TILE_H
#define TJ_BASE_TILE_H

#include "base/simd.h"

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

typedef double tj_part __attribute__((vector_size(TJ_VECTOR_WIDTH * sizeof(double))));
typedef long long tj_mask __attribute__((vector_size(sizeof(tj_part))));

/* The lanes of a and b that the indices pick. gcc has had clang's builtin only since version 12. */
#if defined(__clang__) || __GNUC__ >= 12
#define TJ_SHUFFLE(a, b, indices) __builtin_shufflevector(a, b, indices)
#else
#define TJ_SHUFFLE(a, b, indices) __builtin_shuffle(a, b, (tj_mask){indices})
#endif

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

#endif
