#include "radiation/synchrotron.h"

#include <math.h>

#include "base/units.h"

/* CODATA 2018, in Gaussian units. */
static const double electron_mass = 9.1093837015e-28;
static const double electron_charge = 4.80320471e-10;
static const double thomson_area = 6.6524587321e-25;

tj_spectrum tj_synchrotron_spectrum(const tj_microphysics *physics, double electrons,
                                    double thermal, double age) {
    const double p = physics->p;
    const double momentum = electron_mass * TJ_CGS_LIGHT_SPEED;
    const double rest_energy = momentum * TJ_CGS_LIGHT_SPEED;
    const double field = sqrt(8 * TJ_PI * physics->epsilon_b * thermal);

    /* Where the energy is too little to make all the accelerated electrons relativistic (the deep
     * Newtonian regime), the distribution starts at gamma = 1 and holds fewer of them. */
    const double number_by_gamma = (p - 2) / (p - 1) * physics->epsilon_e * thermal / rest_energy;
    const double gamma_least = tj_max(number_by_gamma / (physics->xi * electrons), 1);
    const double radiating = number_by_gamma / gamma_least;
    const double gamma_cooled = 6 * TJ_PI * momentum / (thomson_area * field * field * age);

    const double gyration = 3 * electron_charge * field / (4 * TJ_PI * momentum);
    const double injection = log(gyration * tj_square(gamma_least));
    const double cooling = log(gyration * tj_square(gamma_cooled));
    const double one_electron = 0.5 * (p - 1) * sqrt(3) * electron_charge *
                                tj_square(electron_charge) * field / rest_energy;
    return (tj_spectrum){.peak = log(radiating * one_electron),
                         .lower = tj_min(injection, cooling),
                         .upper = tj_max(injection, cooling),
                         .middle_slope = injection < cooling ? 0.5 * (1 - p) : -0.5,
                         .upper_slope = -0.5 * p};
}
