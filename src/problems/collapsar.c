/* A massive star in its wind, held together by its own gravity, with an engine at its centre. The
 * star has tracer 1, so that only the shocked medium shines. */
#include <math.h>

#include "base/units.h"
#include "problems/polytrope.h"
#include "problems/table.h"

typedef struct {
    tj_tabulated model;
    tj_polytrope polytrope; /* the star, unless there is a file */
    double wind, wind_theta;
    double radius;
} collapsar;

#define AT(field) offsetof(collapsar, field)
static const tj_param params[] = {
    TJ_TABLE_FILE_PARAMS,
    {"problem.star_mass", AT(polytrope.mass), "14",
     "Without a file, the star is a polytrope of this mass.", TJ_PARAM_REAL, TJ_DIM_MASS,
     .range = "(0, inf)", .needs = "no problem.file"},
    {"problem.star_radius", AT(polytrope.radius), "3e10 cm", "The polytrope's radius.",
     TJ_PARAM_REAL, TJ_DIM_LENGTH, .range = "(0, inf)", .needs = "no problem.file"},
    {"problem.star_index", AT(polytrope.index), "3", "Its polytropic index.", TJ_PARAM_REAL,
     .range = "[0.5, 4.5]", .needs = "no problem.file"},
    {"problem.wind", AT(wind), "1",
     "The wind's rho r^2, in units of 5e11 g/cm: 1e-5 M_sun a year at 1000 km/s.", TJ_PARAM_REAL,
     .range = "(0, inf)", .needs = "problem.medium = own"},
    TJ_MEDIUM_PARAMS(AT(model.medium), tj_medium_names_or_own, "own", "30"),
    {"problem.ambient_theta", AT(wind_theta), "1e-9", "The medium's pressure over density.",
     TJ_PARAM_REAL, .range = "(0, inf)"},
    {0},
};

/* What both presets have. */
#define STAR_PRESET                                                                                \
    "[mesh]\nmotion = moving\nr_max = 0\nsamples = 8\n"                                            \
    "[spacetime]\nself_gravity = true\n"                                                           \
    "[engine]\ndecay_time = inf\n"                                                                 \
    "[boundary]\ngrow = true\ninner_speed = 0.1\n"

static const char preset[] = STAR_PRESET "[mesh]\n"
                                         "n_theta = 32\n"
                                         "axis_focus = 3\n"
                                         "r_min = 5e8 cm\n"
                                         "[boundary]\n"
                                         "inner_fraction = 0.02\n"
                                         "[hydro]\n"
                                         "eos = rc\n"
                                         "[engine]\n"
                                         "power = 1e51 erg/s\n"
                                         "duration = 8 s\n"
                                         "radius = 1e9 cm\n"
                                         "[time]\n"
                                         "end = 8 s\n"
                                         "[output]\n"
                                         "snapshots = 8\n";

/* A much wider or weaker cone traps a plug of the star ahead of it, and does not shed it. */
static const char long_grb_preset[] = STAR_PRESET "[mesh]\n"
                                                  "n_theta = 40\n"
                                                  "axis_focus = 12\n"
                                                  "focus_law = sinh\n"
                                                  "r_min = 2e9 cm\n"
                                                  "[boundary]\n"
                                                  "inner_fraction = 0.01\n"
                                                  "[hydro]\n"
                                                  "eos = gas_radiation\n"
                                                  "transparent_time = 1000 s\n"
                                                  "[engine]\n"
                                                  "kind = cone\n"
                                                  "power = 3e50 erg/s\n"
                                                  "duration = 20 s\n"
                                                  "angle = 4 deg\n"
                                                  "lorentz = 10\n"
                                                  "eta = 400\n"
                                                  "[time]\n"
                                                  "end = inf\n"
                                                  "observer_end = 1 yr\n"
                                                  "[output]\n"
                                                  "snapshots = 18\n"
                                                  "first = 2 s\n"
                                                  "[radiation]\n"
                                                  "frequencies = 3 GHz, 5e14 Hz, 2.418e17 Hz\n"
                                                  "epsilon_b = 1e-4\n"
                                                  "p = 2.3\n";

/* The domain starts this much wider than the star. */
static const double room = 1.5;
/* Beyond this many times its radius, the nozzle leaves under 1e-12 of its power. */
static const double nozzle_reach = 8;
static const double never = 1e30;

static bool has_file(const collapsar *star) {
    return tj_is_set(star->model.file);
}

static tj_status configure(void *self, tj_sim_config *config, tj_error *error) {
    collapsar *star = self;
    /* The inner boundary stays until the engine has stopped. A moving wall is a piston. */
    double *cut_time = &config->boundary.cut_time;
    const bool engine = tj_engine_wanted(&config->engine);
    if (!(engine || tj_is_set(config->boundary.inflow_file)) ||
        config->boundary.inner == TJ_BOUNDARY_REFLECTING) {
        *cut_time = *cut_time > 0 ? *cut_time : never;
    } else if (engine && !tj_is_set(config->engine.power_file)) {
        *cut_time = fmax(*cut_time, fmin(config->engine.duration, never));
    }
    const bool open = config->mesh.r_max == 0;
    const tj_status status = has_file(star) ? tj_tabulated_configure(self, config, error) : TJ_OK;
    if (open) {
        config->mesh.r_max = room * (has_file(star) ? config->mesh.r_max : star->polytrope.radius);
    }
    return status;
}

static tj_status load_star(collapsar *star, const tj_sim *sim, tj_error *error) {
    if (has_file(star)) {
        const tj_status status = tj_tabulated_prepare(star, sim, error);
        star->radius = star->model.edge;
        return status;
    }
    star->model.sim = sim;
    star->radius = star->polytrope.radius;
    if (sim->config.mesh.r_min >= star->radius) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "problem.star_radius is %.3g cm, which is inside mesh.r_min (a bare "
                            "number is in code units; write, say, 3e10 cm)",
                            star->radius * TJ_UNIT_LENGTH);
    }
    tj_polytrope_solve(&star->polytrope);
    return TJ_OK;
}

static tj_status prepare(void *self, const tj_sim *sim, tj_error *error) {
    collapsar *star = self;
    const tj_engine_config *engine = &sim->config.engine;
    const tj_status status = load_star(star, sim, error);
    if (star->model.medium.kind == TJ_MEDIUM_OWN) {
        star->model.medium.inner = (tj_power_law){star->wind * TJ_STANDARD_WIND, 1, 2};
    }
    if (status == TJ_OK && tj_engine_is(engine, TJ_ENGINE_NOZZLE) &&
        nozzle_reach * engine->radius > star->radius) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "engine.radius must be below %.3g cm for this star, or the nozzle's "
                            "tail would heat the wind outside it",
                            star->radius / nozzle_reach * TJ_UNIT_LENGTH);
    }
    return status;
}

static double mass_inside(const void *self, double r) {
    const collapsar *star = self;
    return has_file(star) ? tj_tabulated_mass_inside(self, r)
                          : tj_polytrope_mass_inside(&star->polytrope, r);
}

static double star_radius(const void *self) {
    return ((const collapsar *)self)->radius;
}

/* Its own wind is the medium's but for round-off, which a resumed run must keep. */
static tj_prim medium_at(const collapsar *star, double r) {
    const tj_medium *medium = &star->model.medium;
    const double rho = medium->inner.rho / tj_square(r);
    return medium->kind == TJ_MEDIUM_OWN ? (tj_prim){.rho = rho, .pressure = star->wind_theta * rho}
                                         : tj_medium_gas(medium, star->wind_theta, r);
}

static tj_prim state(const void *self, double time, tj_point at) {
    const collapsar *star = self;
    const tj_prim medium = medium_at(star, fmax(at.r, star->radius));
    if (at.r > star->radius) {
        return tj_tabulated_ambient(&star->model, medium, at);
    }
    tj_prim gas =
        has_file(star)
            ? tj_tabulated_state(self, time, at)
            : tj_tabulated_ambient(&star->model, tj_polytrope_at(&star->polytrope, at.r), at);
    /* A polytrope's density goes to 0 at its surface. */
    gas.rho = fmax(gas.rho, medium.rho);
    gas.pressure = fmax(gas.pressure, medium.pressure);
    gas.tracer = 1;
    return gas;
}

/* A face at the surface keeps the star apart from the wind, unless it leaves a sliver. */
static double next_face(const void *self, tj_point at, double regular) {
    const double surface = star_radius(self);
    return fmin(surface - at.r, regular - surface) > 0.1 * (regular - at.r) ? surface : regular;
}

#define STAR_PROBLEM                                                                               \
    .production = true, .size = sizeof(collapsar), .params = params,                               \
    .medium = tj_tabulated_medium, .configure = configure, .prepare = prepare,                     \
    .mass_inside = mass_inside, .star_radius = star_radius, .release = tj_tabulated_release,       \
    .digest = tj_tabulated_digest, .notes = tj_tabulated_notes,                                    \
    .initial = {.state = state, .next_face = next_face, .admit = tj_tabulated_admit}

const tj_problem tj_collapsar_problem = {
    .name = "collapsar",
    .summary =
        "a nozzle's jet through a massive star and its wind, from a model's file or a polytrope",
    .preset = preset,
    STAR_PROBLEM,
};

const tj_problem tj_long_grb_problem = {
    .name = "long_grb",
    .summary = "a cone's jet out of a massive star, and its afterglow in the wind for a year",
    .preset = long_grb_preset,
    STAR_PROBLEM,
};
