#include "run/idle_keys.h"

#include "physics/star.h"
#include "run/parameters.h"

#include <string.h>

typedef struct {
    const char *prefix; /* of the keys; the first entry that matches a key decides */
    bool met;
    const char *need;
} condition;

/* Whether the problem has this key, and it names this choice. */
static bool is_chosen(const tj_setup *setup, const char *key, const char *choice) {
    const tj_slot *slot = tj_parameters_find(setup->parameters, key);
    return slot && strcmp(tj_param_choice(slot->param, slot->given.integer), choice) == 0;
}

/* What the run lacks for `key` to act; NULL if nothing. */
static const char *unmet_need(const tj_setup *setup, const char *key) {
    const tj_sim_config *sim = &setup->sim;
    const tj_metric *metric = tj_metric_at(sim->spacetime.metric);
    const bool star = metric == &tj_metric_tov;
    const bool moving = sim->mesh.motion == TJ_MOTION_MOVING;
    const bool tabled = tj_is_set(sim->engine.power_file);
    const bool decaying = sim->engine.power > 0 && !tabled;
    const tj_slot *file = tj_parameters_find(setup->parameters, "problem.file");
    const bool from_file = file && tj_is_set(file->text);
    const bool wind = is_chosen(setup, "problem.medium", "wind");
    const bool coasting = is_chosen(setup, "problem.start", "coasting");
    const bool power_law = is_chosen(setup, "problem.profile", "power_law");
    const bool winged = power_law || is_chosen(setup, "problem.profile", "gaussian");
    const tj_radiation_config *light = &setup->radiation;
    const bool shining = tj_radiation_wanted(light);
    const bool full = shining && light->model == TJ_MODEL_FULL;
    const bool turned =
        !sim->initial.from_snapshot || sim->initial.tilt == setup->start.origin.initial.tilt;
    const condition conditions[] = {
        {"problem.n_ambient", !wind, "problem.medium = uniform"},
        {"problem.wind_density", wind, "problem.medium = wind"},
        {"problem.shell_", coasting, "problem.start = coasting"},
        {"problem.lorentz_power", coasting, "problem.start = coasting"},
        {"problem.theta_wing", winged, "problem.profile = gaussian or power_law"},
        {"problem.wing_index", power_law, "problem.profile = power_law"},
        {"problem.energy_iso", !from_file, "no problem.file"},
        {"problem.theta_jet", !from_file, "no problem.file"},
        {"problem.star_", !from_file, "no problem.file"},
        {"hydro.gamma", sim->hydro.eos.kind == TJ_EOS_IDEAL, "hydro.eos = ideal"},
        {"spacetime.mass", metric->kind != TJ_FLAT && !star, "a black hole's metric"},
        {"spacetime.star_", star, "spacetime.metric = tov"},
        {"mesh.follow", moving, "mesh.motion = moving"},
        {"refine.enabled", moving || !sim->refine.enabled, "mesh.motion = moving"},
        {"refine.", moving && sim->refine.enabled, "mesh.motion = moving and refine.enabled"},
        {"engine.power_file", true, NULL},
        {"engine.power", !tabled, "no engine.power_file"},
        {"engine.decay_time", decaying, "engine.power and no engine.power_file"},
        {"engine.duration", decaying, "engine.power and no engine.power_file"},
        {"engine.precession_period", sim->engine.tilt > 0, "engine.tilt"},
        {"engine.wobble_time", sim->engine.wobble > 0, "engine.wobble"},
        {"engine.seed", sim->engine.wobble > 0, "engine.wobble"},
        {"start.tilt", turned, "no start.snapshot: a snapshot's gas is not turned"},
        {"start.perturbation_scale", sim->initial.perturbation > 0, "start.perturbation"},
        {"start.seed", sim->initial.perturbation > 0, "start.perturbation"},
        {"radiation.phi_obs", shining && sim->mesh.n_phi > 1,
         "radiation.frequencies and mesh.n_phi above 1"},
        {"engine.", tj_engine_wanted(&sim->engine), "engine.power or engine.power_file"},
        {"radiation.frequencies", true, NULL},
        {"radiation.reverse_shock", shining, "radiation.frequencies"},
        {"radiation.reverse_", shining && light->reverse_shock,
         "radiation.frequencies and radiation.reverse_shock"},
        {"radiation.self_absorption", full, "radiation.frequencies and radiation.model = full"},
        {"radiation.", shining, "radiation.frequencies"},
    };
    for (size_t i = 0; i < sizeof conditions / sizeof *conditions; i++) {
        if (strncmp(key, conditions[i].prefix, strlen(conditions[i].prefix)) == 0) {
            return conditions[i].met ? NULL : conditions[i].need;
        }
    }
    return NULL;
}

/* A file that an earlier release printed holds that release's defaults, which nobody chose. */
static bool is_former_default(const tj_slot *slot) {
    static const char *const former[][2] = {
        {"mesh.follow", "all"},          {"mesh.follow_speed", "0"},
        {"mesh.follow_shocks", "false"}, {"refine.aspect_min", "0.1"},
        {"refine.aspect_inner", "0"},    {"refine.crossing_min", "0"},
        {"refine.merge_error", "0.002"}, {"refine.start_zoom", "1"},
        {"radiation.model", "simple"}};
    for (size_t i = 0; slot->origin == TJ_FROM_FILE && i < sizeof former / sizeof *former; i++) {
        tj_value value;
        tj_error ignored = {0};
        if (strcmp(slot->param->key, former[i][0]) == 0 &&
            tj_value_parse(slot->param, former[i][1], &value, &ignored) == TJ_OK) {
            return memcmp((const void *)&slot->given, (const void *)&value,
                          tj_value_size(slot->param->type)) == 0;
        }
    }
    return false;
}

void tj_warn_of_idle_keys(const tj_setup *setup, FILE *out) {
    for (int i = 0; i < setup->parameters->count; i++) {
        const tj_slot *slot = &setup->parameters->slots[i];
        const char *need = unmet_need(setup, slot->param->key);
        if (need && tj_slot_is_changed(slot) && !is_former_default(slot)) {
            fprintf(out, "tetrajet: warning: %s is changed, but it is for runs with %s\n",
                    slot->param->key, need);
        }
    }
}
