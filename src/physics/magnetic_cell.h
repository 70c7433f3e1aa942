/* Between a magnetised cell's primitive variables and its conserved integrals. Each function makes
 * the promises of its namesake in cell.h. The gas's law must have its exact adiabat. */
#ifndef TJ_PHYSICS_MAGNETIC_CELL_H
#define TJ_PHYSICS_MAGNETIC_CELL_H

#include "physics/cell.h"

/* The magnetic flux through cell i of a block, for unit B. */
TJ_INLINE double tj_magnetic_area(const tj_cell_block *cells, tj_tetrad e, int i) {
    return tj_over_arm(cells->volume[i] * e.nn * e.tt, cells->radius[i] * cells->mean_sin);
}

tj_cons tj_magnetic_conserve(const tj_gas *gas, const tj_cell_block *cells, int i, tj_prim prim);

void tj_magnetic_recover(const tj_gas *gas, const tj_cell_block *cells, const tj_cold_block *cold,
                         int count, tj_rows old, tj_rows cons, tj_rows prim, unsigned char *health,
                         tj_recovery *recovery);

#endif
