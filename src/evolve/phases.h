/* One track through one stage. */
#ifndef TJ_EVOLVE_PHASES_H
#define TJ_EVOLVE_PHASES_H

#include "evolve/work/cache.h"

/* Writes the track's output state, signals, health and stage ledger, and nothing of any other
 * track. It is quickest on the track next to the cache's last, in the cache's direction. */
tj_outcome tj_advance_track(const tj_stage *stage, tj_cache *cache, int index);

#endif
