/* The jet of Xie & Lam, section VI B: a black hole and its torus, inside a cloud of merger ejecta
 * at rest. The engine that drives it is a part of the solver, and has its own parameters. */
#include "problems/jet.h"

#include "base/units.h"

#define AT(field) offsetof(tj_jet, field)
static const tj_param params[] = {
    TJ_JET_SOURCE_PARAMS,
    {"problem.ambient_rho", AT(ambient_rho), "1e-22", "A uniform density added to the cloud's.",
     TJ_PARAM_REAL, TJ_DIM_DENSITY, .range = "(0, inf)", .needs = "problem.medium = own"},
    TJ_MEDIUM_PARAMS(AT(medium), tj_medium_names_or_own, "own", "1"),
    {"problem.ambient_theta", AT(ambient_theta), "1e-4", "The medium's pressure over density.",
     TJ_PARAM_REAL, .range = "(0, inf)"},
    {0},
};

static const char preset[] = TJ_PRODUCTION_PRESET TJ_REMNANT_PRESET
    "[mesh]\n"
    "n_theta = 256\n"
    "r_min = 12\n"
    "r_max = 1000\n"
    "[engine]\n"
    "power = 2e51 erg/s\n"
    "[refine]\n"
    "crossing_min = 1/60\n"
    "[boundary]\n"
    "inner_fraction = 0.02\n"
    "[time]\n"
    "end = 1000 s\n"
    "[output]\n"
    "snapshots = 0\n"
    "times = 0.1 ms, 1 ms, 5 ms, 10 ms, 13 ms, 20 ms, 29.99 ms, 50 ms, "
    "100 ms, 300 ms, 1 s, 3 s, 10 s, 30 s, 100 s, 300 s\n";

tj_medium *tj_jet_medium(void *self) {
    return &((tj_jet *)self)->medium;
}

tj_status tj_jet_configure(void *self, tj_sim_config *config, tj_error *error) {
    tj_jet *jet = self;
    if (jet->medium.kind == TJ_MEDIUM_OWN) {
        jet->medium.inner = (tj_power_law){jet->ambient_rho, 1, 0};
    }
    jet->shape.r_in = jet->torus_r_in * config->spacetime.mass;
    jet->shape.r_peak = jet->torus_r_peak * config->spacetime.mass;
    const tj_fishbone_keys keys = {"problem.torus_r_in", "problem.torus_r_peak",
                                   config->spacetime.mass};
    return jet->shape.rest_mass > 0
               ? tj_fishbone_check(&jet->shape, &config->spacetime, keys, error)
               : TJ_OK;
}

tj_status tj_jet_prepare(void *self, const tj_sim *sim, tj_error *error) {
    tj_jet *jet = self;
    if (jet->shape.rest_mass == 0) {
        return TJ_OK;
    }
    return tj_fishbone_init(&jet->torus, &jet->shape, &sim->spacetime, sim->gas.eos, error);
}

double tj_jet_cloud_density(const tj_jet *jet, double r) {
    const double scale = (jet->cloud_slope - 3) / (4 * TJ_PI * pow(jet->cloud_radius, 3));
    return jet->cloud_mass * scale * pow(r / jet->cloud_radius, -jet->cloud_slope);
}

tj_prim tj_jet_add_torus(const tj_jet *jet, double r, double theta, tj_prim around) {
    tj_prim torus;
    const bool inside =
        jet->shape.rest_mass > 0 && tj_fishbone_state(&jet->torus, r, theta, &torus);
    return inside && torus.rho > around.rho ? torus : around;
}

static tj_prim state(const void *self, double time, tj_point at) {
    (void)time;
    const tj_jet *jet = self;
    const tj_prim medium = tj_medium_gas(&jet->medium, 1, at.r);
    const double rho = tj_jet_cloud_density(jet, at.r) + medium.rho;
    const double pressure =
        jet->cloud_kappa * pow(rho, jet->cloud_gamma) + jet->ambient_theta * medium.pressure;
    return tj_jet_add_torus(jet, at.r, at.theta, (tj_prim){.rho = rho, .pressure = pressure});
}

const tj_problem tj_jet_problem = {
    .name = "jet",
    .summary = "a jet from a black hole and its torus, through merger ejecta, to 1000 s",
    .preset = preset,
    .production = true,
    .size = sizeof(tj_jet),
    .params = params,
    .medium = tj_jet_medium,
    .configure = tj_jet_configure,
    .prepare = tj_jet_prepare,
    .initial = {.state = state},
};
