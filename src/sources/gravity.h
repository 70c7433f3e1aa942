/* The gas's own gravity: the Newtonian monopole of the rest mass on the mesh and inside it, on top
 * of the fixed metric. The simulated wedge stands for the whole sphere. Its bits do not depend on
 * threads or ranks. */
#ifndef TJ_SOURCES_GRAVITY_H
#define TJ_SOURCES_GRAVITY_H

#include "mesh/sweep.h"

/* The weak-field limit errs by about the potential, in units of c^2. It holds down to this. */
#define TJ_DEEPEST_POTENTIAL (-0.02)

typedef struct tj_gravity tj_gravity;

/* It keeps `spacetime->gas_mass` up to date. NULL if memory runs out. */
tj_gravity *tj_gravity_alloc(const tj_mesh *mesh, tj_sweeper *sweeper, tj_spacetime *spacetime);
void tj_gravity_free(tj_gravity *gravity);

/* The rest are of the present state, and are 0 if `gravity` is NULL. */

double tj_gravity_potential(const tj_gravity *gravity, double r);

/* The wedge's part of the gas's potential energy, in its own field and that of the mass inside it
 * that the metric does not hold. */
double tj_gravity_energy(const tj_gravity *gravity);

/* The metric's mass, and the rest mass inside the inner boundary over the whole sphere. */
double tj_gravity_central_mass(const tj_gravity *gravity);

#endif
