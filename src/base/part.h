/* Parts of rows, as wide as the machine's registers, for the few loops that compilers cannot
 * vectorise by themselves. */
#ifndef TJ_BASE_PART_H
#define TJ_BASE_PART_H

#include "base/tile.h"

typedef int tj_indices __attribute__((vector_size(TJ_VECTOR_WIDTH * sizeof(int))));

/* Unlike memcpy, a store through this type is known to change doubles alone. */
typedef double tj_unaligned_part
    __attribute__((vector_size(sizeof(tj_part)), aligned(sizeof(double))));

TJ_INLINE tj_part tj_part_load(const double *row) {
    return *(const tj_unaligned_part *)row;
}

TJ_INLINE void tj_part_store(double *row, tj_part part) {
    *(tj_unaligned_part *)row = part;
}

TJ_INLINE tj_indices tj_indices_load(const int *row) {
    tj_indices indices;
    memcpy(&indices, row, sizeof indices);
    return indices;
}

/* 0, 1, 2, ... */
TJ_INLINE tj_indices tj_lane_numbers(void) {
    static const int numbers[TJ_LANES] = {0, 1, 2, 3, 4, 5, 6, 7};
    return tj_indices_load(numbers);
}

TJ_INLINE tj_mask tj_mask_of(tj_indices indices) {
    return __builtin_convertvector(indices, tj_mask);
}

TJ_INLINE tj_part tj_part_of(double value) {
    return value - (tj_part){0};
}

/* Each lane gets that of `part` which it names. */
TJ_INLINE tj_part tj_part_permuted(tj_part part, tj_mask lanes) {
#if defined(__clang__)
    tj_part picked = {0};
    TJ_UNROLLED for (int lane = 0; lane < TJ_VECTOR_WIDTH; lane++) {
        picked[lane] = part[lanes[lane]];
    }
    return picked;
#else
    return __builtin_shuffle(part, lanes);
#endif
}

/* The lanes of `part` where a comparison `holds`, and zero in the others. */
TJ_INLINE tj_part tj_part_where(tj_mask holds, tj_part part) {
    return (tj_part)(holds & (tj_mask)part);
}

TJ_INLINE tj_part tj_part_either(tj_mask first, tj_part a, tj_part b) {
    return (tj_part)((first & (tj_mask)a) | (~first & (tj_mask)b));
}

/* As tj_min and tj_max. Compilers make two instructions of a comparison and a choice. */
#if defined(__AVX512F__)
#include <immintrin.h>
#define TJ_PART_MIN _mm512_min_pd
#define TJ_PART_MAX _mm512_max_pd
#elif defined(__AVX__)
#include <immintrin.h>
#define TJ_PART_MIN _mm256_min_pd
#define TJ_PART_MAX _mm256_max_pd
#else
#define TJ_PART_MIN(a, b) tj_part_either((tj_mask)((a) < (b)), a, b)
#define TJ_PART_MAX(a, b) tj_part_either((tj_mask)((a) > (b)), a, b)
#endif

TJ_INLINE tj_part tj_part_min(tj_part a, tj_part b) {
    return TJ_PART_MIN(a, b);
}

TJ_INLINE tj_part tj_part_max(tj_part a, tj_part b) {
    return TJ_PART_MAX(a, b);
}

TJ_INLINE tj_part tj_part_within(tj_part x, tj_part lowest, tj_part highest) {
    return tj_part_min(tj_part_max(x, lowest), highest);
}

#endif
