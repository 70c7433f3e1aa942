#include "evolve/reconstruct/transverse_slopes.h"

#include "evolve/reconstruct/beside.h"
#include "evolve/reconstruct/current.h"
#include "evolve/reconstruct/phi_slopes.h"
#include "evolve/reconstruct/radial_slopes.h"
#include "mesh/limiter.h"

TJ_INLINE void sum_jumps(tj_lie lie, const tj_slopes *below, const tj_slopes *above,
                         const tj_turn turn[2], const tj_interface *interface) {
    for (int s = 0; s < interface->count; s += TJ_VECTOR_WIDTH) {
        tj_beside a;
        tj_beside b;
        tj_beside_find(lie, below, interface->below + s, interface->centre + s, &turn[0], &a);
        tj_beside_find(lie, above, interface->above + s, interface->centre + s, &turn[1], &b);
        const tj_part volume = tj_part_load(interface->volume + s);
        tj_part jumps[TJ_VARIABLES];
        TJ_UNROLLED for (int v = 0; v < TJ_VARIABLES; v++) {
            jumps[v] = (b.fluid[v] - a.fluid[v]) * volume;
        }
        tj_segments_add(interface, s, 0, TJ_VARIABLES, jumps);
        for (int v = TJ_VARIABLES; v < below->variables; v++) {
            const tj_part jump = (tj_beside_added(&b, v) - tj_beside_added(&a, v)) * volume;
            tj_segments_add(interface, s, v, 1, &jump);
        }
    }
}

/* `turn` takes each side to the middle of a face in theta. It is NULL if both are there already,
 * and for a face in phi. */
static int make_jumps(tj_cache *cache, const tj_face_place *place, const tj_slopes *below,
                      const tj_slopes *above, const tj_turn *turn) {
    tj_cache_charge(cache, TJ_PHASE_SLOPES);
    const int held = tj_directory_claim(&cache->interfaces_held, tj_face_key(place, false));
    tj_interface *interface = &cache->interfaces[held];
    tj_segments_cut(below, above, interface);
    tj_cache_charge(cache, TJ_PHASE_SEGMENTS);
    if (turn != NULL) {
        sum_jumps(TJ_STAGGERED, below, above, turn, interface);
    } else {
        sum_jumps(TJ_IN_LINE, below, above, (tj_turn[2]){0}, interface);
    }
    tj_segments_close(below, above, interface, below->variables);
    return held;
}

static int phi_jumps(const tj_stage *stage, tj_cache *cache, const tj_face_place *place) {
    const int held = tj_directory_find(&cache->interfaces_held, tj_face_key(place, false));
    if (held >= 0) {
        return held;
    }
    const tj_slopes *below = tj_slopes_of(stage, cache, place->below);
    return make_jumps(cache, place, below, tj_slopes_of(stage, cache, place->above), NULL);
}

static tj_slopes *with_d_phi(const tj_stage *stage, tj_cache *cache, int index) {
    tj_slopes *slopes = tj_slopes_of(stage, cache, index);
    if (slopes->ring->count > 1 && !slopes->has_d_phi) {
        const tj_neighbour *last = &slopes->around->at[slopes->around->count - 1];
        const tj_face_place behind = tj_face_between(index, last - 1);
        const tj_face_place ahead = tj_face_between(index, last);
        double *const *backward = cache->interfaces[phi_jumps(stage, cache, &behind)].sum_above;
        double *const *forward = cache->interfaces[phi_jumps(stage, cache, &ahead)].sum_below;
        tj_limit_in_phi(slopes, backward, forward);
        slopes->has_d_phi = true;
    }
    return slopes;
}

static const tj_slopes *side_of(const tj_stage *stage, tj_cache *cache, int index, double offset) {
    return offset != 0 ? with_d_phi(stage, cache, index) : tj_slopes_of(stage, cache, index);
}

int tj_transverse_jumps(const tj_stage *stage, tj_cache *cache, const tj_face_place *place) {
    if (place->normal == TJ_PHI) {
        return phi_jumps(stage, cache, place);
    }
    const int held = tj_directory_find(&cache->interfaces_held, tj_face_key(place, false));
    if (held >= 0) {
        return held;
    }
    const tj_slopes *below = side_of(stage, cache, place->below, place->offset_below);
    const tj_slopes *above = side_of(stage, cache, place->above, place->offset_above);
    const tj_turn turn[] = {tj_turn_by(below->ring, place->offset_below),
                            tj_turn_by(above->ring, place->offset_above)};
    const bool staggered = place->offset_below != 0 || place->offset_above != 0;
    return make_jumps(cache, place, below, above, staggered ? turn : NULL);
}

/* The faces on one side of a track in theta, and their sums of jumps. */
typedef struct {
    int count;
    double *const *sums[TJ_MOST_NEIGHBOURS];
    double share[TJ_MOST_NEIGHBOURS];
} theta_side;

static void find_side(const tj_stage *stage, tj_cache *cache, const tj_slopes *slopes,
                      int direction, theta_side *side) {
    side->count = 0;
    for (int k = 0; k < slopes->around->count; k++) {
        const tj_neighbour *next = &slopes->around->at[k];
        if (next->normal == TJ_THETA && next->direction == direction) {
            const tj_face_place place = tj_face_between(slopes->index, next);
            const tj_interface *interface =
                &cache->interfaces[tj_transverse_jumps(stage, cache, &place)];
            side->sums[side->count] = direction > 0 ? interface->sum_below : interface->sum_above;
            side->share[side->count++] = next->share;
        }
    }
}

/* The mean of a variable's jumps over a side. It is put in `mean` if there are several faces. */
static const double *mean_jumps(const theta_side *side, int v, int count, double *mean) {
    if (side->count == 1) {
        return side->sums[0][v];
    }
    for (int i = 0; i < count; i += TJ_VECTOR_WIDTH) {
        tj_part sum = {0};
        for (int k = 0; k < side->count; k++) {
            sum += side->share[k] * tj_part_load(side->sums[k][v] + i);
        }
        tj_part_store(mean + i, sum);
    }
    return mean;
}

static void find_d_theta(const tj_stage *stage, tj_cache *cache, tj_slopes *slopes) {
    const tj_ring *ring = slopes->ring;
    const double down = ring->wedge.centre - ring->wedge.lower;
    const double up = ring->wedge.upper - ring->wedge.centre;
    const bool mirrored = slopes->index >= stage->sim->mesh.n_tracks;
    const double from = ring->theta - (mirrored ? up : down);
    const double to = ring->theta + (mirrored ? down : up);
    const tj_stencil plain = tj_stencil_make(ring[-1].theta, from, ring->theta, to, ring[1].theta);
    theta_side lower;
    theta_side upper;
    find_side(stage, cache, slopes, -1, &lower);
    find_side(stage, cache, slopes, 1, &upper);
    for (int v = 0; v < slopes->variables; v++) {
        const tj_stencil stencil =
            slopes->magnetised && v == TJ_B ? tj_current_stencil(ring, from, to) : plain;
        tj_limit_across(slopes, &stencil, mean_jumps(&lower, v, slopes->count, cache->jumps[0]),
                        mean_jumps(&upper, v, slopes->count, cache->jumps[1]), slopes->d_theta[v]);
    }
    slopes->has_d_theta = true;
}

const tj_slopes *tj_transverse_slopes(const tj_stage *stage, tj_cache *cache, int index) {
    tj_slopes *slopes = with_d_phi(stage, cache, index);
    if (!slopes->has_d_theta) {
        find_d_theta(stage, cache, slopes);
    }
    return slopes;
}
