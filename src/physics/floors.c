#include "physics/floors.h"

/* What is left of a cell that has lost all of its mass. */
static const double vacuum_fraction = 1e-2;

tj_cell_health tj_floors_find_empty(const tj_recovering *block, int i) {
    const tj_variables *variables = block->gas->variables;
    double sum = 0;
    for (int v = 0; v < variables->first_scalar; v++) {
        sum += block->cons.q[v][i];
    }
    if (!isfinite(sum)) {
        return TJ_CELL_BROKEN;
    }
    if (block->cons.q[TJ_MASS][i] / block->cells->volume[i] > 0) {
        return TJ_CELL_SOUND;
    }
    tj_prim prim = tj_rows_prim(variables, block->old, i);
    prim.rho *= vacuum_fraction;
    prim.pressure *= vacuum_fraction;
    prim.b *= sqrt(vacuum_fraction);
    tj_rows_set_prim(variables, block->prim, i, prim);
    return TJ_CELL_UNPHYSICAL;
}

tj_gas_state tj_floors_former_warmth(const tj_recovering *block, int i, double rho) {
    const double denser = tj_max(block->old.q[TJ_RHO][i], rho);
    return (tj_gas_state){denser, block->old.q[TJ_PRESSURE][i] / denser};
}

tj_cell_health tj_floors_hold(tj_floors floors, double density, double lorentz,
                              tj_cell_health health, tj_prim *prim) {
    if (lorentz > floors.lorentz) {
        const double factor = sqrt((tj_square(floors.lorentz) - 1) / (lorentz * lorentz - 1));
        for (int axis = 0; axis < TJ_DIMENSIONS; axis++) {
            prim->u[axis] *= factor;
        }
        prim->rho = density / floors.lorentz;
        prim->pressure *= lorentz / floors.lorentz;
        health = TJ_CELL_UNPHYSICAL;
    }
    if (prim->rho < floors.rho) {
        /* The new gas is at rest, and brakes the old. */
        for (int axis = 0; axis < TJ_DIMENSIONS; axis++) {
            prim->u[axis] *= prim->rho / floors.rho;
        }
        prim->rho = floors.rho;
        /* Beside gas that is denser by many decades, the errors of the tracer would grow without
         * end. */
        prim->tracer = tj_min(tj_max(prim->tracer, 0), 1);
        health = health == TJ_CELL_SOUND ? TJ_CELL_FLOORED : health;
    }
    return health;
}

void tj_floors_book(const tj_recovering *block, int i, tj_cell_health outcome,
                    unsigned char *health, tj_recovery *recovery) {
    if (outcome == TJ_CELL_SOUND) {
        recovery->bracketed++;
        return;
    }
    health[i] = (unsigned char)outcome;
    if (outcome == TJ_CELL_BROKEN) {
        recovery->broken++;
        return;
    }
    const tj_gas *gas = block->gas;
    const tj_cons floored =
        block->conserve(gas, block->cells, i, tj_rows_prim(gas->variables, block->prim, i));
    for (int v = 0; v < gas->variables->first_scalar; v++) {
        recovery->added.q[v] += floored.q[v] - block->cons.q[v][i];
        block->cons.q[v][i] = floored.q[v];
    }
    recovery->unphysical += outcome == TJ_CELL_UNPHYSICAL;
    recovery->floored++;
}
