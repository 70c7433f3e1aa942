/* Seeded perturbations of the initial data. They are a smooth function of place, and so the same on
 * any mesh that resolves them. Density and pressure change alike, which keeps every temperature and
 * velocity. */
#ifndef TJ_INITIAL_RIPPLES_H
#define TJ_INITIAL_RIPPLES_H

#include "mesh/mesh.h"

/* Changes this rank's cells. An axisymmetric mesh takes the ripples at phi = 0. */
void tj_ripples_add(const tj_initial_config *config, const tj_mesh *mesh);

#endif
