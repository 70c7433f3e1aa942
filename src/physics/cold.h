/* When gas takes its heat from its entropy.
 *
 * In cold, fast gas the heat is a small difference of two energies, and smaller than their
 * truncation error. Gas is cold if its excess (see temperature.h) is below that error. Cold gas
 * keeps its entropy, unless the energy shows more heat than the motions within the cell can account
 * for, as it does in a shock. The energy itself is never changed, so it stays conserved, and any
 * shock finds all of it. */
#ifndef TJ_PHYSICS_COLD_H
#define TJ_PHYSICS_COLD_H

#include "physics/eos.h"

/* The error is taken as the `spread` of tj_cold_block, plus this much of v^2. */
#define TJ_COLD_DRIFT 1e-3

/* The share of the spread that may pass for heat, and is not. */
#define TJ_COLD_HIDDEN 0.5

/* Above this Theta the gases no longer have the adiabatic index of cold gas, to within 3%. */
#define TJ_COLD_WARMEST 0.01

/* The excess of cold gas, for unit Theta. */
TJ_INLINE double tj_cold_excess(tj_eos eos) {
    return 2 / (tj_eos_cold_gamma(eos) - 1);
}

#endif
