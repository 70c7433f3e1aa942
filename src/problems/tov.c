/* A polytropic star, which is traced, in its own fixed field and a cold, thin atmosphere. */
#include "physics/star.h"
#include "problems/problem.h"

typedef struct {
    double rho_c, kappa, pressure_depletion, atmosphere;
    const tj_spacetime *spacetime;
} tov;

static const tj_param params[] = {
    {"problem.rho_c", offsetof(tov, rho_c), "1.28e-3", "Central rest-mass density.",
     .dimension = TJ_DIM_DENSITY, .range = "(0, inf)"},
    {"problem.kappa", offsetof(tov, kappa), "100", "P / rho^gamma of the star in equilibrium.",
     .range = "(0, inf)"},
    {"problem.pressure_depletion", offsetof(tov, pressure_depletion), "0",
     "Fraction of the equilibrium pressure that is taken away at the start.", .range = "[0, 1)"},
    {"problem.atmosphere", offsetof(tov, atmosphere), "1e-9",
     "Density of the atmosphere, and of the floor, over the central density.", .range = "(0, 1)"},
    {0}};

static tj_status configure(void *self, tj_sim_config *config, tj_error *error) {
    const tov *star = self;
    config->spacetime.star_rho_c = star->rho_c;
    config->spacetime.star_kappa = star->kappa;
    config->spacetime.star_gamma = config->hydro.eos.gamma;
    config->hydro.floors.rho = tj_max(config->hydro.floors.rho, star->atmosphere * star->rho_c);
    tj_status status = TJ_OK;
    if (tj_metric_at(config->spacetime.metric) != &tj_metric_tov) {
        status = tj_error_add(error, TJ_BAD_INPUT,
                              "spacetime.metric: the star needs its own metric, tov");
    }
    if (config->hydro.eos.kind != TJ_EOS_IDEAL) {
        status = tj_error_add(error, TJ_BAD_INPUT,
                              "hydro.eos: the star is a polytrope, and needs the ideal gas");
    }
    return status;
}

static tj_status prepare(void *self, const tj_sim *sim, tj_error *error) {
    (void)error;
    ((tov *)self)->spacetime = &sim->spacetime;
    return TJ_OK;
}

static tj_prim state(const void *self, double time, tj_point at) {
    (void)time;
    const tov *star = self;
    const double thinnest = star->atmosphere * star->rho_c;
    tj_prim gas = tj_star_state(star->spacetime, at.r);
    if (gas.rho < thinnest) {
        return (tj_prim){.rho = thinnest,
                         .pressure =
                             star->kappa * pow(thinnest, star->spacetime->config.star_gamma)};
    }
    gas.pressure *= 1 - star->pressure_depletion;
    gas.tracer = 1;
    return gas;
}

const tj_problem tj_tov_problem = {
    .name = "tov",
    .summary = "a neutron star in its own fixed field, for 14 dynamical times",
    .preset = "[mesh]\n"
              "n_theta = 64\n"
              "n_r = 256\n"
              "r_min = 0\n"
              "r_max = 10\n"
              "theta_min = 0\n"
              "theta_max = pi/2\n"
              "spacing = uniform\n"
              "motion = fixed\n"
              "[boundary]\n"
              "inner = reflecting\n"
              "outer = outflow\n"
              "[spacetime]\n"
              "metric = tov\n"
              "[hydro]\n"
              "eos = ideal\n"
              "gamma = 2\n"
              "[time]\n"
              "end = 391.3\n",
    .size = sizeof(tov),
    .params = params,
    .configure = configure,
    .prepare = prepare,
    .initial = {.state = state}};
