/* Fluxes through a track's radial faces, and the faces' motion. */
#ifndef TJ_EVOLVE_FLUX_RADIAL_H
#define TJ_EVOLVE_FLUX_RADIAL_H

#include "evolve/work/cache.h"

/* If the stage predicts, they are those of half way through the step. If not, `prediction` is all
 * zeros. */
void tj_radial_fluxes(const tj_stage *stage, const tj_slopes *slopes,
                      const tj_track_prediction *prediction, const tj_track *track,
                      const tj_radial_faces *radial);

#endif
