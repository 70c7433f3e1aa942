/* The laws of a perfect fluid in any spacetime, as they stand in four dimensions:
 *
 *     d_a (sqrt(-g) rho u^a) = 0,   d_a (sqrt(-g) T^a_b) = sqrt(-g) T^cd d_b g_cd / 2,
 *
 * and a tracer that goes with the mass. A toroidal field, if the gas has one, is the vector b^a
 * that is normal to u^a and lies in the plane of that and of d / dphi. It obeys
 *
 *     d_a (sqrt(-g) (b^c u^a - b^a u^c)) = 0,
 *
 * and adds b^2 (u^a u^c + g^ac / 2) - b^a b^c to T^ac. */
#ifndef REF_CONSERVATION_H
#define REF_CONSERVATION_H

#include "reference/matter.h"

/* The spacetime and the gas at one event, in the coordinate basis. */
typedef struct {
    double lapse, shift[3], gamma[3][3];
    double rho, pressure, tracer;
    double b;    /* the signed length of b^a */
    double u[3]; /* W v^i, for the normal observer */
} ref_event;

/* Gives them at the time x[0] and the place x[1], x[2], x[3]. */
typedef ref_event (*ref_history)(const void *context, const double x[4]);

/* How far a history is from obeying the laws at x: the largest of the residuals, each over the
 * sum of the sizes of its terms. Derivatives are central differences, good to about 1e-9. */
double ref_conservation_residual(ref_matter gas, ref_history history, const void *context,
                                 const double x[4]);

#endif
