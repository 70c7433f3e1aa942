/* Fluxes between tracks, through faces that need not line up. */
#ifndef TJ_EVOLVE_TRANSVERSE_H
#define TJ_EVOLVE_TRANSVERSE_H

#include "evolve/cache.h"

/* The interface below track `index`, with what crosses it in unit time, towards larger theta,
 * summed for each cell. The cache must have been cleared, or have given the interface next to this
 * one last. */
const tj_interface *tj_transverse_fluxes(const tj_stage *stage, tj_cache *cache, int index);

#endif
