#include "verify/gas_radiation.h"

#include "base/units.h"

static bool has_radiation_pressure(const tj_sim_config *run) {
    return run->hydro.eos.kind == TJ_EOS_GAS_RADIATION;
}

const tj_gate_part tj_gas_radiation_part = {"gas_radiation", has_radiation_pressure};

ref_photon_gas tj_photon_gas_of(double mu, double rho, double pressure) {
    return ref_photon_gas_of_pressure(mu, rho * TJ_UNIT_DENSITY, pressure * TJ_UNIT_PRESSURE);
}
