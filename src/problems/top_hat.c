#include "problems/top_hat.h"

#include <math.h>

tj_top_hat tj_top_hat_make(tj_bm_wave wave, double half_angle, const tj_mesh *mesh) {
    const tj_wedge edge =
        mesh->tiling.rings[tj_tiling_ring_at(&mesh->tiling, nextafter(half_angle, 0))].wedge;
    const tj_wedge part = tj_wedge_make(edge.lower, fmin(half_angle, edge.upper));
    return (tj_top_hat){wave, edge, part.solid_angle / edge.solid_angle};
}

void tj_top_hat_state(const tj_top_hat *cone, double r, double theta, tj_prim *gas) {
    if (r >= cone->wave.radius || theta > cone->edge.upper) {
        return;
    }
    *gas = tj_bm_wave_state(&cone->wave, r);
    if (theta > cone->edge.lower) {
        gas->rho *= cone->edge_share;
        gas->pressure *= cone->edge_share;
    }
}

double tj_top_hat_next_face(const tj_top_hat *cone, double fineness, double theta, double r,
                            double regular) {
    return theta > cone->edge.upper ? fmin(regular, cone->wave.radius)
                                    : tj_bm_wave_next_face(&cone->wave, fineness, r, regular);
}
