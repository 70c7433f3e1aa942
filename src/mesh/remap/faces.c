#include "mesh/remap/faces.h"

#include <math.h>

#include "base/units.h"

/* Faces that differ by less than this fraction are one face. */
static const double round_off = 1e-12;

tj_old_track tj_old_track_at(const tj_old_flow *old, int track) {
    const int64_t start = old->track_start[track];
    return (tj_old_track){start, (int)(old->track_start[track + 1] - start), old->r_inner + start,
                          old->r_outer + start};
}

static double west_of(const tj_wedge *wedge) {
    return tj_wedge_is_ring(wedge) ? 0 : wedge->phi - 0.5 * wedge->breadth;
}

tj_overlap tj_overlap_begin(const tj_tiling *tiling, const tj_wedge *wedge) {
    const int ring = tj_tiling_ring_at(tiling, wedge->lower + round_off * wedge->upper);
    return (tj_overlap){tiling, *wedge, ring, .place = -1};
}

/* A wedge that lies within the other gives its own numbers, so that equal tracks stay equal. */
static tj_wedge common_part(const tj_wedge *a, const tj_wedge *b) {
    const tj_wedge ring = tj_wedge_make(fmax(a->lower, b->lower), fmin(a->upper, b->upper));
    const double from = fmax(west_of(a), west_of(b));
    const double to = fmin(west_of(a) + a->breadth, west_of(b) + b->breadth);
    const tj_wedge *narrower = a->breadth < b->breadth ? a : b;
    return to - from > narrower->breadth - 10 * round_off
               ? tj_wedge_sector(ring, narrower->phi, narrower->breadth)
               : tj_wedge_sector(ring, 0.5 * (from + to), to - from);
}

bool tj_overlap_next(tj_overlap *overlap) {
    const tj_wedge *wedge = &overlap->wedge;
    for (; overlap->ring < overlap->tiling->n_rings; overlap->ring++, overlap->place = -1) {
        const tj_ring *ring = &overlap->tiling->rings[overlap->ring];
        const double from = (west_of(wedge) / (2 * TJ_PI) + round_off) * ring->count;
        const double to = from + (wedge->breadth / (2 * TJ_PI) - 2 * round_off) * ring->count;
        if (ring->wedge.lower > wedge->upper * (1 - round_off)) {
            return false;
        }
        overlap->place = overlap->place < 0 ? (int)from : overlap->place + 1;
        if (overlap->place < to) {
            overlap->track = ring->tracks[overlap->place];
            const tj_wedge other = tj_tiling_wedge(overlap->tiling, overlap->track);
            overlap->common = common_part(wedge, &other);
            return true;
        }
    }
    return false;
}

/* Of the old tracks that a new one mostly shares its theta with, the one with the most cells. */
static tj_old_track guide_for(const tj_wedge *wedge, const tj_old_flow *old) {
    int guide = 0;
    int most = 0;
    for (tj_overlap at = tj_overlap_begin(&old->mesh->tiling, wedge); tj_overlap_next(&at);) {
        const tj_wedge *ring = &old->mesh->tiling.rings[at.ring].wedge;
        const double narrower = fmin(ring->upper - ring->lower, wedge->upper - wedge->lower);
        const int count = (int)(old->track_start[at.track + 1] - old->track_start[at.track]);
        if (at.common.upper - at.common.lower > 0.49 * narrower && count > most) {
            guide = at.track;
            most = count;
        }
    }
    return tj_old_track_at(old, guide);
}

/* How many new cells an old one is worth. Near a whole number it is that number, so that the old
 * faces, which sit on the contacts, are kept. */
static double worth(const tj_mesh *mesh, const tj_mesh *before, double r) {
    const double ratio = tj_mesh_unit_width(before, r) / tj_mesh_unit_width(mesh, r);
    return fabs(ratio - round(ratio)) < 0.05 * ratio ? round(ratio) : ratio;
}

static double total_worth(const tj_mesh *mesh, const tj_mesh *before, tj_old_track guide) {
    if (mesh->config.motion == TJ_MOTION_FIXED) {
        return tj_mesh_regular_cells(mesh, guide.inner[0], guide.outer[guide.count - 1]);
    }
    double total = 0;
    for (int i = 0; i < guide.count; i++) {
        total += worth(mesh, before, guide.outer[i]);
    }
    return total;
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

static void place_guided_faces(const tj_mesh *mesh, const tj_mesh *before, tj_old_track guide,
                               double total, const tj_track *track) {
    int k = 1;
    double passed = 0;
    for (int i = 0; i < guide.count; i++) {
        const double here = worth(mesh, before, guide.outer[i]);
        for (; k < track->count && k * (total / track->count) < passed + here; k++) {
            const double x = (k * (total / track->count) - passed) / here;
            track->now.face[k] = guide.inner[i] + x * (guide.outer[i] - guide.inner[i]);
        }
        passed += here;
    }
}

bool tj_remap_lay_out(const tj_mesh *mesh, const tj_old_flow *old, tj_track *track) {
    const tj_old_track guide = guide_for(&track->wedge, old);
    const double total = total_worth(mesh, old->mesh, guide);
    const int count = (int)fmax(round(total), TJ_FEWEST_CELLS);
    if (!tj_track_reserve(track, count)) {
        return false;
    }
    track->count = count;
    track->now.face[0] = guide.inner[0];
    track->now.face[count] = guide.outer[guide.count - 1];
    if (mesh->config.motion == TJ_MOTION_FIXED) {
        place_regular_faces(mesh, track);
    } else {
        place_guided_faces(mesh, old->mesh, guide, total, track);
    }
    for (int i = 0; i < count; i++) {
        tj_state_set_cons(&track->now, i, (tj_cons){{0}});
        track->adiabat[i] = 0;
    }
    return true;
}

double tj_remap_cells(const tj_mesh *mesh, const tj_old_flow *old) {
    const tj_old_track first = tj_old_track_at(old, 0);
    const double mean = (double)old->track_start[old->mesh->n_tracks] / old->mesh->n_tracks;
    return total_worth(mesh, old->mesh, first) * mesh->n_tracks *
           (mesh->config.motion == TJ_MOTION_FIXED ? 1 : mean / first.count);
}

/* The rings of `to` that overlap some of `from`, and this many more to each side. */
static void spread(const tj_tiling *from, const tj_tiling *to, int more, int rings[2]) {
    const int lowest = tj_tiling_ring_at(to, from->rings[rings[0]].wedge.lower) - more;
    const int highest = tj_tiling_ring_at(to, from->rings[rings[1]].wedge.upper) + more;
    rings[0] = lowest > 0 ? lowest : 0;
    rings[1] = highest < to->n_rings ? highest : to->n_rings - 1;
}

/* An old track is shared out whole, so the new tracks of other ranks that it touches need guides.
 */
void tj_remap_reach(const tj_mesh *mesh, const tj_mesh *before, int range[2]) {
    int rings[2] = {mesh->tiling.n_rings, 0};
    for (int j = mesh->first; j < mesh->last; j++) {
        const int ring = mesh->tiling.indices[j].ring;
        rings[0] = ring < rings[0] ? ring : rings[0];
        rings[1] = ring > rings[1] ? ring : rings[1];
    }
    spread(&mesh->tiling, &before->tiling, 0, rings);
    spread(&before->tiling, &mesh->tiling, 0, rings);
    spread(&mesh->tiling, &before->tiling, 2, rings);
    range[0] = before->n_tracks;
    range[1] = 0;
    for (int j = rings[0]; j <= rings[1]; j++) {
        const tj_ring *ring = &before->tiling.rings[j];
        range[0] = ring->tracks[0] < range[0] ? ring->tracks[0] : range[0];
        const int end = ring->tracks[ring->count - 1] + 1;
        range[1] = end > range[1] ? end : range[1];
    }
}
