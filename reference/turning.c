#include "reference/turning.h"

#include <math.h>

double ref_angle_between(double theta, double phi, double other_theta, double other_phi) {
    const double cosine =
        cos(theta) * cos(other_theta) + sin(theta) * sin(other_theta) * cos(phi - other_phi);
    return acos(fmax(fmin(cosine, 1), -1));
}

void ref_axis_components(double tilt, double theta, double phi, double components[3]) {
    components[0] = sin(tilt) * sin(theta) * cos(phi) + cos(tilt) * cos(theta);
    components[1] = sin(tilt) * cos(theta) * cos(phi) - cos(tilt) * sin(theta);
    components[2] = -sin(tilt) * sin(phi);
}
