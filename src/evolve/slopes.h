/* Piecewise-linear reconstruction of the primitive variables. */
#ifndef TJ_EVOLVE_SLOPES_H
#define TJ_EVOLVE_SLOPES_H

#include "evolve/window.h"

/* The view of a track, with its radial slopes; made if the window does not hold it. */
tj_view *tj_slopes_view(const tj_stage *stage, tj_window *window, int index);

/* Sets a view's slopes in theta from the jumps summed on the seams below and above it. */
void tj_slopes_polar(const tj_stage *stage, const tj_seam *below, const tj_seam *above,
                     tj_view *view);

/* Density and pressure are limited one by one, and beside a near-vacuum their ratio at a face could
 * be anything: a cold torus would give off relativistic gas. So the density of state i of a block
 * is raised until it is not much hotter than the `cell` that it comes from. */
TJ_INLINE void tj_slopes_cool(const tj_view *view, int cell, tj_block *states, int i) {
    states->q[TJ_RHO][i] =
        tj_max(states->q[TJ_RHO][i], states->q[TJ_PRESSURE][i] * view->least_rho[cell]);
}

#endif
