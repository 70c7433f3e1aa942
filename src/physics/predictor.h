/* How the primitive variables change in a short time, from their gradients alone. This is the
 * predictor of the MUSCL-Hancock step. */
#ifndef TJ_PHYSICS_PREDICTOR_H
#define TJ_PHYSICS_PREDICTOR_H

#include <stdbool.h>

#include "physics/eos.h"
#include "physics/spacetime.h"

/* A block of cells in one track. */
typedef struct {
    const double *r;
    tj_angle theta;
    tj_rows prim, d_r, d_theta, d_phi; /* of the components in the spherical basis */
    int dimensions;                    /* 2 ignores d_phi; 1 has no transverse terms at all */
    /* NULL for all terms. Otherwise only those with a derivative in theta or phi count, the
     * metric's too, and this is their weight in each cell. */
    const double *weight;
    const double *pull;     /* of the gas's own gravity */
    const double *coupling; /* of the faces to the gas, and */
    double inflow_factor;   /* whether to inflow too: see tj_following */
} tj_gradients;

/* What becomes of the gas, as seen by an observer who keeps up with it in r alone. */
typedef struct {
    tj_rows change;    /* a factor for the density and the pressure; for the others, a term */
    double *travel;    /* of that observer */
    double *following; /* how far faces there are expected to keep up too, from 0 to 1 */
    double
        *turn[2]; /* how far the gas goes in theta and in phi, in as many dimensions as have them */
} tj_prediction;

/* For `count` cells, a multiple of TJ_LANES, over the time `span`. */
void tj_predict(const tj_spacetime *spacetime, tj_eos eos, int count, const tj_gradients *cells,
                double span, tj_prediction prediction);

/* The same with a field, in at most two dimensions. */
void tj_magnetic_predict(const tj_spacetime *spacetime, tj_eos eos, int count,
                         const tj_gradients *cells, double span, tj_prediction prediction);

#endif
