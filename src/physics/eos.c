#include "physics/eos.h"

double tj_eos_temperature(tj_eos eos, double rho, double thermal) {
    (void)rho;
    if (eos.kind == TJ_EOS_IDEAL) {
        return thermal * (eos.gamma - 1) / eos.gamma;
    }
    /* Both are quadratics in Theta. Each root is written so that it does not cancel. */
    if (eos.kind == TJ_EOS_TM) {
        const double h = 1 + thermal;
        return 2 * thermal * (2 + thermal) / (5 * h + sqrt(9 * h * h + 16));
    }
    const double b = 5 - 3 * thermal;
    const double root = sqrt(b * b + 96 * thermal);
    return b > 0 ? 4 * thermal / (b + root) : (root - b) / 24;
}

double tj_eos_isentrope(tj_eos eos, double temperature) {
    if (eos.kind == TJ_EOS_IDEAL) {
        return pow(temperature, 1 / (eos.gamma - 1));
    }
    if (eos.kind == TJ_EOS_TM) {
        return pow(temperature * (1.5 * temperature + sqrt(2.25 * temperature * temperature + 1)),
                   1.5);
    }
    return pow(temperature * (3 * temperature + 2), 1.5) * exp(-3 / (3 * temperature + 2));
}
