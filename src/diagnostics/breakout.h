/* A jet that leaves a star: when it does, and where its energy is. Every rank calls these. */
#ifndef TJ_DIAGNOSTICS_BREAKOUT_H
#define TJ_DIAGNOSTICS_BREAKOUT_H

#include "evolve/state.h"

/* The outflow is jet where its terminal Lorentz factor is at least this, and cocoon elsewhere. */
#define TJ_JET_LORENTZ 10.0

/* Whether any gas beyond the star's first radius is too fast to be its own surface. */
bool tj_has_broken_out(const tj_sim *sim, double star_radius);

/* The outflow's energy, as outflow.h defines it, over the whole sphere. */
typedef struct {
    double jet, cocoon;
} tj_outflow_parts;

tj_outflow_parts tj_outflow_divide(const tj_sim *sim);

#endif
