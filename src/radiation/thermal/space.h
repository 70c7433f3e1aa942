/* Directions and velocities in Cartesian components, with z along the axis. */
#ifndef TJ_RADIATION_THERMAL_SPACE_H
#define TJ_RADIATION_THERMAL_SPACE_H

#include <math.h>

#include "base/simd.h"

typedef struct {
    double x, y, z;
} tj_xyz;

TJ_INLINE double tj_xyz_dot(tj_xyz a, tj_xyz b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

TJ_INLINE double tj_xyz_length(tj_xyz a) {
    return sqrt(tj_xyz_dot(a, a));
}

TJ_INLINE tj_xyz tj_xyz_scaled(tj_xyz a, double factor) {
    return (tj_xyz){a.x * factor, a.y * factor, a.z * factor};
}

/* a + b * factor. */
TJ_INLINE tj_xyz tj_xyz_sum(tj_xyz a, tj_xyz b, double factor) {
    return (tj_xyz){a.x + b.x * factor, a.y + b.y * factor, a.z + b.z * factor};
}

/* The unit vectors along r, theta and phi. */
typedef struct {
    tj_xyz axis[3];
} tj_triad;

TJ_INLINE tj_triad tj_triad_of(double cos_theta, double sin_theta, double cos_phi, double sin_phi) {
    return (tj_triad){{{sin_theta * cos_phi, sin_theta * sin_phi, cos_theta},
                       {cos_theta * cos_phi, cos_theta * sin_phi, -sin_theta},
                       {-sin_phi, cos_phi, 0}}};
}

TJ_INLINE tj_triad tj_triad_at(double theta, double phi) {
    return tj_triad_of(cos(theta), sin(theta), cos(phi), sin(phi));
}

/* The vector that has these components along them. */
TJ_INLINE tj_xyz tj_triad_vector(const tj_triad *triad, const double part[3]) {
    const tj_xyz radial = tj_xyz_scaled(triad->axis[0], part[0]);
    return tj_xyz_sum(tj_xyz_sum(radial, triad->axis[1], part[1]), triad->axis[2], part[2]);
}

#endif
