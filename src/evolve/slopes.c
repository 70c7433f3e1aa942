#include "evolve/slopes.h"

#include "mesh/limiter.h"

/* Each of these looks across a cell, at the neighbours of q[0]. */

/* Whether a shock here takes many steps to cross a cell. MC then makes it ring, by a different
 * amount at each phase of the crossing. The gas is compressed, its pressure jumps by half or more,
 * and the mass flux changes far less than the density does. */
TJ_INLINE bool in_slow_shock(const double *rho, const double *u, const double *pressure) {
    const double inner = rho[-1] * u[-1];
    const double outer = rho[1] * u[1];
    const double strength = fabs(pressure[1] - pressure[-1]) - 0.2 * (pressure[1] + pressure[-1]);
    const double slowness = 0.5 * fabs(rho[1] - rho[-1]) * tj_max(fabs(inner), fabs(outer)) -
                            fabs(outer - inner) * tj_max(rho[-1], rho[1]);
    return tj_min(tj_min(strength, slowness), u[-1] - u[1]) > 0;
}

/* Whether the pressure doubles, with a fall in velocity to match, which a star's surface lacks. */
TJ_INLINE bool in_strong_shock(const double *rho, const double *u, const double *pressure) {
    const double jump = fabs(pressure[1] - pressure[-1]);
    const double fall = u[-1] - u[1];
    const double ram = tj_min(rho[-1], rho[1]) * fall * fabs(fall);
    return tj_min(jump - tj_min(pressure[-1], pressure[1]), ram - 0.05 * jump) > 0;
}

/* From 0 to 1, as the density's relative change exceeds the pressure's. Unlike a shock, a contact
 * does not steepen itself again once it has spread. */
TJ_INLINE double contact_strength(const double *rho, const double *pressure) {
    const double rho_sum = rho[1] + rho[-1];
    const double pressure_sum = pressure[1] + pressure[-1];
    const double excess =
        fabs(rho[1] - rho[-1]) * pressure_sum - fabs(pressure[1] - pressure[-1]) * rho_sum;
    return tj_min(tj_max(5 * excess / (rho_sum * pressure_sum), 0), 1);
}

/* Keeps W v at a face within a quarter of the cell's. Momentum flux goes as its square, so a cell
 * at W = 100 that shows its neighbour W = 1 would never be slowed, and the shock would stall in it.
 */
TJ_INLINE double restrained(double slope, double u, tj_stencil stencil) {
    const double most = 0.25 * tj_max(fabs(u), 1) * stencil.to_upper;
    return tj_max(-most, tj_min(most, slope));
}

TJ_INLINE void limit_at(bool adaptive, const tj_view *view, int i) {
    const double *centre = view->centre;
    const double *rho = view->prim.q[TJ_RHO] + i;
    const double *pressure = view->prim.q[TJ_PRESSURE] + i;
    tj_stencil stencil =
        tj_stencil_make(centre[i - 1], view->face[i], centre[i], view->face[i + 1], centre[i + 1]);
    /* Half of MC's reach makes it minmod. */
    const double reach =
        adaptive && in_slow_shock(rho, view->prim.q[TJ_U_R] + i, pressure) ? 0.5 : 1;
    stencil.to_lower *= reach;
    stencil.to_upper *= reach;
    view->in_shock[i] =
        adaptive && in_strong_shock(rho, view->prim.q[TJ_U_R] + i, pressure) ? 1 : 0;
    const double steepness = adaptive ? contact_strength(rho, pressure) : 0;
    TJ_UNROLLED for (int v = 0; v < TJ_VARIABLES; v++) {
        const double *q = view->prim.q[v] + i;
        const double slope = adaptive && v == TJ_RHO
                                 ? tj_steepened_slope(stencil, q[0] - q[-1], q[1] - q[0], steepness)
                                 : tj_limited_slope(stencil, q[0] - q[-1], q[1] - q[0]);
        view->slope.q[v][i] = adaptive && v == TJ_U_R ? restrained(slope, q[0], stencil) : slope;
    }
}

TJ_INLINE void limit(bool adaptive, const tj_view *view, int end) {
#pragma omp simd
    for (int i = -TJ_LANES; i < end; i++) {
        limit_at(adaptive, view, i);
    }
}

/* For the interior and the first ghost at each end. The loops start a whole vector early, to keep
 * their stores aligned. */
static void find_radial_slopes(tj_limiter limiter, const tj_view *shared) {
    const tj_view view = *shared;
    const int end = tj_padded(view.count + TJ_GHOSTS);
#pragma omp simd
    for (int i = -TJ_LANES; i < end; i++) {
        view.centre[i] = tj_centroid(view.face[i], view.face[i + 1]);
        view.per_volume[i] = 1 / tj_shell_volume(view.face[i], view.face[i + 1]);
    }
    if (limiter == TJ_LIMITER_ADAPTIVE) {
        limit(true, &view, end);
    } else {
        limit(false, &view, end);
    }
}

static void pack(tj_rows rows, int count, tj_packed *packed) {
    tj_pack(rows.q, TJ_VARIABLES, tj_padded(count), packed);
}

tj_view *tj_slopes_view(const tj_stage *stage, tj_window *window, int index) {
    tj_view *view = &window->views[tj_window_slot(index)];
    if (view->index == index) {
        return view;
    }
    const tj_mesh *mesh = &stage->sim->mesh;
    const int source = tj_boundary_source_track(mesh, index);
    const tj_track *track = &mesh->tracks[source];
    const tj_state *state = tj_stage_input(stage, track);
    view->index = index;
    view->count = track->count;
    view->face = state->face;
    view->first_order = track->any_first_order ? track->first_order : NULL;
    view->theta = tj_boundary_track_centre(mesh, index);
    view->has_d_theta = false;
    if (source == index) {
        view->prim = tj_rows_from(state->prim, 0);
    } else {
        view->prim = view->ghost;
        tj_boundary_fill_track(&stage->sim->boundary, index, state, track->count, stage->input_time,
                               view->ghost);
    }
    find_radial_slopes(stage->sim->config.hydro.limiter, view);
    if (mesh->n_tracks > 1) {
        pack(view->prim, view->count, view->value);
        pack(view->slope, view->count, view->d_r);
    }
    return view;
}

/* Gas that leaves a cell faster than the cell's mean takes the difference in energy from the heat,
 * and hypersonic shear would drain a cell to the floor. So across half a track, the velocity in the
 * gas's own frame may change by only three times sqrt(P / rho). Resolved flow never comes near. */
static void find_steepest_shear(tj_rows prim, int count, double reach, double *steepest) {
    const double factor = 3 / reach;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double u2 = tj_square(prim.q[TJ_U_R][i]) + tj_square(prim.q[TJ_U_THETA][i]) +
                          tj_square(prim.q[TJ_U_PHI][i]);
        steepest[i] = factor * sqrt((1 + u2) * prim.q[TJ_PRESSURE][i] / prim.q[TJ_RHO][i]);
    }
}

static const double velocity_lanes[TJ_LANES] = {[TJ_U_R] = 1, [TJ_U_THETA] = 1, [TJ_U_PHI] = 1};
static const double unbounded_lanes[TJ_LANES] = {
    [TJ_RHO] = INFINITY, [TJ_PRESSURE] = INFINITY, [TJ_TRACER] = INFINITY};

TJ_INLINE tj_packed limit_packed(tj_stencil stencil, tj_packed backward, tj_packed forward) {
    tj_packed slope;
    TJ_UNROLLED for (int p = 0; p < TJ_PARTS; p++) {
        tj_part limited;
        TJ_UNROLLED for (int lane = 0; lane < TJ_VECTOR_WIDTH; lane++) {
            limited[lane] =
                tj_limited_slope(stencil, backward.part[p][lane], forward.part[p][lane]);
        }
        slope.part[p] = limited;
    }
    return slope;
}

void tj_slopes_polar(const tj_stage *stage, const tj_seam *below, const tj_seam *above,
                     tj_view *view) {
    const tj_mesh *mesh = &stage->sim->mesh;
    const int source = tj_boundary_source_track(mesh, view->index);
    const tj_wedge *wedge = &mesh->tracks[source].wedge;
    const double down = wedge->centre - wedge->lower;
    const double up = wedge->upper - wedge->centre;
    const bool mirrored = source != view->index;
    const tj_stencil stencil = tj_stencil_make(tj_boundary_track_centre(mesh, view->index - 1),
                                               view->theta - (mirrored ? up : down), view->theta,
                                               view->theta + (mirrored ? down : up),
                                               tj_boundary_track_centre(mesh, view->index + 1));
    const tj_packed *backward = below->sum_above;
    const tj_packed *forward = above->sum_below;
    const double *per_volume = view->per_volume;
    tj_packed *slope = view->d_theta;
    const int count = view->count;
    const double reach = tj_max(up, down);
    const tj_packed velocities = tj_packed_from(velocity_lanes);
    const tj_packed unbounded = tj_packed_from(unbounded_lanes);
    for (int start = 0; start < count; start += TJ_BLOCK) {
        const int size = tj_block_size(start, count);
        TJ_ALIGNED double steepest[TJ_BLOCK];
        find_steepest_shear(tj_rows_from(view->prim.q, start), tj_padded(size), reach, steepest);
        for (int i = start; i < start + size; i++) {
            const tj_packed limited = limit_packed(stencil, backward[i], forward[i]);
            const tj_packed bound = tj_packed_add(unbounded, velocities, steepest[i - start]);
            slope[i] = tj_packed_between(tj_packed_scaled(limited, per_volume[i]), bound,
                                         tj_packed_scaled(bound, -1));
        }
    }
    view->has_d_theta = true;
}
