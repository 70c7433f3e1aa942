#include "reference/cone.h"

#include "reference/calculus.h"

static double ring_power(double theta, void *context) {
    const ref_cone *cone = context;
    return sin(theta) * (theta < cone->angle ? 1 : pow(theta / cone->angle, -cone->index));
}

static double power_within(ref_cone cone, double theta) {
    const gsl_function ring = {ring_power, &cone};
    const double core = ref_panel_integral(ring, 0, fmin(theta, cone.angle), cone.angle);
    return theta > cone.angle ? core + ref_panel_integral(ring, cone.angle, theta, 0.5 * cone.angle)
                              : core;
}

double ref_cone_share(ref_cone cone, double theta) {
    return power_within(cone, fmin(theta, M_PI_2)) / power_within(cone, M_PI_2);
}
