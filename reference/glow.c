#include "reference/glow.h"

#include <gsl/gsl_integration.h>

enum { DEPTHS = 8, ANGLES = 24, AZIMUTHS = 16 };

double ref_glow_luminosity(ref_glow shell, gsl_function power, double theta_obs, double time) {
    gsl_integration_glfixed_table *depths = gsl_integration_glfixed_table_alloc(DEPTHS);
    gsl_integration_glfixed_table *angles = gsl_integration_glfixed_table_alloc(ANGLES);
    double light = 0;
    double volume = 0;
    for (size_t i = 0; depths && angles && i < DEPTHS; i++) {
        double v = 0;
        double depth = 0;
        gsl_integration_glfixed_point(shell.inner, shell.outer, i, &v, &depth, depths);
        for (size_t j = 0; j < ANGLES; j++) {
            double theta = 0;
            double width = 0;
            gsl_integration_glfixed_point(shell.theta_lower, shell.theta_upper, j, &theta, &width,
                                          angles);
            const double piece = v * v * sin(theta) * depth * width;
            for (int k = 0; k < AZIMUTHS; k++) {
                const double mu = cos(theta) * cos(theta_obs) +
                                  sin(theta) * sin(theta_obs) * cos(M_PI * (k + 0.5) / AZIMUTHS);
                const double doppler = sqrt(1 - v * v) / (1 - v * mu);
                light += piece * gsl_pow_4(doppler) * GSL_FN_EVAL(&power, doppler * time);
                volume += piece;
            }
        }
    }
    if (depths) {
        gsl_integration_glfixed_table_free(depths);
    }
    if (angles) {
        gsl_integration_glfixed_table_free(angles);
    }
    return volume > 0 ? shell.mass * light / volume : GSL_NAN;
}
