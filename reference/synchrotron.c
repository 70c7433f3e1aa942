#include "reference/synchrotron.h"

#include <gsl/gsl_const_cgsm.h>
#include <gsl/gsl_math.h>

#define LIGHT GSL_CONST_CGSM_SPEED_OF_LIGHT
#define ELECTRON GSL_CONST_CGSM_MASS_ELECTRON
#define PROTON GSL_CONST_CGSM_MASS_PROTON
#define CHARGE (GSL_CONST_CGSM_ELECTRON_CHARGE * LIGHT)

static double shape(double nu, double nu_m, double nu_c, double p) {
    if (nu < fmin(nu_m, nu_c)) {
        return cbrt(nu / fmin(nu_m, nu_c));
    }
    if (nu > fmax(nu_m, nu_c)) {
        return sqrt(nu_c / nu_m) * pow(nu / nu_m, -p / 2);
    }
    return nu_m < nu_c ? pow(nu / nu_m, (1 - p) / 2) : sqrt(nu_c / nu);
}

double ref_synchrotron_power(const ref_emission *emission, ref_plasma gas, double frequency) {
    const double p = emission->p;
    const double e = gas.heat * PROTON * LIGHT * LIGHT;
    const double b = sqrt(8 * M_PI * emission->epsilon_b * e);
    double n = emission->xi * gas.density;
    double gamma_m = (p - 2) / (p - 1) * emission->epsilon_e * e / (n * ELECTRON * LIGHT * LIGHT);
    if (gamma_m < 1) {
        n *= gamma_m;
        gamma_m = 1;
    }
    const double gamma_c =
        6 * M_PI * ELECTRON * LIGHT / (GSL_CONST_CGSM_THOMSON_CROSS_SECTION * b * b * gas.age);
    const double unit = 3 * CHARGE * b / (4 * M_PI * ELECTRON * LIGHT);
    const double peak =
        (p - 1) / 2 * M_SQRT3 * gsl_pow_3(CHARGE) * n * b / (ELECTRON * LIGHT * LIGHT);
    return peak * shape(frequency, unit * gamma_m * gamma_m, unit * gamma_c * gamma_c, p);
}

ref_image ref_image_of(const ref_emission *emission, double luminosity, double offset) {
    const double stretch = 1 + emission->redshift;
    const double angular_distance = emission->distance / gsl_pow_2(stretch);
    return (ref_image){1e26 * stretch * luminosity / (4 * M_PI * gsl_pow_2(emission->distance)),
                       offset / angular_distance * 180 / M_PI * 3.6e6};
}
