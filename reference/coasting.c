#include "reference/coasting.h"

#include <math.h>

#include "reference/calculus.h"
#include "reference/reference.h"

ref_coasting_gas ref_coasting_at(ref_coasting ejecta, double time, double r, double theta) {
    const double v = fmin(r / time, ejecta.edge);
    const double x = atanh(v) / atanh(ejecta.edge);
    const double lobe = ejecta.polarity * cos(2 * theta);
    const double rho = (1 + 0.5 * lobe) * (1 + 0.3 * sin(6 * x)) * exp(-2 * x) / (x * x);
    const double temperature =
        1e-12 * gsl_pow_2(fmin(atanh(ejecta.edge), 1)) * (1 + x) * (1 + 0.3 * lobe);
    return (ref_coasting_gas){rho / gsl_pow_3(time), rho * temperature / gsl_pow_5(time), v};
}

/* The mean of cos(2 theta) over the sphere is -1/3. */
static double energy_at(double rapidity, void *context) {
    const ref_coasting *ejecta = context;
    const double v = tanh(rapidity);
    const double lorentz = cosh(rapidity);
    const double rho = ref_coasting_at(*ejecta, 1, v, 0.5 * acos(-1.0 / 3)).rho;
    return 4 * M_PI * v * v * rho * (lorentz - 1) / lorentz;
}

double ref_coasting_energy(ref_coasting ejecta, double slowest) {
    return ref_panel_integral((gsl_function){energy_at, &ejecta}, atanh(slowest),
                              atanh(ejecta.edge), 0.5 * atanh(slowest));
}

enum { EDGE, TIME, THETA, POINTS };

static const ref_argument arguments[] = {
    [EDGE] = {"edge", 0.3, REF_POSITIVE, "the speed of the outermost gas, below 1"},
    [TIME] = {"time", 1, REF_POSITIVE, "since the explosion"},
    [THETA] = {"theta", 0, REF_REAL, "the polar angle"},
    [POINTS] = {"points", 200, REF_COUNT, "rows, evenly spaced in rapidity"},
    {0},
};

static const char *print(const double *values, FILE *out) {
    if (values[EDGE] >= 1) {
        return "the edge must be slower than light";
    }
    (void)fputs("r,rho,pressure,v_r\n", out);
    for (int i = 1; i <= (int)values[POINTS]; i++) {
        const double r = values[TIME] * tanh(atanh(values[EDGE]) * i / values[POINTS]);
        const ref_coasting_gas gas =
            ref_coasting_at((ref_coasting){values[EDGE], 1}, values[TIME], r, values[THETA]);
        ref_print_row(out, 4, (const double[]){r, gas.rho, gas.pressure, gas.v});
    }
    return NULL;
}

const ref_solution ref_coasting_solution = {
    .name = "coasting",
    .summary = "cold ejecta in homologous expansion",
    .arguments = arguments,
    .print = print,
};
