/* Fluxes in curved spacetime: into the local frame of each face, the Riemann problem, and back. */
#ifndef TJ_PHYSICS_FLUX_H
#define TJ_PHYSICS_FLUX_H

#include "physics/equations.h"

typedef struct {
    /* Here the states are in the background basis and the speeds are coordinate speeds, except
     * for 1 / coupling. Fluxes are for a unit of background area, with covariant momentum. The
     * states and `base_speed` do not survive the call. */
    tj_riemann_block riemann;
    /* Set by the call: alpha sqrt(gamma), the normal momentum flux of a unit pressure. */
    double pressure_weight[TJ_BLOCK];
} tj_face_block;

/* Solves `count` faces, a multiple of TJ_LANES, at radii `r` and one angle. */
void tj_flux_solve(const tj_gas *gas, const tj_riemann_solver *solver, int count, const double *r,
                   tj_angle theta, tj_face_block *faces);

#endif
