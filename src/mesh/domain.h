/* The domain's radial extent: growing ahead of the shock, and leaving the centre behind. Every
 * track is changed alike, so that all keep the same two ends. */
#ifndef TJ_MESH_DOMAIN_H
#define TJ_MESH_DOMAIN_H

#include "mesh/boundary.h"
#include "mesh/cells.h"

/* Where the outflow is, over the whole mesh. */
typedef struct {
    double r_min, r_max;
    double shock_radius;
    double inner_gas_speed;
} tj_domain_state;

/* The outer face of a track's outermost outgoing shock, or 0 if it has none. */
double tj_domain_shock_radius(const tj_gas *gas, const tj_track *track);

/* dr/dt of the gas in one of a track's cells. */
double tj_domain_gas_speed(const tj_spacetime *spacetime, const tj_track *track, int cell);

/* Whether the inner boundary may move at this time. */
TJ_INLINE bool tj_domain_follows(const tj_boundary_config *config, double time) {
    return time >= config->cut_time && (config->inner_speed > 0 || config->inner_fraction > 0);
}

/* dr/dt of the inner boundary over a step of about `dt` from `time`. */
double tj_domain_inner_speed(const tj_boundary_config *config, tj_domain_state extent, double time,
                             double dt);

/* Before a growing domain has cells: widens it if the initial data end at its edge, and would flow
 * out in the first step. */
void tj_domain_make_room(const tj_boundary *boundary, double time, tj_mesh *mesh);

/* Adds and cuts away a track's cells as is due at `time`, books them, and fills its ghosts. */
tj_status tj_domain_adjust(const tj_boundary *boundary, const tj_gas *gas, double shock_radius,
                           double time, tj_track *track, tj_error *error);

/* The part of that which leaves a track's two ends where they are. */
void tj_domain_tend(const tj_boundary *boundary, const tj_gas *gas, double time, tj_track *track);

#endif
