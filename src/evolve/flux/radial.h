/* Fluxes through a track's radial faces, and the faces' motion. */
#ifndef TJ_EVOLVE_FLUX_RADIAL_H
#define TJ_EVOLVE_FLUX_RADIAL_H

#include "evolve/work/cache.h"

/* How tightly faces at `count` radii, a multiple of TJ_LANES, follow the gas: see tj_following. */
void tj_radial_coupling(const tj_sim *sim, const double *r, int count, double *coupling);

/* With a `prediction`, they are those of half way through the step. */
void tj_radial_fluxes(const tj_stage *stage, const tj_slopes *slopes,
                      const tj_prediction *prediction, const tj_track *track,
                      const tj_radial_faces *radial);

#endif
