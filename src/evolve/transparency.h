/* The change of the gas's law at hydro.transparent_time. */
#ifndef TJ_EVOLVE_TRANSPARENCY_H
#define TJ_EVOLVE_TRANSPARENCY_H

#include "evolve/state.h"

/* Gives the gas and the engine the law of the clock's time, for cells that are in it already. */
void tj_adopt_gas_law(tj_sim *sim);

/* If the clock has reached another law, adopts it, converts the cells and returns true. They keep
 * their primitive variables, rest mass and scalars. The ledger books the rest to the sources. */
bool tj_free_photons(tj_sim *sim);

#endif
