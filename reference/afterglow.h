/* The synchrotron afterglow of a spherical Blandford-McKee wave, optically thin:
 *
 *   F(nu, T) = (1 + z) / (4 pi d^2) Int dV D^2 P'((1 + z) nu / D),   D = 1 / (W (1 - v mu)),
 *
 * over the shocked gas on the surface t - r mu = T / (1 + z). The comoving power P' is a broken
 * power law with breaks at nu' = 3 gamma^2 q B / (4 pi m c), for
 *
 *   gamma_m = (p - 2) / (p - 1) epsilon_e e / (xi n m c^2),   gamma_c = 6 pi m c W / (sigma B^2 t),
 *
 * where B^2 = 8 pi epsilon_B e and e = 3 P. Its peak is (p - 1) / 2 sqrt(3) q^3 xi n B / (m c^2).
 * Sources: Sari, Piran & Narayan (1998), ApJ 497, L17; van Eerten, Zhang & MacFadyen (2010), ApJ
 * 722, 235. Like the wave itself it needs a Lorentz factor well above 1, and so gamma_m > 1. */
#ifndef REF_AFTERGLOW_H
#define REF_AFTERGLOW_H

typedef struct {
    double energy;  /* erg */
    double density; /* of the uniform medium, in protons per cm^3 */
    double epsilon_e, epsilon_b, p, xi;
    double distance; /* luminosity distance, in cm */
    double redshift;
} ref_afterglow;

/* The shock's Lorentz factor on the line of sight, as seen `time` seconds after the explosion. */
double ref_afterglow_lorentz(const ref_afterglow *source, double time);

/* In mJy, at `frequency` in Hz, to 1e-5 or better. NaN if the quadrature fails. */
double ref_afterglow_flux(const ref_afterglow *source, double frequency, double time);

#endif
