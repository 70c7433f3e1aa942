#include "reference/piston.h"

#include <gsl/gsl_errno.h>

#include "reference/calculus.h"
#include "reference/gas.h"
#include "reference/reference.h"

static const ref_gas rc = {.kind = REF_GAS_RC};

enum { XI, V, RHO, PRESSURE, UNKNOWNS };

/* The slopes of all the unknowns, against the one that `context` names. */
static int slopes(double independent, const double *y, double *slope, void *context) {
    (void)independent;
    const int *against = context;
    const double theta = y[PRESSURE] / y[RHO];
    const double sound2 = gsl_pow_2(ref_gas_sound_speed(rc, theta));
    const double lorentz2 = 1 / ((1 - y[V]) * (1 + y[V]));
    const double m = (y[XI] - y[V]) / (1 - y[XI] * y[V]);
    const double by_speed[UNKNOWNS] = {
        [XI] = y[XI] * lorentz2 * (1 - y[XI] * y[V]) * (m * m / sound2 - 1) / (2 * y[V]),
        [V] = 1,
        [RHO] = y[RHO] * lorentz2 * m / sound2,
        [PRESSURE] = y[RHO] * ref_gas_enthalpy(rc, theta) * lorentz2 * m};
    for (int k = 0; k < UNKNOWNS; k++) {
        slope[k] = by_speed[k] / by_speed[*against];
    }
    return isfinite(slope[RHO]) ? GSL_SUCCESS : GSL_EDOM;
}

/* From the shock to where the unknown `against` has the value `to`. */
static bool follow(const ref_piston *piston, int against, double to, double y[UNKNOWNS]) {
    y[XI] = piston->shock_speed;
    y[V] = piston->behind.v;
    y[RHO] = piston->behind.rho;
    y[PRESSURE] = piston->behind.pressure;
    const gsl_odeiv2_system system = {slopes, NULL, UNKNOWNS, &against};
    return ref_evolve(&system, y[against], to, 0, y);
}

/* The thermal energy for unit rest mass, h - 1 - Theta, in a form that keeps its digits. */
static double heat_of(double theta) {
    return 3 * theta * (3 * theta + 1) / (3 * theta + 2);
}

static double excess_heat(double theta, void *context) {
    const double *kinetic = context;
    return heat_of(theta) / *kinetic - 1;
}

/* The shock that gives the gas W v = u. In that gas's frame it recedes at Theta / u. */
static ref_piston with_shock(double speed, double u) {
    const double lorentz = hypot(1, u);
    const double v = u / lorentz;
    double kinetic = u * u / (lorentz + 1);
    const double theta = ref_next_root((gsl_function){excess_heat, &kinetic}, kinetic, 0.5);
    const double receding = theta / u;
    const double rho = lorentz * (v + receding) / receding;
    return (ref_piston){speed, (v + receding) / (1 + v * receding), {v, rho, rho * theta}};
}

/* `share` is the shocked gas's W v over the piston's. */
static ref_piston guess(double speed, double share) {
    return with_shock(speed, share * speed / sqrt((1 - speed) * (1 + speed)));
}

static double gap_at_piston(double share, void *context) {
    const double *speed = context;
    const ref_piston piston = guess(*speed, share);
    double y[UNKNOWNS];
    return follow(&piston, V, *speed, y) ? y[XI] - *speed : GSL_NAN;
}

bool ref_piston_solve(double speed, ref_piston *piston) {
    if (!(speed >= 0.001 && speed <= 0.9999)) {
        return false;
    }
    const double share = ref_bracketed_root((gsl_function){gap_at_piston, &speed}, 0.77, 0.87);
    if (isnan(share)) {
        return false;
    }
    *piston = guess(speed, share);
    return true;
}

ref_piston_gas ref_piston_at(const ref_piston *piston, double xi) {
    if (xi > piston->shock_speed) {
        return (ref_piston_gas){0, 1, 0};
    }
    double y[UNKNOWNS];
    if (xi < piston->speed || !follow(piston, XI, xi, y)) {
        return (ref_piston_gas){GSL_NAN, GSL_NAN, GSL_NAN};
    }
    return (ref_piston_gas){y[V], y[RHO], y[PRESSURE]};
}

static ref_shell_gas shocked_medium(const void *context, double xi) {
    const ref_piston_source *source = context;
    const ref_piston_gas gas = ref_piston_at(&source->piston, xi);
    const double density = source->density * gas.rho;
    return (ref_shell_gas){.density = density,
                           .heat = density * heat_of(gas.pressure / gas.rho),
                           .u_r = gas.v / sqrt((1 - gas.v) * (1 + gas.v))};
}

ref_image ref_piston_image(const ref_piston_source *source, double theta_obs, double frequency,
                           double time) {
    const ref_shell shell = {.inner = source->piston.speed,
                             .outer = source->piston.shock_speed,
                             .theta_upper = source->cone,
                             .gas = shocked_medium,
                             .context = source};
    return ref_shell_image(&shell, &source->emission, theta_obs, frequency, time);
}

enum { SPEED, POINTS, DENSITY, EPSILON_E, EPSILON_B, P, SHARE, DISTANCE, NU, TIME, CONE, ANGLE };

static const ref_argument arguments[] = {
    [SPEED] = {"speed", 0.9, REF_POSITIVE, "the piston's, from 0.001 to 0.9999"},
    [POINTS] = {"points", 50, REF_COUNT, "rows, evenly in r / t from the shock to the piston"},
    [DENSITY] = {"n_ambient", 1, REF_POSITIVE, "protons per cm^3, for the flux"},
    [EPSILON_E] = {"epsilon_e", 0.1, REF_POSITIVE, "the electrons' share of the thermal energy"},
    [EPSILON_B] = {"epsilon_b", 0.01, REF_POSITIVE, "the magnetic field's share"},
    [P] = {"p", 2.5, REF_POSITIVE, "the index of the electrons' power law, above 2"},
    [SHARE] = {"xi", 1, REF_POSITIVE, "the fraction of electrons that are accelerated"},
    [DISTANCE] = {"distance_cm", 1e28, REF_POSITIVE, "at redshift 0"},
    [NU] = {"frequency_hz", 1e14, REF_POSITIVE, "observed"},
    [TIME] = {"time_s", 1e4, REF_POSITIVE, "the observer's"},
    [CONE] = {"cone", M_PI, REF_POSITIVE, "the half-angle of the part that shines, up to pi"},
    [ANGLE] = {"theta_obs", 0, REF_REAL, "the viewing angle, from the cone's axis"},
    {0},
};

static const char *print(const double *values, FILE *out) {
    ref_piston_source source = {.density = values[DENSITY],
                                .cone = values[CONE],
                                .emission = {values[EPSILON_E], values[EPSILON_B], values[P],
                                             values[SHARE], values[DISTANCE], 0, 0}};
    const ref_piston *piston = &source.piston;
    if (values[P] <= 2 || source.cone > M_PI || !ref_piston_solve(values[SPEED], &source.piston)) {
        return "speed must be from 0.001 to 0.9999, p above 2, and cone at most pi";
    }
    const ref_image image = ref_piston_image(&source, values[ANGLE], values[NU], values[TIME]);
    const int points = (int)values[POINTS];
    (void)fputs("r_over_t,v_r,rho,pressure,shock_speed,flux_mjy,centroid_mas\n", out);
    for (int i = 0; i < points; i++) {
        const double depth = (piston->shock_speed - piston->speed) * i / fmax(points - 1, 1);
        const double xi = fmax(piston->shock_speed - depth, piston->speed);
        const ref_piston_gas gas = ref_piston_at(piston, xi);
        const double row[] = {xi,         gas.v,         gas.rho, gas.pressure, piston->shock_speed,
                              image.flux, image.centroid};
        ref_print_row(out, sizeof row / sizeof row[0], row);
    }
    return NULL;
}

const ref_solution ref_piston_solution = {
    "piston", "the flow ahead of a spherical piston in cold gas, and its light", arguments, print};
