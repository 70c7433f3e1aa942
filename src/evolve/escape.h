/* Which gas escapes: that that is not bound, and the energy that it has beyond the medium's own
 * heat.
 *
 * Gas is bound if its terminal Lorentz factor is below 1. The medium's heat is that of the gas
 * beyond the track's outer boundary. It is taken off for all the rest mass that the tracer does not
 * mark, so the medium adds nothing, whether or not it has been swept up. */
#ifndef TJ_EVOLVE_ESCAPE_H
#define TJ_EVOLVE_ESCAPE_H

#include "evolve/state.h"

/* -u_t: the energy at infinity of unit rest mass on a geodesic, with the gas's velocity `u`. */
double tj_orbit_energy(const tj_metric_point *metric, const double u[TJ_DIMENSIONS]);

/* A cell's flux of energy at infinity over that of its rest mass, which is -h u_t without a field:
 * the Lorentz factor that its gas would reach in steady flow, if all that became motion. */
double tj_terminal_lorentz(const tj_sim *sim, const tj_track *track, int cell);

/* The medium's thermal energy, with that of any field in it, for unit rest mass. */
double tj_medium_heat(const tj_sim *sim, const tj_track *track);

bool tj_is_bound(const tj_sim *sim, const tj_track *track, int cell);

/* The energy in `held`, beyond the medium's `heat`. */
double tj_excess_energy(tj_cons held, double heat);

typedef enum { TJ_EDGE_INNER, TJ_EDGE_OUTER, TJ_EDGE_THETA, TJ_EDGES } tj_edge;

/* The outflow's part of the energy in `leaving`, which is what leaves a track through each edge of
 * the domain. Nothing that a central mass takes through a fixed inner boundary counts. */
double tj_outflow_loss(const tj_sim *sim, const tj_track *track, const tj_cons leaving[TJ_EDGES]);

#endif
