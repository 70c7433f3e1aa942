#include "evolve/reconstruct/radial_slopes.h"

#include "evolve/reconstruct/current.h"
#include "mesh/front.h"
#include "mesh/limiter.h"

/* Each of these looks across a cell, at the neighbours of q[0]. */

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

TJ_INLINE tj_stencil stencil_at(const tj_slopes *slopes, int i) {
    const double *centre = slopes->centre;
    return tj_stencil_make(centre[i - 1], slopes->face[i], centre[i], slopes->face[i + 1],
                           centre[i + 1]);
}

TJ_INLINE void limit_at(bool moving, bool adaptive, const tj_slopes *slopes, int i) {
    const double *rho = slopes->prim[TJ_RHO] + i;
    const double *u = slopes->prim[TJ_U_R] + i;
    const double *pressure = slopes->total_pressure + i;
    const tj_stencil stencil = stencil_at(slopes, i);
    slopes->in_shock[i] = adaptive && in_strong_shock(rho, u, pressure) ? 1.0 : 0.0;
    const double steepness = adaptive ? contact_strength(rho, pressure) : 0;
    slopes->slope[TJ_RHO][i] =
        tj_steepened_slope(stencil, rho[0] - rho[-1], rho[1] - rho[0], steepness);
    const double plain = tj_limited_slope(stencil, u[0] - u[-1], u[1] - u[0]);
    slopes->slope[TJ_U_R][i] =
        moving     ? tj_velocity_slope(stencil, rho, pressure, u[0], slopes->speed + i)
        : adaptive ? restrained(plain, u[0], stencil)
                   : plain;
    TJ_UNROLLED for (int v = TJ_U_THETA; v < TJ_VARIABLES; v++) {
        const double *q = slopes->prim[v] + i;
        slopes->slope[v][i] = tj_limited_slope(stencil, q[0] - q[-1], q[1] - q[0]);
    }
}

/* Where a padded loop ends that takes in all of the ghosts. */
TJ_INLINE int outermost(const tj_slopes *slopes) {
    return tj_padded(slopes->count + 2 * TJ_GHOSTS) - TJ_GHOSTS;
}

TJ_INLINE void limit(bool moving, bool adaptive, const tj_slopes *slopes, int end) {
    if (moving) {
#pragma omp simd
        for (int i = -TJ_GHOSTS; i < outermost(slopes); i++) {
            slopes->speed[i] = tj_speed_of(slopes->prim[TJ_U_R][i]);
        }
    }
#pragma omp simd
    for (int i = -1; i < end; i++) {
        limit_at(moving, adaptive, slopes, i);
    }
}

/* The variables that the run has added to those of variables.def. */
static void limit_added(const tj_slopes *slopes, int end) {
    for (int start = -1; start < end; start += TJ_BLOCK) {
        const int count = tj_block_size(start, end);
        TJ_ALIGNED double per[4][TJ_BLOCK];
#pragma omp simd
        for (int i = 0; i < count; i++) {
            const tj_stencil stencil = stencil_at(slopes, start + i);
            per[0][i] = stencil.to_previous;
            per[1][i] = stencil.to_next;
            per[2][i] = stencil.to_lower;
            per[3][i] = stencil.to_upper;
        }
        for (int v = TJ_VARIABLES; v < slopes->variables; v++) {
            const double *q = slopes->prim[v] + start;
            double *slope = slopes->slope[v] + start;
#pragma omp simd
            for (int i = 0; i < count; i++) {
                slope[i] =
                    tj_limited_slope((tj_stencil){per[0][i], per[1][i], per[2][i], per[3][i]},
                                     q[i] - q[i - 1], q[i + 1] - q[i]);
            }
        }
    }
}

/* For the interior and the first ghost at each end. */
static void find_radial_slopes(tj_limiter limiter, const tj_slopes *slopes) {
    const int end = tj_padded(slopes->count + 2) - 1;
#pragma omp simd
    for (int i = -TJ_GHOSTS; i < outermost(slopes); i++) {
        slopes->centre[i] = tj_centroid(slopes->face[i], slopes->face[i + 1]);
        slopes->per_volume[i] = 1 / tj_shell_volume(slopes->face[i], slopes->face[i + 1]);
        slopes->least_rho[i] = tj_least_rho(slopes->prim[TJ_RHO][i], slopes->prim[TJ_PRESSURE][i]);
    }
    const bool adaptive = limiter == TJ_LIMITER_ADAPTIVE;
    if (slopes->moving) {
        adaptive ? limit(true, true, slopes, end) : limit(true, false, slopes, end);
    } else {
        adaptive ? limit(false, true, slopes, end) : limit(false, false, slopes, end);
    }
    if (slopes->variables > TJ_VARIABLES) {
        limit_added(slopes, end);
    }
}

/* No slope reaches across the front, and no cell lies inside its shock. */
static void find_front(const tj_sim *sim, const tj_track *track, tj_slopes *slopes) {
    slopes->front.face = track->piece.behind_front ? slopes->count + 1 : 0;
    if (track->piece.behind_front || sim->boundary.initial.face_speed != NULL) {
        return;
    }
    const tj_front front = tj_front_find(&sim->gas, &sim->mesh.config, &track->wedge, slopes->face,
                                         tj_rows_from(slopes->prim, 0), slopes->count);
    const int ahead = slopes->front.face = front.face;
    if (ahead == 0) {
        return;
    }
    slopes->front.speed = front.speed;
    slopes->front.signal = front.signal;
    for (int v = 0; v < slopes->variables; v++) {
        slopes->slope[v][ahead - 1] = v <= TJ_B ? front.slope_behind[v] : 0;
        slopes->slope[v][ahead] = v <= TJ_B ? front.slope_ahead[v] : 0;
    }
    slopes->in_shock[ahead - 1] = slopes->in_shock[ahead] = 0;
}

void tj_slopes_finish(const tj_stage *stage, tj_slopes *slopes) {
    slopes->total_pressure = tj_total_pressures(&stage->sim->gas, tj_rows_from(slopes->prim, 0),
                                                slopes->count, slopes->spare);
}

tj_slopes *tj_slopes_of(const tj_stage *stage, tj_cache *cache, int index) {
    const int held = tj_directory_find(&cache->slopes_held, index);
    if (held >= 0) {
        return &cache->slopes[held];
    }
    tj_slopes *slopes = &cache->slopes[tj_directory_claim(&cache->slopes_held, index)];
    const tj_mesh *mesh = &stage->sim->mesh;
    const int source = tj_tiling_source(&mesh->tiling, index);
    const tj_track *track = &mesh->tracks[source];
    const tj_state *state = tj_stage_input(stage, track);
    slopes->index = index;
    slopes->count = track->count;
    slopes->face = state->face;
    slopes->first_order = track->any_first_order ? track->first_order : NULL;
    slopes->ring = &mesh->tiling.rings[mesh->tiling.indices[index].ring];
    if (tj_stage_is_transverse(stage)) {
        slopes->circle = slopes->magnetised ? tj_current_circle(stage, slopes->ring) : 0;
        *slopes->around = tj_tiling_neighbours(&mesh->tiling, index);
    }
    slopes->moving = mesh->config.motion == TJ_MOTION_MOVING;
    slopes->has_d_theta = slopes->has_d_phi = slopes->half->ready = false;
    memcpy(slopes->prim, source == index ? state->prim : slopes->half->ghost, sizeof slopes->prim);
    if (source != index) {
        tj_boundary_fill_track(&stage->sim->boundary, index, state, track->count, stage->input_time,
                               slopes->prim);
    }
    tj_slopes_finish(stage, slopes);
    find_radial_slopes(stage->sim->config.hydro.limiter, slopes);
    find_front(stage->sim, track, slopes);
    slopes->warm = !slopes->magnetised &&
                   tj_cells_are_warm(track->count, slopes->prim[TJ_RHO], slopes->prim[TJ_PRESSURE]);
    return slopes;
}
