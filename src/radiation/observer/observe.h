/* What a distant observer sees of a recorded flow: fluxes, centroids and images.
 *
 * Light travels in straight lines through flat space, and times are counted from the arrival of a
 * flash at the origin at t = 0. Nothing here changes the history or keeps any state, so several
 * threads may observe one history at once. The configuration must have passed its check; its lists
 * of angles and frequencies and its bins of time are not used. */
#ifndef TJ_RADIATION_OBSERVER_OBSERVE_H
#define TJ_RADIATION_OBSERVER_OBSERVE_H

#include "radiation/observer/coverage.h"

/* TJ_BAD_INPUT unless its time and frequency are positive and finite. */
tj_status tj_light_check(const tj_light *point, tj_error *error);

/* Fills in `count` points, in any order. One call for many points is much faster than a call for
 * each. TJ_BAD_INPUT unless every time and frequency is positive and the angle is in [0, pi]. */
tj_status tj_observe(const tj_emitter_history *history, const tj_radiation_config *config,
                     double theta_obs, int count, tj_light *points, tj_error *error);

/* The same, a point at a time and with no checks. One thread may use a viewer at a time. The
 * history's shells may be replaced between points. NULL or false if memory runs out. */
typedef struct tj_viewer tj_viewer;
tj_viewer *tj_viewer_alloc(const tj_emitter_history *history, const tj_radiation_config *config,
                           double theta_obs);
bool tj_viewer_see(tj_viewer *viewer, tj_light *point);
void tj_viewer_free(tj_viewer *viewer);

/* TJ_OK, or else the failure to observe for lack of memory. */
tj_status tj_observe_outcome(bool enough_memory, tj_error *error);

/* The caller gives `light.time`, `light.frequency` and `pixels`. The square is fitted to the light,
 * and its pixels add up to the flux. */
tj_status tj_observe_image(const tj_emitter_history *history, const tj_radiation_config *config,
                           double theta_obs, tj_image *image, tj_error *error);

#endif
