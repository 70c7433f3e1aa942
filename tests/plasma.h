/* Gas with a toroidal field, in long double, from its stress-energy tensor in four dimensions:
 *
 *     T^{mu nu} = (rho h + b^2) u^mu u^nu + (P + b^2 / 2) g^{mu nu} - b^mu b^nu.
 *
 * It takes the enthalpy from the solver, and nothing else. */
#ifndef TJ_TESTS_PLASMA_H
#define TJ_TESTS_PLASMA_H

#include "tests/random.h"

/* In the order of the conserved variables. The last is of B^{phi}, which has no lever arm here. */
typedef struct {
    long double q[TJ_B + 1];
} plasma_vector;

/* The densities, for unit background volume, and their fluxes along each axis. */
typedef struct {
    plasma_vector density, flux[TJ_DIMENSIONS];
} plasma;

extern const tj_metric_point flat_point;

plasma plasma_at(const tj_metric_point *metric, tj_eos eos, tj_prim gas);

/* The same gas with a field of either sign, for which b^2 / rho is `sigma`. */
tj_prim magnetised(gsl_rng *rng, tj_prim gas, double sigma);

#endif
