/* The equation for Theta = P / rho that primitive recovery solves.
 *
 * With s = |S| / D and e = tau / D, the paper's f(Theta) = h W - Theta / W - 1 - e = 0 can be
 * squared into a form with no square root:
 *
 *     h^2 - 1 - 2 h Theta + (h Theta)^2 / (h^2 + s^2) = e (2 + e) - s^2.
 *
 * The right side, called the excess here, is the squared invariant mass for unit rest mass, less
 * one. A state is physical if it is positive. Its one subtraction is the conditioning of the
 * problem itself; nothing else cancels. */
#ifndef TJ_PHYSICS_TEMPERATURE_H
#define TJ_PHYSICS_TEMPERATURE_H

#include "physics/eos.h"

/* Newton's step from `theta`. The equation's two sides differ by `mismatch`, times a positive
 * factor. */
typedef struct {
    double mismatch, step;
} tj_newton;

TJ_INLINE tj_newton tj_temperature_newton(tj_eos eos, double s2, double excess,
                                          double temperature) {
    const tj_enthalpy enthalpy = tj_eos_enthalpy(eos, 1, temperature);
    const double h = 1 + enthalpy.thermal;
    const double b = h * temperature;
    const double db = h + enthalpy.slope * temperature;
    const double z2 = h * h + s2;
    const double half_dz2 = h * enthalpy.slope;
    const double mismatch = z2 * (z2 * (enthalpy.thermal * (1 + h) - 2 * b - excess) + b * b);
    const double slope = z2 * (z2 * (half_dz2 - db) + b * db) - b * b * half_dz2;
    return (tj_newton){mismatch, -0.5 * mismatch / slope};
}

/* The equation's left side. */
TJ_INLINE double tj_temperature_excess(tj_eos eos, double s2, double temperature) {
    const double thermal = tj_eos_enthalpy(eos, 1, temperature).thermal;
    const double h = 1 + thermal;
    return thermal * (1 + h) - 2 * h * temperature + tj_square(h * temperature) / (h * h + s2);
}

/* Solves the equation within a bracket. It cannot fail for a finite, positive excess. */
double tj_temperature_bracketed(tj_eos eos, double s2, double excess);

#endif
