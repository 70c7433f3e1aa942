/* The flux between two tracks, through a face in theta or in phi. */
#ifndef TJ_EVOLVE_FLUX_TRANSVERSE_H
#define TJ_EVOLVE_FLUX_TRANSVERSE_H

#include "evolve/reconstruct/segments.h"
#include "evolve/work/cache.h"

/* What crosses a face in unit time, from below to above, summed for each cell. The momentum in
 * theta is along the face's own basis. The pressure weight is that of the momentum along its
 * normal. */
const tj_interface *tj_transverse_fluxes(const tj_stage *stage, tj_cache *cache,
                                         const tj_face_place *place, const tj_slopes *below,
                                         const tj_slopes *above);

/* The same, if the cache has it from the track on the other side; else NULL. */
const tj_interface *tj_transverse_known(tj_cache *cache, const tj_face_place *place);

/* A face in theta is an arc, but gas that streams straight sees its chord. This is half the angle
 * between the two ends' normals. */
double tj_face_bend(double breadth, double theta);

#endif
