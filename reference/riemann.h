/* The Riemann problem of a special relativistic ideal gas, with tangential velocity.
 * Source: Pons, Marti & Mueller (2000), J. Fluid Mech. 422, 125, here rewritten in rapidities.
 *
 * Let v = tanh phi be the normal velocity, u_t = W v_t and G^2 = 1 + u_t^2. Both outer waves keep
 * A = h u_t. Below, the upper sign is for the wave that runs to the right, and `a` is ahead of it.
 *
 *   shock:  [h^2] = (h / rho + h_a / rho_a) [P],   j^2 = -[P] / [h / rho],
 *           rho G sinh(phi_shock - phi) = +-j on both sides;
 *   fan:    P / rho^gamma is constant,
 *           dphi = +- sqrt(h^2 + A^2 (1 - c_s^2)) / (h^2 + A^2) dP / (rho c_s),
 *           x / t = tanh(phi +- asinh(c_s / (G sqrt(1 - c_s^2)))).
 *
 * The star pressure gives both sides the same phi. If none does, the fans end in a vacuum. */
#ifndef REF_RIEMANN_H
#define REF_RIEMANN_H

#include <stdbool.h>

typedef struct {
    double rho, pressure;
    double v, vt; /* three-velocity: normal and tangential */
} ref_gas;

typedef struct {
    ref_gas ahead, star;
    double head, tail; /* the speeds of the wave's edges, which are equal for a shock */
} ref_wave;

typedef struct {
    double gamma;
    ref_wave left, right;
} ref_riemann;

/* False unless 1 < gamma <= 2 and both states are physical, with positive density and pressure. */
bool ref_riemann_solve(ref_riemann *solution, double gamma, ref_gas left, ref_gas right);

/* The gas at x / t = `speed`. A vacuum has no density or pressure, and v = `speed`. */
ref_gas ref_riemann_at(const ref_riemann *solution, double speed);

/* The mean rest-mass density between two values of x / t, the lower first. */
double ref_riemann_mean_rho(const ref_riemann *solution, double from, double to);

#endif
