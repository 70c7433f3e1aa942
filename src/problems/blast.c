/* An explosion in a power-law medium, from a hot ball or from a Blandford-McKee wave. */
#include <math.h>

#include "base/bisect.h"
#include "base/units.h"
#include "problems/blandford_mckee.h"
#include "problems/problem.h"

typedef enum { START_BLANDFORD_MCKEE, START_POINT } blast_start;

typedef struct {
    blast_start start;
    double energy;
    tj_power_law medium;
    double temperature;
    double ripple;
    int ripple_mode;
    double lorentz, fineness;
    double ball_radius;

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
    {"problem.rho_ambient", FIELD(medium.rho), "1.67262192369e-24 g/cm3",
     "The medium's density at r_ambient.", TJ_PARAM_REAL, TJ_DIM_DENSITY, .range = "(0, inf)"},
    {"problem.r_ambient", FIELD(medium.radius), "1e17 cm",
     "The radius at which the medium has rho_ambient.", TJ_PARAM_REAL, TJ_DIM_LENGTH,
     .range = "(0, inf)"},
    {"problem.slope", FIELD(medium.slope), "0",
     "The k of a density that falls as r^-k; 2 for a wind.", TJ_PARAM_REAL, .range = "[0, 3)"},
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
    {0},
};

static double starting_radius(const blast *self) {
    return self->start == START_POINT ? self->ball_radius : self->wave.radius;
}

static tj_status configure(void *context, tj_sim_config *config, tj_error *error) {
    blast *self = context;
    self->wave = tj_bm_wave_make(self->energy, self->medium, self->lorentz, config->hydro.eos);
    return tj_blast_enclosed(&config->mesh, starting_radius(self), error);
}

typedef struct {
    tj_eos eos;
    double energy; /* internal, for unit rest mass */
} heating;

static double excess_energy(const void *context, double theta) {
    const heating *target = context;
    return tj_eos_enthalpy(target->eos, 1, theta).heat - theta - target->energy;
}

/* The part of the ball that is on the mesh holds all of the energy. */
static tj_status prepare(void *context, const tj_sim *sim, tj_error *error) {
    (void)error;
    blast *self = context;
    if (self->start == START_POINT) {
        const double k = self->medium.slope;
        const double hollow = sim->config.mesh.r_min / self->ball_radius;
        const double rho = tj_power_law_rho(self->medium, self->ball_radius) * 3 / (3 - k) *
                           (1 - pow(hollow, 3 - k)) / (1 - pow(hollow, 3));
        const double volume =
            4 * TJ_PI * tj_shell_volume(sim->config.mesh.r_min, self->ball_radius);
        const heating target = {sim->config.hydro.eos, self->energy / (rho * volume)};
        const double theta = tj_bisect(excess_energy, &target, 0, 2 * target.energy);
        self->ball = (tj_prim){.rho = rho, .pressure = rho * (theta + self->temperature)};
    }
    return TJ_OK;
}

static double start_time(const void *context) {
    const blast *self = context;
    return self->start == START_POINT ? 0 : self->wave.age;
}

/* The tracer marks the ball. A wave is made of the medium, and shines like the rest of it. */
static tj_prim state(const void *context, double time, double r, double theta) {
    (void)time;
    const blast *self = context;
    if (r < starting_radius(self)) {
        tj_prim gas = self->start == START_POINT ? self->ball : tj_bm_wave_state(&self->wave, r);
        gas.tracer = self->start == START_POINT;
        return gas;
    }
    const double rho = tj_power_law_rho(self->medium, r);
    return (tj_prim){.rho = rho * (1 + self->ripple * cos(self->ripple_mode * theta)),
                     .pressure = rho * self->temperature};
}

/* A face on the ball's edge gives it exactly its energy. */
static double next_face(const void *context, double theta, double r, double regular) {
    (void)theta;
    const blast *self = context;
    if (self->start == START_BLANDFORD_MCKEE) {
        return tj_bm_wave_next_face(&self->wave, self->fineness, r, regular);
    }
    return r < self->ball_radius ? fmin(regular, self->ball_radius) : regular;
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
    .configure = configure,
    .prepare = prepare,
    .start_time = start_time,
    .medium = {.state = state, .next_face = next_face},
};
