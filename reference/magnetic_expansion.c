#include "reference/magnetic_expansion.h"

#include <gsl/gsl_math.h>

#include "reference/reference.h"

ref_plasma ref_magnetic_expansion_at(double sigma, double speed) {
    const double y = asinh(sqrt(sigma));
    const double eta = fmin(fmax(atanh(fmin(fmax(speed, -1), 1)), -y), 2 * y);
    const double rapidity = 2 * (y + eta) / 3;
    const double rho = gsl_pow_2(sinh((2 * y - eta) / 3)) / sigma;
    return (ref_plasma){
        .rho = rho, .v = tanh(rapidity), .field = rho * sqrt(sigma) * cosh(rapidity)};
}

enum { SIGMA, TIME, POINTS };

static const ref_argument arguments[] = {
    {"sigma", 30, REF_POSITIVE, "b^2 / rho of the plasma at rest, whose density is 1"},
    {"time", 0.4, REF_POSITIVE, "time since the start"},
    {"points", 400, REF_COUNT, "rows, at the centres of equal cells from x = -0.5 to 0.5"},
    {NULL, 0, REF_REAL, NULL},
};

static const char *print(const double *values, FILE *out) {
    if (values[SIGMA] > 1e6) {
        return "above sigma = 1e6, the edge's speed is too near that of light to hold its Lorentz "
               "factor";
    }
    (void)fputs("x,rho,v,lorentz,b_phi\n", out);
    for (int i = 0; i < (int)values[POINTS]; i++) {
        const double x = (i + 0.5) / values[POINTS] - 0.5;
        const ref_plasma gas = ref_magnetic_expansion_at(values[SIGMA], x / values[TIME]);
        const double row[] = {x, gas.rho, gas.v, ref_plasma_lorentz(gas), gas.field};
        ref_print_row(out, sizeof row / sizeof row[0], row);
    }
    return NULL;
}

const ref_solution ref_magnetic_expansion_solution = {
    "magnetic_expansion", "cold magnetised plasma that expands into a vacuum", arguments, print};
