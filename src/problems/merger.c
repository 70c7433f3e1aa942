/* The jet's black hole, torus and engine, inside ejecta that expand into the interstellar medium.
 * The ejecta are the jet's cloud, cut off at an edge and set in homologous motion. Everything from
 * the merger has tracer 1, so that only the shocked medium shines. */
#include "problems/jet.h"

#include "base/units.h"

typedef struct {
    tj_jet jet;
    double ejecta_age, ejecta_speed;
    double n_ambient;
} merger;

#define AT(field) offsetof(merger, field)
static const tj_param params[] = {
    TJ_JET_SOURCE_PARAMS,
    {"problem.ejecta_age", AT(ejecta_age), "10 ms",
     "How long the cloud has been expanding at t = 0: its W v is r over this.", TJ_PARAM_REAL,
     TJ_DIM_TIME, .range = "(0, inf)"},
    {"problem.ejecta_speed", AT(ejecta_speed), "0.3",
     "The W v at the cloud's edge, past which its density is cut off.", TJ_PARAM_REAL,
     .range = "(0, 2]"},
    {"problem.n_ambient", AT(n_ambient), "1e-2", "The interstellar medium's protons per cm^3.",
     TJ_PARAM_REAL, TJ_DIM_NUMBER_DENSITY, .range = "(0, inf)"},
    {"problem.ambient_theta", AT(jet.ambient_theta), "1e-9", "Its pressure over density.",
     TJ_PARAM_REAL, .range = "(0, inf)"},
    {0},
};

static const char preset[] = "[mesh]\n"
                             "n_theta = 32\n"
                             "r_min = 12\n"
                             "r_max = 3000\n"
                             "motion = moving\n"
                             "follow = outflow\n"
                             "follow_speed = 0.2\n"
                             "follow_shocks = true\n"
                             "[refine]\n"
                             "aspect_min = 1/200\n"
                             "crossing_min = 1/20\n"
                             "aspect_inner = 0.5\n"
                             "merge_error = 0.02\n"
                             "split_shocks = true\n"
                             "[boundary]\n"
                             "grow = true\n"
                             "cut_time = 30 ms\n"
                             "cut_radius = 300\n"
                             "inner_speed = 0.1\n"
                             "inner_fraction = 0.04\n"
                             "[spacetime]\n"
                             "metric = isotropic\n"
                             "mass = 3\n"
                             "[hydro]\n"
                             "eos = rc\n"
                             "[engine]\n"
                             "power = 2e51 erg/s\n"
                             "[time]\n"
                             "end = 4000 d\n"
                             "[output]\n"
                             "snapshots = 0\n"
                             "times = 10 ms, 29.99 ms, 100 ms, 1 s, 100 s, 1e4 s, 1 d, 10 d, "
                             "100 d, 300 d, 1000 d\n"
                             "[radiation]\n"
                             "theta_obs = 0 deg, 20 deg\n"
                             "frequencies = 3 GHz, 5e14 Hz, 1 keV\n"
                             "distance = 40 Mpc\n"
                             "p = 2.2\n"
                             "time_min = 100 s\n";

/* Beyond the edge the density falls as exp(-(r / edge)^this). */
static const double cutoff_power = 4;

static tj_prim state(const void *self, double time, double r, double theta) {
    (void)time;
    const merger *m = self;
    const tj_jet *jet = &m->jet;
    const double u = r / m->ejecta_age;
    const double ejecta =
        tj_jet_cloud_density(jet, r) * exp(-pow(u / m->ejecta_speed, cutoff_power));
    const double medium = m->n_ambient / TJ_UNIT_NUMBER_DENSITY;
    const double rho = ejecta + medium;
    const tj_prim around = {.rho = rho,
                            .u = {u * ejecta / rho, 0, 0},
                            .pressure = jet->cloud_kappa * pow(ejecta, jet->cloud_gamma) +
                                        jet->ambient_theta * rho};
    tj_prim gas = tj_jet_add_torus(jet, r, theta, around);
    gas.tracer = gas.rho > rho ? 1 : ejecta / rho;
    return gas;
}

const tj_problem tj_merger_problem = {
    .name = "merger",
    .summary = "a merger's jet from the black hole to 1000 days of its afterglow",
    .preset = preset,
    .production = true,
    .size = sizeof(merger),
    .params = params,
    .configure = tj_jet_configure,
    .prepare = tj_jet_prepare,
    .medium = {.state = state},
};
