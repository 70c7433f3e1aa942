#include "reference/nozzle.h"

#include "reference/calculus.h"
#include "reference/gas.h"
#include "reference/reference.h"

/* In nozzle radii. Less than 1e-29 of the nozzle lies beyond. */
static const double reach = 12;

static double radial_shape(double r, void *context) {
    const ref_nozzle *nozzle = context;
    return r * r * r * exp(-0.5 * gsl_pow_2(r / nozzle->radius));
}

/* A unit vector's covariant radial component is psi^2. */
static double lowered_shape(double log_r, void *context) {
    const ref_nozzle *nozzle = context;
    const double r = exp(log_r);
    return r * radial_shape(r, context) * gsl_pow_2(1 + nozzle->mass / (2 * r));
}

static double decay(double time, void *context) {
    const ref_nozzle *nozzle = context;
    return exp(-time / nozzle->decay_time);
}

static double enthalpy(double theta) {
    return ref_gas_enthalpy((ref_gas){.kind = REF_GAS_RC}, theta);
}

static double excess_energy(double theta, void *context) {
    const ref_nozzle *nozzle = context;
    return enthalpy(theta) * nozzle->lorentz - theta / nozzle->lorentz - nozzle->eta;
}

/* The whole hemisphere is fed, so the integral over theta cancels against the one in N0. */
ref_injection ref_nozzle_injection(const ref_nozzle *nozzle, double r_min, double time) {
    ref_nozzle copy = *nozzle;
    const double far = fmax(reach * copy.radius, r_min);
    const gsl_function shape = {radial_shape, &copy};
    const double whole = ref_panel_integral(shape, 0, reach * copy.radius, copy.radius);
    const double outside = ref_panel_integral(shape, r_min, far, copy.radius);
    const double lowered =
        ref_panel_integral((gsl_function){lowered_shape, &copy}, log(r_min), log(far), 0.25);
    const double supply =
        copy.power * ref_panel_integral((gsl_function){decay, &copy}, 0,
                                        fmin(time, 50 * copy.decay_time), copy.decay_time);
    const double theta = ref_bracketed_root((gsl_function){excess_energy, &copy}, 0, copy.eta);
    const double momentum_per_mass = enthalpy(theta) * sqrt(gsl_pow_2(copy.lorentz) - 1);
    return (ref_injection){.energy = supply * outside / whole,
                           .mass = supply * outside / whole / copy.eta,
                           .momentum = supply * lowered / whole / copy.eta * momentum_per_mass};
}

static double polar_shape(double theta, void *context) {
    const double *angle = context;
    return sin(theta) * exp((cos(theta) - 1) / gsl_pow_2(*angle));
}

static double polar_moment(double theta, void *context) {
    return (1 - cos(theta)) * polar_shape(theta, context);
}

double ref_nozzle_height(double angle) {
    return ref_panel_integral((gsl_function){polar_moment, &angle}, 0, M_PI_2, angle) /
           ref_panel_integral((gsl_function){polar_shape, &angle}, 0, M_PI_2, angle);
}

enum { POWER, DECAY_TIME, ETA, LORENTZ, RADIUS, MASS, R_MIN, TIME };

static const ref_argument arguments[] = {
    [POWER] = {"power", 5.512e-9, REF_POSITIVE, "in one hemisphere at time 0 (2e51 erg/s)"},
    [DECAY_TIME] = {"decay_time", 20302.5, REF_POSITIVE, "of the power (0.1 s)"},
    [ETA] = {"eta", 100, REF_POSITIVE, "energy over rest mass"},
    [LORENTZ] = {"lorentz", 5, REF_POSITIVE, "of the new gas"},
    [RADIUS] = {"radius", 88, REF_POSITIVE, "of the nozzle"},
    [MASS] = {"mass", 3, REF_REAL, "of the black hole"},
    [R_MIN] = {"r_min", 6, REF_POSITIVE, "the domain's inner edge"},
    [TIME] = {"time", 6090.76, REF_POSITIVE, "for which the engine runs (30 ms)"},
    {NULL, 0, REF_REAL, NULL},
};

static const char *print(const double *values, FILE *out) {
    const ref_nozzle nozzle = {values[POWER],   values[DECAY_TIME], values[ETA],
                               values[LORENTZ], values[RADIUS],     values[MASS]};
    if (nozzle.lorentz < 1 || nozzle.eta <= nozzle.lorentz || nozzle.mass < 0) {
        return "it needs 1 <= lorentz < eta, and a mass that is not negative";
    }
    const ref_injection added = ref_nozzle_injection(&nozzle, values[R_MIN], values[TIME]);
    fputs("time,energy,mass,momentum\n", out);
    ref_print_row(out, 4, (const double[]){values[TIME], added.energy, added.mass, added.momentum});
    return NULL;
}

const ref_solution ref_nozzle_solution = {
    "nozzle", "the energy, mass and momentum that the jet's engine adds", arguments, print};
