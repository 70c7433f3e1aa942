/* What follows a step of some cells: splits, merges, and changes to the domain. */
#ifndef TJ_EVOLVE_REGRID_H
#define TJ_EVOLVE_REGRID_H

#include "evolve/work/cache.h"

/* Within a step, for a track's cells in hand, which are at `time`. A failure is left in the track's
 * progress. */
void tj_regrid_piece(const tj_sim *sim, tj_cache *cache, int index, double time);

/* Once the whole mesh is at the clock's time. Only then does the domain grow or get cut, so that
 * all tracks keep the same two ends. It measures the track into `sim->track_stats`, and takes the
 * work from its progress. */
void tj_regrid_track(const tj_sim *sim, tj_cache *cache, int index);

#endif
