#include "input/zones.h"

#include <math.h>

#include "base/bisect.h"
#include "base/units.h"

/* Two zones whose densities differ by more than this have a jump between them. */
static const double steepest_contrast = 100;
/* A face much denser than this, over its zone's mean, would leave a hole in that zone's middle. */
static const double steepest_face = 4;
static const double core_share = 1e-3;
/* In ln rho, between a middle node and its zone's mean. */
static const double widest_swing = 10;

double tj_zone_volume(double inner, double outer) {
    return 4 * TJ_PI / 3 * (outer - inner) * (outer * outer + outer * inner + inner * inner);
}

void tj_zones_place(tj_zones zones, double *radius) {
    const double *face = zones.face;
    for (size_t i = 0; i < zones.count; i++, radius += TJ_ZONE_NODES) {
        radius[TJ_ZONE_INNER] = face[i];
        radius[TJ_ZONE_MIDDLE] = face[i + 1] * cbrt(0.5 + 0.5 * pow(face[i] / face[i + 1], 3));
        radius[TJ_ZONE_OUTER] = face[i + 1];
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

/* ln rho at the face between two zones, relative to the mean of the first, whose nodes are at
 * `own`. The line between the two middles gives it. 0 if there is a jump. */
static double face_value(double face, const double *own, const double *other, double contrast) {
    const double span = log(other[TJ_ZONE_MIDDLE] / own[TJ_ZONE_MIDDLE]);
    if (fabs(log(contrast)) > log(steepest_contrast) || span == 0) {
        return 0;
    }
    const double value = log(contrast) * log(face / own[TJ_ZONE_MIDDLE]) / span;
    return fmin(value, log(steepest_face));
}

void tj_zones_fill(tj_zones zones, const double *radius, const double *mean, double *log_density) {
    for (size_t i = 0; i < zones.count; i++) {
        const double *r = radius + TJ_ZONE_NODES * i;
        zone own = {.r = r};
        if (i > 0) {
            own.inside = face_value(r[TJ_ZONE_INNER], r, r - TJ_ZONE_NODES, mean[i - 1] / mean[i]);
        }
        if (i + 1 < zones.count) {
            own.outside = face_value(r[TJ_ZONE_OUTER], r, r + TJ_ZONE_NODES, mean[i + 1] / mean[i]);
        }
        const bool flat = own.inside == 0 && own.outside == 0;
        const double middle = flat ? 0 : tj_bisect(excess_mass, &own, -widest_swing, widest_swing);
        double *value = log_density + TJ_ZONE_NODES * i;
        value[TJ_ZONE_INNER] = log(mean[i]) + (r[TJ_ZONE_INNER] > 0 ? own.inside : middle);
        value[TJ_ZONE_MIDDLE] = log(mean[i]) + middle;
        value[TJ_ZONE_OUTER] = log(mean[i]) + own.outside;
    }
}

double tj_zones_core(tj_zones zones, const double *mean) {
    const double *face = zones.face;
    double left = 0;
    for (size_t i = 0; i < zones.count; i++) {
        left += core_share * mean[i] * tj_zone_volume(face[i], face[i + 1]);
    }
    size_t i = 0;
    for (; i + 1 < zones.count && mean[i] * tj_zone_volume(face[i], face[i + 1]) < left; i++) {
        left -= mean[i] * tj_zone_volume(face[i], face[i + 1]);
    }
    /* Gas with a hollow centre is kept whole. */
    const bool hollow = i > 0 && mean[i - 1] == 0 && mean[0] == 0;
    return hollow ? face[i] : cbrt(pow(face[i], 3) + left / (mean[i] * tj_zone_volume(0, 1)));
}
