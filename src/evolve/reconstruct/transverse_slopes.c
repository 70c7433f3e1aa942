#include "evolve/reconstruct/transverse_slopes.h"

#include "evolve/reconstruct/phi_slopes.h"
#include "evolve/reconstruct/radial_slopes.h"
#include "mesh/limiter.h"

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
        tj_sum_staggered_jumps(below, above, turn, interface);
    }
    for (int layer = 0; turn == NULL && layer < tj_packed_layers(below->variables); layer++) {
        tj_sum_jumps(false, layer, below, above, NULL, interface);
    }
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
        tj_packed *const *backward = cache->interfaces[phi_jumps(stage, cache, &behind)].sum_above;
        tj_packed *const *forward = cache->interfaces[phi_jumps(stage, cache, &ahead)].sum_below;
        tj_limit_in_phi(slopes, 2 * last->offset, backward, forward);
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

/* The mean of the jumps over one side of a track in theta, summed for each of its cells. */
static const tj_packed *theta_jumps(const tj_stage *stage, tj_cache *cache, const tj_slopes *slopes,
                                    int layer, int direction) {
    tj_packed *mean = cache->jumps[direction > 0];
    bool begun = false;
    for (int k = 0; k < slopes->around->count; k++) {
        const tj_neighbour *next = &slopes->around->at[k];
        if (next->normal != TJ_THETA || next->direction != direction) {
            continue;
        }
        const tj_face_place place = tj_face_between(slopes->index, next);
        const tj_interface *interface =
            &cache->interfaces[tj_transverse_jumps(stage, cache, &place)];
        const tj_packed *sums =
            direction > 0 ? interface->sum_below[layer] : interface->sum_above[layer];
        if (next->share == 1) {
            return sums;
        }
        for (int i = 0; i < slopes->count; i++) {
            mean[i] = tj_packed_add(begun ? mean[i] : (tj_packed){0}, sums[i], next->share);
        }
        begun = true;
    }
    return mean;
}

static void find_d_theta(const tj_stage *stage, tj_cache *cache, tj_slopes *slopes) {
    const tj_ring *ring = slopes->ring;
    const double down = ring->wedge.centre - ring->wedge.lower;
    const double up = ring->wedge.upper - ring->wedge.centre;
    const bool mirrored = slopes->index >= stage->sim->mesh.n_tracks;
    const tj_stencil stencil =
        tj_stencil_make(ring[-1].theta, ring->theta - (mirrored ? up : down), ring->theta,
                        ring->theta + (mirrored ? down : up), ring[1].theta);
    const double *per_volume = slopes->per_volume;
    const int count = slopes->count;
    for (int layer = 0; layer < tj_packed_layers(slopes->variables); layer++) {
        const tj_packed *backward = theta_jumps(stage, cache, slopes, layer, -1);
        const tj_packed *forward = theta_jumps(stage, cache, slopes, layer, 1);
        tj_packed *slope = slopes->d_theta[layer];
        for (int i = 0; i < count; i++) {
            tj_limit_packed(stencil, &backward[i], &forward[i], per_volume[i], &slope[i]);
        }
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
