/* What the kilonova preset starts with. With a slope of 7 and no cut-off, a part has
 * dM / du ~ u (1 + (u / speed)^4)^(-3/2), so its mean u is B(3/4, 3/4) speed / 2. */
#include <gsl/gsl_sf_gamma.h>

#include "base/units.h"
#include "evolve/escape.h"
#include "verify/contents.h"
#include "verify/norms.h"

typedef struct {
    const char *name;
    double mass, speed, polar, ye;
} part;

enum { PARTS = 3 };
static const part parts[PARTS] = {{"dynamical", 0.02, 0.2, 0.1, 0.1},
                                  {"tail", 0.01, 0.4, 4, 0.4},
                                  {"wind", 0.03, 0.1, 0.5, 0.25}};

static const double delay = 0.2; /* s */
static const double entropy = 30;
static const double polar_ye = 0.45, polar_angle = 0.5, polar_speed = 0.15;

/* Integrals over the rest mass. */
typedef struct {
    double mass, speed, sine2, ye;
} moments;

static moments exact_moments(void) {
    moments sum = {0};
    for (const part *of = parts; of < parts + PARTS; of++) {
        sum.mass += of->mass;
        sum.speed += of->mass * 0.5 * gsl_sf_beta(0.75, 0.75) * of->speed;
        sum.sine2 += of->mass * (2 * of->polar + 8) / (5 * of->polar + 10);
        sum.ye += of->mass * of->ye;
    }
    return sum;
}

/* The W v that gas will have far from the hole. */
static double final_speed(const tj_sim *sim, tj_prim gas, tj_point at) {
    const tj_metric_point metric = tj_spacetime_at(&sim->spacetime, at.r, at.theta);
    return sqrt(fmax(tj_square(tj_orbit_energy(&metric, gas.u)) - 1, 0));
}

static void inspect_parts(tj_trial *trial, const tj_sim *sim, const void *context) {
    (void)context;
    moments held = {0};
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        for (int i = 0; i < track->count; i++) {
            const tj_point at = tj_wedge_point(&track->wedge, tj_state_centroid(&track->now, i));
            const tj_prim gas = tj_state_prim(&track->now, i);
            const double mass = 2 * track->now.cons[TJ_MASS][i] * gas.tracer;
            held.mass += mass;
            held.speed += mass * final_speed(sim, gas, at);
            held.sine2 += mass * tj_square(sin(at.theta));
            held.ye += mass * gas.q[sim->variables.first_scalar];
        }
    }
    const moments exact = exact_moments();
    tj_check_at_most(trial, tj_relative_error(held.mass, exact.mass), 0.01, "mass");
    tj_check_at_most(trial, tj_relative_error(held.speed, exact.speed), 0.01, "final speed");
    tj_check_at_most(trial, tj_relative_error(held.sine2, exact.sine2), 0.01, "spread in angle");
    tj_check_at_most(trial, tj_relative_error(held.ye, exact.ye), 0.01, "electrons");
}

static tj_point place_of(double u, double theta) {
    return (tj_point){u / sqrt(1 + u * u) * delay / TJ_UNIT_TIME, theta, 0};
}

/* The wind alone. Ye is polar_ye well inside both of its limits, and halfway there on either. */
static void inspect_points(tj_trial *trial, const tj_sim *sim, const void *context) {
    (void)context;
    const struct {
        double u, theta, polar;
    } points[] = {{0.6, 0.1, 1},  {0.6, TJ_PI - 0.1, 1},   {0.6, 1.5, 0},
                  {0.02, 0.1, 0}, {0.6, polar_angle, 0.5}, {polar_speed, 0.1, 0.5}};
    const double wind_ye = parts[PARTS - 1].ye;
    double ye = 0;
    double speed = 0;
    double heat = 0;
    for (size_t k = 0; k < sizeof points / sizeof *points; k++) {
        const tj_point at = place_of(points[k].u, points[k].theta);
        const tj_prim gas = tj_initial_at(&sim->boundary.initial, 0, at);
        const double kelvin = pow(3 * gas.pressure * TJ_UNIT_PRESSURE / TJ_CGS_RADIATION, 0.25);
        const double baryons = gas.rho * TJ_UNIT_DENSITY / TJ_CGS_ATOMIC_MASS;
        const double found =
            4 * TJ_CGS_RADIATION * pow(kelvin, 3) / (3 * baryons * TJ_CGS_BOLTZMANN);
        ye = tj_worst(ye, tj_relative_error(gas.q[sim->variables.first_scalar],
                                            wind_ye + points[k].polar * (polar_ye - wind_ye)));
        speed = tj_worst(speed, tj_relative_error(final_speed(sim, gas, at), points[k].u));
        heat = tj_worst(heat, tj_relative_error(found, entropy));
    }
    tj_check_at_most(trial, ye, 1e-3, "Ye at the poles and away from them");
    tj_check_at_most(trial, speed, 1e-9, "the speed that has taken gas to its place");
    tj_check_at_most(trial, heat, 1e-3, "entropy");
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const char *common =
        tj_trial_text(trial,
                      "radiation.thermal=false mesh.axis_focus=1 problem.delay=%gs "
                      "problem.entropy=%g problem.fastest_speed=5",
                      delay, entropy);
    for (const part *of = parts; of < parts + PARTS; of++) {
        common = tj_trial_text(trial,
                               "%s problem.%s_mass=%g problem.%s_speed=%g problem.%s_slope=7 "
                               "problem.%s_polar=%g problem.%s_ye=%g",
                               common, of->name, of->mass, of->name, of->speed, of->name, of->name,
                               of->polar, of->name, of->ye);
    }
    if (tj_trial_start(
            trial, "kilonova", inspect_parts, NULL,
            tj_trial_text(trial, "%s mesh.n_theta=16 problem.polar_angle=1e-3", common))) {
        tj_trial_start(
            trial, "kilonova", inspect_points, NULL,
            tj_trial_text(trial,
                          "%s mesh.n_theta=4 problem.dynamical_mass=0 problem.tail_mass=0 "
                          "problem.polar_ye=%g problem.polar_angle=%g "
                          "problem.polar_speed=%g",
                          common, polar_ye, polar_angle, polar_speed));
    }
}

const tj_case tj_start_kilonova_case = {
    .name = "start_kilonova",
    .summary = "the ejecta that kilonova starts with, against their exact moments",
    .cost = {0.3},
    .run = run,
};
