/* Whether a jet leaves its star. Every rank calls these. */
#ifndef TJ_DIAGNOSTICS_BREAKOUT_H
#define TJ_DIAGNOSTICS_BREAKOUT_H

#include "evolve/state.h"

/* Checkpoints hold these numbers. */
typedef enum {
    TJ_FATE_INSIDE, /* so far */
    TJ_FATE_BROKE_OUT,
    TJ_FATE_EARLIER, /* gas had left the star before the snapshot that the run began from */
    TJ_FATE_CHOKED,
    TJ_FATE_NO_ENGINE,
    TJ_FATES
} tj_fate;

/* As summary.json has it, and as a sentence without the time. */
const char *tj_fate_name(tj_fate fate);
const char *tj_fate_sentence(tj_fate fate);

/* When the engine and any inflow have stopped: INFINITY if never, and NAN if there is neither. */
double tj_engine_stop(const tj_sim *sim);

/* What the present state shows. Ask after each step, until it is no longer TJ_FATE_INSIDE.
 *
 * A jet has broken out when gas beyond the star's first radius is too fast to be its own surface,
 * and relativistic gas follows it through the outer half of the star. It is choked when the engine
 * has stopped, light has since crossed the star, and no relativistic gas is left there. */
tj_fate tj_jet_fate(const tj_sim *sim, double star_radius);

#endif
