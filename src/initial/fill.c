#include "initial/fill.h"

#include "initial/jumps.h"

/* Relativistic flow varies on a scale of r / W^2. So on a moving mesh a starting cell spans no more
 * in rapidity than a regular one does in ln r, unless that is a jump's doing. */
static double resolving_face(const tj_mesh *mesh, const tj_initial_state *initial, double time,
                             const tj_wedge *wedge, double inner, double outer) {
    if (mesh->config.motion != TJ_MOTION_MOVING || mesh->config.spacing != TJ_SPACING_LOG) {
        return outer;
    }
    const double margin = 1e-3; /* keeps clear of a jump on either face */
    double width = outer - inner;
    for (int attempt = 0; attempt < 8; attempt++) {
        const double from =
            tj_initial_at(initial, time, tj_wedge_point(wedge, inner + margin * width)).u[TJ_R];
        const double to =
            tj_initial_at(initial, time, tj_wedge_point(wedge, inner + (1 - margin) * width))
                .u[TJ_R];
        const double excess = (asinh(fmax(to, 0)) - asinh(fmax(from, 0))) / mesh->unit;
        if (!(excess > 1.5)) {
            return attempt > 0 ? inner + width : outer;
        }
        width /= excess;
    }
    return outer;
}

tj_status tj_fill_track(const tj_gas *gas, const tj_mesh *mesh, const tj_initial_state *initial,
                        double time, double jump_aspect, tj_track *track, tj_error *error) {
    const tj_mesh_config *config = &mesh->config;
    if (!tj_track_reserve(track, config->n_r)) {
        return tj_error_add(error, TJ_FAILED, "out of memory for a track of %d cells", config->n_r);
    }
    track->count = 0;
    double r = track->now.face[0] = config->r_min;
    tj_jump_walk walk = tj_jump_walk_begin(mesh, initial, time, &track->wedge, jump_aspect);
    while (r < config->r_max) {
        const double regular = tj_jump_walk_next_face(&walk, r);
        /* A face within round-off of another would only make a sliver. */
        const double asked =
            tj_initial_next_face(initial, tj_wedge_point(&track->wedge, r), regular);
        const double sliver = 1e-14 * regular;
        double next = asked > r + sliver && asked < regular - sliver ? asked : regular;
        next = resolving_face(mesh, initial, time, &track->wedge, r, next);
        const tj_status status = tj_cells_append(gas, mesh, initial, time, track, next, error);
        if (status != TJ_OK) {
            return status;
        }
        r = next;
    }
    return TJ_OK;
}
