/* How much the gas varies within its cells, which decides whether it is cold: see physics/cold.h.
 */
#ifndef TJ_EVOLVE_SPREAD_H
#define TJ_EVOLVE_SPREAD_H

#include "evolve/stage.h"
#include "evolve/work/slopes.h"

/* Sets all of `cold` but its adiabats, for `count` cells of a real track, a multiple of TJ_LANES.
 */
void tj_measure_spread(const tj_stage *stage, const tj_slopes *slopes, int start, int count,
                       tj_cold_block *cold);

#endif
