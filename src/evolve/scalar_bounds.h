/* The scalars of a block of cells after an update, and what keeps them within their bounds.
 *
 * A face never passes a value beyond them. But a cell that loses much of its mass through several
 * faces at once may lose more of a scalar than its slopes should let it. It is then marked, and the
 * stage is done again with that scalar's fluxes at first order there. Only what is still beyond a
 * bound after that is cut off, and booked as a floor. */
#ifndef TJ_EVOLVE_SCALAR_BOUNDS_H
#define TJ_EVOLVE_SCALAR_BOUNDS_H

#include "mesh/track.h"

/* Sets the scalars' values in `output` and the track's `unbounded`, and counts the marks. It comes
 * before any floor has changed the mass. */
int tj_scalars_recover(const tj_track *track, const tj_state *output, int start, int count,
                       tj_cons *added);

/* The mass that floors have added or taken has the scalars of its cell. One that had lost all of
 * its mass keeps those of the `input`. */
void tj_scalars_follow_floors(const tj_track *track, const tj_state *input, const tj_state *output,
                              int start, int count, tj_cons *added);

#endif
