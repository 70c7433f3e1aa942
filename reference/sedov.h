/* The Newtonian blast wave of an ideal gas, in a cold medium of density rho_1 r^-k.
 * Source: Sedov (1959), Similarity and Dimensional Methods in Mechanics, chapter IV.
 *
 * The shock is at R = beta (E t^2 / rho_1)^(1 / (5 - k)). With s = ln(r / R), the gas behind it has
 *
 *   v = V r R' / R,   rho = G rho_1 R^-k,   c_s^2 = Z (r R' / R)^2,
 *
 * from V = 2 / (gamma + 1) and G = (gamma + 1) / (gamma - 1) at s = 0. With y = gamma V - 1,
 *
 *   energy:   Z = gamma (gamma - 1) (1 - V) V^2 / (2y),
 *   entropy:  dln y/ds = gamma (5 - k - (3 gamma - 1) V) / (gamma y + (1 - V) (gamma - 2y / V)),
 *   mass:     dln G/ds = (dV/ds + 3V - k) / (1 - V),
 *
 * and beta makes the energy behind the shock equal to E. The gas reaches the centre for
 * k <= (7 - gamma) / (gamma + 1). In a steeper medium it is hollow, and ends where V = 1. */
#ifndef REF_SEDOV_H
#define REF_SEDOV_H

#include <stdbool.h>

#include "reference/explosion.h"

typedef struct {
    ref_explosion explosion;
    double gamma;
    double beta;
    double hollow; /* its radius, over the shock's */
} ref_sedov;

typedef struct {
    double rho, pressure, v;
} ref_sedov_gas;

/* False unless 1.1 <= gamma <= 3 and -3 <= k < 3. */
bool ref_sedov_solve(ref_sedov *solution, ref_explosion explosion, double gamma);

double ref_sedov_radius(const ref_sedov *solution, double time);

/* The gas at r > 0, shocked or not. */
ref_sedov_gas ref_sedov_at(const ref_sedov *solution, double time, double r);

#endif
