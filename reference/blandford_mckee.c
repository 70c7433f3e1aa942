#include "reference/blandford_mckee.h"

#include <gsl/gsl_math.h>

#include "reference/reference.h"

/* Gamma^2 t^m, which is constant. */
static double invariant(ref_explosion explosion) {
    return (17 - 4 * explosion.slope) * explosion.energy / (8 * M_PI * explosion.rho);
}

double ref_bm_time(ref_explosion explosion, double lorentz) {
    return pow(invariant(explosion) / (lorentz * lorentz), 1 / (3 - explosion.slope));
}

double ref_bm_lorentz(ref_explosion explosion, double time) {
    return sqrt(invariant(explosion) * pow(time, explosion.slope - 3));
}

static double chi_at_centre(ref_explosion explosion, double time) {
    return 1 + 2 * (4 - explosion.slope) * gsl_pow_2(ref_bm_lorentz(explosion, time));
}

double ref_bm_radius(ref_explosion explosion, double time) {
    return time * (1 - 1 / chi_at_centre(explosion, time));
}

double ref_bm_chi(ref_explosion explosion, double time, double r) {
    return chi_at_centre(explosion, time) * (time - r) / time;
}

ref_bm_gas ref_bm_at(ref_explosion explosion, double time, double chi) {
    const double k = explosion.slope;
    const double shock = ref_bm_lorentz(explosion, time);
    const double met = explosion.rho * pow(time, -k);
    return (ref_bm_gas){.rho = 2 * M_SQRT2 * met * shock * pow(chi, (3 * k - 10) / (8 - 2 * k)),
                        .pressure =
                            2 * met * shock * shock / 3 * pow(chi, (4 * k - 17) / (12 - 3 * k)),
                        .lorentz = shock / sqrt(2 * chi)};
}

enum { ENERGY, RHO, SLOPE, LORENTZ, POINTS };

static const ref_argument arguments[] = {
    {"energy", 1, REF_POSITIVE, "over the whole sphere"},
    {"rho", 1, REF_POSITIVE, "the medium's density at r = 1"},
    {"slope", 0, REF_REAL, "the k of a density that falls as r^-k, below 3"},
    {"lorentz", 100, REF_POSITIVE, "the shock's Lorentz factor, above 2"},
    {"points", 200, REF_COUNT, "rows, evenly in ln chi from where W = 1 to the shock"},
    {NULL, 0, REF_REAL, NULL},
};

static const char *print(const double *values, FILE *out) {
    if (values[SLOPE] >= 3 || values[LORENTZ] <= 2) {
        return "slope must be below 3, and lorentz above 2";
    }
    const ref_explosion explosion = {values[ENERGY], values[RHO], values[SLOPE]};
    const double time = ref_bm_time(explosion, values[LORENTZ]);
    (void)fputs("r,chi,rho,pressure,lorentz,time,shock_radius\n", out);
    for (int i = (int)values[POINTS] - 1; i >= 0; i--) {
        const double chi = pow(gsl_pow_2(values[LORENTZ]) / 2, i / values[POINTS]);
        const ref_bm_gas gas = ref_bm_at(explosion, time, chi);
        const double r = time * (1 - chi / chi_at_centre(explosion, time));
        const double row[] = {
            r, chi, gas.rho, gas.pressure, gas.lorentz, time, ref_bm_radius(explosion, time)};
        ref_print_row(out, sizeof row / sizeof row[0], row);
    }
    return NULL;
}

const ref_solution ref_blandford_mckee_solution = {
    "blandford_mckee", "the ultrarelativistic blast wave in a power-law medium", arguments, print};
