/* A hot, light bubble with a rippled surface, at rest inside Bondi flow. It is traced. */
#include "problems/michel.h"
#include "problems/problem.h"

typedef struct {
    tj_michel flow;
    double radius, ripple, wavenumber;
    double rho_factor, pressure_factor;
} bubble;

static const tj_param params[] = {
    TJ_MICHEL_PARAMS(bubble),
    {"problem.radius", offsetof(bubble, radius), "3",
     "Coordinate radius of the bubble, in the troughs of its ripple.", .dimension = TJ_DIM_LENGTH,
     .range = "(0, inf)"},
    {"problem.ripple", offsetof(bubble, ripple), "0.1",
     "Height of the ripple from trough to crest, over the radius.", .range = "[0, inf)"},
    {"problem.wavenumber", offsetof(bubble, wavenumber), "80",
     "The ripple's shape is the cosine of this times theta.", .range = "[0, inf)"},
    {"problem.rho_factor", offsetof(bubble, rho_factor), "0.1",
     "Density in the bubble over that of the Bondi flow.", .range = "(0, inf)"},
    {"problem.pressure_factor", offsetof(bubble, pressure_factor), "50",
     "Pressure in the bubble over that of the Bondi flow.", .range = "(0, inf)"},
    {0}};

static tj_status configure(void *self, tj_sim_config *config, tj_error *error) {
    return tj_michel_check(&((const bubble *)self)->flow, config, error);
}

static tj_status prepare(void *self, const tj_sim *sim, tj_error *error) {
    (void)error;
    tj_michel_solve(&((bubble *)self)->flow, sim);
    return TJ_OK;
}

static tj_prim state(const void *self, double time, tj_point at) {
    (void)time;
    const bubble *hot = self;
    const tj_prim inflow = tj_michel_state(&hot->flow, at.r);
    if (at.r >= hot->radius * (1 + hot->ripple * (1 + cos(hot->wavenumber * at.theta)) / 2)) {
        return inflow;
    }
    return (tj_prim){.rho = hot->rho_factor * inflow.rho,
                     .pressure = hot->pressure_factor * inflow.pressure,
                     .tracer = 1};
}

const tj_problem tj_rayleigh_taylor_problem = {
    .name = "rayleigh_taylor",
    .summary = "a hot bubble that pushes against Bondi flow and breaks into fingers",
    .preset = "[mesh]\n"
              "n_theta = 512\n"
              "r_min = 0.4\n"
              "r_max = 10\n"
              "theta_min = pi/3\n"
              "theta_max = 2*pi/3\n"
              "spacing = log\n"
              "motion = fixed\n"
              "[boundary]\n"
              "inner = outflow\n"
              "outer = dirichlet\n"
              "theta = reflecting\n"
              "[spacetime]\n"
              "metric = trumpet\n"
              "mass = 1\n"
              "[hydro]\n"
              "eos = ideal\n"
              "gamma = 4/3\n"
              "[time]\n"
              "end = 15\n",
    .size = sizeof(bubble),
    .params = params,
    .configure = configure,
    .prepare = prepare,
    .initial = {.state = state}};
