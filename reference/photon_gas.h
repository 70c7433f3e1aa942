/* A monatomic ideal gas with black-body radiation, as a function of its density and temperature:
 *
 *     P = n k T + a T^4 / 3,   U = 3 n k T / 2 + a T^4,   n = rho / (mu m_u).
 *
 * All else here comes from these two and the first law, with no formula for the entropy. Units are
 * cgs and kelvin, and speeds are over c. */
#ifndef REF_PHOTON_GAS_H
#define REF_PHOTON_GAS_H

typedef struct {
    double mu, rho, kelvin;
} ref_photon_gas;

ref_photon_gas ref_photon_gas_of_pressure(double mu, double rho, double pressure);

double ref_photon_gas_pressure(ref_photon_gas gas);
double ref_photon_gas_energy(ref_photon_gas gas); /* U */

/* The gas's share of the pressure. */
double ref_photon_gas_beta(ref_photon_gas gas);

/* d ln P / d ln rho along an isentrope. */
double ref_photon_gas_index(ref_photon_gas gas);

/* The same gas, brought to this density with no gain or loss of heat. NaN kelvin on failure. */
ref_photon_gas ref_photon_gas_squeezed(ref_photon_gas gas, double rho);

/* The gas behind a shock that changes the velocity by `speed`, from Taub's adiabat
 *
 *     [h^2] = (h_1 / rho_1 + h_2 / rho_2) [P],   speed^2 = [P] [e] / ((e_1 + P_2) (e_2 + P_1)),
 *
 * where e includes the rest mass. */
ref_photon_gas ref_photon_gas_shocked(ref_photon_gas ahead, double speed);

/* Eddington's standard model is a polytrope of index 3 with one beta throughout. This is the root
 * of his quartic, for a mass in grams. */
double ref_eddington_beta(double mu, double mass);

#endif
