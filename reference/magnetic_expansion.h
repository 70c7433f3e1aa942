/* Cold magnetised plasma, at rest in x < 0, that expands into a vacuum. Its field is tangent to the
 * edge, and sigma = b^2 / rho. The solution is a simple wave (Lyutikov 2010).
 *
 * With y = asinh sqrt(sigma) and eta = artanh(x / t), between eta = -y and the edge at eta = 2 y,
 *
 *   artanh v = 2 (y + eta) / 3,   rho / rho_0 = b / b_0 = sinh^2((2 y - eta) / 3) / sigma. */
#ifndef REF_MAGNETIC_EXPANSION_H
#define REF_MAGNETIC_EXPANSION_H

#include "reference/magnetic_riemann.h"

/* The plasma at x / t = `speed`, for rho_0 = 1. Beyond the edge it is a vacuum with the edge's v.
 */
ref_plasma ref_magnetic_expansion_at(double sigma, double speed);

#endif
