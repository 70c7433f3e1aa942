/* Local time steps, by direction.
 *
 * A thin shell's cells are crossed far sooner along the tracks than across them, and yet the faces
 * between tracks are half of the work. So a step may be cut into an odd number of substeps. All
 * have the radial terms of the equations. Only the middle one has the transverse terms, which are
 * those with a derivative in theta or phi, and it takes them for the whole step. The order is
 * symmetric in time, as in Strang's splitting, so the step is still of second order.
 *
 * The count is that of the fastest track. Others take fewer: see subcycle.h. */
#ifndef TJ_EVOLVE_SUBSTEPS_H
#define TJ_EVOLVE_SUBSTEPS_H

#include "evolve/state.h"

/* What is left of a step. */
typedef struct {
    double length;
    int count;         /* of substeps */
    double transverse; /* the time that the transverse terms have yet to act for */
} tj_substeps;

/* The next of them if it has the transverse terms, or else a run of radial ones. */
typedef struct {
    double dt;
    double transverse; /* the weight of those terms: their time over dt */
    int count;
} tj_substep;

/* 1 if the simulation takes none. */
int tj_substeps_most(const tj_sim *sim);

/* The step that gets furthest for its work, cut to `longest` if it is longer. */
tj_substeps tj_substeps_plan(const tj_sim *sim, double longest);

/* How many substeps cover a length, where the CFL condition allows `allowed_dt`. */
int tj_substeps_needed(double length, double allowed_dt);

/* The longest that tracks may go their own ways. The domain's ends follow the flow only when they
 * are together, and self-gravity ties them to each other all the time. */
double tj_substeps_apart(const tj_sim *sim);

/* Adds substeps to the plan if the CFL condition has come to allow much less than it did. Several
 * radial ones last no longer than `apart`. */
tj_substep tj_substeps_next(tj_substeps *left, double allowed_dt, double apart);

/* Takes them off. A transverse one may have been cut short. */
void tj_substeps_spend(tj_substeps *left, tj_substep taken, bool whole);

#endif
