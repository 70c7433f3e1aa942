/* Seeded random numbers and gases for property tests. */
#ifndef TJ_TESTS_RANDOM_H
#define TJ_TESTS_RANDOM_H

#include <gsl/gsl_rng.h>

#include "physics/eos.h"
#include "physics/spacetime.h"

enum { TEST_GASES = 7 };

/* Each equation of state, with three indices of the ideal gas and two weights of that with
 * radiation. */
extern const tj_eos test_gases[TEST_GASES];

/* A metric in which every component, and every derivative, differs from zero. */
extern const tj_spacetime twisted_spacetime;

/* The same sequence in every test. Free it with gsl_rng_free. */
gsl_rng *seeded(void);

double between(gsl_rng *rng, double low, double high);
double log_between(gsl_rng *rng, double low, double high);

/* Gas with P / rho = theta, and W v of size u in a random direction. */
tj_prim random_gas(gsl_rng *rng, double rho, double theta, double u);

/* One of the solver's spacetimes, around a unit mass. Free it with tj_spacetime_free. */
tj_spacetime named_spacetime(const char *name, double spin);

#endif
