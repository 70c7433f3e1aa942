#include "physics/temperature.h"

#include <float.h>

enum { MAX_WIDENINGS = 600, MAX_ITERATIONS = 200 };

double tj_temperature_bracketed(tj_eos eos, double s2, double excess) {
    /* The root for gas at rest, to within a factor of a few. */
    double temperature = excess / (3 + 3 * sqrt(excess));
    double low = 0;
    double high = temperature;
    for (int i = 0; i < MAX_WIDENINGS && tj_temperature_newton(eos, s2, excess, high).mismatch < 0;
         i++) {
        low = high;
        high *= 4;
    }
    temperature = high;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        const tj_newton newton = tj_temperature_newton(eos, s2, excess, temperature);
        if (fabs(newton.step) <= 4 * DBL_EPSILON * temperature ||
            high - low <= DBL_EPSILON * high) {
            break;
        }
        if (newton.mismatch < 0) {
            low = temperature;
        } else {
            high = temperature;
        }
        const double next = temperature + newton.step;
        temperature = next > low && next < high ? next : 0.5 * (low + high);
    }
    return temperature;
}
