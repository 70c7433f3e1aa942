#include "reference/sedov.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_math.h>
#include <gsl/gsl_odeiv2.h>

#include "reference/reference.h"

/* Inwards, y and G fall as powers of r. The last is the energy outside r, over
 * 4 pi rho_1 R^(3 - k) R'^2. */
enum { LOG_Y, LOG_G, ENERGY_OUTSIDE, UNKNOWNS };

static double velocity(double gamma, const double *state) {
    return (1 + exp(state[LOG_Y])) / gamma;
}

/* G Z (r / R)^2 / gamma, the pressure over rho_1 R^-k R'^2. */
static double pressure(double gamma, double s, const double *state) {
    const double v = velocity(gamma, state);
    return 0.5 * (gamma - 1) * (1 - v) * v * v * exp(2 * s + state[LOG_G] - state[LOG_Y]);
}

static int derivatives(double s, const double *state, double *rate, void *context) {
    const ref_sedov *blast = context;
    const double gamma = blast->gamma;
    const double k = blast->explosion.slope;
    const double y = exp(state[LOG_Y]);
    const double v = velocity(gamma, state);
    rate[LOG_Y] =
        gamma * (5 - k - (3 * gamma - 1) * v) / (gamma * y + (1 - v) * (gamma - 2 * y / v));
    rate[LOG_G] = (y * rate[LOG_Y] / gamma + 3 * v - k) / (1 - v);
    const double kinetic = 0.5 * v * v * exp(2 * s + state[LOG_G]);
    rate[ENERGY_OUTSIDE] = -exp(3 * s) * (kinetic + pressure(gamma, s, state) / (gamma - 1));
    return GSL_SUCCESS;
}

/* From the shock in to s. A failure leaves NaN. */
static void integrate(ref_sedov blast, double s, double state[UNKNOWNS]) {
    state[LOG_Y] = log((blast.gamma - 1) / (blast.gamma + 1));
    state[LOG_G] = -state[LOG_Y];
    state[ENERGY_OUTSIDE] = 0;
    const gsl_odeiv2_system system = {derivatives, NULL, UNKNOWNS, &blast};
    gsl_odeiv2_driver *driver =
        gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rk8pd, -1e-3, 1e-15, 1e-15);
    double reached = 0;
    if (driver == NULL || gsl_odeiv2_driver_apply(driver, &reached, s, state) != GSL_SUCCESS) {
        state[LOG_Y] = state[LOG_G] = state[ENERGY_OUTSIDE] = NAN;
    }
    if (driver != NULL) {
        gsl_odeiv2_driver_free(driver);
    }
}

bool ref_sedov_solve(ref_sedov *solution, ref_explosion explosion, double gamma) {
    const double k = explosion.slope;
    if (!(gamma >= 1.1 && gamma <= 3 && k >= 0 && k * (gamma + 1) <= 7 - gamma + 1e-14)) {
        return false;
    }
    *solution = (ref_sedov){explosion, gamma, 0};
    /* The pressure is finite at the centre, so what lies inside this holds e^-42 of the energy. */
    const double innermost = -14;
    double state[UNKNOWNS];
    integrate(*solution, innermost, state);
    solution->beta = pow(4 * M_PI * gsl_pow_2(2 / (5 - k)) * state[ENERGY_OUTSIDE], -1 / (5 - k));
    return isfinite(solution->beta);
}

double ref_sedov_radius(const ref_sedov *solution, double time) {
    const ref_explosion explosion = solution->explosion;
    return solution->beta *
           pow(explosion.energy * time * time / explosion.rho, 1 / (5 - explosion.slope));
}

ref_sedov_gas ref_sedov_at(const ref_sedov *solution, double time, double r) {
    const double k = solution->explosion.slope;
    const double radius = ref_sedov_radius(solution, time);
    const double met = solution->explosion.rho * pow(fmax(r, radius), -k);
    if (r > radius) {
        return (ref_sedov_gas){.rho = met};
    }
    const double speed = 2 / (5 - k) * radius / time;
    const double s = log(r / radius);
    double state[UNKNOWNS];
    integrate(*solution, s, state);
    return (ref_sedov_gas){met * exp(state[LOG_G]),
                           met * speed * speed * pressure(solution->gamma, s, state),
                           velocity(solution->gamma, state) * speed * r / radius};
}

enum { ENERGY, RHO, SLOPE, GAMMA, TIME, POINTS };

static const ref_argument arguments[] = {
    {"energy", 1, REF_POSITIVE, "over the whole sphere"},
    {"rho", 1, REF_POSITIVE, "the medium's density at r = 1"},
    {"slope", 0, REF_REAL, "the k of a density that falls as r^-k"},
    {"gamma", 5.0 / 3, REF_POSITIVE, "adiabatic index"},
    {"time", 1, REF_POSITIVE, "time since the explosion"},
    {"points", 200, REF_COUNT, "rows, evenly in r up to the shock"},
    {NULL, 0, REF_REAL, NULL},
};

static const char *print(const double *values, FILE *out) {
    ref_sedov blast;
    if (!ref_sedov_solve(&blast, (ref_explosion){values[ENERGY], values[RHO], values[SLOPE]},
                         values[GAMMA])) {
        return "gamma must lie in [1.1, 3], and slope in [0, (7 - gamma) / (gamma + 1)]";
    }
    const double radius = ref_sedov_radius(&blast, values[TIME]);
    (void)fputs("r,rho,pressure,v,shock_radius\n", out);
    for (int i = 1; i <= (int)values[POINTS]; i++) {
        const double r = radius * (i / values[POINTS]);
        const ref_sedov_gas gas = ref_sedov_at(&blast, values[TIME], r);
        const double row[] = {r, gas.rho, gas.pressure, gas.v, radius};
        ref_print_row(out, sizeof row / sizeof row[0], row);
    }
    return NULL;
}

const ref_solution ref_sedov_solution = {"sedov", "the Newtonian blast wave in a power-law medium",
                                         arguments, print};
