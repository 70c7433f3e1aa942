/* The Riemann problem of a special relativistic ideal gas whose magnetic field is tangent to the
 * jump. The gas may also move along the field.
 *
 * Let v = tanh phi be the normal velocity, u_t = W v_t and G^2 = 1 + u_t^2. The comoving field is
 * b = B / cosh phi, and its pressure is b^2 / 2. Both outer waves keep A = h u_t and K = b / D,
 * where D = rho G. What remains are the laws of a plain fluid in one dimension, with density D,
 * pressure p = P + b^2 / 2 and specific enthalpy H = h G + K^2 D. Below, the upper sign is for the
 * wave that runs to the right, and `a` is ahead of it.
 *
 *   shock:  [H^2] = (H / D + H_a / D_a) [p],   j^2 = -[p] / [H / D],
 *           D sinh(phi_shock - phi) = +-j on both sides;
 *   fan:    P / rho^gamma is constant,   c^2 = dp / (H dD),   dphi = +- c dD / D,
 *           x / t = tanh(phi +- artanh c).
 *
 * The star value of p gives both sides the same phi. If none does, the fans end in a vacuum. */
#ifndef REF_MAGNETIC_RIEMANN_H
#define REF_MAGNETIC_RIEMANN_H

#include <stdbool.h>

typedef struct {
    double rho, pressure; /* the gas's own */
    double v, vt;         /* three-velocity: normal, and along the field */
    double field;         /* B, signed, in the frame in which the velocity is given */
} ref_plasma;

typedef struct {
    ref_plasma ahead, star;
    double head, tail; /* the speeds of the wave's edges, which are equal for a shock */
    bool shock;
} ref_magnetic_wave;

/* The contact moves at left.star.v, which is right.star.v unless a vacuum opens. */
typedef struct {
    double gamma;
    ref_magnetic_wave left, right;
} ref_magnetic_riemann;

double ref_plasma_lorentz(ref_plasma plasma);
double ref_plasma_comoving_field(ref_plasma plasma); /* b */
double ref_plasma_total_pressure(ref_plasma plasma); /* P + b^2 / 2 */

/* False unless 1 < gamma <= 2 and both states are slower than light, with a positive density.
 * A pressure may be 0. */
bool ref_magnetic_riemann_solve(ref_magnetic_riemann *solution, double gamma, ref_plasma left,
                                ref_plasma right);

/* The plasma at x / t = `speed`. A vacuum has no density, pressure or field, and v = `speed`. */
ref_plasma ref_magnetic_riemann_at(const ref_magnetic_riemann *solution, double speed);

/* The mean rest-mass density between two values of x / t, the lower first. */
double ref_magnetic_riemann_mean_rho(const ref_magnetic_riemann *solution, double from, double to);

#endif
