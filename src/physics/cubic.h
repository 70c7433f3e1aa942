/* One interval of a cubic Hermite spline, for metrics that have no closed form. */
#ifndef TJ_PHYSICS_CUBIC_H
#define TJ_PHYSICS_CUBIC_H

#include "base/simd.h"

/* A table is a flat array with this many coefficients an interval, which compilers can gather. */
enum { TJ_CUBIC = 4 };

typedef struct {
    double value, slope;
} tj_knot;

/* Writes the coefficients of the cubic through two knots that are `width` apart. */
static inline void tj_cubic_fit(double *table, int interval, tj_knot left, tj_knot right,
                                double width) {
    const double mean_slope = (right.value - left.value) / width;
    const int at = TJ_CUBIC * interval;
    table[at] = left.value;
    table[at + 1] = left.slope;
    table[at + 2] = (3 * mean_slope - 2 * left.slope - right.slope) / width;
    table[at + 3] = (left.slope + right.slope - 2 * mean_slope) / (width * width);
}

/* The spline at `offset` from the left knot of an interval. */
TJ_INLINE tj_knot tj_cubic_at(const double *table, int interval, double offset) {
    const int at = TJ_CUBIC * interval;
    const double linear = table[at + 1];
    const double square = table[at + 2];
    const double cube = table[at + 3];
    return (tj_knot){table[at] + offset * (linear + offset * (square + offset * cube)),
                     linear + offset * (2 * square + 3 * offset * cube)};
}

#endif
