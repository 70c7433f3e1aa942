/* Each packet has a stream of random numbers of its own, so that no thread sees another sequence.
 * It is Steele, Lea and Flood's SplitMix: GSL's generators take too long to seed. */
#ifndef TJ_RADIATION_THERMAL_RANDOM_H
#define TJ_RADIATION_THERMAL_RANDOM_H

#include <stdint.h>

#include "base/simd.h"

typedef struct {
    uint64_t state;
} tj_random;

TJ_INLINE uint64_t tj_random_stir(uint64_t bits) {
    bits = (bits ^ bits >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
    return bits ^ bits >> 31;
}

TJ_INLINE tj_random tj_random_of(int seed, int packet) {
    return (tj_random){tj_random_stir((uint64_t)seed << 32 | (uint32_t)packet)};
}

/* Even in (0, 1). */
TJ_INLINE double tj_random_next(tj_random *random) {
    random->state += UINT64_C(0x9e3779b97f4a7c15);
    return ((double)(int64_t)(tj_random_stir(random->state) >> 12) + 0.5) * 0x1p-52;
}

#endif
