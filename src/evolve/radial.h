/* Fluxes through a track's radial faces, and the faces' motion. */
#ifndef TJ_EVOLVE_RADIAL_H
#define TJ_EVOLVE_RADIAL_H

#include "evolve/cache.h"

/* Fills `radial`, and the faces of the track's output state. */
void tj_radial_fluxes(const tj_stage *stage, const tj_slopes *slopes, const tj_track *track,
                      tj_radial_faces *radial);

#endif
