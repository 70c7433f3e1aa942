#include "reference/matter.h"

#include <gsl/gsl_const_cgsm.h>
#include <gsl/gsl_errno.h>

#include "reference/calculus.h"
#include "reference/photon_gas.h"

static double pressure_unit(ref_matter matter) {
    return matter.unit * gsl_pow_2(GSL_CONST_CGSM_SPEED_OF_LIGHT);
}

static ref_photon_gas in_cgs(ref_matter matter, double rho, double pressure) {
    return ref_photon_gas_of_pressure(matter.mu, rho * matter.unit,
                                      pressure * pressure_unit(matter));
}

double ref_matter_enthalpy(ref_matter matter, double rho, double pressure) {
    if (matter.mu > 0) {
        const double energy = ref_photon_gas_energy(in_cgs(matter, rho, pressure));
        return 1 + (energy / pressure_unit(matter) + pressure) / rho;
    }
    return ref_gas_enthalpy(matter.perfect, pressure / rho);
}

double ref_matter_index(ref_matter matter, double rho, double pressure) {
    if (matter.mu > 0) {
        return ref_photon_gas_index(in_cgs(matter, rho, pressure));
    }
    return gsl_pow_2(ref_gas_sound_speed(matter.perfect, pressure / rho)) *
           ref_matter_enthalpy(matter, rho, pressure) * rho / pressure;
}

static int isentrope(double log_rho, const double log_pressure[], double slope[], void *matter) {
    slope[0] = ref_matter_index(*(const ref_matter *)matter, exp(log_rho), exp(log_pressure[0]));
    return GSL_SUCCESS;
}

double ref_matter_squeezed(ref_matter matter, double rho, double pressure, double to) {
    if (matter.mu > 0) {
        const ref_photon_gas gas = in_cgs(matter, rho, pressure);
        return ref_photon_gas_pressure(ref_photon_gas_squeezed(gas, to * matter.unit)) /
               pressure_unit(matter);
    }
    const gsl_odeiv2_system system = {isentrope, NULL, 1, &matter};
    double log_pressure = log(pressure);
    return ref_evolve(&system, log(rho), log(to), 1, &log_pressure) ? exp(log_pressure)
                                                                    : (double)NAN;
}
