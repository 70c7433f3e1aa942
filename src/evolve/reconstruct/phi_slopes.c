#include "evolve/reconstruct/phi_slopes.h"

#include <float.h>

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

void tj_limit_in_phi(const tj_slopes *slopes, double breadth, tj_packed *const *backward,
                     tj_packed *const *forward) {
    const tj_stencil stencil = tj_stencil_make(-breadth, -0.5 * breadth, 0, 0.5 * breadth, breadth);
    const tj_turn turn = tj_turn_by(slopes->ring, breadth);
    const double *per_volume = slopes->per_volume;
    const int count = slopes->count;
    for (int layer = 0; layer < tj_packed_layers(slopes->variables); layer++) {
        const tj_packed *sums[] = {backward[layer], forward[layer]};
        tj_packed *slope = slopes->d_phi[layer];
        for (int i = 0; i < count; i++) {
            tj_packed behind = tj_packed_scaled(sums[0][i], per_volume[i]);
            tj_packed ahead = tj_packed_scaled(sums[1][i], per_volume[i]);
            if (layer == 0) {
                straighten(slopes, i, turn, &behind, &ahead);
            }
            tj_limit_packed(stencil, &behind, &ahead, 1, &slope[i]);
        }
    }
}

void tj_sum_staggered_jumps(const tj_slopes *below, const tj_slopes *above, const tj_turn turn[2],
                            const tj_interface *interface) {
    tj_sum_jumps(true, 0, below, above, turn, interface);
    for (int layer = 1; layer < tj_packed_layers(below->variables); layer++) {
        tj_sum_jumps(true, layer, below, above, turn, interface);
    }
}
