#include "mesh/remap/remap.h"

#include <stdlib.h>

#include "input/grid.h"

/* A scalar that is nearer than this fraction to its bound is at that bound. */
static const double at_bound = 1e-6;

/* The gas in an old cell: its values at the centroid, and their slopes. */
typedef struct {
    tj_point at;
    int variables;
    double value[TJ_MOST_VARIABLES];
    double slope[TJ_DIMENSIONS][TJ_MOST_VARIABLES];
} linear_gas;

/* Where an old cell and a new one overlap. */
typedef struct {
    tj_track *track;
    int cell;
    tj_wedge wedge;
    double inner, outer;
    tj_prim prim;
    tj_cons cons;
} piece;

typedef struct {
    tj_mesh *mesh;
    const tj_gas *gas;
    const tj_old_flow *old;
    piece *pieces;
    size_t count, capacity;
} remapping;

/* The minmod slope through three points, which keeps a cell's values between its neighbours'. */
static double gentler_slope(const double x[3], const double q[3]) {
    const double a = (q[1] - q[0]) / (x[1] - x[0]);
    const double b = (q[2] - q[1]) / (x[2] - x[1]);
    return (a > 0) != (b > 0) ? 0 : copysign(fmin(fabs(a), fabs(b)), a);
}

/* The first of the three of `count` places that are nearest to `index`. */
static int stencil_start(int index, int count) {
    return index < 1 ? 0 : index > count - 2 ? count - 3 : index - 1;
}

static double centroid_of(tj_old_track track, int i) {
    return tj_centroid(track.inner[i], track.outer[i]);
}

static double radial_slope(const tj_old_flow *old, tj_old_track track, int i, int v) {
    if (track.count < 3) {
        return 0;
    }
    const int k = stencil_start(i, track.count);
    const double r[] = {centroid_of(track, k), centroid_of(track, k + 1),
                        centroid_of(track, k + 2)};
    return gentler_slope(r, old->prim[v] + track.start + k);
}

static double value_at(const tj_old_flow *old, int j, double r, int v) {
    const tj_old_track track = tj_old_track_at(old, j);
    const int i = (int)tj_find_interval(track.inner, (size_t)track.count, r);
    return old->prim[v][track.start + i] +
           radial_slope(old, track, i, v) * (r - centroid_of(track, i));
}

static double polar_slope(const tj_old_flow *old, int j, tj_point at, int v) {
    const tj_tiling *tiling = &old->mesh->tiling;
    if (tiling->n_rings < 3) {
        return 0;
    }
    const int start = stencil_start(tiling->indices[j].ring, tiling->n_rings);
    double theta[3];
    double q[3];
    for (int k = 0; k < 3; k++) {
        /* Where a ring has twice the tracks, two of them meet at this azimuth. */
        const double aside = 1e-9;
        theta[k] = tiling->rings[start + k].theta;
        q[k] =
            0.5 * (value_at(old, tj_tiling_track_at(tiling, start + k, at.phi - aside), at.r, v) +
                   value_at(old, tj_tiling_track_at(tiling, start + k, at.phi + aside), at.r, v));
    }
    return gentler_slope(theta, q);
}

static double azimuthal_slope(const tj_old_flow *old, int j, const tj_wedge *wedge, double r,
                              int v) {
    const tj_tiling *tiling = &old->mesh->tiling;
    const double step[3] = {-wedge->breadth, 0, wedge->breadth};
    double q[3] = {0};
    for (int k = 0; k < 3 && !tj_wedge_is_ring(wedge); k++) {
        q[k] = value_at(
            old, tj_tiling_track_at(tiling, tiling->indices[j].ring, wedge->phi + step[k]), r, v);
    }
    return gentler_slope(step, q);
}

static linear_gas reconstruct(const remapping *work, int j, const tj_wedge *wedge, int i) {
    const tj_old_flow *old = work->old;
    const tj_old_track track = tj_old_track_at(old, j);
    linear_gas gas = {.at = tj_wedge_point(wedge, centroid_of(track, i)),
                      .variables = work->gas->variables->count};
    for (int v = 0; v < gas.variables; v++) {
        gas.value[v] = old->prim[v][track.start + i];
        gas.slope[TJ_R][v] = radial_slope(old, track, i, v);
        gas.slope[TJ_THETA][v] = polar_slope(old, j, gas.at, v);
        gas.slope[TJ_PHI][v] = azimuthal_slope(old, j, wedge, gas.at.r, v);
    }
    return gas;
}

/* From the most accurate to the safest. Cold, fast gas has too little heat to pay for the kinetic
 * energy of a velocity gradient. */
typedef enum { ALL_SLOPES, NO_VELOCITY_SLOPES, NO_SLOPES } detail;

static tj_prim gas_in(const linear_gas *gas, detail level, const piece *part) {
    tj_prim prim = {0};
    double *q = prim.q;
    for (int v = 0; v < gas->variables; v++) {
        const bool velocity = v >= TJ_U_R && v <= TJ_U_PHI;
        q[v] = gas->value[v];
        if (level == ALL_SLOPES || (level == NO_VELOCITY_SLOPES && !velocity)) {
            q[v] += gas->slope[TJ_R][v] * (tj_centroid(part->inner, part->outer) - gas->at.r) +
                    gas->slope[TJ_THETA][v] * (part->wedge.centre - gas->at.theta) +
                    gas->slope[TJ_PHI][v] * (part->wedge.phi - gas->at.phi);
        }
    }
    return prim;
}

static bool add_piece(remapping *work, const piece *part) {
    if (work->count == work->capacity) {
        const size_t capacity = 2 * work->capacity + 16;
        piece *grown = realloc(work->pieces, capacity * sizeof *grown);
        if (!grown) {
            return false;
        }
        work->pieces = grown;
        work->capacity = capacity;
    }
    work->pieces[work->count++] = *part;
    return true;
}

/* Cuts an old cell by the new tracks. */
static bool cut(remapping *work, const tj_wedge *old, double inner, double outer) {
    work->count = 0;
    for (tj_overlap at = tj_overlap_begin(&work->mesh->tiling, old); tj_overlap_next(&at);) {
        tj_track *track = &work->mesh->tracks[at.track];
        const double *face = track->now.face;
        piece part = {.track = track, .wedge = at.common};
        for (part.cell = (int)tj_find_interval(face, (size_t)track->count, inner);
             part.cell < track->count && face[part.cell] < outer; part.cell++) {
            part.inner = fmax(inner, face[part.cell]);
            part.outer = fmin(outer, face[part.cell + 1]);
            if (!add_piece(work, &part)) {
                return false;
            }
        }
    }
    return true;
}

static double sum_over_pieces(const remapping *work, int v) {
    double sum = 0;
    for (size_t p = 0; p < work->count; p++) {
        sum += work->pieces[p].cons.q[v];
    }
    return sum;
}

/* Makes the pieces add up to `whole`. Scaling every variable alike changes no velocity or
 * temperature, so that comes first. What is left is spread by energy, or for a variable that the
 * mass carries, by how much each piece has of it above its lower bound. */
static void match_totals(const remapping *work, tj_cons whole) {
    const double mass = sum_over_pieces(work, TJ_MASS);
    const double energy = sum_over_pieces(work, TJ_TAU);
    const double scale = whole.q[TJ_MASS] / mass;
    const tj_variables *variables = work->gas->variables;
    tj_cons sum;
    for (int v = 0; v < variables->count; v++) {
        sum.q[v] = sum_over_pieces(work, v);
    }
    for (size_t p = 0; p < work->count; p++) {
        const tj_cons own = work->pieces[p].cons;
        for (int v = 0; v < variables->count; v++) {
            double share = own.q[TJ_TAU] / energy;
            if (tj_is_carried(&variables->at[v])) {
                const double lowest = variables->at[v].bounds.lowest;
                const double above = sum.q[v] - lowest * mass;
                share = above > fabs(lowest) * mass * at_bound
                            ? (own.q[v] - lowest * own.q[TJ_MASS]) / above
                            : scale * own.q[TJ_MASS] / whole.q[TJ_MASS];
            }
            work->pieces[p].cons.q[v] = scale * own.q[v] + (whole.q[v] - scale * sum.q[v]) * share;
        }
    }
}

static bool is_in_bounds(const tj_variables *variables, const piece *part, int v) {
    const tj_range bounds = variables->at[v].bounds;
    const double value = part->cons.q[v] / part->cons.q[TJ_MASS];
    return value >= bounds.lowest && value <= bounds.highest + 1e-12 * (v < TJ_VARIABLES);
}

/* A scalar that has left its bounds loses its slopes by itself, since the flow must not feel it. */
static void bound_scalars(const remapping *work, tj_cons whole) {
    const tj_variables *variables = work->gas->variables;
    for (int v = variables->first_scalar; v < variables->count; v++) {
        bool bounded = true;
        for (size_t p = 0; p < work->count; p++) {
            bounded &= is_in_bounds(variables, &work->pieces[p], v);
        }
        for (size_t p = 0; !bounded && p < work->count; p++) {
            double *q = work->pieces[p].cons.q;
            q[v] = q[TJ_MASS] * (whole.q[v] / whole.q[TJ_MASS]);
        }
    }
}

/* Whether matching the totals left the piece close to the gas that it was meant to hold. */
static bool is_faithful(const tj_gas *gas, const piece *part) {
    tj_cons cons = part->cons;
    tj_prim prim = part->prim;
    tj_ledger unbooked = {0};
    const double adiabat = tj_cell_adiabat(gas->eos, cons.q[TJ_MASS], prim.rho, prim.pressure);
    bool bounded = true;
    for (int v = TJ_FIRST_CARRIED; v < TJ_VARIABLES; v++) {
        bounded &= is_in_bounds(gas->variables, part, v);
    }
    return bounded &&
           tj_cells_recover(gas, &part->wedge, part->inner, part->outer, &cons, adiabat, &prim,
                            &unbooked) == TJ_CELL_SOUND &&
           prim.pressure > 0.5 * part->prim.pressure && prim.pressure < 2 * part->prim.pressure;
}

static bool share_out(const remapping *work, const linear_gas *gas, detail level, tj_cons whole) {
    for (size_t p = 0; p < work->count; p++) {
        piece *part = &work->pieces[p];
        part->prim = gas_in(gas, level, part);
        if (level != NO_SLOPES && !(part->prim.rho > 0 && part->prim.pressure > 0)) {
            return false;
        }
        part->cons =
            tj_cells_conserve(work->gas, &part->wedge, part->inner, part->outer, part->prim);
    }
    match_totals(work, whole);
    for (size_t p = 0; level != NO_SLOPES && p < work->count; p++) {
        if (!is_faithful(work->gas, &work->pieces[p])) {
            return false;
        }
    }
    return true;
}

static void remap_cell(const remapping *work, int j, const tj_wedge *wedge, int i) {
    const linear_gas gas = reconstruct(work, j, wedge, i);
    tj_cons whole = {0};
    for (int v = 0; v < gas.variables; v++) {
        whole.q[v] = work->old->cons[v][work->old->track_start[j] + i];
    }
    if (!share_out(work, &gas, ALL_SLOPES, whole) &&
        !share_out(work, &gas, NO_VELOCITY_SLOPES, whole)) {
        share_out(work, &gas, NO_SLOPES, whole);
    }
    bound_scalars(work, whole);
    for (size_t p = 0; p < work->count; p++) {
        const piece *part = &work->pieces[p];
        for (int v = 0; v < gas.variables; v++) {
            part->track->now.cons[v][part->cell] += part->cons.q[v];
        }
        part->track->adiabat[part->cell] += tj_cell_adiabat(work->gas->eos, part->cons.q[TJ_MASS],
                                                            part->prim.rho, part->prim.pressure);
        tj_state_set_prim(&part->track->now, part->cell, part->prim); /* recovery starts here */
    }
}

/* An old track is shared out whole, so the tracks of other ranks that it touches are built too. */
static bool remap_track(remapping *work, int j) {
    const tj_mesh *mesh = work->mesh;
    const tj_wedge old = tj_tiling_wedge(&work->old->mesh->tiling, j);
    bool needed = false;
    for (tj_overlap at = tj_overlap_begin(&mesh->tiling, &old); tj_overlap_next(&at);) {
        needed |= at.track >= mesh->first && at.track < mesh->last;
    }
    for (tj_overlap at = tj_overlap_begin(&mesh->tiling, &old); needed && tj_overlap_next(&at);) {
        tj_track *track = &mesh->tracks[at.track];
        tj_mesh_open_track(mesh, at.track);
        if (track->count == 0 && !tj_remap_lay_out(mesh, work->old, track)) {
            return false;
        }
    }
    for (int i = 0; needed && i < tj_old_track_at(work->old, j).count; i++) {
        const tj_old_track track = tj_old_track_at(work->old, j);
        if (!cut(work, &old, track.inner[i], track.outer[i])) {
            return false;
        }
        remap_cell(work, j, &old, i);
    }
    return true;
}

/* The conserved variables stay as they are. A cell that needs a floor gets it in the first step,
 * like any other, where it is counted. */
static tj_status recover_track(const tj_gas *gas, const tj_track *track, tj_error *error) {
    for (int i = 0; i < track->count; i++) {
        const double *face = track->now.face + i;
        tj_cons cons = tj_state_cons(&track->now, i);
        tj_prim prim = tj_state_prim(&track->now, i);
        tj_ledger unbooked = {0};
        if (tj_cells_recover(gas, &track->wedge, face[0], face[1], &cons, track->adiabat[i], &prim,
                             &unbooked) == TJ_CELL_BROKEN) {
            return tj_error_add(error, TJ_BAD_INPUT,
                                "the snapshot's gas is not physical at r = %g, theta = %g", face[0],
                                track->wedge.centre);
        }
        tj_state_set_prim(&track->now, i, prim);
    }
    return TJ_OK;
}

tj_status tj_remap(tj_mesh *mesh, const tj_gas *gas, const tj_old_flow *old, tj_error *error) {
    remapping work = {.mesh = mesh, .gas = gas, .old = old};
    bool enough = true;
    for (int j = 0; enough && j < old->mesh->n_tracks; j++) {
        enough = remap_track(&work, j);
    }
    free(work.pieces);
    tj_status status =
        enough ? TJ_OK : tj_error_add(error, TJ_FAILED, "out of memory for the remapped mesh");
    for (int k = 0; k < mesh->n_tracks && status == TJ_OK; k++) {
        if (k >= mesh->first && k < mesh->last) {
            status = recover_track(gas, &mesh->tracks[k], error);
        } else if (mesh->tracks[k].storage != NULL) {
            tj_track_free(&mesh->tracks[k]);
        }
    }
    return status;
}
