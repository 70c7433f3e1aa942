/* The whole synchrotron spectrum of a spherical Blandford-McKee wave, in the limit of a large
 * Lorentz factor. Source: Granot & Sari (2002), ApJ 568, 820.
 *
 * The equation of transfer is solved along rays, with the coefficients of reference/electrons.h.
 * In a medium whose density falls as r^-k, the gas at chi was shocked at t chi^(-1 / (4 - k)), and
 * its electrons have since cooled as far as they would in its present field in the proper time
 *
 *   (t / W) (chi^(q / (4 - k)) - 1) / q,   q = (19 - 2k) / 3.
 *
 * Inverse Compton cooling multiplies that by the 1 + Y of the time of emission, where
 *
 *   Y (1 + Y) = (epsilon_e / epsilon_B) ref_electrons_radiated
 *
 * for the power law at the shock, scaled in gamma to the mean energy of the gas that halves the
 * shocked mass, and with that gas's gamma_c, which includes the factor 1 + Y. */
#ifndef REF_GRANOT_SARI_H
#define REF_GRANOT_SARI_H

#include "reference/electrons.h"

typedef struct {
    double energy;  /* erg */
    double density; /* protons per cm^3, at r = 1 cm */
    double slope;   /* k, from 0 to 2 */
    ref_emission emission;
    bool transparent; /* leave out self-absorption */
    bool compton;
} ref_gs_source;

/* The image is a disc. */
typedef struct {
    double flux;     /* mJy */
    double size;     /* the standard deviation of the light along a diameter, in mas */
    double centroid; /* of one half of the disc, in mas */
} ref_disc;

/* The shock's Lorentz factor on the line of sight, as seen `time` seconds after the explosion. */
double ref_gs_lorentz(const ref_gs_source *source, double time);

/* At `frequency` in Hz, to 1% or better, in about a millisecond. NaN without memory. */
ref_disc ref_gs_image(const ref_gs_source *source, const ref_kernel *kernel, double frequency,
                      double time);

#endif
