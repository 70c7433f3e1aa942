/* A closed interval of numbers. */
#ifndef TJ_BASE_RANGE_H
#define TJ_BASE_RANGE_H

#include <math.h>

#include "base/simd.h"

typedef struct {
    double lowest, highest;
} tj_range;

/* Holds nothing, until it is widened. */
#define TJ_EMPTY_RANGE ((tj_range){HUGE_VAL, -HUGE_VAL})

/* A NaN stays one. */
TJ_INLINE double tj_within(tj_range bounds, double value) {
    return tj_min(bounds.highest, tj_max(bounds.lowest, value));
}

TJ_INLINE void tj_range_widen(tj_range *bounds, double value) {
    *bounds = (tj_range){tj_min(value, bounds->lowest), tj_max(value, bounds->highest)};
}

#endif
