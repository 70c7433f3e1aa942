/* The laws of a perfect fluid in any spacetime, as they stand in four dimensions:
 *
 *     d_a (sqrt(-g) rho u^a) = 0,   d_a (sqrt(-g) T^a_b) = sqrt(-g) T^cd d_b g_cd / 2,
 *
 * and a tracer that goes with the mass. */
#ifndef REF_CONSERVATION_H
#define REF_CONSERVATION_H

#include "reference/gas.h"

/* The spacetime and the gas at one event, in the coordinate basis. */
typedef struct {
    double lapse, shift[3], gamma[3][3];
    double rho, pressure, tracer;
    double u[3]; /* W v^i, for the normal observer */
} ref_event;

/* Gives them at the time x[0] and the place x[1], x[2], x[3]. */
typedef ref_event (*ref_history)(const void *context, const double x[4]);

/* How far a history is from obeying the laws at x: the largest of the six residuals, each over the
 * sum of the sizes of its terms. Derivatives are central differences, good to about 1e-9. */
double ref_conservation_residual(ref_gas gas, ref_history history, const void *context,
                                 const double x[4]);

#endif
