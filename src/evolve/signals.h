/* The signal speeds that set the time step.
 *
 * A cell's rate is the faster of its Courant rates in r and in theta. The scheme is stable while
 * the rates of all directions add up to no more than twice that. In 3D, the speed that is kept for
 * theta is therefore raised to stand for phi too, and for half of the sum of all three. */
#ifndef TJ_EVOLVE_SIGNALS_H
#define TJ_EVOLVE_SIGNALS_H

#include "evolve/sideways.h"

/* Stores the speeds of a block of a track's cells. Returns the first for which the step was too
 * long, or -1. */
int tj_signals_record(const tj_stage *stage, const tj_radial_faces *faces,
                      const tj_sideways_block *sideways, const tj_track *track, int start,
                      int count);

#endif
