/* The ultrarelativistic blast wave of energy E in cold gas of density rho_1 r^-k, for k < 3.
 * Source: Blandford & McKee (1976), Phys. Fluids 19, 1130. With Gamma the shock's Lorentz factor,
 * m = 3 - k, and n = rho_1 t^-k the density that it meets,
 *
 *   E = 8 pi n Gamma^2 t^3 / (17 - 4k),   chi = (1 + 2 (m + 1) Gamma^2) (1 - r / t),
 *   W^2 = Gamma^2 / (2 chi),
 *   rho W = 2 n Gamma^2 chi^(-(7 - 2k) / (4 - k)),
 *   P = (2 / 3) n Gamma^2 chi^(-(17 - 4k) / (12 - 3k)).
 *
 * The shock is at chi = 1. Terms of relative order 1 / W^2 are left out. */
#ifndef REF_BLANDFORD_MCKEE_H
#define REF_BLANDFORD_MCKEE_H

#include "reference/explosion.h"

typedef struct {
    double rho, pressure, lorentz;
} ref_bm_gas;

/* When the shock has slowed to `lorentz`, counted from the explosion. */
double ref_bm_time(ref_explosion explosion, double lorentz);

/* Of the shock. */
double ref_bm_lorentz(ref_explosion explosion, double time);
double ref_bm_radius(ref_explosion explosion, double time);

/* The similarity variable at r: at least 1 in shocked gas. */
double ref_bm_chi(ref_explosion explosion, double time, double r);

/* The shocked gas at `chi`. Its Lorentz factor falls below 1, meaninglessly, deep inside. */
ref_bm_gas ref_bm_at(ref_explosion explosion, double time, double chi);

#endif
