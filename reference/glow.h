/* The light of a transparent shell that coasts from the origin, between two cones about the axis.
 *
 * Each gram radiates q(s) evenly in its own frame, where s is its age by its own clock. With mu the
 * cosine from the line of sight and D = 1 / (W (1 - v mu)), what arrives at T left at the age D T:
 *
 *   L(T) = Int dm D^4 q(D T),   isotropic-equivalent.
 *
 * It is summed directly over v, theta and phi. */
#ifndef REF_GLOW_H
#define REF_GLOW_H

#include <gsl/gsl_math.h>

typedef struct {
    double mass;         /* at rest; it is spread evenly over the shell's volume */
    double inner, outer; /* speeds */
    double theta_lower, theta_upper;
} ref_glow;

/* `power` is q(s). It is good to 1e-6 for a smooth one, up to 0.8 c. NaN without memory. */
double ref_glow_luminosity(ref_glow shell, gsl_function power, double theta_obs, double time);

#endif
