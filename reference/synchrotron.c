#include "reference/synchrotron.h"

#include <gsl/gsl_const_cgsm.h>
#include <gsl/gsl_math.h>
#include <gsl/gsl_sf_exp.h>

#include "reference/calculus.h"

#define LIGHT GSL_CONST_CGSM_SPEED_OF_LIGHT
#define ELECTRON GSL_CONST_CGSM_MASS_ELECTRON
#define PROTON GSL_CONST_CGSM_MASS_PROTON
#define CHARGE (GSL_CONST_CGSM_ELECTRON_CHARGE * LIGHT)

typedef struct {
    double p, gamma_max, mean;
} budget;

/* The mean gamma over that wanted, in the logarithm. Int_1^r x^-s dx = ln r exprel((1 - s) ln r).
 */
static double log_surplus(double log_gamma_m, void *context) {
    const budget *of = context;
    const double log_r = log(of->gamma_max) - log_gamma_m;
    return log_gamma_m + log(gsl_sf_exprel((2 - of->p) * log_r) /
                             (gsl_sf_exprel((1 - of->p) * log_r) * of->mean));
}

ref_power_law ref_power_law_of(const ref_emission *emission, ref_hydrogen gas) {
    const double p = emission->p;
    const double number = emission->xi * gas.density;
    const double mean = emission->epsilon_e * gas.heat * PROTON / (number * ELECTRON);
    if (emission->gamma_max == 0) {
        const double gamma_m = (p - 2) / (p - 1) * mean;
        return (ref_power_law){fmax(gamma_m, 1), number * fmin(gamma_m, 1), 0};
    }
    budget wanted = {p, emission->gamma_max, mean};
    const double excess = fmax(log_surplus(0, &wanted), 0);
    const double highest = log(emission->gamma_max / 4);
    double gamma_m = 1;
    if (log_surplus(highest, &wanted) <= 0) {
        gamma_m = exp(highest);
    } else if (excess == 0) {
        gamma_m = exp(ref_bracketed_root((gsl_function){log_surplus, &wanted}, 0, highest));
    }
    const double narrowness = gamma_m / emission->gamma_max;
    return (ref_power_law){gamma_m, number * exp(-excess) / (1 - pow(narrowness, p - 1)),
                           narrowness};
}

static double shape(double nu, double nu_m, double nu_c, double p) {
    if (nu < fmin(nu_m, nu_c)) {
        return cbrt(nu / fmin(nu_m, nu_c));
    }
    if (nu > fmax(nu_m, nu_c)) {
        return sqrt(nu_c / nu_m) * pow(nu / nu_m, -p / 2);
    }
    return nu_m < nu_c ? pow(nu / nu_m, (1 - p) / 2) : sqrt(nu_c / nu);
}

double ref_synchrotron_power(const ref_emission *emission, ref_hydrogen gas, double frequency) {
    const double p = emission->p;
    const double e = gas.heat * PROTON * LIGHT * LIGHT;
    const double b = sqrt(8 * M_PI * emission->epsilon_b * e);
    const ref_power_law law = ref_power_law_of(emission, gas);
    const double gamma_c =
        6 * M_PI * ELECTRON * LIGHT / (GSL_CONST_CGSM_THOMSON_CROSS_SECTION * b * b * gas.age);
    const double unit = 3 * CHARGE * b / (4 * M_PI * ELECTRON * LIGHT);
    const double peak =
        (p - 1) / 2 * M_SQRT3 * gsl_pow_3(CHARGE) * law.amplitude * b / (ELECTRON * LIGHT * LIGHT);
    const double nu_m = unit * law.gamma_m * law.gamma_m;
    return peak * shape(frequency, nu_m, unit * gamma_c * gamma_c, p) *
           exp(-frequency / nu_m * gsl_pow_2(law.narrowness));
}

ref_image ref_image_of(const ref_emission *emission, double luminosity, double offset) {
    const double stretch = 1 + emission->redshift;
    const double angular_distance = emission->distance / gsl_pow_2(stretch);
    return (ref_image){1e26 * stretch * luminosity / (4 * M_PI * gsl_pow_2(emission->distance)),
                       offset / angular_distance * 180 / M_PI * 3.6e6};
}
