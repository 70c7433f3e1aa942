#include "reference/shell.h"

#include <gsl/gsl_const_cgsm.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_math.h>

enum { DEPTHS = 8, FEWEST_ANGLES = 8 };

/* Points in each angle, for each radian over the width of the beam. */
static const double points_a_beam = 5;

typedef struct {
    const ref_emission *emission;
    double sin_obs, cos_obs;
    double frequency, seconds; /* in the source's frame */
    int azimuths;
} observer;

typedef struct {
    double light, moment;
} sums;

/* Adds a ring about the axis, whose extent in xi and theta is `weight`. Its halves are alike,
 * but for the swirl, which is towards the observer on the half of `side` 1. */
static void add_ring(const observer *by, ref_shell_gas gas, double xi, double theta, double weight,
                     double side, sums *total) {
    const double lorentz = hypot(hypot(1, gas.u_phi), hypot(gas.u_r, gas.u_theta));
    const double aside = sin(theta);
    const double up = cos(theta);
    for (int k = 0; k < by->azimuths; k++) {
        const double cos_phi = cos(M_PI * (k + 0.5) / by->azimuths);
        const double mu = aside * cos_phi * by->sin_obs + up * by->cos_obs;
        const double across = up * cos_phi * by->sin_obs - aside * by->cos_obs;
        const double doppler = 1 / (lorentz - gas.u_r * mu - gas.u_theta * across -
                                    side * gas.u_phi * sqrt(1 - cos_phi * cos_phi) * by->sin_obs);
        const double seconds = by->seconds / (1 - xi * mu);
        const double r = xi * seconds * GSL_CONST_CGSM_SPEED_OF_LIGHT;
        const double volume =
            gsl_pow_3(r) / (xi * (1 - xi * mu)) * aside * weight * 2 * M_PI / by->azimuths;
        const ref_hydrogen plasma = {gas.density, gas.heat, seconds / lorentz};
        const double light = volume * doppler * doppler *
                             ref_synchrotron_power(by->emission, plasma, by->frequency / doppler);
        total->light += light;
        total->moment += light * r * (up * by->sin_obs - aside * cos_phi * by->cos_obs);
    }
}

ref_image ref_shell_image(const ref_shell *shell, const ref_emission *emission, double theta_obs,
                          double frequency, double time) {
    const double stretch = 1 + emission->redshift;
    const double per_radian = points_a_beam / sqrt(1 - shell->outer);
    const double widest = sin(fmin(fmax(M_PI_2, shell->theta_lower), shell->theta_upper));
    const double around = M_PI * sqrt(fabs(widest * sin(theta_obs)));
    const int points =
        FEWEST_ANGLES + (int)(per_radian * (shell->theta_upper - shell->theta_lower));
    const observer by = {emission,       sin(theta_obs),
                         cos(theta_obs), frequency * stretch,
                         time / stretch, FEWEST_ANGLES + (int)(per_radian * around)};
    gsl_integration_glfixed_table *depths = gsl_integration_glfixed_table_alloc(DEPTHS);
    gsl_integration_glfixed_table *angles = gsl_integration_glfixed_table_alloc((size_t)points);
    sums total = {depths && angles ? 0 : GSL_NAN, 0};
    for (size_t i = 0; depths && angles && i < depths->n; i++) {
        double xi = 0;
        double depth = 0;
        gsl_integration_glfixed_point(shell->inner, shell->outer, i, &xi, &depth, depths);
        const ref_shell_gas gas = shell->gas(shell->context, xi);
        for (size_t j = 0; j < angles->n; j++) {
            double theta = 0;
            double width = 0;
            gsl_integration_glfixed_point(shell->theta_lower, shell->theta_upper, j, &theta, &width,
                                          angles);
            if (shell->swirls) {
                add_ring(&by, gas, xi, theta, 0.5 * depth * width, 1, &total);
                add_ring(&by, gas, xi, theta, 0.5 * depth * width, -1, &total);
            } else {
                add_ring(&by, gas, xi, theta, depth * width, 0, &total);
            }
        }
    }
    if (depths) {
        gsl_integration_glfixed_table_free(depths);
    }
    if (angles) {
        gsl_integration_glfixed_table_free(angles);
    }
    return ref_image_of(emission, total.light, total.moment / total.light);
}
