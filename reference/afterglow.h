/* The synchrotron afterglow of a spherical Blandford-McKee wave, optically thin:
 *
 *   F(nu, T) = (1 + z) / (4 pi d^2) Int dV D^2 P'((1 + z) nu / D),   D = 1 / (W (1 - v mu)),
 *
 * over the shocked gas on the surface t - r mu = T / (1 + z). The comoving power P' is that of
 * reference/synchrotron.h, with e = 3 P. Like the wave itself it needs a Lorentz factor well above
 * 1. */
#ifndef REF_AFTERGLOW_H
#define REF_AFTERGLOW_H

#include "reference/synchrotron.h"

typedef struct {
    double energy;  /* erg */
    double density; /* of the uniform medium, in protons per cm^3 */
    ref_emission emission;
} ref_afterglow;

/* The shock's Lorentz factor on the line of sight, as seen `time` seconds after the explosion. */
double ref_afterglow_lorentz(const ref_afterglow *source, double time);

/* In mJy, at `frequency` in Hz, to 1e-5 or better. NaN if the quadrature fails. */
double ref_afterglow_flux(const ref_afterglow *source, double frequency, double time);

/* The same two where the density is source->density (r / 1e17 cm)^-slope, for slope < 3. */
double ref_afterglow_lorentz_in(const ref_afterglow *source, double slope, double time);
double ref_afterglow_flux_in(const ref_afterglow *source, double slope, double frequency,
                             double time);

/* The image when only one hemisphere shines, seen from the plane that bounds it. */
ref_image ref_afterglow_hemisphere(const ref_afterglow *source, double frequency, double time);

#endif
