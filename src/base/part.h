/* Parts of rows, as wide as the machine's registers, for the few loops that compilers cannot
 * vectorise by themselves. */
#ifndef TJ_BASE_PART_H
#define TJ_BASE_PART_H

#include "base/tile.h"

#if defined(__AVX2__)
#include <immintrin.h>
#endif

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
    tj_indices numbers = {0};
    TJ_UNROLLED for (int lane = 0; lane < TJ_VECTOR_WIDTH; lane++) {
        numbers[lane] = lane;
    }
    return numbers;
}

TJ_INLINE tj_part tj_part_of(double value) {
    return value - (tj_part){0};
}

/* The lanes of `part` where a comparison `holds`, and zero in the others. */
TJ_INLINE tj_part tj_part_where(tj_mask holds, tj_part part) {
    return (tj_part)(holds & (tj_mask)part);
}

TJ_INLINE tj_part tj_part_either(tj_mask first, tj_part a, tj_part b) {
    return (tj_part)((first & (tj_mask)a) | (~first & (tj_mask)b));
}

/* Each of these is one instruction, which compilers do not always find. AVX2 can permute only
 * halves of lanes, so there a tj_order names both halves. */
#if defined(__AVX512F__)
#define TJ_WIDENED(indices) _mm512_cvtepi32_epi64((__m256i)(indices))
#define TJ_ORDER(lanes) (lanes)
#define TJ_PERMUTED(part, order) _mm512_permutexvar_pd((__m512i)(order), part)
#define TJ_PART_MIN _mm512_min_pd
#define TJ_PART_MAX _mm512_max_pd
#elif defined(__AVX2__)
#define TJ_WIDENED(indices) _mm256_cvtepi32_epi64((__m128i)(indices))
#define TJ_ORDER(lanes) ((lanes) << 1 | (lanes) << 33 | 1LL << 32)
#define TJ_PERMUTED(part, order) _mm256_permutevar8x32_ps((__m256)(part), (__m256i)(order))
#define TJ_PART_MIN _mm256_min_pd
#define TJ_PART_MAX _mm256_max_pd
#else
#define TJ_WIDENED(indices) __builtin_convertvector(indices, tj_mask)
#define TJ_ORDER(lanes) (lanes)
#define TJ_PART_MIN(a, b) tj_part_either((tj_mask)((a) < (b)), a, b)
#define TJ_PART_MAX(a, b) tj_part_either((tj_mask)((a) > (b)), a, b)
#endif

TJ_INLINE tj_mask tj_mask_of(tj_indices holds) {
    return (tj_mask)TJ_WIDENED(holds);
}

/* The lane that each lane is to be taken from. */
typedef struct {
    tj_mask code;
} tj_order;

TJ_INLINE tj_order tj_order_of(tj_indices lanes) {
    const tj_mask wide = (tj_mask)TJ_WIDENED(lanes);
    return (tj_order){TJ_ORDER(wide)};
}

TJ_INLINE tj_part tj_part_permuted(tj_part part, tj_order order) {
#if defined(TJ_PERMUTED)
    return (tj_part)TJ_PERMUTED(part, order.code);
#else
    tj_part picked = {0};
    TJ_UNROLLED for (int lane = 0; lane < TJ_VECTOR_WIDTH; lane++) {
        picked[lane] = part[order.code[lane]];
    }
    return picked;
#endif
}

/* As tj_min and tj_max. */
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
