/* What the recovery of either set of equations does with a cell that its fast path has left. */
#ifndef TJ_PHYSICS_FLOORS_H
#define TJ_PHYSICS_FLOORS_H

#include "physics/gas.h"

/* A block of cells in recovery. */
typedef struct {
    const tj_gas *gas;
    const tj_cell_block *cells;
    tj_rows old, cons, prim;
    tj_cons (*conserve)(const tj_gas *gas, const tj_cell_block *cells, int i, tj_prim prim);
} tj_recovering;

/* For a cell whose conserved variables are not finite, or hold no mass: sets its primitive ones if
 * it can, and says which it was. TJ_CELL_SOUND for any other. */
tj_cell_health tj_floors_find_empty(const tj_recovering *block, int i);

/* Theta for a cell that lacks the energy for any. It stays as warm as it was. But dense gas, here
 * of density `rho`, that has come into a hot void does not take on its temperature. */
tj_gas_state tj_floors_former_warmth(const tj_recovering *block, int i, double rho);

/* Holds gas of this D and W to the floors of the speed and the density. */
tj_cell_health tj_floors_hold(tj_floors floors, double density, double lorentz,
                              tj_cell_health health, tj_prim *prim);

/* Counts what became of a cell. After a floor, makes its conserved variables those of its primitive
 * ones, and books the change. */
void tj_floors_book(const tj_recovering *block, int i, tj_cell_health outcome,
                    unsigned char *health, tj_recovery *recovery);

#endif
