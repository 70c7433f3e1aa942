#include "physics/temperature.h"

#include <float.h>

enum { MAX_WIDENINGS = 600, MAX_ITERATIONS = 200 };

tj_candidate tj_temperature_bracketed(tj_eos eos, double density, double s2, double excess) {
    /* The root for gas at rest, to within a factor of a few. */
    double unknown = excess / (3 + 3 * sqrt(excess));
    double low = 0;
    double high = unknown;
    for (int i = 0;
         i < MAX_WIDENINGS &&
         tj_temperature_newton(tj_candidate_at(eos, density, s2, high), s2, excess).mismatch < 0;
         i++) {
        low = high;
        high *= 4;
    }
    unknown = high;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        const tj_newton newton =
            tj_temperature_newton(tj_candidate_at(eos, density, s2, unknown), s2, excess);
        if (fabs(newton.step) <= 4 * DBL_EPSILON * unknown || high - low <= DBL_EPSILON * high) {
            break;
        }
        if (newton.mismatch < 0) {
            low = unknown;
        } else {
            high = unknown;
        }
        const double next = unknown + newton.step;
        unknown = next > low && next < high ? next : 0.5 * (low + high);
    }
    return tj_candidate_at(eos, density, s2, unknown);
}
