/* Local time steps along a track, which has no transverse terms meanwhile.
 *
 * Of the cells in hand, those that can take a long step do so. Each run of the others is then
 * taken in hand by itself, and goes through the same time in shorter steps, by the same rule. */
#ifndef TJ_EVOLVE_LOCAL_RADIAL_STEPS_H
#define TJ_EVOLVE_LOCAL_RADIAL_STEPS_H

#include "evolve/work/workspace.h"

/* One track, and the thread that has it. Both functions count their work in its `progress`, and
 * leave any failure there. The track is then as it had got to. */
typedef struct {
    tj_sim *sim;
    tj_cache *cache;
    int index;
} tj_stepper;

/* Takes the cells in hand from `start` to `end`. They are not regridded after their last step. */
void tj_radial_steps(const tj_stepper *with, double start, double end);

/* The same, but for those inside the radius `edge`, and as many more as need shorter steps. These
 * stay at `start`, and are left in hand. True if that narrowed the track. */
bool tj_radial_steps_outside(const tj_stepper *with, double edge, double start, double end);

#endif
