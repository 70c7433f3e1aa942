#include "mesh/boundary.h"

#include "mesh/limiter.h"
#include "mesh/seam.h"
#include "physics/magnetic.h"

static const char *const kinds[] = {"reflecting", "outflow", "dirichlet", NULL};

#define AT(field) offsetof(tj_boundary_config, field)
const tj_param tj_boundary_params[] = {
    {"boundary.inner", AT(inner), "outflow", "The inner boundary, unless it is the origin.",
     TJ_PARAM_CHOICE, .choices = kinds},
    {"boundary.outer", AT(outer), "dirichlet", "The outer boundary.", TJ_PARAM_CHOICE,
     .choices = kinds},
    {"boundary.theta", AT(theta), "reflecting", "The boundaries in theta, apart from the axis.",
     TJ_PARAM_CHOICE, .choices = kinds},
    {"boundary.grow", AT(grow), "false", "Whether cells are added ahead of the outermost shock.",
     .type = TJ_PARAM_BOOL},
    {"boundary.shock_fraction", AT(shock_fraction), "0.8",
     "A growing domain keeps the shock below this fraction of its radius.", TJ_PARAM_REAL,
     .range = "[0.1, 1)"},
    {"boundary.cut_time", AT(cut_time), "0",
     "When the inner boundary jumps to cut_radius and starts to move.", TJ_PARAM_REAL, TJ_DIM_TIME,
     .range = "[0, inf)"},
    {"boundary.cut_radius", AT(cut_radius), "0", "The gas inside this radius is cut away then.",
     TJ_PARAM_REAL, TJ_DIM_LENGTH, .range = "[0, inf)"},
    {"boundary.inner_speed", AT(inner_speed), "0",
     "The inner boundary's speed over that of the fastest outflow beside it.", TJ_PARAM_REAL,
     .range = "[0, 1]"},
    {"boundary.inner_fraction", AT(inner_fraction), "0",
     "The inner boundary also keeps up with this fraction of the shock radius.", TJ_PARAM_REAL,
     .range = "[0, 0.8]"},
    {"boundary.inflow_file", AT(inflow_file), "",
     "A table in t, theta and phi of the gas that enters at mesh.r_min.", TJ_PARAM_PATH,
     .resumable = true},
    {0},
};

/* Some gas, and a wall beside it, in the local frame. */
typedef struct {
    tj_tetrad tetrad;
    tj_vector u;
    double speed;
} wall_frame;

TJ_INLINE wall_frame frame_wall(const tj_boundary *boundary, const tj_track *track, double r,
                                double speed, tj_vector u) {
    const tj_metric_kind kind = boundary->spacetime->metric->kind;
    tj_metric_block metric;
    tj_spacetime_sample_one(boundary->spacetime, r, track->wedge.angle, &metric);
    const tj_tetrad e = tj_tetrad_at(kind, &metric, 0, TJ_R);

    return (wall_frame){e, tj_vector_to_frame(kind, e, u), tj_tetrad_face_speed(e, speed)};
}

static tj_vector leave_frame(const tj_boundary *boundary, const wall_frame *wall) {
    return tj_vector_from_frame(boundary->spacetime->metric->kind, wall->tetrad, wall->u);
}

static tj_vector mirror(const tj_boundary *boundary, const tj_track *track, double r, double speed,
                        tj_vector u) {
    wall_frame wall = frame_wall(boundary, track, r, speed, u);
    const double w = wall.speed;
    wall.u.n = (2 * w * sqrt(1 + tj_dot(wall.u, wall.u)) - (1 + w * w) * wall.u.n) / (1 - w * w);
    return leave_frame(boundary, &wall);
}

tj_prim tj_boundary_mirror(const tj_boundary *boundary, const tj_track *track, double r,
                           tj_prim gas) {
    const tj_vector u = mirror(boundary, track, r, boundary->inner_speed,
                               (tj_vector){gas.u[TJ_R], gas.u[TJ_THETA], gas.u[TJ_PHI]});
    gas.u[TJ_R] = u.n;
    gas.u[TJ_THETA] = u.t;
    gas.u[TJ_PHI] = u.phi;
    return gas;
}

/* Whether gas moves from a boundary into the domain. */
static bool would_enter(const wall_frame *wall, tj_end side) {
    const double outward = wall->u.n - wall->speed * sqrt(1 + tj_dot(wall->u, wall->u));
    return (side == TJ_END_INNER) == (outward > 0) && fabs(wall->speed) < 1;
}

/* Gas that would enter the domain is given the boundary's own speed instead. */
TJ_INLINE tj_vector no_inflow(const tj_boundary *boundary, wall_frame wall, tj_end side,
                              tj_vector u) {
    const double w = wall.speed;
    if (!would_enter(&wall, side)) {
        return u;
    }
    wall.u.n = w * sqrt((1 + wall.u.t * wall.u.t + wall.u.phi * wall.u.phi) / (1 - w * w));
    return leave_frame(boundary, &wall);
}

void tj_boundary_beyond(const tj_boundary *boundary, const tj_track *track, tj_end side, double r,
                        tj_rows inside, tj_rows ghost, int i) {
    const tj_boundary_kind kind =
        side == TJ_END_INNER ? boundary->config.inner : boundary->config.outer;
    const double speed = side == TJ_END_INNER ? boundary->inner_speed : 0;
    const tj_vector u = tj_rows_vector(inside, i, TJ_R);
    if (kind == TJ_BOUNDARY_REFLECTING) {
        tj_rows_copy(track->variables, ghost, inside, i);
        tj_rows_set_vector(ghost, i, TJ_R, mirror(boundary, track, r, speed, u));
    } else if (kind == TJ_BOUNDARY_OUTFLOW && side == TJ_END_INNER &&
               tj_boundary_has_inlet(boundary)) {
        /* Gas at rest would expand after a jet, and add to it. A wall gives nothing. */
        const wall_frame wall = frame_wall(boundary, track, r, speed, u);
        tj_rows_copy(track->variables, ghost, inside, i);
        if (would_enter(&wall, side)) {
            tj_rows_set_vector(ghost, i, TJ_R, mirror(boundary, track, r, speed, u));
        }
    } else if (kind == TJ_BOUNDARY_OUTFLOW && r > 0) {
        const tj_vector beyond = tj_rows_vector(ghost, i, TJ_R);
        const wall_frame wall = frame_wall(boundary, track, r, speed, beyond);
        tj_rows_set_vector(ghost, i, TJ_R, no_inflow(boundary, wall, side, beyond));
    }
}

/* Ghost cell k = 0, 1, ... beyond an edge, and the interior cell that it mirrors. */
static int ghost_cell(const tj_track *track, tj_end side, int k) {
    return side == TJ_END_INNER ? -1 - k : track->count + k;
}

static int image_cell(const tj_track *track, tj_end side, int k) {
    return side == TJ_END_INNER ? k : track->count - 1 - k;
}

/* These ghosts continue the starting spacing whatever the cells inside do, so that a steady initial
 * state is evaluated only when the boundary has moved. They stay clear of where the metric ends. */
static void fill_dirichlet(const tj_boundary *boundary, tj_track *track, const tj_state *state,
                           tj_end side, double time) {
    const tj_initial_state *initial = &boundary->initial;
    const int edge_face = side == TJ_END_INNER ? 0 : track->count;
    const int outward = side == TJ_END_INNER ? -1 : 1;
    const double r = state->face[edge_face];
    const tj_spacetime *spacetime = boundary->spacetime;
    const double room = r - fmax(spacetime->metric->inner_limit(&spacetime->config), 0);
    double face = r;
    for (int k = 0; k < TJ_GHOSTS; k++) {
        const double middle = face + 0.5 * outward * tj_mesh_unit_width(boundary->mesh, face);
        const double unit = tj_mesh_unit_width(boundary->mesh, tj_max(middle, 0.5 * face));
        face += side == TJ_END_INNER ? -fmin(unit, room / (TJ_GHOSTS + 1)) : unit;
        state->face[edge_face + outward * (k + 1)] = face;
        const int cell = ghost_cell(track, side, k);
        if (initial->unsteady || track->ghost_radius[side] != r) {
            const double centre = tj_centroid(state->face[cell], state->face[cell + 1]);
            track->ghost[side][k] =
                tj_initial_at(initial, time, tj_wedge_point(&track->wedge, centre));
        }
        tj_state_set_prim(state, cell, track->ghost[side][k]);
    }
    track->ghost_radius[side] = r;
}

bool tj_boundary_has_inlet(const tj_boundary *boundary) {
    return boundary->cone.covers != NULL || boundary->inflow.table.grid.table.rows > 0;
}

bool tj_boundary_has_inflow(const tj_boundary *boundary, double time) {
    const tj_inflow *inflow = &boundary->inflow;
    return inflow->table.grid.table.rows > 0 && time >= inflow->from && time < inflow->until;
}

bool tj_boundary_feeds(const tj_boundary *boundary, double time) {
    return boundary->config.inner == TJ_BOUNDARY_DIRICHLET ||
           tj_boundary_has_inflow(boundary, time);
}

bool tj_boundary_change(const tj_boundary *boundary, const tj_wedge *wedge, tj_end side, double r,
                        double time, double span, tj_prim *change) {
    const tj_boundary_kind kind =
        side == TJ_END_INNER ? boundary->config.inner : boundary->config.outer;
    if (!(kind == TJ_BOUNDARY_DIRICHLET && r > 0)) {
        return false;
    }
    if (!boundary->initial.unsteady) {
        *change = (tj_prim){.rho = 1, .pressure = 1};
        return true;
    }
    tj_prim gas[2];
    for (int k = 0; k < 2; k++) {
        gas[k] = tj_initial_at(&boundary->initial, time + k * span, tj_wedge_point(wedge, r));
    }
    for (int v = 0; v < boundary->mesh->variables->count; v++) {
        change->q[v] = tj_is_positive(v) ? gas[1].q[v] / gas[0].q[v] : gas[1].q[v] - gas[0].q[v];
    }
    return true;
}

/* A cone's or a table's gas holds at the boundary itself. So its ghosts are thin, which gives the
 * first cell its true slope. They play no part in the flux. False if there is no such gas. */
static bool fill_inlet(const tj_boundary *boundary, const tj_track *track, const tj_state *state,
                       double time) {
    const tj_wedge *wedge = &track->wedge;
    const double r = state->face[0];
    tj_prim gas;
    if (boundary->cone.covers == NULL ||
        !boundary->cone.covers(boundary->cone.context, wedge, r, time, &gas)) {
        if (!tj_boundary_has_inflow(boundary, time)) {
            return false;
        }
        gas = tj_gas_in_background(
            tj_inflow_at(&boundary->inflow, &boundary->mesh->config, wedge, time),
            boundary->spacetime, r, wedge->centre);
    }
    for (int k = 1; k <= TJ_GHOSTS; k++) {
        state->face[-k] = r - k * 1e-3 * (state->face[1] - r);
        tj_state_set_prim(state, -k, gas);
    }
    return true;
}

/* The ghosts copy the last cell. But gas that coasts, or leaves faster than sound, is not affected
 * by what lies beyond. Its ghosts only give the last cell a slope, and so they carry on the trend
 * of the last two. */
static void fill_outflow(const tj_boundary *boundary, const tj_track *track, const tj_state *state,
                         tj_end side, double r, double speed) {
    const int last = image_cell(track, side, 0);
    const int next = image_cell(track, side, 1);
    const tj_fluid gas = tj_state_fluid(state, last);
    const tj_vector u = {gas.u[TJ_R], gas.u[TJ_THETA], gas.u[TJ_PHI]};
    const wall_frame wall = frame_wall(boundary, track, r, speed, u);
    const double lorentz = sqrt(1 + tj_dot(wall.u, wall.u));
    const double leaving = (side == TJ_END_INNER ? -1 : 1) * (wall.u.n - wall.speed * lorentz);
    const double rise = (gas.u[TJ_R] - state->prim[TJ_U_R][next]) * (last - next);
    const double pressure = tj_whole_pressure(gas);
    if (!(leaving * fabs(leaving) * gas.rho > 8 * pressure ||
          tj_coasts(gas.rho, pressure, gas.u[TJ_R], rise))) {
        const tj_vector beyond = no_inflow(boundary, wall, side, u);
        for (int k = 0; k < TJ_GHOSTS; k++) {
            const int cell = ghost_cell(track, side, k);
            for (int v = 0; v < state->variables; v++) {
                state->prim[v][cell] = state->prim[v][last];
            }
            tj_rows_set_vector(tj_rows_from(state->prim, 0), cell, TJ_R, beyond);
        }
        return;
    }
    const double *face = state->face;
    const double centre = tj_centroid(face[last], face[last + 1]);
    const double spacing = centre - tj_centroid(face[next], face[next + 1]);
    for (int k = 0; k < TJ_GHOSTS; k++) {
        const int cell = ghost_cell(track, side, k);
        const double reach = (tj_centroid(face[cell], face[cell + 1]) - centre) / spacing;
        for (int v = 0; v < state->variables; v++) {
            const double q = state->prim[v][last];
            const double change = (q - state->prim[v][next]) * reach;
            const double most = tj_is_carried(&track->variables->at[v]) ? 0 : 0.5 * fabs(q);
            state->prim[v][cell] = q + tj_max(-most, tj_min(most, change));
        }
    }
}

static void fill_edge(const tj_boundary *boundary, tj_track *track, const tj_state *state,
                      tj_end side, double time) {
    const tj_boundary_kind kind =
        side == TJ_END_INNER ? boundary->config.inner : boundary->config.outer;
    const int edge_face = side == TJ_END_INNER ? 0 : track->count;
    const int outward = side == TJ_END_INNER ? -1 : 1;
    const double r = state->face[edge_face];
    const double speed = side == TJ_END_INNER ? boundary->inner_speed : 0;
    if (kind == TJ_BOUNDARY_DIRICHLET && r > 0) {
        fill_dirichlet(boundary, track, state, side, time);
        return;
    }
    for (int k = 1; k <= TJ_GHOSTS; k++) {
        state->face[edge_face + outward * k] = 2 * r - state->face[edge_face - outward * k];
    }
    if (kind == TJ_BOUNDARY_OUTFLOW && r > 0) {
        fill_outflow(boundary, track, state, side, r, speed);
        return;
    }
    const tj_rows rows = tj_rows_from(state->prim, 0);
    for (int k = 0; k < TJ_GHOSTS; k++) {
        const int cell = ghost_cell(track, side, k);
        const int image = image_cell(track, side, k);
        for (int v = 0; v < state->variables; v++) {
            const double parity = r == 0 ? tj_parity(&track->variables->at[v], TJ_AT_ORIGIN) : 1;
            state->prim[v][cell] = parity * state->prim[v][image];
        }
        if (r > 0) {
            const tj_vector u = tj_rows_vector(rows, image, TJ_R);
            tj_rows_set_vector(rows, cell, TJ_R, mirror(boundary, track, r, speed, u));
        }
    }
}

void tj_boundary_fill(const tj_boundary *boundary, tj_track *track, const tj_state *state,
                      double time) {
    for (tj_end side = TJ_END_INNER; side <= TJ_END_OUTER; side++) {
        if (track->piece.beyond[side] == TJ_BEYOND_SEAM) {
            tj_seam_fill(track, side, time);
        }
    }
    if (tj_track_ends(track, TJ_END_INNER) && !fill_inlet(boundary, track, state, time)) {
        fill_edge(boundary, track, state, TJ_END_INNER, time);
    }
    if (tj_track_ends(track, TJ_END_OUTER)) {
        fill_edge(boundary, track, state, TJ_END_OUTER, time);
    }
}

void tj_boundary_fill_track(const tj_boundary *boundary, int index, const tj_state *source,
                            int count, double time, double *const *ghost) {
    const tj_tiling *tiling = &boundary->mesh->tiling;
    const int ring = tiling->indices[index].ring;
    const bool axis = tiling->rings[ring].opposite;
    const tj_boundary_kind kind = axis ? TJ_BOUNDARY_REFLECTING : boundary->config.theta;
    if (kind == TJ_BOUNDARY_DIRICHLET) {
        const tj_initial_state *initial = &boundary->initial;
        const double theta = tiling->rings[ring].theta;
        const double phi = tj_tiling_wedge(tiling, index).phi;
        for (int i = -TJ_GHOSTS; i < count + TJ_GHOSTS; i++) {
            const double r = fabs(tj_centroid(source->face[i], source->face[i + 1]));
            const tj_prim gas = tj_initial_at(initial, time, (tj_point){r, theta, phi});
            for (int v = 0; v < source->variables; v++) {
                ghost[v][i] = gas.q[v];
            }
        }
        return;
    }
    for (int v = 0; v < source->variables; v++) {
        const double parity =
            tj_parity(&boundary->mesh->variables->at[v], axis ? TJ_AT_AXIS : TJ_AT_CONE);
#pragma omp simd
        for (int i = -TJ_GHOSTS; i < count + TJ_GHOSTS; i++) {
            ghost[v][i] = parity * source->prim[v][i];
        }
    }
    if (kind == TJ_BOUNDARY_OUTFLOW) {
        /* Gas that leaves is copied; gas that would enter meets its mirror image. */
        const double outward = ring < 0 ? -1 : 1;
        for (int i = -TJ_GHOSTS; i < count + TJ_GHOSTS; i++) {
            ghost[TJ_U_THETA][i] = outward * fabs(ghost[TJ_U_THETA][i]);
        }
    }
}
