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
static double pressure(double gamma, double s, double lag, const double *state) {
    const double v = velocity(gamma, state);
    return 0.5 * (gamma - 1) * lag * v * v * exp(2 * s + state[LOG_G] - state[LOG_Y]);
}

/* `lag` is 1 - V. */
static void derivatives_at(const ref_sedov *blast, double s, double lag, const double *state,
                           double *rate) {
    const double gamma = blast->gamma;
    const double k = blast->explosion.slope;
    const double y = exp(state[LOG_Y]);
    const double v = velocity(gamma, state);
    rate[LOG_Y] = gamma * (5 - k - (3 * gamma - 1) * v) / (gamma * y + lag * (gamma - 2 * y / v));
    rate[LOG_G] = (y * rate[LOG_Y] / gamma + 3 * v - k) / lag;
    const double kinetic = 0.5 * v * v * exp(2 * s + state[LOG_G]);
    rate[ENERGY_OUTSIDE] = -exp(3 * s) * (kinetic + pressure(gamma, s, lag, state) / (gamma - 1));
}

static int derivatives(double s, const double *state, double *rate, void *context) {
    const ref_sedov *blast = context;
    derivatives_at(blast, s, 1 - velocity(blast->gamma, state), state, rate);
    return GSL_SUCCESS;
}

/* The gas ends at V = 1 in a singularity, which w = ln(1 - V) puts at minus infinity. That also
 * gives y, whose place among the unknowns is taken by s. */
static int hollow_derivatives(double w, const double *state, double *rate, void *context) {
    const ref_sedov *blast = context;
    const double gamma = blast->gamma;
    const double y = gamma - 1 - gamma * exp(w);
    const double usual[UNKNOWNS] = {log(y), state[LOG_G], 0};
    derivatives_at(blast, state[LOG_Y], exp(w), usual, rate);
    const double ds_dw = -gamma * exp(w) / (y * rate[LOG_Y]);
    rate[LOG_Y] = ds_dw;
    rate[LOG_G] *= ds_dw;
    rate[ENERGY_OUTSIDE] *= ds_dw;
    return GSL_SUCCESS;
}

/* Inwards. A failure leaves NaN. */
static void evolve(const gsl_odeiv2_system *system, double from, double to,
                   double state[UNKNOWNS]) {
    gsl_odeiv2_driver *driver =
        gsl_odeiv2_driver_alloc_y_new(system, gsl_odeiv2_step_rk8pd, -1e-3, 1e-15, 1e-15);
    if (driver == NULL || gsl_odeiv2_driver_apply(driver, &from, to, state) != GSL_SUCCESS) {
        state[LOG_Y] = state[LOG_G] = state[ENERGY_OUTSIDE] = NAN;
    }
    if (driver != NULL) {
        gsl_odeiv2_driver_free(driver);
    }
}

static double shock_y(double gamma) {
    return (gamma - 1) / (gamma + 1);
}

/* From the shock in to s. */
static void integrate(ref_sedov blast, double s, double state[UNKNOWNS]) {
    state[LOG_Y] = log(shock_y(blast.gamma));
    state[LOG_G] = -state[LOG_Y];
    state[ENERGY_OUTSIDE] = 0;
    evolve(&(gsl_odeiv2_system){derivatives, NULL, UNKNOWNS, &blast}, 0, s, state);
}

bool ref_sedov_solve(ref_sedov *solution, ref_explosion explosion, double gamma) {
    const double k = explosion.slope;
    if (!(gamma >= 1.1 && gamma <= 3 && k >= -3 && k < 3)) {
        return false;
    }
    *solution = (ref_sedov){explosion, gamma, 0, 0};
    double state[UNKNOWNS] = {[LOG_G] = -log(shock_y(gamma))};
    if (k * (gamma + 1) <= 7 - gamma + 1e-14) {
        /* The pressure is finite at the centre, so what lies inside holds e^-42 of the energy. */
        const double innermost = -14;
        integrate(*solution, innermost, state);
    } else {
        const double deepest = -600;
        evolve(&(gsl_odeiv2_system){hollow_derivatives, NULL, UNKNOWNS, solution},
               log(shock_y(gamma)), deepest, state);
        solution->hollow = exp(state[LOG_Y]);
    }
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
    if (r > radius || r <= solution->hollow * radius) {
        return (ref_sedov_gas){.rho = r > radius ? met : 0};
    }
    const double speed = 2 / (5 - k) * radius / time;
    const double s = log(r / radius);
    double state[UNKNOWNS];
    integrate(*solution, s, state);
    const double v = velocity(solution->gamma, state);
    return (ref_sedov_gas){met * exp(state[LOG_G]),
                           met * speed * speed * pressure(solution->gamma, s, 1 - v, state),
                           v * speed * r / radius};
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
        return "gamma must lie in [1.1, 3], and slope in [-3, 3)";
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
