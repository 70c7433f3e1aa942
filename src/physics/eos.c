#include "physics/eos.h"

double tj_eos_temperature(tj_eos eos, double rho, double thermal) {
    if (eos.kind == TJ_EOS_GAS_RADIATION) {
        return tj_radiative_temperature_of(tj_dilution(eos.mu, rho), thermal).temperature;
    }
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

tj_isentrope tj_isentrope_through(tj_eos eos, double rho, double thermal) {
    const double temperature = tj_eos_temperature(eos, rho, thermal);
    const double beta = tj_eos_specific(eos, rho, temperature).beta;
    return (tj_isentrope){eos,
                          tj_eos_is_perfect(eos)
                              ? rho / tj_eos_isentrope(eos, temperature)
                              : tj_radiative_entropy(tj_dilution(eos.mu, rho), beta * temperature)};
}

/* Along an isentrope t^(3/2) = y exp(4 y - s), and h - 1 = t (5 / 2 + 4 y). So ln(h - 1) is convex
 * in ln y, and Newton's method closes in on the root from any point above it. */
static double pressure_ratio(double entropy, double thermal) {
    const double target = entropy + 1.5 * log(thermal);
    double log_y = fmin(target, log(fmax(0.25 * target, 1)));
    for (double step = 1; step > 1e-9;) {
        const double w = 4 * exp(log_y);
        step = (w + log_y + 1.5 * log(2.5 + w) - target) / (w + 1 + 1.5 * w / (2.5 + w));
        log_y -= step;
    }
    return exp(log_y);
}

tj_gas_state tj_isentrope_at(tj_isentrope line, double thermal) {
    if (tj_eos_is_perfect(line.eos)) {
        const double temperature = tj_eos_temperature(line.eos, 0, thermal);
        return (tj_gas_state){line.level * tj_eos_isentrope(line.eos, temperature), temperature};
    }
    const double y = pressure_ratio(line.level, thermal);
    const double t = thermal / (2.5 + 4 * y);
    return (tj_gas_state){tj_radiation_constant(line.eos.mu) * t * t * t / y, t * (1 + y)};
}

tj_status tj_require_perfect_gas(tj_eos eos, const char *what, tj_error *error) {
    return tj_eos_is_perfect(eos)
               ? TJ_OK
               : tj_error_add(error, TJ_BAD_INPUT,
                              "hydro.eos: %s is worked out for a gas whose enthalpy depends on "
                              "P / rho alone, which that of gas_radiation does not",
                              what);
}
