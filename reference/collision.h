/* The light of the reverse shock, soon after a cold, uniform shell meets its medium.
 *
 * They meet at radius r_0 at time t_0. While t - t_0 is far below r_0 / c, the flow is the planar
 * solution of reference/riemann.h, and the shocked part of the shell is uniform, between
 *
 *   r_0 + v_shock (t - t_0)   and   r_0 + v (t - t_0).
 *
 * Gas a distance x from the shock was shocked x / (v - v_shock) ago, and has cooled ever since. The
 * equation of transfer is solved along rays, with the coefficients of reference/electrons.h. */
#ifndef REF_COLLISION_H
#define REF_COLLISION_H

#include "reference/electrons.h"
#include "reference/riemann.h"

typedef struct {
    /* The shell is on the left. Densities are in protons per cm^3, and c = 1. */
    ref_riemann flow;
    double radius; /* cm */
    double time;   /* s */
    ref_emission emission;
} ref_collision;

/* In mJy, at `frequency` in Hz, `time` seconds after a flash at the origin at t = 0 is seen. It is
 * good to 0.5%, and 0 before the collision is seen. NaN without memory, or without a shock. */
double ref_collision_flux(const ref_collision *source, const ref_kernel *kernel, double frequency,
                          double time);

#endif
