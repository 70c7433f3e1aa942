/* Linear reconstruction across the tracks, in theta and phi. */
#ifndef TJ_EVOLVE_RECONSTRUCT_TRANSVERSE_SLOPES_H
#define TJ_EVOLVE_RECONSTRUCT_TRANSVERSE_SLOPES_H

#include "evolve/reconstruct/segments.h"
#include "evolve/work/cache.h"

/* A track with its slopes in every direction; made if the cache does not hold it. */
const tj_slopes *tj_transverse_slopes(const tj_stage *stage, tj_cache *cache, int index);

/* The cache's place for a face whose sums are of the jumps across it. */
int tj_transverse_jumps(const tj_stage *stage, tj_cache *cache, const tj_face_place *place);

#endif
