/* A top-hat jet in a uniform medium or a wind: a cone cut from a Blandford-McKee wave. */
#include <math.h>

#include "base/units.h"
#include "problems/blandford_mckee.h"
#include "problems/problem.h"

typedef enum { MEDIUM_UNIFORM, MEDIUM_WIND } medium_kind;

typedef struct {
    double energy_iso, theta_jet, lorentz;
    medium_kind medium_kind;
    double n_ambient, wind_density;
    double temperature, fineness;

    tj_power_law medium;
    tj_bm_wave wave;
    /* The track that the cone's edge runs through has its share of the wave's mass and energy. */
    tj_wedge edge;
    double edge_share;
    double first_width; /* of the cells just ahead of the shock */
} afterglow;

static const char *const medium_names[] = {"uniform", "wind", NULL};

#define AT(field) offsetof(afterglow, field)
static const tj_param params[] = {
    {"problem.energy_iso", AT(energy_iso), "1e53 erg", "The jet's isotropic-equivalent energy.",
     TJ_PARAM_REAL, TJ_DIM_ENERGY, .range = "(0, inf)"},
    {"problem.theta_jet", AT(theta_jet), "0.2", "Its half-angle; pi/2 gives a sphere.",
     TJ_PARAM_REAL, TJ_DIM_ANGLE, .range = "(0, pi]"},
    {"problem.medium", AT(medium_kind), "uniform", "What the jet runs into.", TJ_PARAM_CHOICE,
     .choices = medium_names},
    {"problem.n_ambient", AT(n_ambient), "1", "The uniform medium's protons per cm^3.",
     TJ_PARAM_REAL, TJ_DIM_NUMBER_DENSITY, .range = "(0, inf)"},
    {"problem.wind_density", AT(wind_density), "1", "The wind's rho r^2, in units of 5e11 g/cm.",
     TJ_PARAM_REAL, .range = "(0, inf)"},
    {"problem.lorentz", AT(lorentz), "200", "The starting Lorentz factor of the shock.",
     TJ_PARAM_REAL, .range = "[2, 3000]"},
    {"problem.temperature", AT(temperature), "1e-9", "The medium's P / rho.", TJ_PARAM_REAL,
     .range = "(0, inf)"},
    {"problem.fineness", AT(fineness), "0.1",
     "The width of the wave's starting cells, over the scale on which it varies.", TJ_PARAM_REAL,
     .range = "[0.001, 1]"},
    {0},
};

static const char preset[] =
    TJ_PRODUCTION_PRESET "[mesh]\n"
                         "n_theta = 64\n"
                         "axis_focus = 3\n"
                         "r_min = 0\n"
                         "samples = 4\n"
                         "[boundary]\n"
                         "inner_fraction = 0.05\n"
                         "[time]\n"
                         "end = 20 yr\n"
                         "[output]\n"
                         "snapshots = 0\n"
                         "times = 150 d, 200 d, 300 d, 450 d, 2 yr, 3 yr, 5 yr, 10 yr\n"
                         "[radiation]\n"
                         "theta_obs = 0, 0.3, 0.6\n"
                         "frequencies = 3 GHz, 5e14 Hz, 1 keV\n";

/* The starting domain that mesh.r_min = 0 asks for, in radii of the shock. */
static const double innermost = 0.1;
static const double outermost = 1.3;

static tj_status configure(void *context, tj_sim_config *config, tj_error *error) {
    afterglow *self = context;
    tj_mesh_config *mesh = &config->mesh;
    self->medium = self->medium_kind == MEDIUM_WIND
                       ? (tj_power_law){self->wind_density * TJ_STANDARD_WIND, 1, 2}
                       : (tj_power_law){self->n_ambient / TJ_UNIT_NUMBER_DENSITY, 1, 0};
    self->wave = tj_bm_wave_make(self->energy_iso, self->medium, self->lorentz, config->hydro.eos);
    if (mesh->r_min == 0) {
        mesh->r_min = innermost * self->wave.radius;
        mesh->r_max = outermost * self->wave.radius;
    }
    if (self->theta_jet <= mesh->theta_min) {
        return tj_error_add(error, TJ_BAD_INPUT, "problem.theta_jet must exceed mesh.theta_min");
    }
    return tj_blast_enclosed(mesh, self->wave.radius, error);
}

static tj_status prepare(void *context, const tj_sim *sim, tj_error *error) {
    (void)error;
    afterglow *self = context;
    const tj_mesh *mesh = &sim->mesh;
    int track = 0;
    while (track + 1 < mesh->n_tracks && mesh->tracks[track].wedge.upper < self->theta_jet) {
        track++;
    }
    self->edge = mesh->tracks[track].wedge;
    const tj_wedge part = tj_wedge_make(self->edge.lower, fmin(self->theta_jet, self->edge.upper));
    self->edge_share = part.solid_angle / self->edge.solid_angle;
    self->first_width = 2 * fmax(sim->config.refine.aspect_min, sim->config.refine.crossing_min) *
                        tj_mesh_unit_width(mesh, self->wave.radius);
    return TJ_OK;
}

static double start_time(const void *context) {
    const afterglow *self = context;
    return self->wave.age;
}

static tj_prim state(const void *context, double time, double r, double theta) {
    (void)time;
    const afterglow *self = context;
    if (r >= self->wave.radius || theta > self->edge.upper) {
        const double rho = tj_power_law_rho(self->medium, r);
        return (tj_prim){.rho = rho, .pressure = rho * self->temperature};
    }
    tj_prim gas = tj_bm_wave_state(&self->wave, r);
    if (theta > self->edge.lower) {
        gas.rho *= self->edge_share;
        gas.pressure *= self->edge_share;
    }
    return gas;
}

/* Every track has narrow cells ahead of the shock, so that what spills over the cone's edge in the
 * first steps is not spread beyond it. */
static double next_face(const void *context, double theta, double r, double regular) {
    const afterglow *self = context;
    const double ahead = r - self->wave.radius;
    if (ahead >= 0) {
        return fmin(regular, r + fmax(ahead, self->first_width));
    }
    return theta > self->edge.upper ? fmin(regular, self->wave.radius)
                                    : tj_bm_wave_next_face(&self->wave, self->fineness, r, regular);
}

const tj_problem tj_afterglow_problem = {
    .name = "afterglow",
    .summary = "a top-hat jet and its light curves, from Lorentz factor 200 to the Newtonian phase",
    .preset = preset,
    .production = true,
    .size = sizeof(afterglow),
    .params = params,
    .configure = configure,
    .prepare = prepare,
    .start_time = start_time,
    .medium = {.state = state, .next_face = next_face},
};
