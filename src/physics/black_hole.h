/* What the black-hole metrics have in common, for initial data that are solved once in areal
 * (Boyer-Lindquist) radius and then used in any of them. */
#ifndef TJ_PHYSICS_BLACK_HOLE_H
#define TJ_PHYSICS_BLACK_HOLE_H

#include <math.h>

#include "physics/spacetime.h"

/* `user` names what needs one, for the message. */
static inline tj_status tj_require_black_hole(const tj_spacetime_config *config, const char *user,
                                              tj_error *error) {
    const tj_metric *metric = tj_metric_at(config->metric);
    if (metric->inner_limit(config) >= 0) {
        return TJ_OK;
    }
    return tj_error_add(error, TJ_BAD_INPUT,
                        "spacetime.metric: %s needs a black hole (isotropic, trumpet or "
                        "kerr_schild), not %s",
                        user, metric->name);
}

static inline double tj_horizon_areal_radius(const tj_spacetime_config *config) {
    return config->mass * (1 + sqrt(1 - tj_square(config->spin)));
}

/* Of the coordinate sphere r. In every metric here, its square is the equator's g_theta_theta. */
static inline double tj_areal_radius(const tj_spacetime *spacetime, double r) {
    return r * sqrt(tj_spacetime_at(spacetime, r, acos(0)).gamma[TJ_TT]);
}

#endif
