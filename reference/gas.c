#include "reference/gas.h"

#include <complex.h>
#include <math.h>

#include "reference/calculus.h"

static double complex enthalpy(ref_gas gas, double complex theta) {
    switch (gas.kind) {
    case REF_GAS_TM:
        return 5 * theta / 2 + csqrt(9 * theta * theta / 4 + 1);
    case REF_GAS_RC:
        return 2 * (6 * theta * theta + 4 * theta + 1) / (3 * theta + 2);
    default:
        return 1 + gas.gamma * theta / (gas.gamma - 1);
    }
}

double ref_gas_enthalpy(ref_gas gas, double theta) {
    return creal(enthalpy(gas, theta));
}

/* A step along the imaginary axis gives dh / dTheta to round-off, with no formula for it. */
static double enthalpy_slope(ref_gas gas, double theta) {
    const double step = 1e-20 * theta;
    return cimag(enthalpy(gas, theta + step * (double complex)I)) / step;
}

/* On an isentrope dP = rho dh and de = h drho. */
double ref_gas_sound_speed(ref_gas gas, double theta) {
    const double slope = enthalpy_slope(gas, theta);
    return sqrt(theta * slope / (ref_gas_enthalpy(gas, theta) * (slope - 1)));
}

static double polytropic_index(double log_theta, void *gas) {
    return enthalpy_slope(*(const ref_gas *)gas, exp(log_theta)) - 1;
}

double ref_gas_isentrope(ref_gas gas, double theta) {
    return exp(ref_panel_integral((gsl_function){polytropic_index, &gas}, 0, log(theta), 2));
}
