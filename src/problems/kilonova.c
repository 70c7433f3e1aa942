/* A merger's dynamical ejecta and its remnant's wind, at the moment when the black hole starts its
 * jet. Each shell is where its final speed has taken it since the merger, and has that speed's
 * energy at infinity, so all of the gas is unbound. It has tracer 1, so that only the shocked
 * medium gives an afterglow. */
#include "base/units.h"
#include "problems/debris.h"
#include "problems/problem.h"

enum { DYNAMICAL, TAIL, WIND, PARTS };

typedef struct {
    double delay;
    tj_debris part[PARTS];
    double fastest;
    double polar_ye, polar_angle, polar_speed;
    double entropy;
    tj_medium medium;
    double ambient_theta;

    const tj_sim *sim;
    int ye; /* its row; -1 if the run does not carry it */
} kilonova;

#define AT(field) offsetof(kilonova, field)
/* clang-format off */
#define PART_PARAMS(index, name, words, its_mass, its_speed, its_slope, its_polar, its_ye)         \
    {"problem." name "_mass", AT(part[index].mass), its_mass,                                      \
     "The rest mass of " words ", over the whole sphere.", TJ_PARAM_REAL, TJ_DIM_MASS,             \
     .range = "[0, inf)"},                                                                         \
    {"problem." name "_speed", AT(part[index].speed), its_speed,                                   \
     "The W v up to which that gas's density falls as 1 / r.", TJ_PARAM_REAL,                      \
     .range = "[0.001, 5]", .needs = "problem." name "_mass"},                                     \
    {"problem." name "_slope", AT(part[index].slope), its_slope,                                   \
     "Beyond that speed it falls as W v to minus this power.", TJ_PARAM_REAL, .range = "[3, 40]",  \
     .needs = "problem." name "_mass"},                                                            \
    {"problem." name "_polar", AT(part[index].polar_density), its_polar,                           \
     "Its density on the axis, over that at the equator.", TJ_PARAM_REAL, .range = "[1e-4, 100]",  \
     .needs = "problem." name "_mass"},                                                            \
    {"problem." name "_ye", AT(part[index].ye), its_ye,                                            \
     "Its electron fraction, where polar_ye does not hold.", TJ_PARAM_REAL, .range = "[0, 1]",     \
     .needs = "problem." name "_mass"}
/* clang-format on */

static const tj_param params[] = {
    {"problem.delay", AT(delay), "0.3 s", "The time from the merger to t = 0, when the jet starts.",
     TJ_PARAM_REAL, TJ_DIM_TIME, .range = "(0, inf)"},
    PART_PARAMS(DYNAMICAL, "dynamical", "the dynamical ejecta", "0.005", "0.2", "10", "0.01",
                "0.15"),
    PART_PARAMS(TAIL, "tail", "their fast tail", "1.6e-4", "1.7", "7", "4", "0.3"),
    PART_PARAMS(WIND, "wind", "the remnant's wind", "0.035", "0.16", "10", "0.008", "0.27"),
    {"problem.fastest_speed", AT(fastest), "3", "The W v at which all three are cut off.",
     TJ_PARAM_REAL, .range = "[0.01, 5]"},
    {"problem.polar_ye", AT(polar_ye), "0.42",
     "The electron fraction of the fast gas near the poles, which neutrinos have raised.",
     TJ_PARAM_REAL, .range = "[0, 1]"},
    {"problem.polar_angle", AT(polar_angle), "60 deg", "How far from a pole that gas reaches.",
     TJ_PARAM_REAL, TJ_DIM_ANGLE, .range = "(0, pi]"},
    {"problem.polar_speed", AT(polar_speed), "0.12", "The W v at which it begins.", TJ_PARAM_REAL,
     .range = "[0, 5]"},
    {"problem.entropy", AT(entropy), "20",
     "The entropy of the ejecta's radiation, in k for each baryon, which sets their pressure.",
     TJ_PARAM_REAL, .range = "(0, 1000]"},
    TJ_MEDIUM_PARAMS(AT(medium), tj_medium_names, "uniform", "2.3e-4"),
    {"problem.ambient_theta", AT(ambient_theta), "1e-9", "The medium's pressure over density.",
     TJ_PARAM_REAL, .range = "(0, inf)"},
    {0},
};

/* The engine, the ejecta and the microphysics were chosen to fit: see docs/how-to/kilonova.md. */
static const char preset[] = "[mesh]\n"
                             "motion = moving\n"
                             "n_theta = 40\n"
                             "axis_focus = 8\n"
                             "focus_law = sinh\n"
                             "r_min = 150 km\n"
                             "r_max = 0\n"
                             "samples = 4\n"
                             "[spacetime]\n"
                             "metric = isotropic\n"
                             "mass = 2.6\n"
                             "[boundary]\n"
                             "grow = true\n"
                             "inner_speed = 0.1\n"
                             "inner_fraction = 0.01\n"
                             "[hydro]\n"
                             "eos = gas_radiation\n"
                             "mu = 3\n"
                             "transparent_time = 2000 s\n"
                             "[scalars]\n"
                             "names = ye\n"
                             "[engine]\n"
                             "kind = cone\n"
                             "power = 2.6e50 erg/s\n"
                             "duration = 0.16 s\n"
                             "decay_time = inf\n"
                             "lorentz = 10\n"
                             "eta = 200\n"
                             "angle = 7.5 deg\n"
                             "wing_index = 2.5\n"
                             "scalars = 0.5\n"
                             "[time]\n"
                             "end = 50 yr\n"
                             "[output]\n"
                             "snapshots = 0\n"
                             "times = 0.1 s, 0.3 s, 1 s, 10 s, 1 d, 100 d, 1000 d\n"
                             "[radiation]\n"
                             "frequencies = 3 GHz, 5e14 Hz, 1 keV\n"
                             "time_min = 100 s\n"
                             "theta_obs = 20.45 deg\n"
                             "distance = 40.7 Mpc\n"
                             "redshift = 0.0098\n"
                             "epsilon_b = 0.00155\n"
                             "p = 2.15\n"
                             "thermal = true\n"
                             "[thermal]\n"
                             "snapshot_time = 1000 s\n";

/* The domain starts this much wider than light has gone since the merger. */
static const double room = 1.3;
static const double never = 1e30;
/* Of a static observer at the inner boundary; it is 0 on the horizon. */
static const double least_lapse2 = 0.1;
/* The speed of the gas at that boundary must be below this. */
static const double slowest_left_out = 0.03;
/* That of the medium, which is mostly hydrogen and helium. */
static const double medium_ye = 0.5;

static tj_medium *medium_of(void *self) {
    return &((kilonova *)self)->medium;
}

static tj_status check_domain(const kilonova *k, const tj_mesh_config *mesh, tj_error *error) {
    if (mesh->r_min > slowest_left_out * k->delay) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "problem.delay must be at least %.3g s, or the ejecta are still inside "
                            "mesh.r_min (a bare number is in code units; write, say, 0.3 s)",
                            mesh->r_min / slowest_left_out * TJ_UNIT_TIME);
    }
    if (mesh->r_max < k->delay) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "mesh.r_max must be beyond the ejecta, which reach %.3g cm after "
                            "problem.delay; set it to 0",
                            k->delay * TJ_UNIT_LENGTH);
    }
    return TJ_OK;
}

static tj_status configure(void *self, tj_sim_config *config, tj_error *error) {
    const kilonova *k = self;
    if (config->mesh.r_max == 0) {
        config->mesh.r_max = room * k->delay;
    }
    /* A cone does this for itself. */
    if (tj_engine_is(&config->engine, TJ_ENGINE_NOZZLE)) {
        config->boundary.cut_time =
            fmax(config->boundary.cut_time, fmin(config->engine.duration, never));
    }
    return config->initial.from_snapshot ? TJ_OK : check_domain(k, &config->mesh, error);
}

static double radial_shift(const tj_metric_point *metric) {
    return metric->shift[TJ_R] * sqrt(metric->gamma[TJ_RR]);
}

/* The squared lapse of an observer who keeps its radius. */
static double static_lapse2(const tj_metric_point *metric) {
    return tj_square(metric->lapse) - tj_square(radial_shift(metric));
}

static tj_status prepare(void *self, const tj_sim *sim, tj_error *error) {
    const tj_metric_point inner =
        tj_spacetime_at(&sim->spacetime, sim->config.mesh.r_min, TJ_PI / 2);
    if (!(static_lapse2(&inner) > least_lapse2)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "mesh.r_min (%.3g km) must be well outside the horizon, since the "
                            "ejecta are on their way out",
                            sim->config.mesh.r_min * TJ_UNIT_LENGTH / 1e5);
    }
    kilonova *k = self;
    k->sim = sim;
    k->ye = tj_variables_find(&sim->variables, "ye");
    for (int i = 0; i < PARTS; i++) {
        tj_debris_normalise(&k->part[i], k->fastest);
    }
    return TJ_OK;
}

static double unbound_mass(const void *self) {
    const kilonova *k = self;
    return k->part[DYNAMICAL].mass + k->part[TAIL].mass + k->part[WIND].mass;
}

/* From 1 to 0, as x passes 1. */
static double step_down(double x) {
    return 1 / (1 + pow(x, 8));
}

static double radiation_pressure(double rho, double entropy) {
    const double baryons = rho * TJ_UNIT_DENSITY / TJ_CGS_ATOMIC_MASS;
    const double per_kelvin = 0.25 * entropy * baryons * TJ_CGS_BOLTZMANN;
    return per_kelvin * cbrt(3 * per_kelvin / TJ_CGS_RADIATION) / TJ_UNIT_PRESSURE;
}

static tj_prim with_ye(const kilonova *k, tj_prim gas, double ye) {
    gas = tj_with_scalars(gas, k->sim->variables.first_scalar, &k->sim->config.scalars.ambient);
    if (k->ye >= 0) {
        gas.q[k->ye] = ye;
    }
    return gas;
}

/* The gas that will end with W v = u: dM / (du dOmega), and its electron fraction. */
typedef struct {
    double mass, ye;
} shell;

static shell shell_at(const kilonova *k, double u, double theta) {
    double mass = 0;
    double electrons = 0;
    for (int i = 0; i < PARTS; i++) {
        const double own = tj_debris_at(&k->part[i], u, theta);
        mass += own;
        electrons += own * k->part[i].ye;
    }
    const double polar =
        step_down(fmin(theta, TJ_PI - theta) / k->polar_angle) * step_down(k->polar_speed / u);
    return (shell){mass, mass > 0 ? polar * k->polar_ye + (1 - polar) * electrons / mass : 0};
}

/* The normal observer's W v of gas that flies outwards with this energy at infinity. It solves
 * energy = lapse W - shift W v. */
static double outward_speed(const tj_metric_point *metric, double energy) {
    const double lapse2 = static_lapse2(metric);
    return (energy * radial_shift(metric) + metric->lapse * sqrt(energy * energy - lapse2)) /
           lapse2;
}

static tj_prim state(const void *self, double time, tj_point at) {
    (void)time;
    const kilonova *k = self;
    tj_prim gas = tj_medium_gas(&k->medium, k->ambient_theta, at.r);
    const double v = at.r / k->delay;
    if (v >= 1) {
        return with_ye(k, gas, medium_ye);
    }
    const double energy = 1 / sqrt(1 - v * v);
    const shell ejecta = shell_at(k, energy * v, at.theta);
    const tj_metric_point metric = tj_spacetime_at(&k->sim->spacetime, at.r, at.theta);
    const double u = outward_speed(&metric, energy);
    const double lorentz = sqrt(1 + u * u);
    const double du_dr = pow(energy, 3) / k->delay;
    const double rho = ejecta.mass * du_dr / (lorentz * tj_metric_volume(&metric) * at.r * at.r);
    gas.rho += rho;
    gas.pressure += radiation_pressure(rho, k->entropy);
    gas.tracer = rho / gas.rho;
    gas.u[TJ_R] = gas.tracer * u / sqrt(metric.gamma[TJ_RR]);
    return with_ye(k, gas, gas.tracer * ejecta.ye + (1 - gas.tracer) * medium_ye);
}

/* The fast tail is squeezed into a thin shell, whose cells are kept as narrow in rapidity as the
 * others are in ln r. */
static double next_face(const void *self, tj_point at, double regular) {
    const kilonova *k = self;
    const double rapidity = atanh(fmin(at.r / k->delay, 1));
    return rapidity < asinh(TJ_DEBRIS_REACH * k->fastest)
               ? fmin(regular, k->delay * tanh(rapidity + log(regular / at.r)))
               : regular;
}

static void admit(const void *self, tj_range radii, tj_variables *variables) {
    const kilonova *k = self;
    const double values[] = {medium_ye, k->part[DYNAMICAL].ye, k->part[TAIL].ye, k->part[WIND].ye,
                             k->polar_ye};
    const int count = radii.lowest < k->delay ? (int)(sizeof values / sizeof *values) : 1;
    for (int i = 0; i < count; i++) {
        tj_variables_admit(variables, with_ye(k, (tj_prim){0}, values[i]).q);
    }
}

const tj_problem tj_kilonova_problem = {
    .name = "kilonova",
    .summary = "a jet through a merger's massive ejecta: the kilonova and afterglow of GW170817",
    .preset = preset,
    .production = true,
    .size = sizeof(kilonova),
    .params = params,
    .medium = medium_of,
    .configure = configure,
    .prepare = prepare,
    .unbound_mass = unbound_mass,
    .initial = {.state = state, .next_face = next_face, .admit = admit},
};
