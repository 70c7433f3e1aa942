#include "evolve/reconstruct/transverse_slopes.h"

#include <float.h>

#include "evolve/reconstruct/radial_slopes.h"
#include "mesh/limiter.h"

tj_turn tj_turn_by(const tj_ring *ring, double offset) {
    if (offset == 0) {
        return (tj_turn){0};
    }
    const double angle = offset * ring->wedge.angle.cos;
    const double sine = sin(angle);
    const double cos_less_1 = -2 * tj_square(sin(0.5 * angle));
    const double same[TJ_PACKED_LANES] = {[TJ_U_THETA] = cos_less_1, [TJ_U_PHI] = cos_less_1};
    const double swapped[TJ_PACKED_LANES] = {[TJ_U_THETA] = sine, [TJ_U_PHI] = -sine};
    return (tj_turn){offset,
                     angle,
                     sine,
                     cos_less_1,
                     tj_packed_from(same).part[TJ_TRANSVERSE_PART],
                     tj_packed_from(swapped).part[TJ_TRANSVERSE_PART]};
}

TJ_INLINE void sum_jumps(bool staggered, int layer, const tj_slopes *below, const tj_slopes *above,
                         const tj_turn turn[2], const tj_interface *interface) {
    tj_running_sums sums = {0};
    for (int s = 0; s < interface->count; s++) {
        const double r = interface->centre[s];
        const int i = interface->below[s];
        const int k = interface->above[s];
        const tj_packed jump = staggered
                                   ? tj_packed_add(tj_value_beside(above, layer, k, r, turn[1]),
                                                   tj_value_beside(below, layer, i, r, turn[0]), -1)
                                   : tj_packed_add(tj_value_at(above, layer, k, r),
                                                   tj_value_at(below, layer, i, r), -1);
        sums = tj_segments_add(interface, layer, s, sums,
                               tj_packed_scaled(jump, interface->volume[s]));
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
    for (int layer = 0; layer < tj_packed_layers(below->variables); layer++) {
        if (turn == NULL) {
            sum_jumps(false, layer, below, above, NULL, interface);
        } else if (layer == 0) {
            sum_jumps(true, 0, below, above, turn, interface);
        } else {
            sum_jumps(true, layer, below, above, turn, interface);
        }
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

TJ_INLINE tj_packed limit_packed(tj_stencil stencil, tj_packed backward, tj_packed forward) {
    double lanes[3][TJ_PACKED_LANES];
    memcpy(lanes[0], &backward, sizeof backward);
    memcpy(lanes[1], &forward, sizeof forward);
#pragma omp simd
    for (int lane = 0; lane < TJ_PACKED_LANES; lane++) {
        lanes[2][lane] = tj_limited_slope(stencil, lanes[0][lane], lanes[1][lane]);
    }
    return tj_packed_from(lanes[2]);
}

/* The sum of the squares of the velocities in theta and phi, in two parts. */
TJ_INLINE double size2(tj_part a, tj_part b) {
    const tj_part sum = a * a + b * b;
    return sum[TJ_U_THETA % TJ_VECTOR_WIDTH] + sum[TJ_U_PHI % TJ_VECTOR_WIDTH];
}

/* Finds how far a cell's gas streams straight, and takes what that explains off its two jumps. */
TJ_INLINE void straighten(const tj_slopes *slopes, int i, tj_turn turn, tj_packed *behind,
                          tj_packed *ahead) {
    /* Gas that streams straight has the jumps odd - even and odd + even. */
    const tj_part even = slopes->value[0][i].part[TJ_TRANSVERSE_PART] * turn.same;
    const tj_part odd = tj_swapped(slopes->value[0][i].part[TJ_TRANSVERSE_PART]) * turn.swapped;
    const double spherical =
        size2(behind->part[TJ_TRANSVERSE_PART], ahead->part[TJ_TRANSVERSE_PART]);
    const double fixed = size2(behind->part[TJ_TRANSVERSE_PART] - (odd - even),
                               ahead->part[TJ_TRANSVERSE_PART] - (odd + even));
    const double straight = slopes->straight[i] = spherical / (spherical + fixed + DBL_MIN);
    behind->part[TJ_TRANSVERSE_PART] -= straight * (odd - even);
    ahead->part[TJ_TRANSVERSE_PART] -= straight * (odd + even);
}

/* All layers share one loop. A compiler may round two copies of it differently, and a scalar would
 * then depend on its place in the list. */
static void limit_in_phi(const tj_slopes *slopes, double breadth, tj_packed *const *backward,
                         tj_packed *const *forward) {
    const tj_stencil stencil = tj_stencil_make(-breadth, -0.5 * breadth, 0, 0.5 * breadth, breadth);
    const tj_turn turn = tj_turn_by(slopes->ring, breadth);
    for (int layer = 0; layer < tj_packed_layers(slopes->variables); layer++) {
        for (int i = 0; i < slopes->count; i++) {
            tj_packed behind = tj_packed_scaled(backward[layer][i], slopes->per_volume[i]);
            tj_packed ahead = tj_packed_scaled(forward[layer][i], slopes->per_volume[i]);
            if (layer == 0) {
                straighten(slopes, i, turn, &behind, &ahead);
            }
            slopes->d_phi[layer][i] = limit_packed(stencil, behind, ahead);
        }
    }
}

static tj_slopes *with_d_phi(const tj_stage *stage, tj_cache *cache, int index) {
    tj_slopes *slopes = tj_slopes_of(stage, cache, index);
    if (slopes->ring->count > 1 && !slopes->has_d_phi) {
        const tj_neighbour *last = &slopes->around->at[slopes->around->count - 1];
        const tj_face_place behind = tj_face_between(index, last - 1);
        const tj_face_place ahead = tj_face_between(index, last);
        tj_packed *const *backward = cache->interfaces[phi_jumps(stage, cache, &behind)].sum_above;
        tj_packed *const *forward = cache->interfaces[phi_jumps(stage, cache, &ahead)].sum_below;
        limit_in_phi(slopes, 2 * last->offset, backward, forward);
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
            slope[i] =
                tj_packed_scaled(limit_packed(stencil, backward[i], forward[i]), per_volume[i]);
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
