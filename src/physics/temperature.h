/* The equation for Theta = P / rho that primitive recovery solves.
 *
 * With s = |S| / D and e = tau / D, the paper's f(Theta) = h W - Theta / W - 1 - e = 0 can be
 * squared into a form with no square root:
 *
 *     h^2 - 1 - 2 h Theta + (h Theta)^2 / (h^2 + s^2) = e (2 + e) - s^2.
 *
 * The right side, called the excess here, is the squared invariant mass for unit rest mass, less
 * one. A state is physical if it is positive. Its one subtraction is the conditioning of the
 * problem itself; nothing else cancels.
 *
 * The unknown is Theta in a perfect gas. In any other it is h - 1, which gives the density,
 * D h / sqrt(h^2 + s^2), and the two give Theta. */
#ifndef TJ_PHYSICS_TEMPERATURE_H
#define TJ_PHYSICS_TEMPERATURE_H

#include "physics/eos.h"

/* The gas at one value of the unknown: h - 1 and Theta, and their derivatives by the unknown. */
typedef struct {
    double thermal, temperature;
    double d_thermal, d_temperature;
} tj_candidate;

/* h - 1 alone, which needs no density. */
TJ_INLINE double tj_candidate_thermal(tj_eos eos, double unknown) {
    return tj_eos_is_perfect(eos) ? tj_eos_specific(eos, 1, unknown).thermal : unknown;
}

/* `density` is D. */
TJ_INLINE tj_candidate tj_candidate_at(tj_eos eos, double density, double s2, double unknown) {
    if (tj_eos_is_perfect(eos)) {
        const tj_enthalpy enthalpy = tj_eos_specific(eos, density, unknown);
        return (tj_candidate){enthalpy.thermal, unknown, enthalpy.slope, 1};
    }
    const double h = 1 + unknown;
    const double z2 = h * h + s2;
    const double reciprocal = 1 / (h * z2);
    const double lorentz = sqrt(z2) * (z2 * reciprocal);
    const tj_radiative_temperature gas =
        tj_radiative_temperature_of(tj_dilution(eos.mu, density) * lorentz, unknown);
    return (tj_candidate){unknown, gas.temperature, 1,
                          gas.by_thermal - gas.by_dilution * unknown * s2 * reciprocal};
}

/* Newton's step in the unknown. The equation's two sides differ by `mismatch`, times a positive
 * factor. */
typedef struct {
    double mismatch, step;
} tj_newton;

TJ_INLINE tj_newton tj_temperature_newton(tj_candidate gas, double s2, double excess) {
    const double h = 1 + gas.thermal;
    const double b = h * gas.temperature;
    const double db = h * gas.d_temperature + gas.d_thermal * gas.temperature;
    const double z2 = h * h + s2;
    const double half_dz2 = h * gas.d_thermal;
    const double mismatch = z2 * (z2 * (gas.thermal * (1 + h) - 2 * b - excess) + b * b);
    const double slope = z2 * (z2 * (half_dz2 - db) + b * db) - b * b * half_dz2;
    return (tj_newton){mismatch, -0.5 * mismatch / slope};
}

/* The equation's left side, from h - 1 and Theta. */
TJ_INLINE double tj_temperature_excess(double thermal, double temperature, double s2) {
    const double h = 1 + thermal;
    return thermal * (1 + h) - 2 * h * temperature + tj_square(h * temperature) / (h * h + s2);
}

/* Solves the equation within a bracket. It cannot fail for a finite, positive excess and D. */
tj_candidate tj_temperature_bracketed(tj_eos eos, double density, double s2, double excess);

#endif
