#include "reference/gas.h"

#include <complex.h>
#include <math.h>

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

/* On an isentrope dP = rho dh and de = h drho. A step along the imaginary axis gives dh / dTheta
 * to round-off, with no formula for it. */
double ref_gas_sound_speed(ref_gas gas, double theta) {
    const double step = 1e-20 * theta;
    const double complex h = enthalpy(gas, theta + step * (double complex)I);
    const double slope = cimag(h) / step;
    return sqrt(theta * slope / (creal(h) * (slope - 1)));
}
