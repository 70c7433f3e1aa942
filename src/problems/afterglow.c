/* A jet of any profile in any medium, as a blast wave or a coasting shell. */
#include <math.h>

#include "base/units.h"
#include "problems/problem.h"
#include "problems/structured_jet.h"
#include "problems/top_hat.h"

typedef enum { START_BLAST_WAVE, START_COASTING } start_kind;

typedef struct {
    tj_jet_profile profile;
    tj_medium medium;
    start_kind start;
    double duration, load;

    double tilt;
    tj_jet_layout layout;
    double radius; /* of the foremost gas */
    /* An upright top hat that starts as a blast wave is a `cone`, and anything else a `jet`. */
    tj_top_hat cone;
    tj_structured_jet jet;
} afterglow;

static const char *const profile_names[] = {"top_hat", "gaussian", "power_law", "table", NULL};
static const char *const start_names[] = {"blast_wave", "coasting", NULL};

#define AT(field) offsetof(afterglow, field)
static const tj_param params[] = {
    {"problem.profile", AT(profile.shape), "top_hat", "How the jet's energy depends on angle.",
     TJ_PARAM_CHOICE, .choices = profile_names},
    {"problem.energy_iso", AT(profile.axis.energy), "1e53 erg",
     "The jet's isotropic-equivalent energy, on its axis.", TJ_PARAM_REAL, TJ_DIM_ENERGY,
     .range = "(0, inf)", .needs = "no problem.file"},
    {"problem.theta_jet", AT(profile.core), "0.2",
     "Its half-angle, or that of its core; a top hat of pi/2 is a sphere.", TJ_PARAM_REAL,
     TJ_DIM_ANGLE, .range = "(0, pi]", .needs = "no problem.file"},
    {"problem.theta_wing", AT(profile.wing), "pi/2",
     "The angle at which a Gaussian or a power law is cut off.", TJ_PARAM_REAL, TJ_DIM_ANGLE,
     .range = "(0, pi]", .needs = "problem.profile = gaussian or power_law"},
    {"problem.wing_index", AT(profile.index), "6",
     "The b of a power law, E = energy_iso (1 + theta^2 / (b theta_jet^2))^(-b/2).", TJ_PARAM_REAL,
     .range = "[0.001, 1000]", .needs = "problem.profile = power_law"},
    {"problem.file", AT(profile.file), "",
     "For profile = table: the columns theta, energy_iso and, optionally, lorentz.", TJ_PARAM_PATH,
     .resumable = true},
    {"problem.start", AT(start), "blast_wave",
     "A blast wave that is already slowing, or a cold shell that has yet to.", TJ_PARAM_CHOICE,
     .choices = start_names},
    {"problem.lorentz", AT(profile.axis.lorentz), "200",
     "The starting Lorentz factor of the shock, from 2, or of the shell, where the energy is "
     "largest.",
     TJ_PARAM_REAL, .range = "[1.0001, 3000]"},
    {"problem.lorentz_power", AT(profile.lorentz_power), "1",
     "A shell's Lorentz factor, less 1, goes with angle as this power of its energy.",
     TJ_PARAM_REAL, .range = "[0, 10]", .needs = "problem.start = coasting"},
    {"problem.shell_duration", AT(duration), "10 s",
     "How long the shell took to leave the source; its width is that times its speed.",
     TJ_PARAM_REAL, TJ_DIM_TIME, .range = "(0, inf)", .needs = "problem.start = coasting"},
    {"problem.shell_load", AT(load), "0.001",
     "The shell starts where the medium within it has this share of the mass that would slow it.",
     TJ_PARAM_REAL, .range = "[1e-9, 0.1]", .needs = "problem.start = coasting"},
    {"problem.sigma", AT(layout.sigma), "0",
     "A shell's magnetic over its fluid energy flux, b^2 / rho; problem.energy_iso counts both.",
     TJ_PARAM_REAL, .range = "[0, 100]", .needs = "problem.start = coasting"},
    TJ_MEDIUM_PARAMS(AT(medium), tj_medium_names, "uniform", "1"),
    {"problem.temperature", AT(layout.temperature), "1e-9",
     "The P / rho of the medium, and of a shell.", TJ_PARAM_REAL, .range = "(0, inf)"},
    {"problem.fineness", AT(layout.fineness), "0.1",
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
/* A shock is clear of the inner edge once it is this much of the way to the foremost one. */
static const double clearance = 0.1;
/* Below this, Blandford and McKee's solution is no guide to a wave. */
static const double least_fast_lorentz = 2;
/* A shell starts no younger than this many times its duration, */
static const double youngest_shell = 4;
/* and no thinner than this share of its radius, since doubles must resolve its cells. */
static const double thinnest_shell = 1e-9;
/* The medium that it shocks is about R / 12 W^2 deep, and needs several cells. They may be forced
 * to merge up to this width, in R / W^2. */
static const double widest_shell_cell = 0.015;

static bool is_cone(const afterglow *self) {
    return self->profile.shape == TJ_PROFILE_TOP_HAT && self->start == START_BLAST_WAVE &&
           self->tilt == 0;
}

static void time_wave(afterglow *self) {
    tj_blast_site *site = &self->layout.site;
    self->cone.wave = tj_bm_wave_make(self->profile.peak.energy, site->medium,
                                      self->profile.axis.lorentz, site->eos);
    site->age = self->cone.wave.age;
    self->radius = self->cone.wave.radius;
    tj_blast_doubt_medium(&self->medium, self->radius);
    if (tj_profile_lists_lorentz(&self->profile)) {
        tj_warn(&self->profile.notes,
                "%s: column lorentz is for problem.start = coasting; a blast wave's follows from "
                "its energy and problem.lorentz",
                self->profile.file);
    }
}

static tj_status time_shell(afterglow *self, tj_error *error) {
    tj_blast_site *site = &self->layout.site;
    const tj_beam peak = self->profile.peak;
    if (peak.lorentz == 1) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s: a shell needs a Lorentz factor above 1",
                            self->profile.file);
    }
    if (tj_is_set(self->profile.file) && !tj_profile_lists_lorentz(&self->profile)) {
        tj_note(&self->profile.notes,
                "%s has no column lorentz, so problem.lorentz and problem.lorentz_power set it",
                self->profile.file);
    }
    self->layout.duration = self->duration;
    site->age =
        fmax(tj_coasting_age(peak, site->medium, self->load), youngest_shell * self->duration);
    const tj_coasting_shell shell = tj_coasting_shell_make(peak, self->duration, site->age);
    self->radius = shell.outer;
    if (tj_coasting_shell_load(&shell, site->medium) >= 1) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "problem.shell_duration is too long: the medium would slow the shell "
                            "before it had left the source. Keep it well below %.3g s",
                            tj_coasting_age(peak, site->medium, 1) / youngest_shell * TJ_UNIT_TIME);
    }
    if (self->duration < thinnest_shell * site->age) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "problem.shell_duration is too short for the mesh to hold; the least "
                            "is %.3g s, or lower problem.shell_load",
                            thinnest_shell * site->age * TJ_UNIT_TIME);
    }
    return TJ_OK;
}

static tj_status fit_domain(afterglow *self, tj_mesh_config *mesh, tj_error *error) {
    tj_jet_layout *layout = &self->layout;
    if (mesh->r_min == 0) {
        mesh->r_min = innermost * self->radius;
        mesh->r_max = outermost * self->radius;
    }
    const double back = self->radius * (1 - layout->duration / layout->site.age);
    layout->site.hollow = mesh->r_min;
    layout->most_radius = mesh->r_max;
    layout->least_radius = mesh->r_min + clearance * (back - mesh->r_min);
    if (self->profile.shape == TJ_PROFILE_TOP_HAT && self->profile.core <= mesh->theta_min) {
        return tj_error_add(error, TJ_BAD_INPUT, "problem.theta_jet must exceed mesh.theta_min");
    }
    return tj_blast_enclosed(mesh, mesh->r_min < back ? self->radius : back, error);
}

static void imply(void *context, const tj_draft *draft) {
    const afterglow *self = context;
    if (self->start == START_COASTING) {
        (void)draft->offer(draft->context, "radiation.missed_medium", "true");
    }
}

static tj_status lay_out(afterglow *self, tj_mesh_config *mesh, tj_error *error) {
    tj_status status = tj_medium_load(&self->medium, error);
    if (status == TJ_OK && self->start == START_COASTING) {
        status = time_shell(self, error);
    } else if (status == TJ_OK) {
        time_wave(self);
    }
    return status == TJ_OK ? fit_domain(self, mesh, error) : status;
}

/* Resolved parameters need no table of the medium, so that a run stays readable without it. */
static tj_status configure(void *context, tj_sim_config *config, tj_error *error) {
    afterglow *self = context;
    self->tilt = config->initial.tilt;
    self->layout.site = (tj_blast_site){.medium = &self->medium, .eos = config->hydro.eos};
    const tj_status status = tj_profile_load(&self->profile, error);
    if (self->start == START_BLAST_WAVE && self->profile.axis.lorentz < least_fast_lorentz) {
        return tj_error_add(
            error, TJ_BAD_INPUT,
            "problem.lorentz must be at least %g for a blast wave, which soon slows; "
            "an outflow that is slower from the first needs problem.start = coasting",
            least_fast_lorentz);
    }
    if (self->start == START_COASTING && self->layout.sigma > 0 &&
        !tj_hydro_has_field(&config->hydro)) {
        return tj_error_add(error, TJ_BAD_INPUT, "problem.sigma (%g) needs hydro.field = toroidal",
                            self->layout.sigma);
    }
    config->initial.slow_start = self->layout.slow =
        self->start == START_COASTING && self->profile.peak.lorentz < least_fast_lorentz;
    const bool deferred = self->medium.kind == TJ_MEDIUM_TABLE && config->mesh.r_min > 0;
    return status != TJ_OK || deferred ? status : lay_out(self, &config->mesh, error);
}

static void doubt_width(afterglow *self, const char *key, double value, double most) {
    if (value > most) {
        tj_warn(&self->profile.notes,
                "%s = %g is too coarse for a coasting shell on this mesh: merging cells mix the "
                "shocked medium into the shell, and its light can be many times too faint. Use "
                "more tracks, or lower %s to %.2g or less",
                key, value, key, most);
    }
}

static void doubt_shell_cells(afterglow *self, const tj_sim *sim) {
    const tj_refine_config *refine = &sim->config.refine;
    const double most =
        widest_shell_cell * self->radius / tj_mesh_unit_width(&sim->mesh, self->radius);
    doubt_width(self, "refine.crossing_min", refine->crossing_min, most);
    doubt_width(self, "refine.aspect_min", refine->aspect_min,
                most / tj_square(self->profile.peak.lorentz));
}

static tj_status prepare(void *context, const tj_sim *sim, tj_error *error) {
    afterglow *self = context;
    const tj_mesh *mesh = &sim->mesh;
    const tj_refine_config *refine = &sim->config.refine;
    tj_mesh_config domain = mesh->config;
    if (self->layout.site.age == 0 && lay_out(self, &domain, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    self->layout.first_width =
        2 * fmax(refine->aspect_min, refine->crossing_min) * tj_mesh_unit_width(mesh, self->radius);
    if (self->start == START_COASTING && refine->enabled) {
        doubt_shell_cells(self, sim);
    }
    if (is_cone(self)) {
        self->cone = tj_top_hat_make(self->cone.wave, self->profile.core, mesh);
        return TJ_OK;
    }
    if (tj_structured_jet_make(&self->jet, &self->profile, &self->layout, mesh, self->tilt,
                               error) != TJ_OK) {
        return TJ_FAILED;
    }
    if (self->jet.radius == 0) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "the jet has no energy between mesh.theta_min and mesh.theta_max");
    }
    return tj_blast_enclosed(&mesh->config, self->jet.radius, error);
}

static tj_medium *medium(void *context) {
    return &((afterglow *)context)->medium;
}

static double start_time(const void *context) {
    const afterglow *self = context;
    return self->layout.site.age;
}

static bool lacks_counter_jet(const void *context) {
    const afterglow *self = context;
    const tj_wedge south = tj_wedge_make(0.5 * TJ_PI + 1e-6, TJ_PI);
    return tj_profile_mean(&self->profile, &south).energy == 0;
}

static const tj_jet_profile *jet_profile(const void *context) {
    const afterglow *self = context;
    return &self->profile;
}

static uint64_t digest(const void *context) {
    const afterglow *self = context;
    return self->profile.grid.table.digest;
}

static const tj_notes *notes(const void *context) {
    const afterglow *self = context;
    return &self->profile.notes;
}

static void release(void *context) {
    afterglow *self = context;
    tj_profile_free(&self->profile);
    tj_structured_jet_free(&self->jet);
}

static tj_prim state(const void *context, double time, tj_point at) {
    (void)time;
    const afterglow *self = context;
    tj_prim gas = tj_medium_gas(&self->medium, self->layout.temperature, at.r);
    if (is_cone(self)) {
        tj_top_hat_state(&self->cone, at.r, at.theta, &gas);
    } else {
        tj_structured_jet_state(&self->jet, at, &gas);
    }
    return gas;
}

/* Every track has narrow cells ahead of the foremost shock, so that what spills transverse in the
 * first steps is not spread beyond it. */
static double next_face(const void *context, tj_point at, double regular) {
    const afterglow *self = context;
    const double ahead = at.r - (is_cone(self) ? self->radius : self->jet.radius);
    if (ahead >= 0) {
        return fmin(regular, at.r + fmax(ahead, self->layout.first_width));
    }
    return is_cone(self)
               ? tj_top_hat_next_face(&self->cone, self->layout.fineness, at.theta, at.r, regular)
               : tj_structured_jet_next_face(&self->jet, at, regular);
}

const tj_problem tj_afterglow_problem = {
    .name = "afterglow",
    .summary = "a top-hat or structured jet and its light curves, down to the Newtonian phase",
    .preset = preset,
    .production = true,
    .size = sizeof(afterglow),
    .params = params,
    .medium = medium,
    .imply = imply,
    .configure = configure,
    .prepare = prepare,
    .start_time = start_time,
    .lacks_counter_jet = lacks_counter_jet,
    .jet_profile = jet_profile,
    .digest = digest,
    .notes = notes,
    .release = release,
    .initial = {.state = state, .next_face = next_face, .tilts_itself = true},
};
