/* Uniform gas at rest, on tracks that are misaligned and shaken at random. Whatever happens to it
 * is an error of the scheme. */
#include <math.h>

#include "base/draw.h"
#include "base/units.h"
#include "problems/problem.h"

enum { MODES = 3 };
enum { DRAW_FACE, DRAW_WAVE, DRAW_FREQUENCY, DRAW_PHASE };

typedef struct {
    double rho, pressure;
    double jitter, shake;
    int seed;
    const tj_mesh *mesh;
} uniform_gas;

static const tj_param params[] = {
    {.key = "problem.rho",
     .offset = offsetof(uniform_gas, rho),
     .fallback = "1",
     .help = "The gas's rest-mass density.",
     .type = TJ_PARAM_REAL,
     .dimension = TJ_DIM_DENSITY,
     .range = "(0, inf)"},
    {.key = "problem.pressure",
     .offset = offsetof(uniform_gas, pressure),
     .fallback = "1",
     .help = "The gas's pressure.",
     .type = TJ_PARAM_REAL,
     .dimension = TJ_DIM_PRESSURE,
     .range = "(0, inf)"},
    {.key = "problem.jitter",
     .offset = offsetof(uniform_gas, jitter),
     .fallback = "0.5",
     .help = "Each starting cell is cut in two at random, within this fraction of its width "
             "around its middle; 0 cuts none.",
     .type = TJ_PARAM_REAL,
     .range = "[0, 0.9]"},
    {.key = "problem.shake",
     .offset = offsetof(uniform_gas, shake),
     .fallback = "0.5",
     .help = "The largest random speed of a moving mesh's faces.",
     .type = TJ_PARAM_REAL,
     .dimension = TJ_DIM_SPEED,
     .range = "[0, 1)"},
    {.key = "problem.seed",
     .offset = offsetof(uniform_gas, seed),
     .fallback = "1",
     .help = "Chooses the random faces and speeds.",
     .type = TJ_PARAM_INT,
     .range = "[0, inf)"},
    {0},
};

static tj_status prepare(void *self, const tj_sim *sim, tj_error *error) {
    (void)error;
    uniform_gas *gas = self;
    gas->mesh = &sim->mesh;
    return TJ_OK;
}

static tj_prim state(const void *context, double time, tj_point at) {
    (void)at;
    (void)time;
    const uniform_gas *gas = context;
    return (tj_prim){.rho = gas->rho, .pressure = gas->pressure, .tracer = 0.5};
}

static double next_face(const void *context, tj_point at, double regular) {
    const uniform_gas *gas = context;
    const double width = regular - tj_mesh_regular_face(gas->mesh, regular, -1);
    const double cut =
        regular -
        width * (0.5 + gas->jitter *
                           (tj_draw(gas->seed, DRAW_FACE, at.theta + 4 * at.phi, regular) - 0.5));
    return gas->jitter > 0 && cut > at.r ? cut : regular;
}

/* Travelling waves, different on each track, that die away towards both boundaries. */
static double face_speed(const void *context, double time, double r, int track) {
    const uniform_gas *gas = context;
    const double width = gas->mesh->config.r_max - gas->mesh->config.r_min;
    const double x = (r - gas->mesh->config.r_min) / width;
    double sum = 0;
    for (int mode = 0; mode < MODES; mode++) {
        const double waves = 1 + 5 * tj_draw(gas->seed, DRAW_WAVE, track, mode);
        const double frequency =
            6 * (tj_draw(gas->seed, DRAW_FREQUENCY, track, mode) - 0.5) / width;
        sum += sin(2 * TJ_PI *
                   (waves * x - frequency * time + tj_draw(gas->seed, DRAW_PHASE, track, mode)));
    }
    return gas->shake * sin(TJ_PI * x) * sum / MODES;
}

const tj_problem tj_uniform_problem = {
    .name = "uniform",
    .summary =
        "uniform gas at rest on randomly moving, misaligned tracks, axis and origin included",
    .preset = "[mesh]\n"
              "n_theta = 12\n"
              "n_r = 32\n"
              "r_min = 0\n"
              "r_max = 1\n"
              "theta_min = 0\n"
              "theta_max = pi\n"
              "spacing = uniform\n"
              "motion = moving\n"
              /* Shaking crushes cells, and a volume's round-off goes as r over its width. */
              "[refine]\n"
              "aspect_min = 0.1\n"
              "start_zoom = 1\n"
              "[boundary]\n"
              "inner = reflecting\n"
              "outer = reflecting\n"
              "[time]\n"
              "end = 1\n",
    .size = sizeof(uniform_gas),
    .params = params,
    .prepare = prepare,
    .initial = {.state = state, .next_face = next_face, .face_speed = face_speed},
};
