/* The equations that the recovery of magnetised gas solves.
 *
 * For unit rest mass a cell has the energy e = tau / D, the poloidal and toroidal momenta s_p and
 * s_phi, and m = B^2 / D. With z = h W its velocity is v_p = s_p / (z + m), v_phi = s_phi / z, so
 *
 *     z^2 (1 - v_p^2) = h^2 + s_phi^2.
 *
 * For any h the left side rises with z and is convex, so Newton's method cannot miss that root. It
 * tells what the field holds, and leaves to the gas
 *
 *     s^2 = (z v_p)^2 + s_phi^2,   e - m (1 + v_p^2) / 2.
 *
 * Those go into the equation of temperature.h, whose two sides still cross only once. */
#ifndef TJ_PHYSICS_MAGNETIC_TEMPERATURE_H
#define TJ_PHYSICS_MAGNETIC_TEMPERATURE_H

#include "physics/temperature.h"

typedef struct {
    double density;            /* D */
    double poloidal, toroidal; /* s_p and s_phi, neither negative */
    double field;              /* m */
    double energy;
} tj_magnetic_totals;

/* How they are shared at one z. */
typedef struct {
    double share;    /* the gas's, of the poloidal momentum */
    double slowness; /* 1 - v_p^2 */
    double yield;    /* h dh / (z dz) */
    double s2;       /* the gas's */
    double excess;   /* of the gas, as in temperature.h. It goes on falling with the energy */
} tj_magnetic_shares;

TJ_INLINE tj_magnetic_shares tj_magnetic_shares_at(tj_magnetic_totals cell, double z) {
    const double m = cell.field;
    const double per_inertia = 1 / (z + m);
    const double share = z * per_inertia;
    const double slowness =
        (z + (m - cell.poloidal)) * per_inertia * (1 + cell.poloidal * per_inertia);
    const double s2 = tj_square(share * cell.poloidal) + tj_square(cell.toroidal);
    const double energy = (cell.energy - m) + 0.5 * m * slowness;
    const double square = energy * (2 + energy);
    return (tj_magnetic_shares){share, slowness, (z + m * slowness) * per_inertia, s2,
                                (energy < -1 ? -2 - square : square) - s2};
}

/* The nearest to z that the root can be. */
TJ_INLINE double tj_magnetic_bounded(tj_magnetic_totals cell, double h, double z) {
    return tj_min(tj_max(z, tj_max(h, cell.poloidal - cell.field)),
                  h + cell.poloidal + cell.toroidal);
}

/* Newton's next z, from one within those bounds. */
TJ_INLINE double tj_magnetic_next_z(tj_magnetic_totals cell, double h, double z) {
    const tj_magnetic_shares at = tj_magnetic_shares_at(cell, z);
    const double miss = z * z * at.slowness - (h * h + tj_square(cell.toroidal));
    return tj_magnetic_bounded(cell, h, z - miss / (2 * z * at.yield));
}

/* Newton's step in the unknown of temperature.h, for a z that follows it. The excess that is
 * matched is the gas's less `hidden`, and the mismatch is in that. */
TJ_INLINE tj_newton tj_magnetic_newton(tj_candidate gas, tj_magnetic_shares at, double hidden) {
    const double h = 1 + gas.thermal;
    const double work = h * gas.temperature / (h * h + at.s2);
    const double mismatch =
        tj_temperature_excess(gas.thermal, gas.temperature, at.s2) - (at.excess - hidden);
    const double slope = h * gas.d_thermal * (at.yield + work) -
                         at.yield * (h * gas.d_temperature + gas.d_thermal * gas.temperature);
    return (tj_newton){mismatch, -0.5 * mismatch * at.yield / ((1 - work) * slope)};
}

typedef struct {
    double unknown, z;
} tj_magnetic_root;

/* Solves both equations within a bracket, for an unknown of at least `lowest`. It cannot fail on
 * finite totals with a positive D. If even `lowest` is too warm, that is the answer. */
tj_magnetic_root tj_magnetic_bracketed(tj_eos eos, tj_magnetic_totals cell, double hidden,
                                       double lowest);

#endif
