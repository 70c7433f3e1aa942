#include "physics/equations.h"

#include "physics/magnetic.h"
#include "physics/magnetic_cell.h"

static void add_field_pressure(tj_rows prim, int count, double *total) {
    const int end = tj_padded(count) + TJ_LANES;
#pragma omp simd
    for (int i = -2; i < end; i++) {
        total[i] = prim.q[TJ_PRESSURE][i] + tj_magnetic_pressure(prim.q[TJ_B][i]);
    }
}

static const tj_equations hydrodynamics = {
    .conserve = tj_cell_conserve,
    .recover = tj_cell_recover,
    .wave_speeds = tj_riemann_waves,
    .flux = tj_riemann_solve,
    .source = tj_source_evaluate,
    .predict = tj_predict,
};

static const tj_equations magnetohydrodynamics = {
    .conserve = tj_magnetic_conserve,
    .recover = tj_magnetic_recover,
    .wave_speeds = tj_magnetic_waves,
    .flux = tj_magnetic_solve,
    .source = tj_magnetic_source,
    .predict = tj_magnetic_predict,
    .total_pressure = add_field_pressure,
};

/* A strong field makes the energy too blunt even for gas that is warm. */
tj_gas tj_gas_make(const tj_spacetime *spacetime, tj_eos eos, tj_floors floors,
                   const tj_variables *variables) {
    eos.exact_adiabat = tj_has_field(variables);
    return (tj_gas){spacetime, eos, floors, variables,
                    tj_has_field(variables) ? &magnetohydrodynamics : &hydrodynamics};
}
