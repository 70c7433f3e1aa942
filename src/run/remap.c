#include "run/remap.h"

#include <stdlib.h>

#include "input/grid.h"

/* The snapshot's cells in one track. */
typedef struct {
    int64_t start;
    int count;
    const double *inner, *outer;
} old_track;

/* The gas in an old cell: its values at the centroid, and their slopes in r and theta. */
typedef struct {
    double r, theta;
    double value[TJ_VARIABLES];
    double slope[2][TJ_VARIABLES];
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
    const tj_snapshot *snapshot;
    const tj_mesh *before;
    piece *pieces;
    size_t count, capacity;
} remapping;

static old_track old_track_at(const tj_snapshot *snapshot, int j) {
    const int64_t start = snapshot->track_start[j];
    return (old_track){start, (int)(snapshot->track_start[j + 1] - start),
                       snapshot->r_inner + start, snapshot->r_outer + start};
}

static double overlap(const tj_wedge *a, const tj_wedge *b) {
    return fmin(a->upper, b->upper) - fmax(a->lower, b->lower);
}

/* Of the old tracks that a new one mostly shares its angles with, the one with the most cells. */
static old_track guide_for(const tj_wedge *wedge, const tj_snapshot *snapshot,
                           const tj_mesh *before) {
    int guide = 0;
    int most = 0;
    for (int j = 0; j < before->n_tracks; j++) {
        const tj_wedge *old = &before->tracks[j].wedge;
        const double narrower = fmin(old->upper - old->lower, wedge->upper - wedge->lower);
        const int count = old_track_at(snapshot, j).count;
        if (overlap(old, wedge) > 0.49 * narrower && count > most) {
            guide = j;
            most = count;
        }
    }
    return old_track_at(snapshot, guide);
}

/* How many new cells an old one is worth. Near a whole number it is that number, so that the old
 * faces, which sit on the contacts, are kept. */
static double worth(const tj_mesh *mesh, const tj_mesh *before, double r) {
    const double ratio = tj_mesh_unit_width(before, r) / tj_mesh_unit_width(mesh, r);
    return fabs(ratio - round(ratio)) < 0.05 * ratio ? round(ratio) : ratio;
}

static double total_worth(const tj_mesh *mesh, const tj_mesh *before, old_track guide) {
    if (mesh->config.motion == TJ_MOTION_FIXED) {
        return tj_mesh_regular_cells(mesh, guide.inner[0], guide.outer[guide.count - 1]);
    }
    double total = 0;
    for (int i = 0; i < guide.count; i++) {
        total += worth(mesh, before, guide.outer[i]);
    }
    return total;
}

double tj_remap_cells(const tj_mesh *mesh, const tj_snapshot *snapshot, const tj_mesh *before) {
    double cells = 0;
    for (int j = 0; j < mesh->n_tracks; j++) {
        cells += total_worth(mesh, before, guide_for(&mesh->tracks[j].wedge, snapshot, before));
    }
    return cells;
}

static void place_regular_faces(const tj_mesh *mesh, const tj_track *track) {
    double *face = track->now.face;
    const double inner = face[0];
    const double outer = face[track->count];
    for (int k = 1; k < track->count; k++) {
        const double x = (double)k / track->count;
        face[k] = mesh->config.spacing == TJ_SPACING_LOG ? inner * pow(outer / inner, x)
                                                         : inner + (outer - inner) * x;
    }
}

static void place_guided_faces(const remapping *work, old_track guide, double total,
                               const tj_track *track) {
    int k = 1;
    double passed = 0;
    for (int i = 0; i < guide.count; i++) {
        const double here = worth(work->mesh, work->before, guide.outer[i]);
        for (; k < track->count && k * (total / track->count) < passed + here; k++) {
            const double x = (k * (total / track->count) - passed) / here;
            track->now.face[k] = guide.inner[i] + x * (guide.outer[i] - guide.inner[i]);
        }
        passed += here;
    }
}

/* Gives a track its faces, and cells that hold nothing yet. */
static bool lay_out(const remapping *work, tj_track *track) {
    const old_track guide = guide_for(&track->wedge, work->snapshot, work->before);
    const double total = total_worth(work->mesh, work->before, guide);
    const int count = (int)fmax(round(total), TJ_FEWEST_CELLS);
    if (!tj_track_reserve(track, count)) {
        return false;
    }
    track->count = count;
    track->now.face[0] = guide.inner[0];
    track->now.face[count] = guide.outer[guide.count - 1];
    if (work->mesh->config.motion == TJ_MOTION_FIXED) {
        place_regular_faces(work->mesh, track);
    } else {
        place_guided_faces(work, guide, total, track);
    }
    for (int i = 0; i < count; i++) {
        tj_state_set_cons(&track->now, i, (tj_cons){{0}});
        track->adiabat[i] = 0;
    }
    return true;
}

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

static double centroid_of(old_track track, int i) {
    return tj_centroid(track.inner[i], track.outer[i]);
}

static double radial_slope(const tj_snapshot *snapshot, old_track track, int i, int v) {
    if (track.count < 3) {
        return 0;
    }
    const int k = stencil_start(i, track.count);
    const double r[] = {centroid_of(track, k), centroid_of(track, k + 1),
                        centroid_of(track, k + 2)};
    return gentler_slope(r, snapshot->prim[v] + track.start + k);
}

static double value_at(const tj_snapshot *snapshot, int j, double r, int v) {
    const old_track track = old_track_at(snapshot, j);
    const int i = (int)tj_find_interval(track.inner, (size_t)track.count, r);
    return snapshot->prim[v][track.start + i] +
           radial_slope(snapshot, track, i, v) * (r - centroid_of(track, i));
}

static double polar_slope(const remapping *work, int j, double r, int v) {
    if (work->before->n_tracks < 3) {
        return 0;
    }
    const int start = stencil_start(j, work->before->n_tracks);
    double theta[3];
    double q[3];
    for (int k = 0; k < 3; k++) {
        theta[k] = work->before->tracks[start + k].wedge.centre;
        q[k] = value_at(work->snapshot, start + k, r, v);
    }
    return gentler_slope(theta, q);
}

static linear_gas reconstruct(const remapping *work, int j, int i) {
    const old_track track = old_track_at(work->snapshot, j);
    linear_gas gas = {.r = centroid_of(track, i), .theta = work->before->tracks[j].wedge.centre};
    for (int v = 0; v < TJ_VARIABLES; v++) {
        gas.value[v] = work->snapshot->prim[v][track.start + i];
        gas.slope[TJ_R][v] = radial_slope(work->snapshot, track, i, v);
        gas.slope[TJ_THETA][v] = polar_slope(work, j, gas.r, v);
    }
    return gas;
}

/* From the most accurate to the safest. Cold, fast gas has too little heat to pay for the kinetic
 * energy of a velocity gradient. */
typedef enum { ALL_SLOPES, NO_VELOCITY_SLOPES, NO_SLOPES } detail;

static tj_prim gas_in(const linear_gas *gas, detail level, const piece *part) {
    double q[TJ_VARIABLES];
    for (int v = 0; v < TJ_VARIABLES; v++) {
        const bool velocity = v >= TJ_U_R && v <= TJ_U_PHI;
        q[v] = gas->value[v];
        if (level == ALL_SLOPES || (level == NO_VELOCITY_SLOPES && !velocity)) {
            q[v] += gas->slope[TJ_R][v] * (tj_centroid(part->inner, part->outer) - gas->r) +
                    gas->slope[TJ_THETA][v] * (part->wedge.centre - gas->theta);
        }
    }
    return (tj_prim){
        q[TJ_RHO], {q[TJ_U_R], q[TJ_U_THETA], q[TJ_U_PHI]}, q[TJ_PRESSURE], q[TJ_TRACER]};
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

/* Cuts the old cell from `inner` to `outer` by the new tracks `first` to `last` - 1. */
static bool cut(remapping *work, const tj_wedge *old, double inner, double outer, int first,
                int last) {
    work->count = 0;
    for (tj_track *track = work->mesh->tracks + first; track < work->mesh->tracks + last; track++) {
        const double *face = track->now.face;
        piece part = {.track = track,
                      .wedge = tj_wedge_make(fmax(old->lower, track->wedge.lower),
                                             fmin(old->upper, track->wedge.upper))};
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
 * temperature, so that comes first, and what is left is spread by mass or by energy. */
static void match_totals(const remapping *work, tj_cons whole) {
    const double scale = whole.q[TJ_MASS] / sum_over_pieces(work, TJ_MASS);
    const double energy = sum_over_pieces(work, TJ_TAU);
    const double tracer = sum_over_pieces(work, TJ_TRACER_MASS);
    tj_cons missing;
    for (int v = 0; v < TJ_VARIABLES; v++) {
        missing.q[v] = whole.q[v] - scale * sum_over_pieces(work, v);
    }
    for (size_t p = 0; p < work->count; p++) {
        double *q = work->pieces[p].cons.q;
        const double by_energy = q[TJ_TAU] / energy;
        const double by_tracer =
            tracer > 0 ? q[TJ_TRACER_MASS] / tracer : scale * q[TJ_MASS] / whole.q[TJ_MASS];
        for (int v = 0; v < TJ_VARIABLES; v++) {
            q[v] = scale * q[v] + missing.q[v] * (v == TJ_TRACER_MASS ? by_tracer : by_energy);
        }
    }
}

/* Whether matching the totals left the piece close to the gas that it was meant to hold. */
static bool is_faithful(const tj_gas *gas, const piece *part) {
    tj_cons cons = part->cons;
    tj_prim prim = part->prim;
    tj_ledger unbooked = {0};
    const double adiabat = tj_cell_adiabat(gas->eos, cons.q[TJ_MASS], prim.rho, prim.pressure);
    return tj_cells_recover(gas, &part->wedge, part->inner, part->outer, &cons, adiabat, &prim,
                            &unbooked) == TJ_CELL_SOUND &&
           prim.pressure > 0.5 * part->prim.pressure && prim.pressure < 2 * part->prim.pressure &&
           prim.tracer >= 0 && prim.tracer <= 1 + 1e-12;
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

static void remap_cell(const remapping *work, int j, int i) {
    const linear_gas gas = reconstruct(work, j, i);
    tj_cons whole;
    for (int v = 0; v < TJ_VARIABLES; v++) {
        whole.q[v] = work->snapshot->cons[v][work->snapshot->track_start[j] + i];
    }
    if (!share_out(work, &gas, ALL_SLOPES, whole) &&
        !share_out(work, &gas, NO_VELOCITY_SLOPES, whole)) {
        share_out(work, &gas, NO_SLOPES, whole);
    }
    for (size_t p = 0; p < work->count; p++) {
        const piece *part = &work->pieces[p];
        for (int v = 0; v < TJ_VARIABLES; v++) {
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
    const tj_wedge *old = &work->before->tracks[j].wedge;
    int first = mesh->n_tracks;
    int last = 0;
    for (int k = 0; k < mesh->n_tracks; k++) {
        /* Faces that differ by round-off are one face. */
        if (overlap(old, &mesh->tracks[k].wedge) > 1e-12 * old->upper) {
            first = k < first ? k : first;
            last = k + 1;
        }
    }
    if (last <= mesh->first || first >= mesh->last) {
        return true;
    }
    for (int k = first; k < last; k++) {
        if (mesh->tracks[k].count == 0 && !lay_out(work, &mesh->tracks[k])) {
            return false;
        }
    }
    const old_track track = old_track_at(work->snapshot, j);
    for (int i = 0; i < track.count; i++) {
        if (!cut(work, old, track.inner[i], track.outer[i], first, last)) {
            return false;
        }
        remap_cell(work, j, i);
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

tj_status tj_remap(tj_mesh *mesh, const tj_gas *gas, const tj_snapshot *snapshot,
                   const tj_mesh *before, tj_error *error) {
    remapping work = {.mesh = mesh, .gas = gas, .snapshot = snapshot, .before = before};
    bool enough = true;
    for (int j = 0; enough && j < before->n_tracks; j++) {
        enough = remap_track(&work, j);
    }
    free(work.pieces);
    tj_status status =
        enough ? TJ_OK : tj_error_add(error, TJ_FAILED, "out of memory for the remapped mesh");
    for (int k = 0; k < mesh->n_tracks && status == TJ_OK; k++) {
        if (k >= mesh->first && k < mesh->last) {
            status = recover_track(gas, &mesh->tracks[k], error);
        } else {
            tj_track_free(&mesh->tracks[k]);
        }
    }
    return status;
}
