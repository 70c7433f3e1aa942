/* A Fishbone-Moncrief torus, which is traced, in a thin atmosphere that starts to fall. */
#include "problems/atmosphere.h"
#include "problems/fishbone.h"
#include "problems/problem.h"

typedef struct {
    tj_fishbone_config config;
    tj_atmosphere ambient;
    tj_fishbone solution;
} torus;

static const tj_param params[] = {
    {"problem.r_in", offsetof(torus, config.r_in), "6",
     "Areal radius whose potential the surface has: the inner edge, if outside the cusp.",
     .dimension = TJ_DIM_LENGTH, .range = "(0, inf)"},
    {"problem.r_peak", offsetof(torus, config.r_peak), "12",
     "Areal radius of the pressure maximum.", .dimension = TJ_DIM_LENGTH, .range = "(0, inf)"},
    {"problem.kappa", offsetof(torus, config.kappa), "1e-3",
     "P / rho^gamma at the pressure maximum.", .range = "(0, inf)"},
    TJ_ATMOSPHERE_PARAMS(torus, "1e-8", "1e-10"),
    {0}};

static tj_status configure(void *self, tj_sim_config *config, tj_error *error) {
    const torus *problem = self;
    tj_atmosphere_set_floor(problem->ambient, config);
    const tj_fishbone_keys keys = {"problem.r_in", "problem.r_peak", 1};
    return tj_fishbone_check(&problem->config, &config->spacetime, keys, error);
}

static tj_status prepare(void *self, const tj_sim *sim, tj_error *error) {
    torus *problem = self;
    return tj_fishbone_init(&problem->solution, &problem->config, &sim->spacetime,
                            sim->config.hydro.eos, error);
}

static tj_prim state(const void *self, double time, tj_point at) {
    (void)time;
    const torus *problem = self;
    const tj_prim ambient = tj_atmosphere_at(problem->ambient, problem->solution.spacetime, at.r);
    tj_prim gas;
    if (!tj_fishbone_state(&problem->solution, at.r, at.theta, &gas) || gas.rho < ambient.rho) {
        return ambient;
    }
    gas.tracer = 1;
    return gas;
}

const tj_problem tj_torus_problem = {
    .name = "torus",
    .summary = "a Fishbone-Moncrief torus in equilibrium around a black hole",
    .preset = "[mesh]\n"
              "n_theta = 256\n"
              "r_min = 4\n"
              "r_max = 20\n"
              "theta_min = pi/3\n"
              "theta_max = 2*pi/3\n"
              "spacing = log\n"
              "motion = fixed\n"
              "[boundary]\n"
              "inner = outflow\n"
              "outer = dirichlet\n"
              "theta = reflecting\n"
              "[spacetime]\n"
              "metric = isotropic\n"
              "mass = 1\n"
              "[hydro]\n"
              "eos = ideal\n"
              "gamma = 4/3\n"
              "[time]\n"
              "end = 2000\n",
    .size = sizeof(torus),
    .params = params,
    .configure = configure,
    .prepare = prepare,
    .initial = {.state = state}};
