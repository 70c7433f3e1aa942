#include "reference/black_body.h"

#include <gsl/gsl_const_cgsm.h>
#include <gsl/gsl_math.h>

double ref_black_body_temperature(ref_black_body body) {
    const double area = 4 * M_PI * body.radius * body.radius;
    return pow(body.luminosity / (area * GSL_CONST_CGSM_STEFAN_BOLTZMANN_CONSTANT), 0.25);
}

double ref_black_body_magnitude(ref_black_body body, double frequency, double distance,
                                double redshift) {
    const double emitted = frequency * (1 + redshift);
    const double quantum = GSL_CONST_CGSM_PLANCKS_CONSTANT_H * emitted;
    const double intensity =
        2 * quantum * gsl_pow_2(emitted / GSL_CONST_CGSM_SPEED_OF_LIGHT) /
        expm1(quantum / (GSL_CONST_CGSM_BOLTZMANN * ref_black_body_temperature(body)));
    const double flux = (1 + redshift) * M_PI * intensity * gsl_pow_2(body.radius / distance);
    return -2.5 * log10(flux) - 48.6;
}
