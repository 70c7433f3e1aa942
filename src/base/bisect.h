/* Root-finding for set-up code, where robustness matters and speed does not. */
#ifndef TJ_BASE_BISECT_H
#define TJ_BASE_BISECT_H

#include <stdbool.h>

/* A root of `function`, to the last bit, between a point where it is negative and one where it is
 * positive, in either order. It is evaluated at neither, so either may be singular. */
static inline double tj_bisect(double (*function)(const void *context, double x),
                               const void *context, double negative, double positive) {
    for (;;) {
        const double middle = 0.5 * (negative + positive);
        const bool between =
            (negative < middle && middle < positive) || (positive < middle && middle < negative);
        if (!between) {
            return middle;
        }
        if (function(context, middle) < 0) {
            negative = middle;
        } else {
            positive = middle;
        }
    }
}

#endif
