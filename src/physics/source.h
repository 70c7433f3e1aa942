/* The geometric and gravitational source terms of momentum and energy.
 *
 * One term of the momentum source is left out: P d_i(alpha sqrt(gamma)), which holds the paper's
 * 2 P / r, P cot(theta) and 6 P d_i ln(psi), and the pressure's part of S_0 d_i alpha. The caller
 * takes it from the weights of the cell's own faces, so that a uniform pressure cancels exactly. */
#ifndef TJ_PHYSICS_SOURCE_H
#define TJ_PHYSICS_SOURCE_H

#include "physics/eos.h"
#include "physics/spacetime.h"

typedef struct {
    TJ_ALIGNED double volume[TJ_BLOCK]; /* in the background metric */
    double mean_per_r[TJ_BLOCK];        /* the volume average of 1 / r */
    /* In curved spacetime only: the cell's dr/dt, and what the fluxes through its radial faces
     * carry past it, as the sum of each face's flux times its distance from the centroid. */
    double drift[TJ_BLOCK];
    double carried_energy[TJ_BLOCK]; /* rest mass included */
    double carried_momentum[TJ_BLOCK];

    /* Results: integrals over the cell, with momentum in the coordinate basis. */
    double radial[TJ_BLOCK];
    double in_theta[TJ_BLOCK];
    double energy[TJ_BLOCK];

    /* Given: whether the terms with a derivative in theta count, and the others. Without those,
     * there is each cell's `weight`, and no need of `drift` or what is carried. */
    double transverse; /* 1 or 0 */
    bool with_radial;
    const double *weight;
} tj_source_block;

/* The volume average of cot(theta), twice. The second gives the force in theta of the basis's
 * turning with phi. It is 0 for a track that has faces in phi, whose fluxes bring that force. */
typedef struct {
    double mean, turning;
    double hoop; /* what stands for the second in a field's tension */
} tj_cotangent;

/* For `count` cells, a multiple of TJ_LANES, with centroids at radii `r` and angle `theta`. */
void tj_source_evaluate(const tj_spacetime *spacetime, tj_eos eos, int count, const double *r,
                        tj_angle theta, tj_cotangent cot, tj_rows prim, tj_source_block *block);

/* The same with a field. What is left out is then the term of the total pressure. */
void tj_magnetic_source(const tj_spacetime *spacetime, tj_eos eos, int count, const double *r,
                        tj_angle theta, tj_cotangent cot, tj_rows prim, tj_source_block *block);

#endif
