/* Linear reconstruction in phi.
 *
 * Near a pole the spherical basis turns by a large angle from one track to the next. Gas that goes
 * round the axis or away from it is level in that basis, but gas that streams straight across is
 * level only in a basis that does not turn. So each cell's velocity is taken as a mixture of the
 * two. Its `straight` share is 1 if the jumps to its neighbours in phi vanish in the fixed basis,
 * and 0 if they do in the spherical one. Both flows are then exact, and any share is of second
 * order. */
#ifndef TJ_EVOLVE_RECONSTRUCT_PHI_SLOPES_H
#define TJ_EVOLVE_RECONSTRUCT_PHI_SLOPES_H

#include "evolve/work/slopes.h"
#include "mesh/limiter.h"

/* Sets one variable's `slope` across a track, from the sums of the jumps on its two sides. */
void tj_limit_across(const tj_slopes *slopes, const tj_stencil *across, const double *backward,
                     const double *forward, double *slope);

/* Likewise, all of its slopes in phi. */
void tj_limit_in_phi(const tj_slopes *slopes, double *const *backward, double *const *forward);

#endif
