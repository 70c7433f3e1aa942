/* The light of a shell whose gas depends on xi = r / t alone, between two cones about the axis.
 *
 * With mu the cosine from the line of sight, what arrives at time T left at t = T / (1 - xi mu), so
 *
 *   L(nu, T) = T^3 Int dxi dOmega xi^2 (1 - xi mu)^-4 D^2 P'(nu / D),   D = 1 / (W - u . n),
 *
 * in the source's frame. It is summed directly over xi, theta and phi. */
#ifndef REF_SHELL_H
#define REF_SHELL_H

#include <stdbool.h>

#include "reference/synchrotron.h"

typedef struct {
    double density, heat; /* as in ref_hydrogen */
    double u_r, u_theta;  /* W v */
    double u_phi;         /* it counts in W, and turns the beam only if the shell `swirls` */
} ref_shell_gas;

typedef struct {
    double inner, outer; /* r / t, below 1 */
    double theta_lower, theta_upper;
    ref_shell_gas (*gas)(const void *context, double xi);
    const void *context;
    bool swirls;
} ref_shell;

/* At `frequency` in Hz, `time` seconds after the explosion is seen. While 1 - r / t changes by less
 * than a factor of 2 across the shell, it is good to 1e-6, or to 1e-3 where a break of the spectrum
 * crosses the image. NaN without memory. */
ref_image ref_shell_image(const ref_shell *shell, const ref_emission *emission, double theta_obs,
                          double frequency, double time);

#endif
