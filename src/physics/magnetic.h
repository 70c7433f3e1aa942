/* A toroidal magnetic field in ideal, axisymmetric gas.
 *
 * The normal observer measures a field B along phi, and sees the gas at u = W v in its own frame.
 * The primitive variable is the field in the frame of the gas, b, with the sign of B:
 *
 *     b^2 = B^2 (1 - v_p^2),   1 - v_p^2 = (1 + u_phi^2) / W^2,
 *
 * where v_p is the poloidal part of v. Its pressure is b^2 / 2. Unlike B it changes little between
 * a jet and the slow gas beside it, so slopes of b and of u make no false pressure together.
 *
 * The field adds B^2 v_p to the momentum, nothing to the angular momentum, and B^2 - b^2 / 2 to the
 * energy. */
#ifndef TJ_PHYSICS_MAGNETIC_H
#define TJ_PHYSICS_MAGNETIC_H

#include "physics/tetrad.h"

/* Each `u` is in the normal observer's frame. */

/* B / b: the Lorentz factor of the poloidal motion alone. */
TJ_INLINE double tj_magnetic_boost(tj_vector u) {
    const double spin2 = 1 + u.phi * u.phi;
    return sqrt((spin2 + u.n * u.n + u.t * u.t) / spin2);
}

/* B, from b. */
TJ_INLINE double tj_magnetic_seen(double b, tj_vector u) {
    return b * tj_magnetic_boost(u);
}

/* b, from B. */
TJ_INLINE double tj_magnetic_comoving(double seen, tj_vector u) {
    return seen / tj_magnetic_boost(u);
}

TJ_INLINE double tj_magnetic_pressure(double b) {
    return 0.5 * b * b;
}

/* The density of the field's energy, for the normal observer. */
TJ_INLINE double tj_magnetic_energy(double b, tj_vector u) {
    return tj_square(tj_magnetic_seen(b, u)) - tj_magnetic_pressure(b);
}

#endif
