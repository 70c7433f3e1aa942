#include "evolve/reconstruct/phi_slopes.h"

#include <float.h>

void tj_limit_across(const tj_slopes *slopes, const tj_stencil *across, const double *backward,
                     const double *forward, double *slope) {
    const tj_stencil stencil = *across;
    const double *per_volume = slopes->per_volume;
    const int padded = tj_padded(slopes->count);
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        slope[i] = per_volume[i] * tj_limited_slope(stencil, backward[i], forward[i]);
    }
}

/* A cell's jumps in one component of the velocity. */
typedef struct {
    double behind, ahead;
} jumps;

TJ_INLINE double size2(jumps theta, jumps phi) {
    return (tj_square(theta.behind) + tj_square(theta.ahead)) +
           (tj_square(phi.behind) + tj_square(phi.ahead));
}

/* Gas that streams straight has the jumps odd - even and odd + even. This takes a share of them
 * off. */
TJ_INLINE jumps less(jumps all, double share, double odd, double even) {
    return (jumps){all.behind - share * (odd - even), all.ahead - share * (odd + even)};
}

/* Finds how far each cell's gas streams straight, and limits the jumps that this leaves. */
static void limit_velocity(const tj_slopes *slopes, tj_stencil stencil, tj_turn turn,
                           tj_rows backward, tj_rows forward) {
    const tj_rows prim = tj_rows_from(slopes->prim, 0);
    const tj_rows slope = tj_rows_from(slopes->d_phi, 0);
    const double *per_volume = slopes->per_volume;
    double *shares = slopes->straight;
    const int padded = tj_padded(slopes->count);
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        const jumps theta = {backward.q[TJ_U_THETA][i] * per_volume[i],
                             forward.q[TJ_U_THETA][i] * per_volume[i]};
        const jumps phi = {backward.q[TJ_U_PHI][i] * per_volume[i],
                           forward.q[TJ_U_PHI][i] * per_volume[i]};
        const double odd_theta = prim.q[TJ_U_PHI][i] * turn.sin;
        const double odd_phi = -prim.q[TJ_U_THETA][i] * turn.sin;
        const double even_theta = prim.q[TJ_U_THETA][i] * turn.cos_less_1;
        const double even_phi = prim.q[TJ_U_PHI][i] * turn.cos_less_1;
        const double spherical = size2(theta, phi);
        const double fixed =
            size2(less(theta, 1, odd_theta, even_theta), less(phi, 1, odd_phi, even_phi));
        const double straight = shares[i] = spherical / (spherical + fixed + DBL_MIN);
        const jumps left_theta = less(theta, straight, odd_theta, even_theta);
        const jumps left_phi = less(phi, straight, odd_phi, even_phi);
        slope.q[TJ_U_THETA][i] = tj_limited_slope(stencil, left_theta.behind, left_theta.ahead);
        slope.q[TJ_U_PHI][i] = tj_limited_slope(stencil, left_phi.behind, left_phi.ahead);
    }
}

void tj_limit_in_phi(const tj_slopes *slopes, double *const *backward, double *const *forward) {
    const tj_turn turn = slopes->ring->to_next;
    const double breadth = turn.offset;
    const tj_stencil stencil = tj_stencil_make(-breadth, -0.5 * breadth, 0, 0.5 * breadth, breadth);
    limit_velocity(slopes, stencil, turn, tj_rows_from(backward, 0), tj_rows_from(forward, 0));
    for (int v = 0; v < slopes->variables; v++) {
        if (v != TJ_U_THETA && v != TJ_U_PHI) {
            tj_limit_across(slopes, &stencil, backward[v], forward[v], slopes->d_phi[v]);
        }
    }
}
