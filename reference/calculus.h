/* Roots and integrals of smooth functions, to round-off. */
#ifndef REF_CALCULUS_H
#define REF_CALCULUS_H

#include <gsl/gsl_math.h>
#include <gsl/gsl_odeiv2.h>
#include <stdbool.h>

/* The root between two points at which `function` differs in sign, to 1e-15 (1 + |root|). NaN if
 * it does not differ in sign there. */
double ref_bracketed_root(gsl_function function, double from, double to);

/* The first root met on multiplying `start` again and again by `factor`; NaN if there is none. */
double ref_next_root(gsl_function function, double start, double factor);

/* Carries `y` from `from` to `to`, either way, with errors a step below 1e-14 of each component's
 * size or of `floor`, whichever is larger. False if that fails. */
bool ref_evolve(const gsl_odeiv2_system *system, double from, double to, double floor, double *y);

/* By 21-point Gauss-Kronrod rules on equal panels no wider than `panel`. That is exact to round-off
 * if no singularity comes within `panel` of the interval, in the complex plane. */
double ref_panel_integral(gsl_function function, double from, double to, double panel);

#endif
