/* Fluxes between tracks, through faces that need not line up. */
#ifndef TJ_EVOLVE_TRANSVERSE_H
#define TJ_EVOLVE_TRANSVERSE_H

#include "evolve/window.h"

/* The seam below track `index`, with what crosses it in unit time, towards larger theta, summed for
 * each cell. The window must have been cleared, or have given the seam next to this one last. */
const tj_seam *tj_transverse_fluxes(const tj_stage *stage, tj_window *window, int index);

#endif
