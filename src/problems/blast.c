/* An explosion in any medium, from a hot ball or from a Blandford-McKee wave. */
#include <math.h>

#include "base/bisect.h"
#include "base/units.h"
#include "problems/blandford_mckee.h"
#include "problems/problem.h"

typedef enum { START_BLANDFORD_MCKEE, START_POINT } blast_start;

typedef struct {
    blast_start start;
    double energy;
    tj_power_law own;
    tj_medium medium;
    double temperature;
    double ripple;
    int ripple_mode;
    double lorentz, fineness;
    double ball_radius, ball_offset;

    bool moving;
    tj_bm_wave wave;
    tj_prim ball;
} blast;

#define FIELD(name) offsetof(blast, name)

static const char *const start_names[] = {"blandford_mckee", "point", NULL};

static const tj_param params[] = {
    {"problem.start", FIELD(start), "blandford_mckee",
     "A Blandford-McKee wave at its own age, or a hot ball at rest at time 0.", TJ_PARAM_CHOICE,
     .choices = start_names},
    {"problem.energy", FIELD(energy), "1e52 erg", "The explosion's energy, over the whole sphere.",
     TJ_PARAM_REAL, TJ_DIM_ENERGY, .range = "(0, inf)"},
    {"problem.rho_ambient", FIELD(own.rho), "1.67262192369e-24 g/cm3",
     "The medium's density at r_ambient.", TJ_PARAM_REAL, TJ_DIM_DENSITY, .range = "(0, inf)",
     .needs = "problem.medium = own"},
    {"problem.r_ambient", FIELD(own.radius), "1e17 cm",
     "The radius at which the medium has rho_ambient.", TJ_PARAM_REAL, TJ_DIM_LENGTH,
     .range = "(0, inf)", .needs = "problem.medium = own"},
    {"problem.slope", FIELD(own.slope), "0", "The k of a density that falls as r^-k; 2 for a wind.",
     TJ_PARAM_REAL, .range = "[0, 3)", .needs = "problem.medium = own"},
    TJ_MEDIUM_PARAMS(FIELD(medium), tj_medium_names_or_own, "own", "1"),
    {"problem.temperature", FIELD(temperature), "1e-9", "The medium's P / rho.", TJ_PARAM_REAL,
     .range = "(0, inf)"},
    {"problem.ripple", FIELD(ripple), "0",
     "The medium's density is multiplied by 1 + ripple cos(ripple_mode theta).", TJ_PARAM_REAL,
     .range = "[0, 1)"},
    {"problem.ripple_mode", FIELD(ripple_mode), "8", "The ripple's wave number in theta.",
     TJ_PARAM_INT, .range = "[0, inf)"},
    {"problem.lorentz", FIELD(lorentz), "100", "The starting Lorentz factor of the wave's shock.",
     TJ_PARAM_REAL, .range = "[2, 3000]"},
    {"problem.fineness", FIELD(fineness), "0.05",
     "The width of the wave's starting cells, over the scale on which it varies.", TJ_PARAM_REAL,
     .range = "[0.001, 1]"},
    {"problem.ball_radius", FIELD(ball_radius), "5e16 cm",
     "The radius of the hot ball, which holds the medium's own mass.", TJ_PARAM_REAL, TJ_DIM_LENGTH,
     .range = "(0, inf)"},
    {"problem.ball_offset", FIELD(ball_offset), "0",
     "How far along the axis the ball's centre is from the origin.", TJ_PARAM_REAL, TJ_DIM_LENGTH,
     .range = "[0, inf)"},
    {0},
};

static double starting_radius(const blast *self) {
    return self->start == START_POINT ? self->ball_offset + self->ball_radius : self->wave.radius;
}

static tj_medium *medium(void *context) {
    return &((blast *)context)->medium;
}

static tj_status place_blast(blast *self, const tj_sim_config *config, tj_error *error) {
    if (self->start == START_BLANDFORD_MCKEE) {
        self->wave = tj_bm_wave_make(self->energy, &self->medium, self->lorentz, config->hydro.eos);
        tj_blast_doubt_medium(&self->medium, self->wave.radius);
    }
    return tj_blast_enclosed(&config->mesh, starting_radius(self), error);
}

static tj_status configure(void *context, tj_sim_config *config, tj_error *error) {
    blast *self = context;
    self->moving = config->mesh.motion == TJ_MOTION_MOVING;
    if (self->medium.kind == TJ_MEDIUM_OWN) {
        self->medium.inner = self->own;
    }
    if (self->ball_offset > 0 && (self->start != START_POINT ||
                                  self->ball_offset - self->ball_radius < config->mesh.r_min)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "problem.ball_offset needs problem.start = point, and a ball that lies "
                            "outside mesh.r_min");
    }
    return self->medium.kind == TJ_MEDIUM_TABLE ? TJ_OK : place_blast(self, config, error);
}

typedef struct {
    tj_eos eos;
    double rho;
    double energy; /* internal, for unit rest mass */
} heating;

static double excess_energy(const void *context, double temperature) {
    const heating *target = context;
    return tj_eos_specific(target->eos, target->rho, temperature).thermal - temperature -
           target->energy;
}

/* The part of the ball that is on the mesh holds all of the energy. */
static tj_status prepare(void *context, const tj_sim *sim, tj_error *error) {
    blast *self = context;
    if (self->start == START_POINT) {
        const tj_power_law law = tj_medium_mean_law(&self->medium, self->ball_radius);
        const double k = law.slope;
        const double inner = self->ball_offset > 0 ? 0 : sim->config.mesh.r_min;
        const double hollow = inner / self->ball_radius;
        const double rho = self->ball_offset > 0
                               ? tj_medium_rho(&self->medium, self->ball_offset)
                               : tj_power_law_rho(law, self->ball_radius) * 3 / (3 - k) *
                                     (1 - pow(hollow, 3 - k)) / (1 - pow(hollow, 3));
        const double volume = 4 * TJ_PI * tj_shell_volume(inner, self->ball_radius);
        const heating target = {sim->config.hydro.eos, rho, self->energy / (rho * volume)};
        const double added = tj_bisect(excess_energy, &target, 0, 2 * target.energy);
        self->ball = (tj_prim){.rho = rho, .pressure = rho * (added + self->temperature)};
    }
    return self->medium.kind == TJ_MEDIUM_TABLE ? place_blast(self, &sim->config, error) : TJ_OK;
}

static double start_time(const void *context) {
    const blast *self = context;
    return self->start == START_POINT ? 0 : self->wave.age;
}

/* The radii at which a ray enters and leaves the ball or the wave. They are equal if it misses. */
static void find_crossings(const blast *self, double theta, double r[2]) {
    const double radius = self->start == START_POINT ? self->ball_radius : self->wave.radius;
    const double nearest = self->ball_offset * cos(theta);
    const double miss = self->ball_offset * sin(theta) / radius;
    const double half = radius * sqrt(fmax(1 - miss * miss, 0));
    r[0] = nearest - half;
    r[1] = nearest + half;
}

/* The tracer marks the ball. A wave is made of the medium, and shines like the rest of it. */
static tj_prim state(const void *context, double time, tj_point at) {
    (void)time;
    const blast *self = context;
    double edge[2];
    find_crossings(self, at.theta, edge);
    if (at.r > edge[0] && at.r < edge[1]) {
        tj_prim gas = self->start == START_POINT ? self->ball : tj_bm_wave_state(&self->wave, at.r);
        gas.tracer = self->start == START_POINT;
        return gas;
    }
    tj_prim gas = tj_medium_gas(&self->medium, self->temperature, at.r);
    gas.rho *= 1 + self->ripple * cos(self->ripple_mode * at.theta);
    return gas;
}

/* A face on the ball's edge gives it exactly its energy. */
static double next_face(const void *context, tj_point at, double regular) {
    const blast *self = context;
    if (self->start == START_BLANDFORD_MCKEE) {
        return tj_bm_wave_next_face(&self->wave, self->fineness, at.r, regular);
    }
    double edge[2];
    find_crossings(self, at.theta, edge);
    /* Rays that graze the ball would leave slivers, which a fixed mesh never merges. */
    return (self->moving || self->ball_offset == 0) && edge[0] < edge[1] && at.r < edge[1]
               ? fmin(regular, edge[at.r >= edge[0]])
               : regular;
}

const tj_problem tj_blast_problem = {
    .name = "blast",
    .summary = "a point explosion or a Blandford-McKee wave in a power-law medium",
    .preset = TJ_PRODUCTION_PRESET "[mesh]\n"
                                   "n_theta = 1\n"
                                   "n_r = 200\n"
                                   "r_min = 1e16 cm\n"
                                   "samples = 4\n"
                                   "r_max = 2e17 cm\n"
                                   "theta_min = 0\n"
                                   "theta_max = pi/2\n"
                                   "spacing = log\n"
                                   "[boundary]\n"
                                   "inner_fraction = 0.1\n"
                                   "[time]\n"
                                   "end = 200 yr\n"
                                   "[output]\n"
                                   "spacing = log\n",
    .production = true,
    .size = sizeof(blast),
    .params = params,
    .medium = medium,
    .configure = configure,
    .prepare = prepare,
    .start_time = start_time,
    .initial = {.state = state, .next_face = next_face},
};
