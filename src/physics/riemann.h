/* Special relativistic HLLC and HLLE fluxes through moving faces, in a local Minkowski frame.
 *
 * A field along the frame's last axis is tangent to the face. The fan then still has three waves,
 * and the jump conditions keep their form, with the total pressure and with B^2 added to rho h W^2.
 */
#ifndef TJ_PHYSICS_RIEMANN_H
#define TJ_PHYSICS_RIEMANN_H

#include <stdbool.h>

#include "physics/eos.h"
#include "physics/fluid.h"

typedef enum { TJ_HLLC, TJ_HLLE } tj_riemann_kind;

/* A `coupling` so tight that the face moves with the contact whatever its speed. */
#define TJ_COUPLING_FULL 1e300

/* The share, from 0 to 1, that a face takes of the gas's speed `relative` to its own base speed.
 * `inflow_factor` is -1 if faces follow inflow too, else 0. */
TJ_INLINE double tj_following(double relative, double inflow_factor, double coupling) {
    return tj_min(tj_max(tj_max(relative, inflow_factor * relative) * coupling - 1, 0), 1);
}

/* What the equation of state adds to one side's primitive variables. */
typedef struct {
    TJ_ALIGNED double thermal[TJ_BLOCK];
    double lorentz[TJ_BLOCK];
    double speed[TJ_BLOCK];   /* along the normal */
    double slowest[TJ_BLOCK]; /* the two sound waves, or fast ones */
    double fastest[TJ_BLOCK];
    double beta[TJ_BLOCK];                          /* not set in a perfect gas */
    double seen[TJ_BLOCK], field_inertia[TJ_BLOCK]; /* B and B^2 / W, if there is a field */
} tj_waves;

/* A block of Riemann problems.
 *
 * A face moves at `base_speed`, plus a share of the contact's speed relative to that. The share
 * rises from 0 to 1 as the relative speed goes from 1 / coupling to 2 / coupling: a coupling of 0
 * prescribes the motion. */
typedef struct {
    tj_block left, right; /* primitive */
    double base_speed[TJ_BLOCK];
    double coupling[TJ_BLOCK];

    tj_waves left_waves, right_waves;

    tj_block flux;                /* F - V U, for a face speed V */
    double adiabat[TJ_BLOCK];     /* that of tj_eos_adiabat, which moves as the mass does */
    double drift[TJ_BLOCK];       /* V - base_speed */
    double signal_left[TJ_BLOCK]; /* the fastest wave of each side, relative to the face */
    double signal_right[TJ_BLOCK];
} tj_riemann_block;

typedef struct {
    tj_eos eos;
    tj_riemann_kind kind;
    tj_axis normal;
    bool outflow_only; /* faces do not follow a contact that is slower than `base_speed` */
    const unsigned char *hlle_faces; /* optional: not 0 for each face where HLLC gives way */
    bool warm;                       /* no cell has a use for `adiabat`, which is then left at 0 */
} tj_riemann_solver;

/* The waves of both sides, and from those the fluxes. `count` is a multiple of TJ_LANES. */
void tj_riemann_waves(const tj_riemann_solver *solver, int count, tj_riemann_block *block);
void tj_riemann_solve(const tj_riemann_solver *solver, int count, tj_riemann_block *block);

/* The same with a field. The normal is not phi. */
void tj_magnetic_waves(const tj_riemann_solver *solver, int count, tj_riemann_block *block);
void tj_magnetic_solve(const tj_riemann_solver *solver, int count, tj_riemann_block *block);

#endif
