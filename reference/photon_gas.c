#include "reference/photon_gas.h"

#include <gsl/gsl_const_cgsm.h>
#include <gsl/gsl_errno.h>
#include <math.h>

#include "reference/calculus.h"

static const double c2 = GSL_CONST_CGSM_SPEED_OF_LIGHT * GSL_CONST_CGSM_SPEED_OF_LIGHT;
static const double gas_constant = GSL_CONST_CGSM_BOLTZMANN / GSL_CONST_CGSM_UNIFIED_ATOMIC_MASS;
static const double radiation_constant =
    4 * GSL_CONST_CGSM_STEFAN_BOLTZMANN_CONSTANT / GSL_CONST_CGSM_SPEED_OF_LIGHT;

/* n k T */
static double particles(ref_photon_gas gas) {
    return gas.rho * gas_constant * gas.kelvin / gas.mu;
}

/* a T^4 */
static double photons(ref_photon_gas gas) {
    return radiation_constant * gsl_pow_4(gas.kelvin);
}

double ref_photon_gas_pressure(ref_photon_gas gas) {
    return particles(gas) + photons(gas) / 3;
}

double ref_photon_gas_energy(ref_photon_gas gas) {
    return 1.5 * particles(gas) + photons(gas);
}

double ref_photon_gas_beta(ref_photon_gas gas) {
    return particles(gas) / ref_photon_gas_pressure(gas);
}

typedef struct {
    ref_photon_gas gas;
    double pressure;
} gauge;

static double excess_pressure(double log_kelvin, void *context) {
    gauge *wanted = context;
    wanted->gas.kelvin = exp(log_kelvin);
    return log(ref_photon_gas_pressure(wanted->gas) / wanted->pressure);
}

ref_photon_gas ref_photon_gas_of_pressure(double mu, double rho, double pressure) {
    gauge wanted = {{mu, rho, 0}, pressure};
    const double log_kelvin = ref_bracketed_root((gsl_function){excess_pressure, &wanted}, -99, 99);
    return (ref_photon_gas){mu, rho, exp(log_kelvin)};
}

/* d ln T / d ln rho along an isentrope, from dU = (U + P) d ln rho. */
static double warming(ref_photon_gas gas) {
    const double by_rho = 1.5 * particles(gas);
    const double by_kelvin = 1.5 * particles(gas) + 4 * photons(gas);
    return (ref_photon_gas_energy(gas) + ref_photon_gas_pressure(gas) - by_rho) / by_kelvin;
}

double ref_photon_gas_index(ref_photon_gas gas) {
    return (particles(gas) + (particles(gas) + 4 * photons(gas) / 3) * warming(gas)) /
           ref_photon_gas_pressure(gas);
}

static int first_law(double log_rho, const double log_kelvin[], double slope[], void *mu) {
    slope[0] = warming((ref_photon_gas){*(const double *)mu, exp(log_rho), exp(log_kelvin[0])});
    return GSL_SUCCESS;
}

ref_photon_gas ref_photon_gas_squeezed(ref_photon_gas gas, double rho) {
    const gsl_odeiv2_system system = {first_law, NULL, 1, &gas.mu};
    double log_kelvin = log(gas.kelvin);
    const bool solved = ref_evolve(&system, log(gas.rho), log(rho), 1, &log_kelvin);
    return (ref_photon_gas){gas.mu, rho, solved ? exp(log_kelvin) : (double)NAN};
}

typedef struct {
    ref_photon_gas ahead, behind;
    double speed;
} shock;

/* h - 1 */
static double enthalpy(ref_photon_gas gas) {
    return (ref_photon_gas_energy(gas) + ref_photon_gas_pressure(gas)) / (gas.rho * c2);
}

static double off_the_adiabat(double log_compression, void *context) {
    shock *jump = context;
    jump->behind.rho = jump->ahead.rho * exp(log_compression);
    const double before = enthalpy(jump->ahead);
    const double after = enthalpy(jump->behind);
    const double push =
        ref_photon_gas_pressure(jump->behind) - ref_photon_gas_pressure(jump->ahead);
    return (after - before) * (2 + after + before) /
               ((1 + before) / jump->ahead.rho + (1 + after) / jump->behind.rho) -
           push / c2;
}

/* It leaves in `behind` the gas on the adiabat that is hotter by this factor. */
static double excess_speed(double heating, void *context) {
    shock *jump = context;
    jump->behind.kelvin = jump->ahead.kelvin * (1 + heating);
    const gsl_function adiabat = {off_the_adiabat, jump};
    (void)off_the_adiabat(ref_bracketed_root(adiabat, 0, 40), jump);
    const double p1 = ref_photon_gas_pressure(jump->ahead);
    const double p2 = ref_photon_gas_pressure(jump->behind);
    const double e1 = jump->ahead.rho * c2 + ref_photon_gas_energy(jump->ahead);
    const double e2 = jump->behind.rho * c2 + ref_photon_gas_energy(jump->behind);
    return sqrt((p2 - p1) * (e2 - e1) / ((e1 + p2) * (e2 + p1))) - jump->speed;
}

ref_photon_gas ref_photon_gas_shocked(ref_photon_gas ahead, double speed) {
    shock jump = {ahead, ahead, speed};
    (void)excess_speed(ref_next_root((gsl_function){excess_speed, &jump}, 1e-3, 1.5), &jump);
    return jump.behind;
}

static double excess_of_quartic(double beta, void *coefficient) {
    return *(const double *)coefficient * gsl_pow_4(beta) - (1 - beta);
}

/* A polytrope of index 3 has M = 4 pi m (K / pi G)^(3/2), with Lane and Emden's m. */
double ref_eddington_beta(double mu, double mass) {
    const double m = 2.01823595;
    const double cubed_k =
        gsl_pow_3(M_PI * GSL_CONST_CGSM_GRAVITATIONAL_CONSTANT) * gsl_pow_2(mass / (4 * M_PI * m));
    double coefficient = cubed_k * radiation_constant / 3 * gsl_pow_4(mu / gas_constant);
    return ref_bracketed_root((gsl_function){excess_of_quartic, &coefficient}, 0, 1);
}
