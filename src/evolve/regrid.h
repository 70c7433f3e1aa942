/* What follows a track's substep. */
#ifndef TJ_EVOLVE_REGRID_H
#define TJ_EVOLVE_REGRID_H

#include "evolve/work/cache.h"

/* Makes the substep's result, at `time`, the track's present state. Then splits and merges its
 * cells, and measures it into `sim->track_stats`. The domain grows or is cut only when all tracks
 * are `together` at that time, so that they keep the same two ends. */
void tj_regrid_track(const tj_sim *sim, tj_cache *cache, int index, double time, bool together);

#endif
