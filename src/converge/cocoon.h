/* The error that a jet's way through its star leaves, which three coarse runs cannot show.
 *
 * Finer meshes trap a plug of the star ahead of the jet, and the breakout comes later. Coarse ones
 * trap none, and so may well agree. What the engine gives until then goes to the cocoon, in place
 * of the jet. */
#ifndef TJ_CONVERGE_COCOON_H
#define TJ_CONVERGE_COCOON_H

#include "converge/series.h"

/* For a comparison that has its errors, and a breakout. That and the cocoon become uncertain by
 * their own size, and the jet's energies and light by the cocoon's share of the outflow. */
void tj_doubt_cocoon(const tj_comparison *comparison);

#endif
