#include "physics/equations.h"

static const double *gas_pressure(double *const *prim, int count, double *spare) {
    (void)count;
    (void)spare;
    return prim[TJ_PRESSURE];
}

const tj_equations tj_hydrodynamics = {
    .conserve = tj_cell_conserve,
    .recover = tj_cell_recover,
    .wave_speeds = tj_riemann_waves,
    .flux = tj_riemann_solve,
    .source = tj_source_evaluate,
    .predict = tj_predict,
    .total_pressure = gas_pressure,
};

tj_gas tj_gas_make(const tj_spacetime *spacetime, tj_eos eos, tj_floors floors) {
    return (tj_gas){spacetime, eos, floors, &tj_fluid_variables, &tj_hydrodynamics};
}
