#include "radiation/thermal/matter.h"

#include <math.h>

#include "base/range.h"
#include "base/units.h"

enum { YES = 7, MASSES = 4, SPEEDS = 3 };

/* Where `x` lies in a rising list: an index, with a fraction. It stops at the ends. */
typedef struct {
    int below;
    double share;
} place;

static place place_in(const double *list, int count, double x) {
    int k = 0;
    while (k < count - 2 && x > list[k + 1]) {
        k++;
    }
    return (place){k, tj_within((tj_range){0, 1}, (x - list[k]) / (list[k + 1] - list[k]))};
}

/* Evenly in the logarithm. */
static double between(double lower, double upper, double share) {
    return lower * pow(upper / lower, share);
}

double tj_opacity_of_ye(double ye) {
    static const double yes[YES] = {0.10, 0.15, 0.20, 0.25, 0.30, 0.35, 0.40};
    /* The first is listed as 19.5, for want of the actinides' lines. */
    static const double opacities[YES] = {32.2, 32.2, 22.3, 5.60, 5.36, 3.30, 0.96};
    const place at = place_in(yes, YES, ye);
    return between(opacities[at.below], opacities[at.below + 1], at.share);
}

double tj_r_process_power(double seconds) {
    /* The usual 1/2 - arctan((t - 1.3) / 0.11) / pi, in a form that does not cancel. */
    return 4e18 * pow(atan2(0.11, seconds - 1.3) / TJ_PI, 1.3);
}

static double look_up(const double table[MASSES][SPEEDS], place mass, place speed) {
    const double *lighter = table[mass.below] + speed.below;
    const double *heavier = table[mass.below + 1] + speed.below;
    return between(between(lighter[0], lighter[1], speed.share),
                   between(heavier[0], heavier[1], speed.share), mass.share);
}

tj_thermalisation tj_thermalisation_of(double mass, double speed) {
    /* Their table for tangled magnetic fields. */
    static const double a[MASSES][SPEEDS] = {
        {2.01, 4.52, 8.16}, {0.81, 1.90, 3.20}, {0.56, 1.31, 2.19}, {0.27, 0.55, 0.95}};
    static const double b[MASSES][SPEEDS] = {
        {0.28, 0.62, 1.19}, {0.19, 0.28, 0.45}, {0.17, 0.21, 0.31}, {0.10, 0.13, 0.15}};
    static const double d[MASSES][SPEEDS] = {
        {1.12, 1.39, 1.52}, {0.86, 1.21, 1.39}, {0.74, 1.13, 1.32}, {0.60, 0.90, 1.13}};
    const double masses[MASSES] = {log(1e-3), log(5e-3), log(1e-2), log(5e-2)};
    const double speeds[SPEEDS] = {log(0.1), log(0.2), log(0.3)};
    const double listed_mass = tj_within((tj_range){masses[0], masses[MASSES - 1]}, log(mass));
    const double listed_speed = tj_within((tj_range){speeds[0], speeds[SPEEDS - 1]}, log(speed));
    const place row = place_in(masses, MASSES, listed_mass);
    const place column = place_in(speeds, SPEEDS, listed_speed);
    /* Beyond the table the nearest fit is stretched in time. Gamma rays escape at a time that goes
     * as sqrt(M) / v, and charged particles cease to be stopped at one that goes as sqrt(M / v^3).
     */
    const double heavier = log(mass) - listed_mass;
    const double faster = log(speed) - listed_speed;
    const double index = look_up(d, row, column);
    return (tj_thermalisation){
        look_up(a, row, column) * exp(faster - 0.5 * heavier),
        look_up(b, row, column) * exp(index * (1.5 * faster - 0.5 * heavier)), index};
}

double tj_thermalised_share(tj_thermalisation fit, double seconds) {
    const double days = seconds / TJ_CGS_DAY;
    const double x = tj_within((tj_range){1e-100, 1e100}, 2 * fit.b * pow(days, fit.d));
    return 0.36 * (exp(-fit.a * days) + log1p(x) / x);
}

double tj_thermal_heating(const tj_thermal_config *config, tj_thermalisation fit, double seconds) {
    const double rate = config->heating == TJ_HEATING_R_PROCESS
                            ? tj_r_process_power(seconds) * tj_thermalised_share(fit, seconds)
                        : config->heating == TJ_HEATING_NONE ? 0
                                                             : config->heating;
    return config->heating_scale * rate;
}
