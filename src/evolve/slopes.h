/* Piecewise-linear reconstruction of the primitive variables. */
#ifndef TJ_EVOLVE_SLOPES_H
#define TJ_EVOLVE_SLOPES_H

#include "evolve/window.h"

/* The view of a track, with its radial slopes; made if the window does not hold it. */
tj_view *tj_slopes_view(const tj_stage *stage, tj_window *window, int index);

/* Sets a view's slopes in theta from the jumps summed on the seams below and above it. */
void tj_slopes_polar(const tj_stage *stage, const tj_seam *below, const tj_seam *above,
                     tj_view *view);

#endif
