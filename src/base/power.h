/* A power that vectorises, where the C library's does not. Its series are summed in pairs of terms,
 * which the processor works on side by side. */
#ifndef TJ_BASE_POWER_H
#define TJ_BASE_POWER_H

#include <stdint.h>
#include <string.h>

#include "base/simd.h"

#define TJ_LN2 0.6931471805599453

enum { TJ_MANTISSA_BITS = 52 };

TJ_INLINE uint64_t tj_bits_of(double x) {
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

TJ_INLINE double tj_from_bits(uint64_t bits) {
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* x = 2^k m with m within sqrt(2) of 1, and ln m = 2 atanh((m - 1) / (m + 1)). */
TJ_INLINE double tj_log2(double x) {
    const uint64_t one = tj_bits_of(1);
    const uint64_t biased =
        (tj_bits_of(x) + (one - tj_bits_of(0.7071067811865476))) >> TJ_MANTISSA_BITS;
    const double k = tj_from_bits(tj_bits_of(0x1p52) | biased) - (0x1p52 + 1023);
    const double m = tj_from_bits(tj_bits_of(x) + one - (biased << TJ_MANTISSA_BITS));
    const double z = (m - 1) / (m + 1);
    const double z2 = z * z;
    const double z4 = z2 * z2;
    const double series =
        (1 + z2 * (1.0 / 3)) + z4 * ((1.0 / 5 + z2 * (1.0 / 7)) + z4 * (1.0 / 9 + z2 * (1.0 / 11)));
    return k + 2.8853900817779268 * z * series; /* 2 / ln 2 */
}

/* Adding 1.5 times 2^52 leaves the nearest integer in the lowest bits. */
TJ_INLINE double tj_exp2(double x) {
    const double bounded = tj_min(tj_max(x, -1000), 1000);
    const double rounded = bounded + 0x1.8p52;
    const double rest = (bounded - (rounded - 0x1.8p52)) * TJ_LN2;
    const double r2 = rest * rest;
    const double r4 = r2 * r2;
    const double low = (1 + rest) + r2 * (1.0 / 2 + rest * (1.0 / 6));
    const double middle = (1.0 / 24 + rest * (1.0 / 120)) + r2 * (1.0 / 720 + rest * (1.0 / 5040));
    const double series = low + r4 * (middle + r4 * (1.0 / 40320 + rest * (1.0 / 362880)));
    return tj_from_bits(tj_bits_of(series) + (tj_bits_of(rounded) << TJ_MANTISSA_BITS));
}

/* x^y to 1e-10, for x >= 0 and y of order 1. A result below 1e-300 comes out as about that. */
TJ_INLINE double tj_power(double x, double y) {
    return tj_exp2(y * tj_log2(x));
}

#endif
