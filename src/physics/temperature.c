#include "physics/temperature.h"

#include <float.h>

enum { MAX_WIDENINGS = 600, MAX_ITERATIONS = 200 };

double tj_temperature_bracketed(tj_eos eos, double s2, double excess) {
    /* The root for gas at rest, to within a factor of a few. */
    double theta = excess / (3 + 3 * sqrt(excess));
    double low = 0;
    double high = theta;
    for (int i = 0; i < MAX_WIDENINGS && tj_temperature_newton(eos, s2, excess, high).mismatch < 0;
         i++) {
        low = high;
        high *= 4;
    }
    theta = high;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        const tj_newton newton = tj_temperature_newton(eos, s2, excess, theta);
        if (fabs(newton.step) <= 4 * DBL_EPSILON * theta || high - low <= DBL_EPSILON * high) {
            break;
        }
        if (newton.mismatch < 0) {
            low = theta;
        } else {
            high = theta;
        }
        const double next = theta + newton.step;
        theta = next > low && next < high ? next : 0.5 * (low + high);
    }
    return theta;
}
