/* Conventions of the vectorised loops.
 *
 * A kernel works on a block of at most TJ_BLOCK points, which stays in the first-level cache, and
 * runs on to a multiple of TJ_LANES so that it needs no scalar remainder. What it computes in that
 * padding is never used. */
#ifndef TJ_BASE_SIMD_H
#define TJ_BASE_SIMD_H

#include <stdint.h>
#include <string.h>

enum { TJ_LANES = 8, TJ_BLOCK = 64, TJ_ALIGNMENT = 64 };

/* For formulas inside kernels: a constant argument then selects a branch at compile time. */
#define TJ_INLINE static inline __attribute__((always_inline))
#define TJ_UNROLLED _Pragma("GCC unroll 16")
#define TJ_ALIGNED _Alignas(TJ_ALIGNMENT)

/* In place of a block's row, or that of its faces, where there is none. */
static const double tj_zeros[TJ_BLOCK + 1] = {0};

TJ_INLINE int tj_padded(int count) {
    return (count + TJ_LANES - 1) & -TJ_LANES;
}

/* How many of `count` points fall in the block that begins at `start`. */
TJ_INLINE int tj_block_size(int start, int count) {
    return count - start < TJ_BLOCK ? count - start : TJ_BLOCK;
}

/* Asks for a row that will soon be needed. Rows are too many and too short for the processor to
 * foresee that. */
TJ_INLINE void tj_prefetch(const double *row, int count) {
    for (int i = 0; i < count; i += TJ_LANES) {
        __builtin_prefetch(row + i, 0, 2);
    }
}

/* The sum of a row's first `count` entries, in a fixed order. */
TJ_INLINE double tj_block_sum(const double *row, int count) {
    double sum[TJ_LANES] = {0};
    for (int i = 0; i < count; i += TJ_LANES) {
#pragma omp simd
        for (int64_t lane = 0; lane < TJ_LANES; lane++) {
            const double term = row[i + lane];
            sum[lane] += lane < (int64_t)count - i ? term : 0;
        }
    }
    return ((sum[0] + sum[4]) + (sum[2] + sum[6])) + ((sum[1] + sum[5]) + (sum[3] + sum[7]));
}

/* The last of a row's first `count` entries that is not +0, or -1. A search for something rare
 * marks a row in a vector loop, and then calls this. */
TJ_INLINE int tj_last_marked(const double *row, int count) {
    for (; count >= TJ_LANES; count -= TJ_LANES) {
        uint64_t any = 0;
        TJ_UNROLLED for (int lane = 1; lane <= TJ_LANES; lane++) {
            uint64_t bits;
            memcpy(&bits, &row[count - lane], sizeof bits);
            any |= bits;
        }
        if (any != 0) {
            break;
        }
    }
    while (count > 0 && row[count - 1] == 0) {
        count--;
    }
    return count - 1;
}

/* One instruction each, unlike fmin and fmax. With a NaN they return `b`. */
TJ_INLINE double tj_min(double a, double b) {
    return a < b ? a : b;
}

TJ_INLINE double tj_max(double a, double b) {
    return a > b ? a : b;
}

/* The largest of a row's first `count` entries, or 0. It clears the padding after them. */
TJ_INLINE double tj_largest(double *row, int count) {
    const int padded = tj_padded(count);
    for (int i = count > 0 ? count : 0; i < padded; i++) { /* or GCC 11 warns of a negative one */
        row[i] = 0;
    }
    double most[TJ_LANES] = {0};
    for (int i = 0; i < padded; i += TJ_LANES) {
#pragma omp simd
        for (int lane = 0; lane < TJ_LANES; lane++) {
            most[lane] = tj_max(row[i + lane], most[lane]);
        }
    }
    for (int lane = 1; lane < TJ_LANES; lane++) {
        most[0] = tj_max(most[lane], most[0]);
    }
    return most[0];
}

TJ_INLINE double tj_square(double x) {
    return x * x;
}

#endif
