/* The polytropic star whose field is the `tov` metric. */
#ifndef TJ_PHYSICS_STAR_H
#define TJ_PHYSICS_STAR_H

#include "physics/spacetime.h"

extern const tj_metric tj_metric_tov;

/* The gas in equilibrium at the isotropic radius r of a `tov` spacetime; all zero outside. */
tj_prim tj_star_state(const tj_spacetime *spacetime, double r);

/* The isotropic radius of the surface. */
double tj_star_radius(const tj_spacetime *spacetime);

#endif
