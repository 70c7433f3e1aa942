/* What the nozzle of Xie & Lam, appendix C, adds to one hemisphere, by quadrature of
 *
 *     L0 exp(-t / t_decay) g,   g = (r / r_jet) exp(-(r / r_jet)^2 / 2) exp((cos theta - 1) /
 * theta0^2) / N0,
 *
 * where N0 too is found by quadrature, and r is the isotropic radius. The power, and the ratio eta
 * of energy to rest mass, are those at infinity. The new gas obeys the RC equation of state, has no
 * angular momentum, and moves outwards at a given Lorentz factor for an observer who stays at one r
 * and theta with none. That fixes the norm of the four-momentum that it brings, from which its
 * radial momentum follows in any slicing. */
#ifndef REF_NOZZLE_H
#define REF_NOZZLE_H

#include "reference/slicing.h"

typedef struct {
    double power, decay_time;
    double eta, lorentz; /* eta > lorentz >= 1 */
    double radius;
    double mass; /* of the black hole */
    ref_slicing slicing;
    double spin; /* a / M, in Kerr-Schild coordinates only */
} ref_nozzle;

/* The energy is that at infinity, with rest mass. The momentum is the covariant radial component.
 */
typedef struct {
    double energy, mass, momentum;
} ref_injection;

/* The slicing at a point outside the horizon. Its `stretch` is 1 / sqrt(gamma^rr). */
ref_slice ref_nozzle_slice(const ref_nozzle *nozzle, double r, double theta);

/* The momentum that comes with unit rest mass there. */
double ref_nozzle_momentum(const ref_nozzle *nozzle, double r, double theta);

/* From time 0 to `time`, outside the slicing's own radius `r_min`, which is beyond the horizon.
 * With spin, the momentum is that of a narrow nozzle. */
ref_injection ref_nozzle_injection(const ref_nozzle *nozzle, double r_min, double time);

/* The mean of 1 - cos(theta) over a nozzle whose theta0 is `angle`. With a finite index b,
 * its shape in theta is (1 + 2 (1 - cos theta) / (b theta0^2))^(-b / 2). */
double ref_nozzle_height(double angle, double index);

#endif
