/* What the cases of hydro.eos = gas_radiation share. */
#ifndef TJ_VERIFY_GAS_RADIATION_H
#define TJ_VERIFY_GAS_RADIATION_H

#include "reference/photon_gas.h"
#include "verify/case.h"

extern const tj_gate_part tj_gas_radiation_part;

/* The reference's gas of this density and pressure, which are in code units. */
ref_photon_gas tj_photon_gas_of(double mu, double rho, double pressure);

#endif
