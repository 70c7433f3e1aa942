#include "radiation/observer/dust.h"

#include <math.h>

#include "base/simd.h"
#include "base/units.h"

/* In Hz: 1 mm, and 0.1 keV. */
static const double highest_radio = 3e11;
static const double softest_x_ray = 2.418e16;

/* Wavenumbers, x, are in 1 / micron. */
static const double lyman_limit = 1 / 0.0912;

static double wavenumber(double frequency) {
    return fmin(1e-4 * frequency / TJ_CGS_LIGHT_SPEED, lyman_limit);
}

/* Cardelli, Clayton & Mathis (1989), ApJ 345, 245: A / A_V = a + b / R_V. */
typedef struct {
    double a, b;
} galactic_terms;

/* From the constant term up. */
static galactic_terms polynomial(const galactic_terms *terms, int degree, double y) {
    galactic_terms sum = terms[degree];
    for (int k = degree - 1; k >= 0; k--) {
        sum = (galactic_terms){sum.a * y + terms[k].a, sum.b * y + terms[k].b};
    }
    return sum;
}

static galactic_terms galactic_law(double x) {
    static const galactic_terms optical[] = {{1, 0},
                                             {0.17699, 1.41338},
                                             {-0.50447, 2.28305},
                                             {-0.02427, 1.07233},
                                             {0.72085, -5.38434},
                                             {0.01979, -0.62251},
                                             {-0.77530, 5.30260},
                                             {0.32999, -2.09002}};
    static const galactic_terms upturn[] = {
        {0, 0}, {0, 0}, {-0.04473, 0.2130}, {-0.009779, 0.1207}};
    static const galactic_terms far[] = {
        {-1.073, 13.670}, {-0.628, 4.257}, {0.137, -0.420}, {-0.070, 0.374}};
    if (x < 1.1) {
        const double infrared = pow(x, 1.61);
        return (galactic_terms){0.574 * infrared, -0.527 * infrared};
    }
    if (x < 3.3) {
        return polynomial(optical, 7, x - 1.82);
    }
    if (x > 8) {
        return polynomial(far, 3, x - 8);
    }
    const galactic_terms extra = polynomial(upturn, 3, fmax(x - 5.9, 0));
    return (galactic_terms){1.752 - 0.316 * x - 0.104 / (tj_square(x - 4.67) + 0.341) + extra.a,
                            -3.090 + 1.825 * x + 1.206 / (tj_square(x - 4.62) + 0.263) + extra.b};
}

/* Magnitudes for each of E(B - V). */
static double galactic_extinction(double x) {
    const double r_v = 3.1;
    const galactic_terms law = galactic_law(x);
    return law.a * r_v + law.b;
}

/* Pei (1992), ApJ 395, 130, table 4: A / A_B is a sum of a / (s^n + s^-n + b), where s is the
 * wavelength over the term's own. */
enum { HOST_TERMS = 6 };

typedef struct {
    double r_v;
    struct {
        double a, microns, b, n;
    } term[HOST_TERMS];
} host_law;

static const host_law host_laws[] = {
    [TJ_DUST_SMC] = {2.93,
                     {{185, 0.042, 90, 2},
                      {27, 0.08, 5.5, 4},
                      {0.005, 0.22, -1.95, 2},
                      {0.010, 9.7, -1.95, 2},
                      {0.012, 18, -1.8, 2},
                      {0.030, 25, 0, 2}}},
    [TJ_DUST_LMC] = {3.16,
                     {{175, 0.046, 90, 2},
                      {19, 0.08, 5.5, 4.5},
                      {0.023, 0.22, -1.95, 2},
                      {0.005, 9.7, -1.95, 2},
                      {0.006, 18, -1.8, 2},
                      {0.020, 25, 0, 2}}},
    [TJ_DUST_MW] = {3.08,
                    {{165, 0.047, 90, 2},
                     {14, 0.08, 4, 6.5},
                     {0.045, 0.22, -1.95, 2},
                     {0.002, 9.7, -1.95, 2},
                     {0.002, 18, -1.8, 2},
                     {0.012, 25, 0, 2}}},
};

static double host_extinction(const host_law *law, double x) {
    double sum = 0;
    for (int k = 0; k < HOST_TERMS; k++) {
        const double power = pow(x * law->term[k].microns, law->term[k].n);
        sum += law->term[k].a * power / (1 + power * (law->term[k].b + power));
    }
    return (1 + law->r_v) * sum;
}

double tj_dust_transmission(const tj_radiation_config *config, double observed_hz) {
    if (observed_hz <= highest_radio || observed_hz >= softest_x_ray) {
        return 1;
    }
    double magnitudes = 0;
    if (config->ebv_galaxy > 0) {
        magnitudes += config->ebv_galaxy * galactic_extinction(wavenumber(observed_hz));
    }
    if (config->ebv_host > 0) {
        magnitudes +=
            config->ebv_host * host_extinction(&host_laws[config->dust_host],
                                               wavenumber((1 + config->redshift) * observed_hz));
    }
    return exp(-0.4 * M_LN10 * magnitudes);
}
