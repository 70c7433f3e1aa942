/* Roots and integrals of smooth functions, to round-off. */
#ifndef REF_CALCULUS_H
#define REF_CALCULUS_H

#include <gsl/gsl_math.h>

/* The root between two points at which `function` differs in sign, to 1e-15 (1 + |root|). NaN if
 * it does not differ in sign there. */
double ref_bracketed_root(gsl_function function, double from, double to);

/* By 21-point Gauss-Kronrod rules on equal panels no wider than `panel`. That is exact to round-off
 * if no singularity comes within `panel` of the interval, in the complex plane. */
double ref_panel_integral(gsl_function function, double from, double to, double panel);

#endif
