/* A set of equations, as the solver sees it. The mesh and the step know no more of them than this.
 *
 * Each function works on a block of points, so that the call costs nothing beside the work, and one
 * set pays nothing for another. */
#ifndef TJ_PHYSICS_EQUATIONS_H
#define TJ_PHYSICS_EQUATIONS_H

#include "physics/cell.h"
#include "physics/predictor.h"
#include "physics/riemann.h"
#include "physics/source.h"

/* The headers above say what hydrodynamics promises of each function. */
typedef struct tj_equations {
    tj_cons (*conserve)(const tj_gas *gas, const tj_cell_block *cells, int i, tj_prim prim);
    void (*recover)(const tj_gas *gas, const tj_cell_block *cells, const tj_cold_block *cold,
                    int count, tj_rows old, tj_rows cons, tj_rows prim, unsigned char *health,
                    tj_recovery *recovery);
    void (*wave_speeds)(const tj_riemann_solver *solver, int count, tj_riemann_block *block);
    void (*flux)(const tj_riemann_solver *solver, int count, tj_riemann_block *block);
    void (*source)(const tj_spacetime *spacetime, tj_eos eos, int count, const double *r,
                   tj_angle theta, tj_cotangent cot, tj_rows prim, tj_source_block *block);
    void (*predict)(const tj_spacetime *spacetime, tj_eos eos, int count, const tj_gradients *cells,
                    double span, tj_prediction prediction);
    /* NULL if only the gas's own pressure pushes on a face. */
    void (*total_pressure)(tj_rows prim, int count, double *total);
} tj_equations;

/* What pushes on a face. It is a row of `prim`, or `spare`, which is then filled in from two cells
 * before the first to TJ_LANES after `count`. */
TJ_INLINE const double *tj_total_pressures(const tj_gas *gas, tj_rows prim, int count,
                                           double *spare) {
    if (gas->equations->total_pressure == NULL) {
        return prim.q[TJ_PRESSURE];
    }
    gas->equations->total_pressure(prim, count, spare);
    return spare;
}

/* Room for that in one block: pass `row + TJ_LANES`. */
typedef struct {
    TJ_ALIGNED double row[TJ_BLOCK + 2 * TJ_LANES];
} tj_spare_row;

/* Hydrodynamics, or with a field among the variables, magnetohydrodynamics. */
tj_gas tj_gas_make(const tj_spacetime *spacetime, tj_eos eos, tj_floors floors,
                   const tj_variables *variables);

#endif
