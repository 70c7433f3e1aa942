#include "input/zones.h"

#include <math.h>

#include "base/bisect.h"
#include "base/units.h"

/* A face far denser than the zone beside it would leave a hole in that zone's middle. */
static const double steepest_face = 2;
/* In ln rho, between a middle node and its zone's mean. */
static const double widest_swing = 10;

double tj_zone_volume(double inner, double outer) {
    return 4 * TJ_PI / 3 * (outer - inner) * (outer * outer + outer * inner + inner * inner);
}

void tj_zones_place(const double *face, size_t zones, double *radius) {
    radius[0] = face[0];
    for (size_t i = 0; i < zones; i++) {
        radius[2 * i + 1] = face[i + 1] * cbrt(0.5 + 0.5 * pow(face[i] / face[i + 1], 3));
        radius[2 * i + 2] = face[i + 1];
    }
}

/* The mass between two nodes, where ln rho rises by `rise` from 0. */
static double piece_mass(double inner, double outer, double rise) {
    const double span = log1p((outer - inner) / inner);
    const double growth = rise + 3 * span;
    return 4 * TJ_PI * pow(inner, 3) * span * (growth == 0 ? 1 : expm1(growth) / growth);
}

/* A zone's three nodes, with ln rho at its faces taken relative to its mean. */
typedef struct {
    const double *r;
    double inside, outside;
} zone;

/* A zone that reaches the centre is uniform up to its middle node. */
static double excess_mass(const void *context, double middle) {
    const zone *z = context;
    const double *r = z->r;
    const double within = r[0] > 0 ? exp(z->inside) * piece_mass(r[0], r[1], middle - z->inside)
                                   : exp(middle) * tj_zone_volume(0, r[1]);
    const double beyond = exp(middle) * piece_mass(r[1], r[2], z->outside - middle);
    return within + beyond - tj_zone_volume(r[0], r[2]);
}

void tj_zones_fill(const double *radius, const double *mean, size_t zones, double *log_density) {
    log_density[0] = log(mean[0]);
    log_density[2 * zones] = log(mean[zones - 1]);
    for (size_t i = 1; i < zones; i++) {
        const double *r = radius + 2 * i;
        const double weight = log(r[0] / r[-1]) / log(r[1] / r[-1]);
        const double between = log(mean[i - 1]) + weight * log(mean[i] / mean[i - 1]);
        log_density[2 * i] = fmin(between, log(steepest_face * fmin(mean[i - 1], mean[i])));
    }
    for (size_t i = 0; i < zones; i++) {
        double *value = log_density + 2 * i;
        const double level = log(mean[i]);
        const zone own = {radius + 2 * i, value[0] - level, value[2] - level};
        value[1] = level + tj_bisect(excess_mass, &own, -widest_swing, widest_swing);
    }
    if (radius[0] == 0) {
        log_density[0] = log_density[1];
    }
}
