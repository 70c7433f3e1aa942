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

static double decay(double time, void *context) {
    const ref_nozzle *nozzle = context;
    return exp(-time / nozzle->decay_time);
}

static double enthalpy(double theta) {
    return ref_gas_enthalpy((ref_gas){.kind = REF_GAS_RC}, theta);
}

typedef struct {
    double lorentz, energy;
} new_gas;

static double excess_energy(double theta, void *context) {
    const new_gas *gas = context;
    return enthalpy(theta) * gas->lorentz - theta / gas->lorentz - gas->energy;
}

ref_slice ref_nozzle_slice(const ref_nozzle *nozzle, double r, double theta) {
    const double m = nozzle->mass;
    if (m == 0) {
        return (ref_slice){r, 1, 0, 1};
    }
    if (nozzle->slicing != REF_KERR_SCHILD) {
        ref_slice slice = ref_slice_at(nozzle->slicing, r / m);
        slice.areal *= m;
        return slice;
    }
    const double a = nozzle->spin * m;
    const double sigma = r * r + gsl_pow_2(a * cos(theta));
    const double big_a =
        gsl_pow_2(r * r + a * a) - (r * r - 2 * m * r + a * a) * gsl_pow_2(a * sin(theta));
    const double sum = sigma + 2 * m * r;
    return (ref_slice){r, sqrt(sigma / sum), 2 * m * r / sum, sqrt(sigma * sum / big_a)};
}

double ref_nozzle_momentum(const ref_nozzle *nozzle, double r, double theta) {
    const ref_slice at = ref_nozzle_slice(nozzle, r, theta);
    const double m = nozzle->mass;
    const double a2 = gsl_pow_2(nozzle->spin * m);
    const double areal2 = gsl_pow_2(at.areal);
    const double delta = areal2 - 2 * m * at.areal + a2;
    /* The lapse of Boyer-Lindquist coordinates, whose normal observer is the one in question. */
    const double lapse2 = delta * (areal2 + a2 * gsl_pow_2(cos(theta))) /
                          (gsl_pow_2(areal2 + a2) - delta * a2 * gsl_pow_2(sin(theta)));
    new_gas gas = {nozzle->lorentz, nozzle->eta / sqrt(lapse2)};
    const double heat = ref_bracketed_root((gsl_function){excess_energy, &gas}, 0, gas.energy);
    const double norm2 =
        gsl_pow_2(gas.energy) - gsl_pow_2(enthalpy(heat)) * (gsl_pow_2(gas.lorentz) - 1);
    /* The outgoing root of (eta + shift q)^2 / lapse^2 - (q / stretch)^2 = norm^2. */
    const double square = gsl_pow_2(at.lapse / at.stretch) - gsl_pow_2(at.shift);
    const double linear = nozzle->eta * at.shift;
    const double constant = gsl_pow_2(nozzle->eta) - gsl_pow_2(at.lapse) * norm2;
    return (linear + sqrt(fmax(linear * linear + square * constant, 0))) / square;
}

/* The slicing's own radius, on the sphere of a given isotropic radius. */
static double coordinate(const ref_nozzle *nozzle, double isotropic) {
    const double m = nozzle->mass;
    if (m == 0 || nozzle->slicing == REF_ISOTROPIC) {
        return isotropic;
    }
    const double areal = isotropic + m + m * m * (1 - gsl_pow_2(nozzle->spin)) / (4 * isotropic);
    return nozzle->slicing == REF_TRUMPET ? m * ref_trumpet_radius(areal / m) : areal;
}

typedef struct {
    const ref_nozzle *nozzle;
    double r;
} sphere;

static double beyond_sphere(double isotropic, void *context) {
    const sphere *of = context;
    return coordinate(of->nozzle, isotropic) - of->r;
}

/* NaN inside the horizon. */
static double isotropic_radius(const ref_nozzle *nozzle, double r) {
    sphere of = {nozzle, r};
    const double horizon = 0.5 * nozzle->mass * sqrt(1 - gsl_pow_2(nozzle->spin));
    return ref_bracketed_root((gsl_function){beyond_sphere, &of}, horizon, 2 * r);
}

static double momentum_shape(double log_r, void *context) {
    const double r = exp(log_r);
    return r * radial_shape(r, context) * ref_nozzle_momentum(context, coordinate(context, r), 0);
}

/* The whole hemisphere is fed, so the integral over theta cancels against the one in N0. */
ref_injection ref_nozzle_injection(const ref_nozzle *nozzle, double r_min, double time) {
    ref_nozzle copy = *nozzle;
    const double near = isotropic_radius(nozzle, r_min);
    const double far = fmax(reach * copy.radius, near);
    const gsl_function shape = {radial_shape, &copy};
    const double whole = ref_panel_integral(shape, 0, reach * copy.radius, copy.radius);
    const double outside = ref_panel_integral(shape, near, far, copy.radius);
    const double momentum =
        ref_panel_integral((gsl_function){momentum_shape, &copy}, log(near), log(far), 0.25);
    const double supply =
        copy.power * ref_panel_integral((gsl_function){decay, &copy}, 0,
                                        fmin(time, 50 * copy.decay_time), copy.decay_time);
    return (ref_injection){.energy = supply * outside / whole,
                           .mass = supply * outside / whole / copy.eta,
                           .momentum = supply * momentum / whole / copy.eta};
}

typedef struct {
    double angle, index;
} opening;

static double polar_shape(double theta, void *context) {
    const opening *of = context;
    const double x = (1 - cos(theta)) / gsl_pow_2(of->angle);
    return sin(theta) * (isinf(of->index) ? exp(-x) : pow(1 + 2 * x / of->index, -of->index / 2));
}

static double polar_moment(double theta, void *context) {
    return (1 - cos(theta)) * polar_shape(theta, context);
}

double ref_nozzle_height(double angle, double index) {
    opening shape = {angle, index};
    return ref_panel_integral((gsl_function){polar_moment, &shape}, 0, M_PI_2, angle) /
           ref_panel_integral((gsl_function){polar_shape, &shape}, 0, M_PI_2, angle);
}

enum { POWER, DECAY_TIME, ETA, LORENTZ, RADIUS, MASS, R_MIN, TIME, SLICING, SPIN };

static const ref_argument arguments[] = {
    [POWER] = {"power", 5.512e-9, REF_POSITIVE, "in one hemisphere at time 0 (2e51 erg/s)"},
    [DECAY_TIME] = {"decay_time", 20302.5, REF_POSITIVE, "of the power (0.1 s)"},
    [ETA] = {"eta", 100, REF_POSITIVE, "energy over rest mass"},
    [LORENTZ] = {"lorentz", 5, REF_POSITIVE, "of the new gas"},
    [RADIUS] = {"radius", 88, REF_POSITIVE, "of the nozzle"},
    [MASS] = {"mass", 3, REF_REAL, "of the black hole"},
    [R_MIN] = {"r_min", 6, REF_POSITIVE, "the domain's inner edge"},
    [TIME] = {"time", 6090.76, REF_POSITIVE, "for which the engine runs (30 ms)"},
    [SLICING] = {"slicing", 0, REF_REAL, "0 for isotropic, 1 for trumpet, 2 for Kerr-Schild"},
    [SPIN] = {"spin", 0, REF_REAL, "a / M, for Kerr-Schild"},
    {NULL, 0, REF_REAL, NULL},
};

static const char *print(const double *values, FILE *out) {
    const double slicing = values[SLICING];
    if ((slicing != REF_ISOTROPIC && slicing != REF_TRUMPET && slicing != REF_KERR_SCHILD) ||
        (values[SPIN] != 0 && slicing != REF_KERR_SCHILD) || fabs(values[SPIN]) >= 1) {
        return "slicing is 0, 1 or 2, and only the last has a spin, which is between -1 and 1";
    }
    const ref_nozzle nozzle = {values[POWER],        values[DECAY_TIME], values[ETA],
                               values[LORENTZ],      values[RADIUS],     values[MASS],
                               (ref_slicing)slicing, values[SPIN]};
    if (nozzle.lorentz < 1 || nozzle.eta <= nozzle.lorentz || nozzle.mass < 0) {
        return "it needs 1 <= lorentz < eta, and a mass that is not negative";
    }
    const ref_injection added = ref_nozzle_injection(&nozzle, values[R_MIN], values[TIME]);
    if (isnan(added.energy)) {
        return "r_min must be outside the horizon";
    }
    fputs("time,energy,mass,momentum\n", out);
    ref_print_row(out, 4, (const double[]){values[TIME], added.energy, added.mass, added.momentum});
    return NULL;
}

const ref_solution ref_nozzle_solution = {
    "nozzle", "the energy, mass and momentum that the jet's engine adds", arguments, print};
