#include "reference/rayleigh_taylor.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_math.h>

#include "reference/calculus.h"
#include "reference/reference.h"

typedef struct {
    const ref_layers *layers;
    double temperature; /* at the interface */
    double sigma;
} layer;

static double lapse_at(double areal) {
    return sqrt(1 - 2 / areal);
}

static double enthalpy_at(const layer *of, double areal) {
    const double gamma = of->layers->gamma;
    return (1 + of->temperature * gamma / (gamma - 1)) * lapse_at(of->layers->r_interface) /
           lapse_at(areal);
}

/* The two equations as one for z = xi / f, which stays finite however fast they grow. */
static int riccati(double areal, const double *z, double *dz, void *context) {
    const layer *of = context;
    const double lapse2 = 1 - 2 / areal;
    const double gravity = 1 / (areal * areal * lapse2); /* (ln lapse)' */
    const double sound2 = (of->layers->gamma - 1) * (1 - 1 / enthalpy_at(of, areal));
    const double log_weight_slope = 2 / areal - gravity - gravity / sound2;
    dz[0] = gsl_pow_2(of->sigma * z[0] / lapse2) - z[0] * log_weight_slope - 1 / sound2 -
            lapse2 * of->layers->eigenvalue / gsl_pow_2(of->sigma * areal);
    return GSL_SUCCESS;
}

/* The Lagrangian change of pressure at the interface, over xi and the pressure there. */
static double pressure_response(layer of, double wall) {
    const double areal = of.layers->r_interface;
    const gsl_odeiv2_system system = {riccati, NULL, 1, &of};
    double z = 0;
    if (!ref_evolve(&system, wall, areal, 1, &z)) {
        return NAN;
    }
    return enthalpy_at(&of, areal) / of.temperature * (1 / z - 1 / (areal * (areal - 2)));
}

static double pressure_jump(double sigma, void *context) {
    const ref_layers *layers = context;
    const layer above = {layers, layers->temperature, sigma};
    const layer below = {layers, layers->temperature * layers->density_ratio, sigma};
    return pressure_response(above, layers->r_outer) - pressure_response(below, layers->r_inner);
}

double ref_layers_growth_rate(const ref_layers *layers) {
    ref_layers copy = *layers;
    const layer above = {layers, layers->temperature, 0};
    if (!(2 < copy.r_inner && copy.r_inner < copy.r_interface && copy.r_interface < copy.r_outer &&
          copy.gamma > 1 && copy.density_ratio > 1 && enthalpy_at(&above, copy.r_outer) > 1)) {
        return NAN;
    }
    const double free_fall = sqrt((1 + sqrt(copy.eigenvalue)) / gsl_pow_3(copy.r_interface));
    return ref_next_root((gsl_function){pressure_jump, &copy}, 4 * free_fall, 0.7);
}

enum { R_INNER, R_INTERFACE, R_OUTER, GAMMA, TEMPERATURE, DENSITY_RATIO, DEGREES };

static const char *print(const double *values, FILE *out) {
    ref_layers layers = {values[R_INNER],
                         values[R_INTERFACE],
                         values[R_OUTER],
                         values[GAMMA],
                         values[TEMPERATURE],
                         values[DENSITY_RATIO],
                         2};
    if (isnan(ref_layers_growth_rate(&layers))) {
        return "instability needs 2 < r_inner < r_interface < r_outer, gamma > 1, density_ratio > "
               "1, and an upper layer hot enough to reach r_outer";
    }
    (void)fputs("degree,growth_rate\n", out);
    for (int degree = 1; degree <= (int)values[DEGREES]; degree++) {
        layers.eigenvalue = degree * (degree + 1.0);
        ref_print_row(out, 2, (const double[]){degree, ref_layers_growth_rate(&layers)});
    }
    return NULL;
}

const ref_solution ref_rayleigh_taylor_solution = {
    "rayleigh_taylor", "linear growth rates between two hydrostatic layers near a black hole",
    (const ref_argument[]){
        {"r_inner", 4.5, REF_POSITIVE, "areal radius of the lower wall; the hole's mass is 1"},
        {"r_interface", 5, REF_POSITIVE, "areal radius of the interface"},
        {"r_outer", 5.5, REF_POSITIVE, "areal radius of the upper wall"},
        {"gamma", 4.0 / 3, REF_POSITIVE, "adiabatic index"},
        {"temperature", 0.05, REF_POSITIVE, "P / rho just above the interface"},
        {"density_ratio", 4, REF_POSITIVE, "above over below, at the interface"},
        {"degrees", 40, REF_COUNT, "rows: spherical harmonic degrees from 1 to this"},
        {NULL, 0, REF_REAL, NULL}},
    print};
