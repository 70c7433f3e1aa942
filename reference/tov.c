/* The independent variable is t, with H = H_c / (1 + e^2t). It moves the centre and the surface,
 * where the equations are singular, out to t = -infinity and +infinity, and the solution
 * approaches both as e^-2|t|. */
#include "reference/tov.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_math.h>

#include "reference/calculus.h"
#include "reference/reference.h"
#include "reference/slicing.h"

static const double reach = 18; /* of t */

/* STRETCH is R / r over its central value. */
enum { AREAL, MASS, BARYONS, STRETCH, DISPLACED, CHANGE, UNKNOWNS };

typedef struct {
    double log_enthalpy, rho, pressure, energy, sound2;
} matter;

typedef struct {
    const ref_tov *star;
    double omega;
    double r; /* an isotropic radius that is being sought */
} question;

static matter matter_at(const ref_tov *star, double t) {
    const double log_enthalpy = star->central_log_enthalpy / (1 + exp(2 * t));
    const double n = 1 / (star->gamma - 1);
    const double theta = expm1(log_enthalpy) / (n + 1);
    const double rho = pow(theta / star->kappa, n);
    return (matter){log_enthalpy, rho, rho * theta, rho * (1 + n * theta),
                    star->gamma * theta * exp(-log_enthalpy)};
}

static double lapse_in(const ref_tov *star, matter gas) {
    return star->central_lapse * exp(star->central_log_enthalpy - gas.log_enthalpy);
}

static int equations(double t, const double *y, double *dy, void *context) {
    const question *asked = context;
    const matter gas = matter_at(asked->star, t);
    const double areal = y[AREAL];
    const double area = 4 * M_PI * areal * areal;
    const double a = 1 / sqrt(1 - 2 * y[MASS] / areal);
    const double descent = 2 * gas.log_enthalpy / (1 + exp(-2 * t)); /* -dH/dt */
    const double dr = descent * gsl_pow_2(areal / a) / (y[MASS] + area * areal * gas.pressure);
    const double shell = gas.rho * areal * areal;
    dy[AREAL] = dr;
    dy[MASS] = dr * area * gas.energy;
    dy[BARYONS] = dr * area * gas.rho * a;
    dy[STRETCH] = dr * y[STRETCH] * (1 - a) / areal;
    dy[DISPLACED] = -dr * shell * a * y[CHANGE] / gas.sound2;
    dy[CHANGE] =
        dr * gsl_pow_2(asked->omega / lapse_in(asked->star, gas)) * a * y[DISPLACED] / shell;
    return GSL_SUCCESS;
}

/* From the leading terms at the centre out to t. */
static bool integrate(question *asked, double t, double y[UNKNOWNS]) {
    const matter gas = matter_at(asked->star, -reach);
    const double drop = gas.log_enthalpy * exp(-2 * reach);
    const double areal = sqrt(3 * drop / (2 * M_PI * (gas.energy + 3 * gas.pressure)));
    const double third = gsl_pow_3(areal) / 3;
    y[AREAL] = areal;
    y[MASS] = 4 * M_PI * third * gas.energy;
    y[BARYONS] = 4 * M_PI * third * gas.rho;
    y[STRETCH] = 1;
    y[DISPLACED] = -third * gas.rho / gas.sound2;
    y[CHANGE] = 1;
    const gsl_odeiv2_system system = {equations, NULL, UNKNOWNS, asked};
    return ref_evolve(&system, -reach, t, y[MASS], y);
}

bool ref_tov_init(ref_tov *star, double rho_c, double kappa, double gamma) {
    const double heat = kappa * pow(rho_c, gamma - 1) * gamma / (gamma - 1);
    *star = (ref_tov){kappa, gamma, log1p(heat), .central_lapse = 1};
    double y[UNKNOWNS];
    if (!(gamma > 1.2) || !integrate(&(question){.star = star}, reach, y)) {
        return false;
    }
    const double surface_lapse = sqrt(1 - 2 * y[MASS] / y[AREAL]);
    star->mass = y[MASS];
    star->baryon_mass = y[BARYONS];
    star->areal_radius = y[AREAL];
    star->isotropic_radius = (y[AREAL] * (1 + surface_lapse) - y[MASS]) / 2;
    star->central_lapse = surface_lapse / (1 + heat);
    star->central_stretch = y[AREAL] / (star->isotropic_radius * y[STRETCH]);
    return isfinite(star->central_stretch);
}

static double radius_mismatch(double t, void *context) {
    question *asked = context;
    double y[UNKNOWNS];
    if (!integrate(asked, t, y)) {
        return NAN;
    }
    return y[AREAL] / (y[STRETCH] * asked->star->central_stretch) - asked->r;
}

ref_tov_state ref_tov_at(const ref_tov *star, double r) {
    if (r >= star->isotropic_radius * (1 - 1e-13)) {
        const ref_slice outside = ref_slice_at(REF_ISOTROPIC, r / star->mass);
        return (ref_tov_state){outside.areal * star->mass, star->mass, outside.lapse, 0, 0};
    }
    question asked = {.star = star, .r = r};
    const bool central = radius_mismatch(-reach, &asked) >= 0;
    const double t =
        central ? -reach
                : ref_bracketed_root((gsl_function){radius_mismatch, &asked}, -reach, reach);
    double y[UNKNOWNS];
    if (isnan(t) || !integrate(&asked, t, y)) {
        return (ref_tov_state){NAN, NAN, NAN, NAN, NAN};
    }
    const matter gas = matter_at(star, t);
    return (ref_tov_state){r * y[STRETCH] * star->central_stretch, central ? 0 : y[MASS],
                           lapse_in(star, gas), gas.rho, gas.pressure};
}

static double displaced_at_surface(double omega, void *context) {
    question *asked = context;
    asked->omega = omega;
    double y[UNKNOWNS];
    return integrate(asked, reach, y) ? y[DISPLACED] : NAN;
}

double ref_tov_frequency(const ref_tov *star, int overtone) {
    question asked = {.star = star};
    const double factor = 1 + 0.25 / (overtone + 1); /* finer than the spacing of the modes */
    double omega = 0.5 * star->central_lapse * sqrt(star->mass / gsl_pow_3(star->areal_radius));
    for (int i = 0; i <= overtone; i++) {
        omega = ref_next_root((gsl_function){displaced_at_surface, &asked}, omega * factor, factor);
    }
    return omega / (2 * M_PI);
}

enum { RHO_C, KAPPA, GAMMA, POINTS };

static const char *print(const double *values, FILE *out) {
    ref_tov star;
    if (!ref_tov_init(&star, values[RHO_C], values[KAPPA], values[GAMMA])) {
        return "this polytrope has no surface: raise gamma, or lower rho_c";
    }
    double khz[3];
    for (int i = 0; i < 3; i++) {
        khz[i] = REF_KILOHERTZ * ref_tov_frequency(&star, i);
    }
    (void)fputs("r,areal_r,enclosed_mass,lapse,rho,pressure,mass,baryon_mass,fundamental_khz,"
                "overtone_1_khz,overtone_2_khz\n",
                out);
    for (int i = 0; i < (int)values[POINTS]; i++) {
        const double r = star.isotropic_radius * i / fmax(values[POINTS] - 1, 1);
        const ref_tov_state at = ref_tov_at(&star, r);
        ref_print_row(out, 11,
                      (const double[]){r, at.areal, at.mass, at.lapse, at.rho, at.pressure,
                                       star.mass, star.baryon_mass, khz[0], khz[1], khz[2]});
    }
    return NULL;
}

const ref_solution ref_tov_solution = {
    "tov", "a polytropic star against isotropic radius, with its radial Cowling modes",
    (const ref_argument[]){{"rho_c", 1.28e-3, REF_POSITIVE, "central rest-mass density"},
                           {"kappa", 100, REF_POSITIVE, "P / rho^gamma"},
                           {"gamma", 2, REF_POSITIVE, "adiabatic index"},
                           {"points", 100, REF_COUNT, "rows, from the centre to the surface"},
                           {NULL, 0, REF_REAL, NULL}},
    print};
