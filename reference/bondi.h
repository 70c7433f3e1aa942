/* Steady transonic accretion of a polytrope onto a Schwarzschild black hole of unit mass
 * (Michel 1972, Ap&SS 15, 153). With R the areal radius, u = u^R and P = kappa rho^gamma,
 *
 *     4 pi R^2 rho u = -mdot,        h^2 (1 - 2/R + u^2) = constant,
 *
 * and at the sonic radius u^2 = 1/2R and c_s^2 = u^2 / (1 - 3 u^2). */
#ifndef REF_BONDI_H
#define REF_BONDI_H

#include <stdbool.h>

#include "reference/slicing.h"

typedef struct {
    double gamma, r_sonic, kappa;
    double rho_sonic, theta_sonic, u_sonic; /* theta is P / rho; u_sonic is positive */
} ref_bondi;

typedef struct {
    double rho, pressure;
    double u; /* u^R, which is negative */
} ref_bondi_state;

/* False if the gas cannot reach the sound speed that this sonic radius asks for. */
bool ref_bondi_init(ref_bondi *flow, double gamma, double r_sonic, double mdot);

ref_bondi_state ref_bondi_at(const ref_bondi *flow, double areal);

/* W v^r, in the coordinate basis, that a slicing's normal observer sees of gas with u^R = u. */
double ref_bondi_velocity(ref_slice slice, double u);

#endif
