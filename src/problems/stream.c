/* Gas that streams along the axis at one speed, and so crosses the tracks. It carries a Gaussian
 * bump of tracer, and either the same bump in density or a rigid rotation about the axis. */
#include <math.h>

#include "problems/problem.h"

typedef struct {
    double speed, temperature;
    double bump, bump_width, bump_x, bump_z;
    double rotation;
    double stiffness; /* rho h / P, the power of the Lorentz factor that holds the rotation */
} stream;

static const tj_param params[] = {
    {.key = "problem.speed",
     .offset = offsetof(stream, speed),
     .fallback = "0.6",
     .help = "The gas's speed along the axis.",
     .type = TJ_PARAM_REAL,
     .dimension = TJ_DIM_SPEED,
     .range = "(-1, 1)"},
    {.key = "problem.temperature",
     .offset = offsetof(stream, temperature),
     .fallback = "0.5",
     .help = "P / rho outside the bump. The density there is 1 on the axis.",
     .type = TJ_PARAM_REAL,
     .range = "(0, inf)"},
    {.key = "problem.bump",
     .offset = offsetof(stream, bump),
     .fallback = "1",
     .help = "The density that the bump adds at its centre.",
     .type = TJ_PARAM_REAL,
     .dimension = TJ_DIM_DENSITY,
     .range = "(-1, inf)"},
    {.key = "problem.bump_width",
     .offset = offsetof(stream, bump_width),
     .fallback = "0.5",
     .help = "The distance at which the bump falls to 1/e.",
     .type = TJ_PARAM_REAL,
     .dimension = TJ_DIM_LENGTH,
     .range = "(0, inf)"},
    {.key = "problem.bump_x",
     .offset = offsetof(stream, bump_x),
     .fallback = "2",
     .help = "The distance of the bump, which is a ring, from the axis.",
     .type = TJ_PARAM_REAL,
     .dimension = TJ_DIM_LENGTH,
     .range = "[0, inf)"},
    {.key = "problem.bump_z",
     .offset = offsetof(stream, bump_z),
     .fallback = "0",
     .help = "The bump's height at time 0.",
     .type = TJ_PARAM_REAL,
     .dimension = TJ_DIM_LENGTH},
    {.key = "problem.rotation",
     .offset = offsetof(stream, rotation),
     .fallback = "0",
     .help = "The angular velocity about the axis, in the frame that moves with the stream.",
     .type = TJ_PARAM_REAL},
    {0},
};

static tj_status configure(void *self, tj_sim_config *config, tj_error *error) {
    stream *flow = self;
    tj_status status = TJ_OK;
    if (flow->rotation != 0 && flow->bump != 0) {
        status = tj_error_add(error, TJ_BAD_INPUT,
                              "problem.rotation needs problem.bump = 0: a denser ring would be "
                              "flung outwards");
    }
    if (flow->rotation != 0 &&
        tj_require_perfect_gas(config->hydro.eos, "the balance of problem.rotation", error) !=
            TJ_OK) {
        status = TJ_BAD_INPUT;
    }
    /* Ghost cells lie a little way beyond r_max. */
    if (fabs(flow->rotation) * config->mesh.r_max > 0.75) {
        status = tj_error_add(error, TJ_BAD_INPUT,
                              "problem.rotation times mesh.r_max must not exceed 0.75");
    }
    const double thermal = tj_eos_specific(config->hydro.eos, 0, flow->temperature).thermal;
    flow->stiffness = (1 + thermal) / flow->temperature;
    return status;
}

static tj_prim state(const void *context, double time, tj_point at) {
    const stream *flow = context;
    const double x = at.r * sin(at.theta);
    const double z = at.r * cos(at.theta) - flow->bump_z - flow->speed * time;
    const double bump =
        exp(-(tj_square(x - flow->bump_x) + tj_square(z)) / tj_square(flow->bump_width));
    const double spin_lorentz = 1 / sqrt(1 - tj_square(flow->rotation * x));
    const double rho = pow(spin_lorentz, flow->stiffness);
    const double u_z = spin_lorentz * flow->speed / sqrt(1 - tj_square(flow->speed));
    return (tj_prim){
        .rho = rho + flow->bump * bump,
        .u = {u_z * cos(at.theta), -u_z * sin(at.theta), spin_lorentz * flow->rotation * x},
        .pressure = rho * flow->temperature,
        .tracer = bump};
}

const tj_problem tj_stream_problem = {
    .name = "stream",
    .summary = "a smooth bump in a stream along the axis, which crosses the moving tracks",
    .preset = "[mesh]\n"
              "n_theta = 64\n"
              "r_min = 1\n"
              "r_max = 4\n"
              "theta_min = 0\n"
              "theta_max = pi\n"
              "spacing = log\n"
              "motion = moving\n"
              "follow = all\n"
              "[boundary]\n"
              "inner = dirichlet\n"
              "outer = dirichlet\n"
              "[time]\n"
              "end = 1.5\n",
    .size = sizeof(stream),
    .params = params,
    .configure = configure,
    .initial = {.state = state, .unsteady = true},
};
