/* The gas's own gravity: the Newtonian monopole of the rest mass on the mesh and inside it, on top
 * of the fixed metric. The simulated wedge stands for the whole sphere. */
#ifndef TJ_SOURCES_GRAVITY_H
#define TJ_SOURCES_GRAVITY_H

#include "evolve/work/cache.h"

/* The weak-field limit errs by about the potential, in units of c^2. It holds down to this. */
#define TJ_DEEPEST_POTENTIAL (-0.02)

/* Does nothing unless spacetime.self_gravity is set. False if memory runs out. */
bool tj_gravity_alloc(tj_sim *sim);
void tj_gravity_free(tj_sim *sim);

/* Finds the field of the state that a stage reads: `now`, once it is surveyed, for 0, and `mid`
 * for 1. Every rank calls it, and the bits do not depend on threads or ranks. */
void tj_gravity_solve(tj_sim *sim, int stage);

/* Finds the field as it will be after the time `span`, for a stage that predicts. */
void tj_gravity_predict(tj_sim *sim, double span);

/* The inward acceleration at `count` radii, at the start of the step. */
void tj_gravity_pull(const tj_sim *sim, int count, const double *r, double *pull);

/* Adds gravity's impulse and work to a block of a stage's output, which holds all other changes but
 * the engine's. `centre` has the track's centroids. Each cell's signal in `faces` is raised to the
 * speed that gas gains in falling across it, since cold gas at rest has no other time step. */
void tj_gravity_act(const tj_stage *stage, const tj_radial_faces *faces, tj_track *track,
                    const double *centre, int start, int count);

/* The rest are of the present state, and are 0 without self-gravity. */

double tj_gravity_potential(const tj_sim *sim, double r);

/* The wedge's part of the gas's potential energy, in its own field and that of the mass inside it
 * that the metric does not hold. */
double tj_gravity_energy(const tj_sim *sim);

/* The metric's mass, and the rest mass inside the inner boundary over the whole sphere. */
double tj_gravity_central_mass(const tj_sim *sim);

#endif
