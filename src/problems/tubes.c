/* Shock tubes: two uniform states, inside and outside a sphere. */
#include <math.h>

#include "physics/magnetic.h"
#include "problems/problem.h"

typedef struct {
    double rho, pressure, v, vt;
    double field; /* the normal observer's */
} tube_side;

typedef struct {
    double r0;
    tube_side left, right;
} tube;

#define FIELD(name) offsetof(tube, name)

static const tj_param params[] = {
    {"problem.r0", FIELD(r0), "0.25", "The radius of the jump between the two states.",
     TJ_PARAM_REAL, TJ_DIM_LENGTH, .range = "(0, inf)"},
    {"problem.left_rho", FIELD(left.rho), "1", "Rest-mass density inside r0.", TJ_PARAM_REAL,
     TJ_DIM_DENSITY, .range = "(0, inf)"},
    {"problem.left_pressure", FIELD(left.pressure), "1", "Pressure inside r0.", TJ_PARAM_REAL,
     TJ_DIM_PRESSURE, .range = "(0, inf)"},
    {"problem.left_v", FIELD(left.v), "0", "Radial velocity inside r0.", TJ_PARAM_REAL,
     TJ_DIM_SPEED, .range = "(-1, 1)"},
    {"problem.left_vt", FIELD(left.vt), "0", "Velocity along phi inside r0.", TJ_PARAM_REAL,
     TJ_DIM_SPEED, .range = "(-1, 1)"},
    {"problem.left_b", FIELD(left.field), "0",
     "Magnetic field along phi inside r0, as the normal observer measures it.", TJ_PARAM_REAL,
     TJ_DIM_FIELD, .needs = "hydro.field = toroidal"},
    {"problem.right_rho", FIELD(right.rho), "0.1", "Rest-mass density outside r0.", TJ_PARAM_REAL,
     TJ_DIM_DENSITY, .range = "(0, inf)"},
    {"problem.right_pressure", FIELD(right.pressure), "0.1", "Pressure outside r0.", TJ_PARAM_REAL,
     TJ_DIM_PRESSURE, .range = "(0, inf)"},
    {"problem.right_v", FIELD(right.v), "0", "Radial velocity outside r0.", TJ_PARAM_REAL,
     TJ_DIM_SPEED, .range = "(-1, 1)"},
    {"problem.right_vt", FIELD(right.vt), "0", "Velocity along phi outside r0.", TJ_PARAM_REAL,
     TJ_DIM_SPEED, .range = "(-1, 1)"},
    {"problem.right_b", FIELD(right.field), "0",
     "Magnetic field along phi outside r0, as the normal observer measures it.", TJ_PARAM_REAL,
     TJ_DIM_FIELD, .needs = "hydro.field = toroidal"},
    {0},
};

/* 1 / W^2 */
static double speed_deficit(tube_side side) {
    return (1 - side.v) * (1 + side.v) - side.vt * side.vt;
}

static tj_status check_sides(const tube *self, const tj_hydro_config *hydro, tj_error *error) {
    const tube_side sides[] = {self->left, self->right};
    const char *const names[] = {"left", "right"};
    tj_status status = TJ_OK;
    for (int i = 0; i < 2; i++) {
        if (speed_deficit(sides[i]) <= 0) {
            status = tj_error_add(error, TJ_BAD_INPUT,
                                  "problem.%s_v and problem.%s_vt add up to a speed of %g, which "
                                  "is not below that of light",
                                  names[i], names[i], hypot(sides[i].v, sides[i].vt));
        }
        if (sides[i].field != 0 && !tj_hydro_has_field(hydro)) {
            status = tj_error_add(error, TJ_BAD_INPUT, "problem.%s_b needs hydro.field = toroidal",
                                  names[i]);
        }
    }
    return status;
}

static bool holds_jump(const tube *self, const tj_mesh_config *mesh) {
    return mesh->r_min < self->r0 && self->r0 < mesh->r_max;
}

/* A planar tube's radius means nothing in itself, so the tube goes where r0 is. */
static tj_status configure_planar(void *context, tj_sim_config *config, tj_error *error) {
    const tube *self = context;
    const double half_length = 0.5 * (config->mesh.r_max - config->mesh.r_min);
    if (!holds_jump(self, &config->mesh) && half_length > 0) {
        if (self->r0 < half_length) {
            (void)check_sides(self, &config->hydro, error);
            return tj_error_add(error, TJ_BAD_INPUT,
                                "problem.r0 (%g) is less than half the tube's length (%g)",
                                self->r0, 2 * half_length);
        }
        config->mesh.r_min = self->r0 - half_length;
        config->mesh.r_max = self->r0 + half_length;
    }
    return check_sides(self, &config->hydro, error);
}

static tj_status configure_spherical(void *context, tj_sim_config *config, tj_error *error) {
    const tube *self = context;
    const tj_status status = check_sides(self, &config->hydro, error);
    if (!holds_jump(self, &config->mesh)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "problem.r0 (%g) is not between mesh.r_min (%g) and mesh.r_max (%g)",
                            self->r0, config->mesh.r_min, config->mesh.r_max);
    }
    return status;
}

/* The tracer marks the inner gas. */
static tj_prim state(const void *context, double time, tj_point at) {
    (void)time;
    const tube *self = context;
    const bool inside = at.r < self->r0;
    const tube_side side = inside ? self->left : self->right;
    const double lorentz = 1 / sqrt(speed_deficit(side));
    const tj_vector u = {lorentz * side.v, 0, lorentz * side.vt};
    return (tj_prim){.rho = side.rho,
                     .u = {u.n, u.t, u.phi},
                     .pressure = side.pressure,
                     .tracer = inside,
                     .b = tj_magnetic_comoving(side.field, u)};
}

const tj_problem tj_riemann_problem = {
    .name = "riemann",
    .summary = "a planar shock tube: a unit length of one equatorial track, far from the origin",
    .preset = "[problem]\n"
              "r0 = 1e6\n"
              "[mesh]\n"
              "n_theta = 1\n"
              "n_r = 400\n"
              "r_min = 999999.5\n"
              "r_max = 1000000.5\n"
              "theta_min = 89.95 deg\n"
              "theta_max = 90.05 deg\n"
              "spacing = uniform\n"
              "motion = fixed\n"
              "follow = all\n"
              "samples = 8\n"
              "[boundary]\n"
              "inner = dirichlet\n"
              "outer = dirichlet\n"
              "[hydro]\n"
              "eos = ideal\n"
              "gamma = 4/3\n"
              "[time]\n"
              "end = 0.4\n",
    .size = sizeof(tube),
    .params = params,
    .configure = configure_planar,
    .initial = {.state = state},
};

const tj_problem tj_sod_problem = {
    .name = "sod",
    .summary = "the spherical shock tube",
    .preset = "[mesh]\n"
              "n_theta = 128\n"
              "r_min = 0.01\n"
              "r_max = 0.5\n"
              "theta_min = 0\n"
              "theta_max = pi/2\n"
              "spacing = log\n"
              "motion = moving\n"
              "[boundary]\n"
              "inner = reflecting\n"
              "outer = dirichlet\n"
              "[hydro]\n"
              "eos = ideal\n"
              "gamma = 4/3\n"
              "[time]\n"
              "end = 0.3\n",
    .size = sizeof(tube),
    .params = params,
    .configure = configure_spherical,
    .initial = {.state = state},
};
