/* A cone cut from a Blandford-McKee wave, laid on the tracks of a mesh. */
#ifndef TJ_PROBLEMS_TOP_HAT_H
#define TJ_PROBLEMS_TOP_HAT_H

#include "problems/blandford_mckee.h"

typedef struct {
    tj_bm_wave wave;
    /* The track that the cone's edge runs through has its share of the wave's mass and energy. */
    tj_wedge edge;
    double edge_share;
} tj_top_hat;

tj_top_hat tj_top_hat_make(tj_bm_wave wave, double half_angle, const tj_mesh *mesh);

/* Replaces the medium in `gas`, if the cone holds this place. */
void tj_top_hat_state(const tj_top_hat *cone, double r, double theta, tj_prim *gas);

/* For tj_initial_state.next_face, inside the wave's radius. */
double tj_top_hat_next_face(const tj_top_hat *cone, double fineness, double theta, double r,
                            double regular);

#endif
