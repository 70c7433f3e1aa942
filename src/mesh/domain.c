#include "mesh/domain.h"

#include "mesh/refine/split.h"
#include "physics/magnetic.h"

/* A shock slows the gas from one cell to the next by more than this much of sqrt(P / rho). */
static const double weakest_shock = 0.02;
static const double fastest_boundary = 0.9;
/* The inner boundary stays within these fractions of the shock radius and of the outer one. */
static const double behind_shock = 0.9;
static const double inside_domain = 0.7;

double tj_domain_gas_speed(const tj_spacetime *spacetime, const tj_track *track, int cell) {
    const tj_metric_kind kind = spacetime->metric->kind;
    const double *face = track->now.face + cell;
    tj_metric_block metric;
    tj_spacetime_sample_one(spacetime, tj_centroid(face[0], face[1]), track->wedge.angle, &metric);
    const tj_tetrad e = tj_tetrad_at(kind, &metric, 0, TJ_R);
    const tj_vector u = tj_rows_vector(tj_rows_from(track->now.prim, 0), cell, TJ_R);
    const tj_vector local = tj_vector_to_frame(kind, e, u);
    return e.lapse * u.n / sqrt(1 + tj_dot(local, local)) - e.shift;
}

/* Whether cell i drives a shock into the next. Cold ejecta that have yet to meet the medium count.
 */
TJ_INLINE bool drives_shock(tj_rows prim, const double *total_pressure, int i) {
    const double *pressure = total_pressure + i;
    const double *u = prim.q[TJ_U_R] + i;
    const double drop = u[0] - u[1];
    const double least2 = tj_square(weakest_shock) * pressure[1] * (1 + u[1] * u[1]);
    const double ram = drop * fabs(drop) * prim.q[TJ_RHO][i + 1];
    return (ram > least2) & (u[0] > 0) & (tj_max(pressure[0], ram) > pressure[1]);
}

double tj_domain_shock_radius(const tj_gas *gas, const tj_track *track) {
    const int pairs = track->count - 1;
    for (int start = (pairs - 1) & -TJ_BLOCK; start >= 0; start -= TJ_BLOCK) {
        const tj_rows prim = tj_rows_from(track->now.prim, start);
        const int size = tj_block_size(start, pairs);
        tj_spare_row spare;
        const double *pressure = tj_total_pressures(gas, prim, size, spare.row + TJ_LANES);
        TJ_ALIGNED double driving[TJ_BLOCK];
#pragma omp simd
        for (int i = 0; i < tj_padded(size); i++) {
            driving[i] = drives_shock(prim, pressure, i) ? 1.0 : 0.0;
        }
        for (int i = tj_last_marked(driving, size); i >= 0; i = tj_last_marked(driving, i)) {
            if (tj_domain_gas_speed(gas->spacetime, track, start + i) > 0) {
                return track->now.face[start + i + 1];
            }
        }
    }
    return 0;
}

double tj_domain_inner_speed(const tj_boundary_config *config, tj_domain_state extent, double time,
                             double dt) {
    const bool cornered =
        extent.r_min > inside_domain * extent.r_max ||
        (extent.shock_radius > 0 && extent.r_min > behind_shock * extent.shock_radius);
    if (time < config->cut_time || extent.r_min == 0 || cornered) {
        return 0;
    }
    const double lag = config->inner_fraction * extent.shock_radius - extent.r_min;
    const double chase = lag / fmax(0.1 * time, 2 * dt);
    const double speed = fmax(config->inner_speed * extent.inner_gas_speed, chase);
    return fmin(fmax(speed, 0), fastest_boundary);
}

/* Whether the gas just inside r is about to flow into the gas just outside. */
static bool pushes_on(const tj_boundary *boundary, double time, double r, const tj_wedge *wedge) {
    const tj_initial_state *initial = &boundary->initial;
    const tj_variables *variables = boundary->mesh->variables;
    const tj_prim inside = tj_initial_at(initial, time, tj_wedge_point(wedge, r * (1 - 1e-9)));
    const tj_prim outside = tj_initial_at(initial, time, tj_wedge_point(wedge, r * (1 + 1e-9)));
    const double noise = weakest_shock * sqrt(outside.pressure / outside.rho);
    return inside.u[TJ_R] > 1.01 * tj_max(outside.u[TJ_R], 0) + noise ||
           tj_total_pressure(variables, &inside) > 2 * tj_total_pressure(variables, &outside);
}

void tj_domain_make_room(const tj_boundary *boundary, double time, tj_mesh *mesh) {
    tj_mesh_config *config = &mesh->config;
    bool pushed = false;
    for (int j = 0; boundary->config.grow && j < mesh->n_tracks; j++) {
        const tj_wedge wedge = tj_tiling_wedge(&mesh->tiling, j);
        pushed |= pushes_on(boundary, time, config->r_max, &wedge);
    }
    const double wanted = config->r_max / boundary->config.shock_fraction;
    while (pushed && config->r_max < wanted) {
        config->r_max = tj_mesh_regular_face(mesh, config->r_min, ++config->n_r);
    }
}

static void book_cell(tj_track *track, int cell, double sign) {
    for (int v = 0; v < track->now.variables; v++) {
        track->ledger.account[TJ_ACCOUNT_DOMAIN][v] += sign * track->now.cons[v][cell];
    }
}

/* Two cells to spare: the shock was found a step ago, and has another to go. */
static tj_status grow(const tj_boundary *boundary, const tj_gas *gas, double shock_radius,
                      double time, tj_track *track, tj_error *error) {
    const tj_mesh *mesh = boundary->mesh;
    const double wanted = (shock_radius + 2 * tj_mesh_unit_width(mesh, shock_radius)) /
                          boundary->config.shock_fraction;
    while (track->now.face[track->count] < wanted) {
        const int cell = track->count;
        const double r = track->now.face[cell];
        const double outer =
            tj_initial_next_jump(&boundary->initial, r, tj_mesh_regular_face(mesh, r, 1));
        const tj_status status =
            tj_cells_append(gas, mesh, &boundary->initial, time, track, outer, error);
        if (status != TJ_OK) {
            return status;
        }
        for (int axis = TJ_R; axis <= TJ_THETA; axis++) {
            track->signal[axis][cell] = track->signal[axis][cell - 1];
        }
        book_cell(track, cell, 1);
    }
    return TJ_OK;
}

/* Leaves a track with at least its fewest cells outside r, and a face at r. */
static bool cut(const tj_gas *gas, double r, tj_track *track) {
    if (!tj_track_reserve(track, track->count + TJ_FEWEST_CELLS + 1)) {
        return false;
    }
    const double *face = track->now.face;
    int kept = 0;
    while (face[kept] < r) {
        kept++;
    }
    if (face[kept] > r) {
        tj_split_cell(gas, track, kept - 1, r);
    }
    while (track->count - kept <= TJ_FEWEST_CELLS) {
        const int last = track->count - 1;
        tj_split_cell(gas, track, last, 0.5 * (face[last] + face[last + 1]));
    }
    for (int i = 0; i < kept; i++) {
        book_cell(track, i, -1);
        track->ledger.inside += track->now.cons[TJ_MASS][i];
    }
    tj_track_shift(track, kept, -kept);
    return true;
}

/* Even on a fixed mesh, an inner boundary that has `moved` must not crush the cell ahead of it. */
static void tend(const tj_boundary *boundary, const tj_gas *gas, double time, bool moved,
                 tj_track *track) {
    const double *face = track->now.face;
    if (moved && track->count > TJ_FEWEST_CELLS && face[1] - face[0] < 0.3 * (face[2] - face[1])) {
        tj_merge_cells(gas, track, 0);
    }
    tj_boundary_fill(boundary, track, &track->now, time);
}

void tj_domain_tend(const tj_boundary *boundary, const tj_gas *gas, double time, tj_track *track) {
    tend(boundary, gas, time, boundary->inner_speed > 0 && tj_track_ends(track, TJ_END_INNER),
         track);
}

tj_status tj_domain_adjust(const tj_boundary *boundary, const tj_gas *gas, double shock_radius,
                           double time, tj_track *track, tj_error *error) {
    const tj_boundary_config *config = &boundary->config;
    const tj_status grown = config->grow && shock_radius > 0
                                ? grow(boundary, gas, shock_radius, time, track, error)
                                : TJ_OK;
    if (grown != TJ_OK) {
        return grown;
    }
    const bool cutting = time >= config->cut_time && track->now.face[0] < config->cut_radius &&
                         config->cut_radius < inside_domain * track->now.face[track->count];
    if (cutting) {
        tj_boundary_fill(boundary, track, &track->now, time);
        if (!cut(gas, config->cut_radius, track)) {
            return tj_error_add(error, TJ_FAILED, "out of memory while cutting the domain");
        }
    }
    tend(boundary, gas, time, cutting || boundary->inner_speed > 0, track);
    return TJ_OK;
}
