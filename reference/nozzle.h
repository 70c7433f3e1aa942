/* What the nozzle of Xie & Lam, appendix C, adds to one hemisphere, by quadrature of
 *
 *     L0 exp(-t / t_decay) g,   g = (r / r_jet) exp(-(r / r_jet)^2 / 2) exp((cos theta - 1) /
 * theta0^2) / N0,
 *
 * where N0 too is found by quadrature. The new gas obeys the RC equation of state, has energy eta
 * times its rest mass, and moves outwards at a given Lorentz factor for the normal observer of the
 * isotropic Schwarzschild metric. */
#ifndef REF_NOZZLE_H
#define REF_NOZZLE_H

typedef struct {
    double power, decay_time;
    double eta, lorentz; /* eta > lorentz >= 1 */
    double radius;
    double mass; /* of the black hole */
} ref_nozzle;

/* The energy includes rest mass. The momentum is the covariant radial component. */
typedef struct {
    double energy, mass, momentum;
} ref_injection;

/* From time 0 to `time`, outside the radius `r_min` > 0. */
ref_injection ref_nozzle_injection(const ref_nozzle *nozzle, double r_min, double time);

/* The mean of 1 - cos(theta) over a nozzle whose theta0 is `angle`. */
double ref_nozzle_height(double angle);

#endif
