#include "reference/bondi.h"

#include <gsl/gsl_math.h>

#include "reference/calculus.h"
#include "reference/reference.h"

bool ref_bondi_init(ref_bondi *flow, double gamma, double r_sonic, double mdot) {
    const double sound2 = 1 / (2 * r_sonic - 3);
    if (!(sound2 > 0 && sound2 < gamma - 1 && gamma <= 2)) {
        return false;
    }
    const double u = sqrt(0.5 / r_sonic);
    const double theta = sound2 * (gamma - 1) / (gamma * (gamma - 1 - sound2));
    const double rho = mdot / (4 * M_PI * r_sonic * r_sonic * u);
    *flow = (ref_bondi){gamma, r_sonic, theta * pow(rho, 1 - gamma), rho, theta, u};
    return true;
}

/* The two branches cross at the sonic point, where the root is double. To keep its digits there,
 * everything is a change from that point, in x = ln(u / u_sonic) and y = ln(R / r_sonic). */
typedef struct {
    const ref_bondi *flow;
    double y;
} sphere;

/* h / h_sonic - 1 */
static double enthalpy_change(const sphere *at, double x) {
    const double gamma = at->flow->gamma;
    const double heat = at->flow->theta_sonic * gamma / (gamma - 1);
    return heat / (1 + heat) * expm1((1 - gamma) * (x + 2 * at->y));
}

/* The same for 1 - 2/R + u^2. */
static double energy_change(const sphere *at, double x) {
    return (expm1(2 * x) - 4 * expm1(-at->y)) / (2 * at->flow->r_sonic - 3);
}

static double bernoulli(double x, void *context) {
    const double dh = enthalpy_change(context, x);
    const double dh2 = dh * (2 + dh);
    const double de = energy_change(context, x);
    return dh2 + de + dh2 * de;
}

/* The sign of d bernoulli / dx: positive where the flow would be supersonic. */
static double mach_excess(double x, void *context) {
    const sphere *at = context;
    const double cooling = exp((1 - at->flow->gamma) * (x + 2 * at->y));
    return exp(2 * x) * (1 + enthalpy_change(at, x)) - cooling * (1 + energy_change(at, x));
}

static double log_speed(sphere at) {
    const double reach = 2 + 4 * fabs(at.y);
    if (mach_excess(-reach, &at) > 0 && at.y < 0) {
        return ref_bracketed_root((gsl_function){bernoulli, &at}, 0,
                                  reach); /* at the horizon there is one branch */
    }
    const double divide = ref_bracketed_root((gsl_function){mach_excess, &at}, -reach, reach);
    if (bernoulli(divide, &at) >= 0) {
        return divide; /* the sonic point, to round-off */
    }
    return ref_bracketed_root((gsl_function){bernoulli, &at}, divide,
                              at.y < 0 ? reach : -reach - 20);
}

ref_bondi_state ref_bondi_at(const ref_bondi *flow, double areal) {
    const sphere at = {flow, log(areal / flow->r_sonic)};
    const double x = log_speed(at);
    const double rho = flow->rho_sonic * exp(-x - 2 * at.y);
    return (ref_bondi_state){rho, flow->kappa * pow(rho, flow->gamma), -flow->u_sonic * exp(x)};
}

double ref_bondi_velocity(ref_slice slice, double u) {
    /* u^t is the root of g(u, u) = -1 that stays finite where g_tt vanishes. */
    const double u_r = u / (slice.lapse * slice.stretch);
    const double g_rr = gsl_pow_2(slice.stretch);
    const double g_tr = g_rr * slice.shift;
    const double g_tt = g_tr * slice.shift - gsl_pow_2(slice.lapse);
    const double rest = 1 + g_rr * u_r * u_r;
    const double u_t = rest / (sqrt(gsl_pow_2(g_tr * u_r) - g_tt * rest) - g_tr * u_r);
    return u_r + slice.shift * u_t;
}

enum { GAMMA, R_SONIC, MDOT, R_MIN, R_MAX, POINTS };

static const char *print_in(ref_slicing slicing, const double *values, FILE *out) {
    ref_bondi flow;
    if (!ref_bondi_init(&flow, values[GAMMA], values[R_SONIC], values[MDOT])) {
        return "transonic flow needs 1 < gamma <= 2 and r_sonic > (3 + 1 / (gamma - 1)) / 2";
    }
    (void)fputs("r,areal_r,lapse,shift,rho,pressure,u_areal,wv_r,kappa\n", out);
    for (int i = 0; i < (int)values[POINTS]; i++) {
        const double r =
            values[R_MIN] * pow(values[R_MAX] / values[R_MIN], i / fmax(values[POINTS] - 1, 1));
        const ref_slice slice = ref_slice_at(slicing, r);
        const ref_bondi_state gas = ref_bondi_at(&flow, slice.areal);
        ref_print_row(out, 9,
                      (const double[]){r, slice.areal, slice.lapse, slice.shift, gas.rho,
                                       gas.pressure, gas.u, ref_bondi_velocity(slice, gas.u),
                                       flow.kappa});
    }
    return NULL;
}

static const char *print_trumpet(const double *values, FILE *out) {
    return print_in(REF_TRUMPET, values, out);
}

static const char *print_kerr_schild(const double *values, FILE *out) {
    return print_in(REF_KERR_SCHILD, values, out);
}

static const ref_argument arguments[] = {
    {"gamma", 4.0 / 3, REF_POSITIVE, "adiabatic index"},
    {"r_sonic", 10, REF_POSITIVE, "areal sonic radius; the hole's mass is 1"},
    {"mdot", 1e-4, REF_POSITIVE, "accretion rate"},
    {"r_min", 0.4, REF_POSITIVE, "first coordinate radius"},
    {"r_max", 10, REF_POSITIVE, "last coordinate radius"},
    {"points", 200, REF_COUNT, "rows, evenly spaced in log r"},
    {NULL, 0, REF_REAL, NULL}};

const ref_solution ref_bondi_solution = {"bondi", "Michel accretion, in trumpet coordinates",
                                         arguments, print_trumpet};

const ref_solution ref_bondi_kerr_schild_solution = {
    "bondi_kerr_schild", "Michel accretion, in Kerr-Schild coordinates, where r is areal",
    arguments, print_kerr_schild};
