#include "problems/debris.h"

#include <math.h>

#include "base/simd.h"
#include "base/units.h"

static double by_speed(const tj_debris *debris, double u) {
    return u * pow(1 + pow(u / debris->speed, 4), (1 - debris->slope) / 4) *
           exp(-pow(u / debris->fastest, 4));
}

/* By the trapezoidal rule in ln u, which is exact to round-off for so smooth a bump. */
void tj_debris_normalise(tj_debris *debris, double fastest) {
    debris->fastest = fastest;
    const double step = 0.02;
    const double slowest = 1e-8 * fmin(debris->speed, fastest);
    const int points = (int)(log(TJ_DEBRIS_REACH * fastest / slowest) / step);
    double sum = 0;
    for (int i = 0; i < points; i++) {
        const double u = slowest * exp(i * step);
        sum += by_speed(debris, u) * u * step;
    }
    debris->scale = debris->mass / (sum * 4 * TJ_PI * (debris->polar_density + 2) / 3);
}

double tj_debris_at(const tj_debris *debris, double u, double theta) {
    const double polar = debris->polar_density;
    return debris->scale * by_speed(debris, u) * (polar + (1 - polar) * tj_square(sin(theta)));
}
