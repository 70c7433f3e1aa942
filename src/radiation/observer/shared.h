/* The light of a history whose tracks are shared among ranks.
 *
 * Gas on one track dims the light of others, so the tracks cannot be observed apart and added up.
 * Rank 0 observes them all, a few times at once, from each rank's excerpt for those times. */
#ifndef TJ_RADIATION_OBSERVER_SHARED_H
#define TJ_RADIATION_OBSERVER_SHARED_H

#include "radiation/observer/observe.h"

/* Every rank calls it with its own share and the same points, and gets the same status. The points
 * are by the configuration's angles, then its frequencies, then `times` rising times. On rank 0
 * they get the bits that tj_observe gives for the whole history. */
tj_status tj_observe_shared(const tj_emitter_history *share, tj_comm comm,
                            const tj_radiation_config *config, int times, tj_light *points,
                            tj_error *error);

#endif
