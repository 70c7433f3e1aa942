/* The simple model of optically thin synchrotron light, in cgs. The comoving power P' is a broken
 * power law with breaks at nu' = 3 gamma^2 q B / (4 pi m c), for
 *
 *   gamma_m = (p - 2) / (p - 1) epsilon_e e / (xi n m c^2),   gamma_c = 6 pi m c W / (sigma B^2 t),
 *
 * where B^2 = 8 pi epsilon_B e. Its peak is (p - 1) / 2 sqrt(3) q^3 xi n B / (m c^2). Where gamma_m
 * would be below 1 it is 1, and xi falls in proportion. Sources: Sari, Piran & Narayan (1998), ApJ
 * 497, L17; van Eerten, Zhang & MacFadyen (2010), ApJ 722, 235.
 *
 * If the electrons end at a gamma_max, gamma_m is such that they have the same number and energy in
 * all. The n of the peak is then that of an endless power law with their amplitude, and P' has the
 * factor exp(-nu' / nu'(gamma_max)). */
#ifndef REF_SYNCHROTRON_H
#define REF_SYNCHROTRON_H

typedef struct {
    double epsilon_e, epsilon_b, p, xi;
    double distance; /* luminosity distance, in cm */
    double redshift;
    double gamma_max; /* 0 for none */
} ref_emission;

/* Ionised hydrogen, in its own frame. */
typedef struct {
    double density; /* protons per cm^3 */
    double heat;    /* thermal energy, in proton rest energies per cm^3 */
    double age;     /* t / W, in seconds */
} ref_hydrogen;

/* dN = (p - 1) amplitude (gamma / gamma_m)^-p dgamma / gamma_m, in a cm^3, before any cooling. */
typedef struct {
    double gamma_m, amplitude;
    double narrowness; /* gamma_m / gamma_max */
} ref_power_law;

/* gamma_m is at most gamma_max / 4, and the electrons then hold less than their share of energy. */
ref_power_law ref_power_law_of(const ref_emission *emission, ref_hydrogen gas);

/* The flux in mJy, and the centroid's offset along the projected axis in mas. */
typedef struct {
    double flux, centroid;
} ref_image;

/* In erg/s/Hz/cm^3, over all directions, at a comoving frequency in Hz. */
double ref_synchrotron_power(const ref_emission *emission, ref_hydrogen gas, double frequency);

/* What is seen of an isotropic-equivalent `luminosity` in erg/s/Hz, centred `offset` cm aside. */
ref_image ref_image_of(const ref_emission *emission, double luminosity, double offset);

#endif
