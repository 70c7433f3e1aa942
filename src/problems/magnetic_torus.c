/* Komissarov's (2006) torus, which is traced, in a thin atmosphere without a field.
 *
 * It has uniform l = -u_phi / u_t. The gas's pressure goes as w^(4/3), where w = rho h, and the
 * field's as that times the cube root of lapse^2 g_phi_phi. The forces then have a potential, and
 * four times the two pressures over w is the depth in ln(-u_t) below the surface. That holds for
 * any gas, whose law only tells rho from w. */
#include "base/bisect.h"
#include "base/units.h"
#include "problems/atmosphere.h"
#include "problems/orbits.h"
#include "problems/problem.h"

typedef struct {
    double r_in, r_peak, beta, rho_h;
    tj_atmosphere ambient;
    double mass, a; /* of the hole */
    double l;
    double surface; /* ln(-u_t) there */
    const tj_spacetime *spacetime;
    tj_eos eos;
} torus;

static const tj_param params[] = {
    {"problem.r_in", offsetof(torus, r_in), "2.613038", "Areal radius of the inner edge.",
     .dimension = TJ_DIM_LENGTH, .range = "(0, inf)"},
    {"problem.r_peak", offsetof(torus, r_peak), "4.622449",
     "Areal radius of the centre, where the gas orbits freely.", .dimension = TJ_DIM_LENGTH,
     .range = "(0, inf)"},
    {"problem.beta", offsetof(torus, beta), "0.1",
     "The gas's pressure over the field's, at the centre.", .range = "[1e-6, inf]"},
    {"problem.rho_h", offsetof(torus, rho_h), "1",
     "The density times the specific enthalpy, at the centre.", .dimension = TJ_DIM_DENSITY,
     .range = "(0, inf)"},
    TJ_ATMOSPHERE_PARAMS(torus, "1e-5", "1e-7"),
    {0}};

/* The orbit with the torus's l through one point. */
typedef struct {
    double potential; /* ln(-u_t); NaN if there is no such orbit */
    double u_t;       /* u^t */
    double omega;     /* dphi / dt */
    double winding;   /* how the field's share of the pressure varies */
} orbit;

static orbit orbit_at(const torus *problem, double radius, double theta) {
    const tj_killing at = tj_killing_at(problem->mass, problem->a, radius, theta);
    /* u^t and u^phi, over -u_t. */
    const double dt = (1 - at.dragging * problem->l) / at.lapse2;
    const double dphi = at.dragging * dt + problem->l / at.g_pp;
    const double norm = dt - problem->l * dphi;
    return (orbit){-0.5 * log(norm), dt / sqrt(norm), dphi / dt, cbrt(at.lapse2 * at.g_pp)};
}

static double potential_at(const torus *problem, double radius) {
    return orbit_at(problem, radius, TJ_PI / 2).potential;
}

/* The l of the prograde circular geodesic. */
static double keplerian_l(const torus *problem, double radius) {
    const tj_killing at = tj_killing_at(problem->mass, problem->a, radius, TJ_PI / 2);
    const double omega = 1 / (radius * sqrt(radius / problem->mass) + problem->a);
    const double u_phi = at.g_pp * (omega - at.dragging);
    return u_phi / (at.lapse2 + at.dragging * u_phi);
}

/* Whether the gas there is bound, and is flung outwards: it lies between the cusp and the centre.
 */
static bool can_be_edge(const torus *problem, double horizon, double radius) {
    const double free_l = keplerian_l(problem, radius);
    return radius > horizon && radius < problem->r_peak && free_l > 0 && free_l < problem->l &&
           potential_at(problem, radius) < 0;
}

/* The inner edge of a torus that is about half as wide, inwards, as it can be; 0 if there is none.
 */
static double suitable_edge(const torus *problem, double horizon) {
    const double ratio = 0.99;
    double last = problem->r_peak;
    while (can_be_edge(problem, horizon, last * ratio)) {
        last *= ratio;
    }
    return last < ratio * problem->r_peak ? 0.5 * (last + problem->r_peak) : 0;
}

static tj_status configure(void *self, tj_sim_config *config, tj_error *error) {
    torus *problem = self;
    const tj_spacetime_config *hole = &config->spacetime;
    tj_atmosphere_set_floor(problem->ambient, config);
    if (!tj_hydro_has_field(&config->hydro) && isfinite(problem->beta)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "problem.beta (%g) needs hydro.field = toroidal; problem.beta=inf "
                            "gives a torus without a field",
                            problem->beta);
    }
    if (tj_require_black_hole(hole, "a torus", error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    problem->mass = hole->mass;
    problem->a = hole->mass * hole->spin;
    problem->l = keplerian_l(problem, problem->r_peak);
    problem->surface = potential_at(problem, problem->r_in);
    const double horizon = tj_horizon_areal_radius(hole);
    if (can_be_edge(problem, horizon, problem->r_in)) {
        return TJ_OK;
    }
    const double edge = suitable_edge(problem, horizon);
    if (edge == 0) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "problem.r_peak = %g is too close to the hole for the torus's centre: "
                            "with spacetime.spin = %g, orbits there are not stable",
                            problem->r_peak, hole->spin);
    }
    return tj_error_add(error, TJ_BAD_INPUT,
                        "problem.r_in = %g and problem.r_peak = %g give no closed torus with "
                        "spacetime.spin = %g; problem.r_in=%.3g would do",
                        problem->r_in, problem->r_peak, hole->spin, edge);
}

static tj_status prepare(void *self, const tj_sim *sim, tj_error *error) {
    (void)error;
    torus *problem = self;
    problem->spacetime = &sim->spacetime;
    problem->eos = sim->config.hydro.eos;
    return TJ_OK;
}

typedef struct {
    tj_eos eos;
    double rho_h, pressure;
} parcel;

static double excess_enthalpy(const void *context, double rho) {
    const parcel *gas = context;
    return rho + tj_eos_enthalpy(gas->eos, rho, gas->pressure).thermal - gas->rho_h;
}

static tj_prim state(const void *self, double time, tj_point at) {
    (void)time;
    const torus *problem = self;
    const tj_prim ambient = tj_atmosphere_at(problem->ambient, problem->spacetime, at.r);
    const double radius = tj_areal_radius(problem->spacetime, at.r);
    const orbit here = orbit_at(problem, radius, at.theta);
    const double depth = problem->surface - here.potential;
    if (!(radius > problem->r_in && depth > 0)) {
        return ambient;
    }
    const orbit centre = orbit_at(problem, problem->r_peak, TJ_PI / 2);
    const double magnetism = here.winding / (centre.winding * problem->beta);
    const double warmth = depth / (4 * (1 + magnetism)); /* P / w */
    const double ratio =
        warmth * 4 * (1 + 1 / problem->beta) / (problem->surface - centre.potential);
    const double rho_h = problem->rho_h * ratio * ratio * ratio;
    const parcel wanted = {problem->eos, rho_h, warmth * rho_h};
    tj_prim gas = {.rho = tj_bisect(excess_enthalpy, &wanted, 0, rho_h),
                   .pressure = wanted.pressure,
                   .tracer = 1,
                   .b = sqrt(2 * magnetism * wanted.pressure)};
    tj_set_orbiting(&gas, problem->spacetime, at.r, at.theta, here.u_t, here.omega);
    return gas.rho > ambient.rho ? gas : ambient;
}

const tj_problem tj_magnetic_torus_problem = {
    .name = "magnetic_torus",
    .summary = "Komissarov's torus, with a toroidal field, in equilibrium around a spinning hole",
    .preset = "[mesh]\n"
              "n_theta = 64\n"
              "r_min = 2\n"
              "r_max = 35\n"
              "theta_min = 0\n"
              "theta_max = pi/2\n"
              "spacing = log\n"
              "motion = fixed\n"
              "[boundary]\n"
              "inner = outflow\n"
              "outer = dirichlet\n"
              "[spacetime]\n"
              "metric = kerr_schild\n"
              "mass = 1\n"
              "spin = 0.9\n"
              "[hydro]\n"
              "eos = ideal\n"
              "gamma = 4/3\n"
              "field = toroidal\n"
              "[time]\n"
              "end = 68.1\n",
    .size = sizeof(torus),
    .params = params,
    .configure = configure,
    .prepare = prepare,
    .initial = {.state = state}};
