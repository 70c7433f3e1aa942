/* One track through one stage: fluxes, sources, the conservative update, and recovery. */
#ifndef TJ_EVOLVE_UPDATE_H
#define TJ_EVOLVE_UPDATE_H

#include "evolve/window.h"

/* Writes the track's output state, signals, health and stage ledger, and nothing of any other
 * track. It is quickest on the track next to the window's last, in the window's direction. */
tj_outcome tj_update_track(const tj_stage *stage, tj_window *window, int index);

#endif
