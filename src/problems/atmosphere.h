/* The thin gas around a torus. It starts at rest, and falls. */
#ifndef TJ_PROBLEMS_ATMOSPHERE_H
#define TJ_PROBLEMS_ATMOSPHERE_H

#include "evolve/sim.h"
#include "physics/black_hole.h"

typedef struct {
    double rho, pressure;
} tj_atmosphere;

/* Its declarations, with their defaults, for a problem's struct with a member `ambient`. */
/* clang-format off */
#define TJ_ATMOSPHERE_PARAMS(problem, default_rho, default_pressure)                               \
    {"problem.ambient_rho", offsetof(problem, ambient.rho), default_rho,                           \
     "The atmosphere's density is this times (R / M)^(-3/2).",                                     \
     .dimension = TJ_DIM_DENSITY, .range = "(0, inf)"},                                            \
    {"problem.ambient_pressure", offsetof(problem, ambient.pressure), default_pressure,            \
     "The atmosphere's pressure is this times (R / M)^(-5/2).",                                    \
     .dimension = TJ_DIM_PRESSURE, .range = "(0, inf)"}
/* clang-format on */

static inline tj_prim tj_atmosphere_at(tj_atmosphere ambient, const tj_spacetime *spacetime,
                                       double r) {
    const double depth = spacetime->mass / tj_areal_radius(spacetime, r);
    const double thinning = depth * sqrt(depth);
    return (tj_prim){.rho = ambient.rho * thinning,
                     .pressure = ambient.pressure * thinning * depth};
}

/* Rotation empties the funnel around the axis, and the last gas in a cell that only drains goes on
 * gaining speed from gravity. So unless there is another floor, the atmosphere is held at a share
 * of its density at the outer boundary. */
static inline void tj_atmosphere_set_floor(tj_atmosphere ambient, tj_sim_config *config) {
    const double share = 0.3;
    if (config->hydro.floors.rho == 0 && config->mesh.r_max > 0) {
        config->hydro.floors.rho =
            share * ambient.rho * pow(config->spacetime.mass / config->mesh.r_max, 1.5);
    }
}

#endif
