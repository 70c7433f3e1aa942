#include "reference/wind.h"

#include <math.h>

#include "reference/calculus.h"
#include "reference/reference.h"

typedef struct {
    const ref_wind *wind;
    double r;
} place;

/* The gas that has the wind's mass flux and entropy, if it passes r with four-velocity u. */
static ref_wind_state gas_with(const place *at, double u) {
    const ref_wind *wind = at->wind;
    const double dilution = pow(wind->r_base / at->r, 2) * wind->base.u / u;
    return (ref_wind_state){wind->base.rho * dilution,
                            wind->base.pressure * pow(dilution, wind->gamma), u};
}

static double thermal_enthalpy(double gamma, ref_wind_state gas) {
    return gamma / (gamma - 1) * gas.pressure / gas.rho;
}

/* ln(h W), which keeps its digits in a slow, cold wind. */
static double bernoulli(double gamma, ref_wind_state gas) {
    return log1p(thermal_enthalpy(gamma, gas)) + 0.5 * log1p(gas.u * gas.u);
}

static double mismatch(double u, void *context) {
    const place *at = context;
    return bernoulli(at->wind->gamma, gas_with(at, u)) - bernoulli(at->wind->gamma, at->wind->base);
}

static bool supersonic(const ref_wind *wind) {
    const double heat = thermal_enthalpy(wind->gamma, wind->base);
    const double sound2 = (wind->gamma - 1) * heat / (1 + heat);
    return wind->gamma > 1 && wind->base.u / hypot(1, wind->base.u) > sqrt(sound2);
}

bool ref_wind_at(const ref_wind *wind, double r, ref_wind_state *state) {
    if (!supersonic(wind) || !(r >= wind->r_base)) {
        return false;
    }
    place at = {wind, r};
    if (mismatch(wind->base.u, &at) >= 0) {
        *state = gas_with(&at, wind->base.u);
        return true;
    }
    /* The wind only speeds up, and u stays below h W. */
    const double u = ref_bracketed_root((gsl_function){mismatch, &at}, wind->base.u,
                                        2 * exp(bernoulli(wind->gamma, wind->base)));
    *state = gas_with(&at, u);
    return !isnan(u);
}

ref_offset_wind_state ref_offset_wind_at(const ref_wind *wind, double height, double r,
                                         double theta) {
    /* From the source to the point, along r and theta. */
    const double outward = r - height * cos(theta);
    const double southward = height * sin(theta);
    const double distance = hypot(outward, southward);
    ref_wind_state gas;
    if (!ref_wind_at(wind, distance, &gas)) {
        return (ref_offset_wind_state){NAN, NAN, NAN, NAN};
    }
    return (ref_offset_wind_state){gas.rho, gas.pressure, gas.u * outward / distance,
                                   gas.u * southward / distance};
}

double ref_wind_terminal(double gamma, ref_wind_state gas) {
    return exp(bernoulli(gamma, gas));
}

enum { GAMMA, R_BASE, RHO, PRESSURE, U, R_MAX, POINTS };

static const ref_argument arguments[] = {
    [GAMMA] = {"gamma", 4.0 / 3, REF_POSITIVE, "adiabatic index"},
    [R_BASE] = {"r_base", 1, REF_POSITIVE, "radius at which the gas is given"},
    [RHO] = {"rho", 1, REF_POSITIVE, "density there"},
    [PRESSURE] = {"pressure", 2, REF_POSITIVE, "pressure there"},
    [U] = {"u", 2, REF_POSITIVE, "W v there"},
    [R_MAX] = {"r_max", 100, REF_POSITIVE, "last radius"},
    [POINTS] = {"points", 200, REF_COUNT, "rows, evenly spaced in log r"},
    {0},
};

static const char *print(const double *values, FILE *out) {
    const ref_wind wind = {
        values[GAMMA], values[R_BASE], {values[RHO], values[PRESSURE], values[U]}};
    ref_wind_state gas;
    if (!ref_wind_at(&wind, values[R_MAX], &gas)) {
        return "the wind needs gamma above 1, a supersonic base, and r_max outside r_base";
    }
    const int points = (int)values[POINTS];
    (void)fputs("r,rho,pressure,v_r,lorentz\n", out);
    for (int i = 0; i < points; i++) {
        const double r = wind.r_base * pow(values[R_MAX] / wind.r_base, i / fmax(points - 1, 1));
        if (!ref_wind_at(&wind, r, &gas)) {
            gas = (ref_wind_state){NAN, NAN, NAN};
        }
        const double lorentz = hypot(1, gas.u);
        ref_print_row(out, 5, (const double[]){r, gas.rho, gas.pressure, gas.u / lorentz, lorentz});
    }
    return NULL;
}

const ref_solution ref_wind_solution = {
    .name = "wind",
    .summary = "a steady, spherical, relativistic wind in flat space",
    .arguments = arguments,
    .print = print,
};
