/* The jet's black hole, torus and engine, inside ejecta that expand into a medium.
 * The ejecta are the jet's cloud, cut off at an edge and set in homologous motion. Everything from
 * the merger has tracer 1, so that only the shocked medium shines. */
#include "problems/jet.h"

#include "base/bisect.h"
#include "base/units.h"
#include "diagnostics/outflow.h"

typedef struct {
    tj_jet jet;
    double ejecta_age, ejecta_speed;
    double asked_mass; /* unbound; 0 for whatever the cloud gives */

    const tj_spacetime *spacetime;
    double escape_radius; /* beyond which the ejecta are unbound */
    double enrichment;    /* the factor on their density there */
    double unbound_mass;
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
    {"problem.unbound_mass", AT(asked_mass), "0",
     "The ejecta's unbound rest mass, over the whole sphere. Their density is scaled to it where "
     "they are faster than escape; 0 leaves it as cloud_mass gives it.",
     TJ_PARAM_REAL, TJ_DIM_MASS, .range = "[0, inf)"},
    TJ_MEDIUM_PARAMS(AT(jet.medium), tj_medium_names, "uniform", "1e-2"),
    {"problem.ambient_theta", AT(jet.ambient_theta), "1e-9", "The medium's pressure over density.",
     TJ_PARAM_REAL, .range = "(0, inf)"},
    {0},
};

#define MERGER_PRESET                                                                              \
    TJ_PRODUCTION_PRESET TJ_REMNANT_PRESET                                                         \
        "[mesh]\n"                                                                                 \
        "n_theta = 40\n"                                                                           \
        "r_min = 12\n"                                                                             \
        "r_max = 3000\n"                                                                           \
        "[boundary]\n"                                                                             \
        "inner_fraction = 0.04\n"                                                                  \
        "[output]\n"                                                                               \
        "snapshots = 0\n"                                                                          \
        "times = 10 ms, 29.99 ms, 100 ms, 1 s, 100 s, 1e4 s, 1 d, 10 d, 100 d, 300 d, 1000 d\n"    \
        "[radiation]\n"                                                                            \
        "frequencies = 3 GHz, 5e14 Hz, 1 keV\n"                                                    \
        "time_min = 100 s\n"

static const char preset[] = MERGER_PRESET "[mesh]\n"
                                           "axis_focus = 4\n"
                                           "[engine]\n"
                                           "power = 2e51 erg/s\n"
                                           "[time]\n"
                                           "end = 4000 d\n"
                                           "[radiation]\n"
                                           "theta_obs = 0 deg, 20 deg\n"
                                           "distance = 40 Mpc\n"
                                           "p = 2.2\n";

/* The engine, the cloud and the microphysics were chosen to fit: see docs/how-to/mergers.md. */
static const char gw170817_preset[] = MERGER_PRESET "[problem]\n"
                                                    "cloud_mass = 0.007\n"
                                                    "n_ambient = 1.5e-3\n"
                                                    "[mesh]\n"
                                                    "axis_focus = 5\n"
                                                    "[engine]\n"
                                                    "power = 1e52 erg/s\n"
                                                    "lorentz = 40\n"
                                                    "angle = 0.023\n"
                                                    "wing_index = 3\n"
                                                    "[time]\n"
                                                    "end = 60 yr\n"
                                                    "[radiation]\n"
                                                    "theta_obs = 20 deg\n"
                                                    "distance = 40.7 Mpc\n"
                                                    "redshift = 0.0098\n"
                                                    "epsilon_e = 0.0015\n"
                                                    "epsilon_b = 0.006\n"
                                                    "p = 2.12\n";

/* Beyond the edge the density falls as exp(-(r / edge)^this). */
static const double cutoff_power = 4;

/* Nothing is left beyond this many times the edge. */
static const double reach = 3;
/* More than this would make ejecta out of the cut-off's tail. */
static const double most_enrichment = 1e6;

static double cloud_density(const merger *m, double r) {
    return tj_jet_cloud_density(&m->jet, r) *
           exp(-pow(r / m->ejecta_age / m->ejecta_speed, cutoff_power));
}

static double excess_energy(const void *self, double r) {
    const merger *m = self;
    const tj_metric_point metric = tj_spacetime_at(m->spacetime, r, TJ_PI / 2);
    return tj_orbit_energy(&metric, (const double[TJ_DIMENSIONS]){r / m->ejecta_age}) - 1;
}

/* The cloud's rest mass from the escape radius to `far`, by the midpoint rule in ln r and
 * cos theta. The torus is bound, wherever it takes the cloud's place. */
static double mass_beyond_escape(const merger *m, double far) {
    enum { RADII = 256, ANGLES = 16 };
    const double step = log(far / m->escape_radius) / RADII;
    double sum = 0;
    for (int i = 0; i < RADII; i++) {
        const double r = m->escape_radius * exp((i + 0.5) * step);
        const tj_prim cloud = {.rho = cloud_density(m, r), .u = {r / m->ejecta_age}};
        for (int j = 0; j < ANGLES; j++) {
            const double theta = acos((j + 0.5) / ANGLES);
            const tj_metric_point metric = tj_spacetime_at(m->spacetime, r, theta);
            if (tj_jet_add_torus(&m->jet, r, theta, cloud).rho == cloud.rho) {
                sum += cloud.rho * tj_metric_lorentz(&metric, cloud.u) * tj_metric_volume(&metric) *
                       r * r * r;
            }
        }
    }
    return 4 * TJ_PI * sum * step / ANGLES;
}

static tj_status prepare(void *self, const tj_sim *sim, tj_error *error) {
    merger *m = self;
    const tj_status status = tj_jet_prepare(self, sim, error);
    if (status != TJ_OK) {
        return status;
    }
    const double near = sim->config.mesh.r_min;
    const double far = fmax(reach * m->ejecta_speed * m->ejecta_age, near);
    m->spacetime = &sim->spacetime;
    m->escape_radius = tj_bisect(excess_energy, m, near, far);
    const double natural = m->escape_radius > 0 ? mass_beyond_escape(m, far) : (double)INFINITY;
    m->unbound_mass = m->asked_mass > 0 ? m->asked_mass : natural;
    m->enrichment = m->asked_mass > 0 ? m->asked_mass / natural : 1;
    if (!(m->enrichment > 0 && m->enrichment < most_enrichment)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "problem.unbound_mass cannot be met by scaling the %.3g M_sun that the "
                            "cloud unbinds; change problem.cloud_mass or problem.ejecta_speed",
                            natural);
    }
    return TJ_OK;
}

static double unbound_mass(const void *self) {
    const merger *m = self;
    return m->unbound_mass;
}

/* Scaled ejecta begin with a jump, which gets a face unless that would leave a sliver. */
static double next_face(const void *self, tj_point at, double regular) {
    const merger *m = self;
    const double room = fmin(m->escape_radius - at.r, regular - m->escape_radius);
    return m->asked_mass > 0 && room > 0.05 * (regular - at.r) ? m->escape_radius : regular;
}

static tj_prim state(const void *self, double time, tj_point at) {
    (void)time;
    const merger *m = self;
    const tj_jet *jet = &m->jet;
    const double u = at.r / m->ejecta_age;
    const double ejecta = cloud_density(m, at.r) * (at.r > m->escape_radius ? m->enrichment : 1);
    const tj_prim medium = tj_medium_gas(&jet->medium, 1, at.r);
    const double rho = ejecta + medium.rho;
    const tj_prim around = {.rho = rho,
                            .u = {u * ejecta / rho, 0, 0},
                            .pressure = jet->cloud_kappa * pow(ejecta, jet->cloud_gamma) +
                                        jet->ambient_theta * (ejecta + medium.pressure)};
    tj_prim gas = tj_jet_add_torus(jet, at.r, at.theta, around);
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
    .medium = tj_jet_medium,
    .configure = tj_jet_configure,
    .prepare = prepare,
    .unbound_mass = unbound_mass,
    .initial = {.state = state, .next_face = next_face},
};

const tj_problem tj_gw170817_problem = {
    .name = "gw170817",
    .summary = "the merger, with an engine and ejecta that fit the afterglow of GW170817",
    .preset = gw170817_preset,
    .production = true,
    .size = sizeof(merger),
    .params = params,
    .medium = tj_jet_medium,
    .configure = tj_jet_configure,
    .prepare = prepare,
    .unbound_mass = unbound_mass,
    .initial = {.state = state, .next_face = next_face},
};
