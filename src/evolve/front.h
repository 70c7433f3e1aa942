/* Faces that ride on a strong outgoing shock.
 *
 * A face that follows the contact lets a shock into the cell ahead of it, which is thousands of
 * times wider than the shell behind an ultrarelativistic one. The mixed cell then runs ahead of the
 * true shock, even of light. A face that moves at the shock's own speed passes just the flux of the
 * gas ahead, so that the jump stays sharp and that gas undisturbed. */
#ifndef TJ_EVOLVE_FRONT_H
#define TJ_EVOLVE_FRONT_H

#include "evolve/window.h"
#include "physics/riemann.h"

/* The faces that ride on shocks. Start a track with `leading` and `leading_u` at 0. */
typedef struct {
    int count; /* in the present block */
    int place[TJ_BLOCK];
    double signal_behind[TJ_BLOCK]; /* the fastest wave in the shocked gas, relative to the face */
    int leading;      /* the face of the track's fastest front into gas nearly at rest, */
    double leading_u; /* and the W v behind it */
} tj_fronts;

/* Looks among the `count` faces from `start`, near the track's outermost shock. At each front it
 * prescribes the face's `speed`, and puts the gas ahead on both sides of the Riemann problem. */
void tj_fronts_catch(const tj_sim *sim, const tj_view *view, int start, int count,
                     tj_riemann_block *block, double *speed, tj_fronts *fronts);

/* Once the block is solved, restores the signals that the shocked gas sends. */
void tj_fronts_signal(const tj_fronts *fronts, tj_riemann_block *block);

/* Where a neighbouring track's front is a little further out, its shocked gas lies beside this
 * track's undisturbed cells. The two fronts are one oblique shock, so what crosses there belongs
 * behind this track's front. Moves it there, within the `sums` of one seam's fluxes by cell. */
void tj_front_collect(const tj_view *view, const tj_wedge *wedge, int front, tj_packed *sums);

#endif
