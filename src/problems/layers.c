/* Heavy gas resting on light gas near a black hole. Each layer is isentropic and hydrostatic, with
 * lapse h uniform, and a faint ripple in velocity seeds the instability. The upper one is traced.
 */
#include "base/units.h"
#include "physics/black_hole.h"
#include "problems/problem.h"

typedef struct {
    double r0, rho, temperature, density_ratio, amplitude;
    int half_waves;
    const tj_sim *sim;
} layers;

static const tj_param params[] = {
    {"problem.r0", offsetof(layers, r0), "4", "Coordinate radius of the interface.",
     .dimension = TJ_DIM_LENGTH, .range = "(0, inf)"},
    {"problem.rho", offsetof(layers, rho), "1e-6", "Density just above the interface.",
     .dimension = TJ_DIM_DENSITY, .range = "(0, inf)"},
    {"problem.temperature", offsetof(layers, temperature), "0.05",
     "P / rho just above the interface.", .range = "(0, inf)"},
    {"problem.density_ratio", offsetof(layers, density_ratio), "4",
     "Density just above the interface over that just below.", .range = "(0, inf)"},
    {"problem.amplitude", offsetof(layers, amplitude), "1e-6",
     "The ripple's largest radial velocity.", .dimension = TJ_DIM_SPEED, .range = "(-1, 1)"},
    {"problem.half_waves", offsetof(layers, half_waves), "1",
     "Half wavelengths of the ripple between theta_min and theta_max.", .type = TJ_PARAM_INT,
     .range = "[1, inf)"},
    {0}};

static tj_status configure(void *self, tj_sim_config *config, tj_error *error) {
    const layers *gas = self;
    tj_status status = tj_require_black_hole(&config->spacetime, "this problem", error);
    if (tj_require_perfect_gas(config->hydro.eos, "the layers' balance", error) != TJ_OK) {
        status = TJ_BAD_INPUT;
    }
    if (config->spacetime.spin != 0) {
        status = tj_error_add(error, TJ_BAD_INPUT,
                              "spacetime.spin: the layers rest only around a hole without spin");
    }
    if (!(config->mesh.r_min < gas->r0 && gas->r0 < config->mesh.r_max)) {
        status = tj_error_add(error, TJ_BAD_INPUT,
                              "problem.r0: the interface, at %g, lies outside the mesh", gas->r0);
    }
    return status;
}

/* sqrt(-g_tt), which is the lapse where there is no shift. */
static double redshift(const tj_sim *sim, double r) {
    return sqrt(1 - 2 * sim->spacetime.mass / tj_areal_radius(&sim->spacetime, r));
}

/* h - 1 at r, in the layer that has this temperature at the interface. */
static double thermal_at(const layers *gas, double temperature, double r) {
    const double enthalpy =
        1 + tj_eos_specific(gas->sim->config.hydro.eos, gas->rho, temperature).thermal;
    return enthalpy * redshift(gas->sim, gas->r0) / redshift(gas->sim, r) - 1;
}

static tj_status prepare(void *self, const tj_sim *sim, tj_error *error) {
    layers *gas = self;
    gas->sim = sim;
    if (!(redshift(sim, sim->config.mesh.r_min) > 0)) {
        return tj_error_add(error, TJ_BAD_INPUT, "mesh.r_min: no gas can rest inside the horizon");
    }
    if (!(thermal_at(gas, gas->temperature, sim->config.mesh.r_max) > 0)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "problem.temperature: the upper layer is too cold to reach mesh.r_max");
    }
    return TJ_OK;
}

static tj_prim state(const void *self, double time, tj_point at) {
    (void)time;
    const layers *gas = self;
    const tj_eos eos = gas->sim->config.hydro.eos;
    const bool above = at.r > gas->r0;
    const double ratio = above ? 1 : gas->density_ratio;
    const double at_interface = gas->temperature * ratio;
    const double temperature =
        tj_eos_temperature(eos, gas->rho, thermal_at(gas, at_interface, at.r));
    const double rho =
        gas->rho / ratio * tj_eos_isentrope(eos, temperature) / tj_eos_isentrope(eos, at_interface);

    /* The potential flow of a ripple on a plane, on top of rest: u^r = 0. */
    const tj_mesh_config *mesh = &gas->sim->config.mesh;
    const double wavenumber = gas->half_waves * TJ_PI / (mesh->theta_max - mesh->theta_min);
    const double phase = wavenumber * (at.theta - mesh->theta_min);
    const double speed = gas->amplitude * exp(-wavenumber * fabs(log(at.r / gas->r0)));
    const double shift = tj_spacetime_at(&gas->sim->spacetime, at.r, at.theta).shift[TJ_R];
    return (tj_prim){.rho = rho,
                     .u[TJ_R] = shift / redshift(gas->sim, at.r) + speed * cos(phase),
                     .u[TJ_THETA] = (above ? speed : -speed) * sin(phase),
                     .pressure = rho * temperature,
                     .tracer = above ? 1 : 0};
}

const tj_problem tj_layers_problem = {
    .name = "layers",
    .summary = "the linear Rayleigh-Taylor instability of two hydrostatic layers",
    .preset = "[mesh]\n"
              "n_theta = 64\n"
              "n_r = 96\n"
              "r_min = 4/1.125\n"
              "r_max = 4.5\n"
              "theta_min = 0.45*pi\n"
              "theta_max = pi/2\n"
              "spacing = log\n"
              "motion = fixed\n"
              "[boundary]\n"
              "inner = reflecting\n"
              "outer = reflecting\n"
              "theta = reflecting\n"
              "[spacetime]\n"
              "metric = isotropic\n"
              "mass = 1\n"
              "[hydro]\n"
              "eos = ideal\n"
              "gamma = 4/3\n"
              "[time]\n"
              "end = 25\n",
    .size = sizeof(layers),
    .params = params,
    .configure = configure,
    .prepare = prepare,
    .initial = {.state = state}};
