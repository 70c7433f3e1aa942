/* The synchrotron light of electrons that were injected as a power law and have cooled since, in
 * the gas's own frame and in cgs. Sources: Granot & Sari (2002), ApJ 568, 820; Rybicki & Lightman
 * (1979), Radiative Processes in Astrophysics, chapter 6.
 *
 * Expansion alone would leave a power law above gamma_m, in a field B:
 *
 *   gamma_m = (p - 2) / (p - 1) epsilon_e e / (xi n m c^2),   B^2 = 8 pi epsilon_B e.
 *
 * Radiation adds the same 1 / gamma_c to every electron's 1 / gamma. So with w between 0 and 1,
 *
 *   1 / gamma = w / gamma_m + 1 / gamma_c,   dN = (p - 1) xi n w^(p - 2) dw.
 *
 * With a gamma_max, w begins at gamma_m / gamma_max, and reference/synchrotron.h gives gamma_m and
 * what replaces xi n.
 *
 * One electron gives P = sqrt(3) q^3 B / (m c^2) <sin(a) F(x / sin(a))>, averaged over pitch angles
 * a, where x = 4 pi m c nu / (3 q B gamma^2). Then
 *
 *   j = Int dN P / (4 pi),   alpha = Int dN gamma^-2 d(gamma^2 P) / dgamma / (8 pi m nu^2).
 *
 * The electrons that matter must be ultrarelativistic. */
#ifndef REF_ELECTRONS_H
#define REF_ELECTRONS_H

#include <stdbool.h>

#include "reference/synchrotron.h"

enum { REF_KERNEL_ROWS = 400, REF_ENERGIES = 12 };

/* The averages over pitch angle. They take milliseconds to tabulate, and serve any microphysics. */
typedef struct {
    struct {
        double emission, absorption;
    } row[REF_KERNEL_ROWS];
} ref_kernel;

/* False without memory. */
bool ref_kernel_tabulate(ref_kernel *kernel);

typedef struct {
    const ref_kernel *kernel;
    ref_emission emission;
    double node[REF_ENERGIES], weight[REF_ENERGIES];           /* a rule for (p - 1) w^(p - 2) dw */
    double even_node[REF_ENERGIES], even_weight[REF_ENERGIES]; /* and for dx, both from 0 to 1 */
} ref_electrons;

/* `kernel` must outlast them. False without memory. */
bool ref_electrons_prepare(ref_electrons *electrons, const ref_kernel *kernel,
                           ref_emission emission);

/* Here and below, the gas's `age` is the time that its present field would take to cool the
 * electrons as far as they have cooled: 1 / gamma_c = sigma B^2 age / (6 pi m c).
 * This gives gamma_m / gamma_c. */
double ref_electrons_cooling(const ref_emission *emission, ref_hydrogen gas);

/* The share of the electrons' energy that they radiate, given their gamma_m / gamma_c: that which
 * they had above gamma_c. Without a gamma_max it is min(1, cooling^(p - 2)) (Sari & Esin 2001, ApJ
 * 548, 787). With one, both limits of the integral are lowered from gamma to gamma gamma_max /
 * (gamma + gamma_max). */
double ref_electrons_radiated(double p, ref_power_law law, double cooling);

/* The age at which electrons begin to lack the energy to shine at `frequency`, or to lose the
 * energy gamma_m, whichever comes first. */
double ref_electrons_lifetime(const ref_emission *emission, ref_hydrogen gas, double frequency);

typedef struct {
    double emission;   /* erg/s/Hz/cm^3/sr */
    double absorption; /* 1/cm */
} ref_coefficients;

/* Good to 1e-3, short of the exponential cut-off. */
ref_coefficients ref_electrons_at(const ref_electrons *electrons, ref_hydrogen gas,
                                  double frequency);

/* The intensity that leaves a uniform stretch of a ray, in the observer's frame. The coefficients
 * are those at the observer's frequency over `doppler`. */
double ref_transfer(double intensity, ref_coefficients gas, double doppler, double length);

#endif
