#include "run/setup.h"

#include "input/ini_file.h"
#include "input/text.h"
#include "io/snapshot.h"
#include "radiation/record/emitter_history.h"
#include "radiation/record/recorder.h"
#include "run/observer_end.h"
#include "run/parameters.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *problem_name(int index) {
    return tj_problem_at(index) ? tj_problem_at(index)->name : NULL;
}

static const tj_param name_params[] = {
    {"problem.name", offsetof(tj_setup, problem_index), NULL,
     "The problem, whose preset supplies every value that is not given.", TJ_PARAM_CHOICE,
     .choice = problem_name},
    {0},
};

/* The groups of parameters besides the problem's and the solver's, and their place in tj_setup. */
static const tj_sim_section run_sections[] = {
    {tj_schedule_params, offsetof(tj_setup, schedule)},
    {tj_radiation_params, offsetof(tj_setup, radiation)},
    {tj_start_params, offsetof(tj_setup, start)},
    {0},
};

static tj_status declare_sections(tj_setup *setup, const tj_sim_section *section, void *base,
                                  tj_error *error) {
    tj_status status = TJ_OK;
    for (; section->params && status == TJ_OK; section++) {
        status = tj_parameters_declare(setup->parameters, section->params,
                                       (char *)base + section->offset, error);
    }
    return status;
}

static tj_status declare_sources(tj_setup *setup, tj_error *error) {
    tj_status status = TJ_OK;
    for (int k = 0; tj_source_term_at(k) && status == TJ_OK; k++) {
        const tj_source_term *term = tj_source_term_at(k);
        void *self = setup->sim.sources[k] = calloc(1, term->size + 1);
        status = self ? tj_parameters_declare(setup->parameters, term->params, self, error)
                      : tj_error_add(error, TJ_FAILED, "not enough memory for the parameters");
    }
    return status;
}

tj_setup *tj_setup_defaults(const tj_problem *problem, tj_error *error) {
    tj_setup *setup = calloc(1, sizeof *setup);
    if (setup) {
        setup->parameters = calloc(1, sizeof *setup->parameters);
        setup->problem_self = calloc(1, problem && problem->size ? problem->size : 1);
    }
    if (!setup || !setup->parameters || !setup->problem_self) {
        tj_error_add(error, TJ_FAILED, "not enough memory for the parameters");
        tj_setup_free(setup);
        return NULL;
    }
    tj_parameters *parameters = setup->parameters;
    setup->problem = problem;
    parameters->problem = problem ? problem->name : NULL;
    while (problem && tj_problem_at(setup->problem_index) != problem) {
        setup->problem_index++;
    }
    if (tj_parameters_declare(parameters, name_params, setup, error) ||
        tj_parameters_declare(parameters, problem ? problem->params : NULL, setup->problem_self,
                              error) ||
        declare_sections(setup, tj_sim_sections, &setup->sim, error) ||
        declare_sources(setup, error) || declare_sections(setup, run_sections, setup, error)) {
        tj_setup_free(setup);
        return NULL;
    }
    return setup;
}

tj_medium *tj_setup_medium(const tj_setup *setup) {
    const tj_problem *problem = setup->problem;
    return problem && problem->medium ? problem->medium(setup->problem_self) : NULL;
}

void tj_setup_free(tj_setup *setup) {
    if (!setup) {
        return;
    }
    if (tj_setup_medium(setup)) {
        tj_medium_free(tj_setup_medium(setup));
    }
    if (setup->problem && setup->problem->release) {
        setup->problem->release(setup->problem_self);
    }
    if (setup->parameters) {
        tj_parameters_free(setup->parameters);
    }
    free(setup->parameters);
    for (int k = 0; k < TJ_MOST_SOURCE_TERMS; k++) {
        free(setup->sim.sources[k]);
    }
    free(setup->problem_self);
    free(setup);
}

bool tj_has_square_cells(tj_mesh_config mesh) {
    const int n_r = mesh.n_r;
    mesh.n_r = 0;
    return n_r == tj_mesh_radial_cells(&mesh);
}

static void resolve_radial_cells(tj_setup *setup) {
    setup->sim.mesh.n_r = (int)tj_mesh_radial_cells(&setup->sim.mesh);
    if (tj_has_square_cells(setup->sim.mesh)) {
        tj_parameters_find(setup->parameters, "mesh.n_r")->note =
            "This is what 0 gives. Set it to 0 if you edit the tracks or the domain.";
    }
}

static bool offer(void *parameters, const char *key, const char *value) {
    return tj_parameters_offer(parameters, key, value);
}

static bool is_given(void *parameters, const char *key) {
    const tj_slot *slot = tj_parameters_find(parameters, key);
    return slot && slot->origin > TJ_FROM_PRESET;
}

static void configure_problem(tj_setup *setup, tj_error *error) {
    const tj_problem *problem = setup->problem;
    tj_medium *medium = tj_setup_medium(setup);
    const tj_draft draft = {
        &setup->sim, setup->schedule.start, tj_is_set(setup->start.snapshot), offer,
        is_given,    setup->parameters};
    if (medium && !setup->parameters->resuming) {
        tj_medium_imply(medium, &draft);
    }
    if (problem->imply && !setup->parameters->resuming) {
        problem->imply(setup->problem_self, &draft);
    }
    setup->sim.initial.general_medium =
        medium && (medium->kind == TJ_MEDIUM_POWER_LAW || medium->kind == TJ_MEDIUM_TABLE);
    if ((!medium || tj_medium_configure(medium, error) == TJ_OK) && problem->configure) {
        (void)problem->configure(setup->problem_self, &setup->sim, error);
    }
}

/* Reads the parameters of the run that wrote start.snapshot. */
static tj_status read_origin(tj_start_config *start, tj_error *error) {
    tj_snapshot snapshot;
    if (tj_snapshot_read_tracks(&snapshot, start->snapshot, 0, 0, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    tj_setup *origin =
        tj_setup_resume(snapshot.provenance.parameters, (const char *[]){NULL}, error);
    tj_snapshot_free(&snapshot);
    if (!origin) {
        return tj_error_add(error, TJ_BAD_INPUT, "the parameters in %s cannot be read",
                            start->snapshot);
    }
    /* Its paths are about to be freed, and are of no use here. */
    start->origin = (tj_sim_config){.mesh = origin->sim.mesh,
                                    .spacetime = origin->sim.spacetime,
                                    .hydro = origin->sim.hydro,
                                    .initial = origin->sim.initial};
    tj_setup_free(origin);
    return TJ_OK;
}

tj_status tj_setup_fill_from_snapshot(tj_setup *setup, tj_sim *sim, tj_error *error) {
    const tj_status status = read_origin(&setup->start, error);
    return status == TJ_OK ? tj_start_fill(&setup->start, sim, error) : status;
}

/* The size of the record of light at the run's end, and of the history that its light curves are
 * made from. Its samples are at equal ratios of time, and at most one a step. If the start is 0, or
 * is still the problem's to choose, the time that light takes to cross the inner boundary or the
 * first cell stands in for it. */
static double record_bytes(const tj_setup *setup) {
    const tj_mesh_config *mesh = &setup->sim.mesh;
    const tj_schedule_config *schedule = &setup->schedule;
    const tj_recording *recording = &setup->radiation.recording;
    const double inner = mesh->r_min > 0 ? mesh->r_min : mesh->r_max / tj_mesh_radial_cells(mesh);
    const double first = schedule->start > 0 ? schedule->start : inner;
    const double due = log(fmax(tj_schedule_nominal_end(schedule) / first, 1)) /
                       log1p(tj_recording_interval(recording));
    const bool magnetised = tj_hydro_has_field(&setup->sim.hydro);
    const size_t each =
        tj_column_size(&(tj_record){.layers = recording->layers, .magnetised = magnetised}) +
        tj_emitter_history_size(recording->layers, setup->radiation.reverse_shock, mesh->n_phi > 1,
                                magnetised);
    return (TJ_PAST_SAMPLES + fmin(due, (double)schedule->max_steps)) * tj_mesh_track_count(mesh) *
           (double)each;
}

/* Checks the values against each other, and works out those that follow from the rest. */
static void resolve(tj_setup *setup, tj_error *error) {
    tj_error found = {0};
    setup->sim.initial.from_snapshot = tj_is_set(setup->start.snapshot);
    configure_problem(setup, &found);
    tj_parameters_locate(setup->parameters, &found, error);
    found = (tj_error){0};
    (void)tj_sim_check(&setup->sim, &found);
    double cells = 0;
    if (tj_is_set(setup->start.snapshot) && !setup->parameters->resuming &&
        error->count + found.count == 0 && read_origin(&setup->start, &found) == TJ_OK) {
        (void)tj_start_check(&setup->start, &setup->sim, &setup->schedule.start, &cells, &found);
        setup->sim.initial.snapshot_tilt = setup->start.origin.initial.tilt;
    }
    if (tj_radiation_check(&setup->radiation, &found) == TJ_OK) {
        (void)tj_observer_end_resolve(&setup->schedule, &setup->radiation, setup->parameters,
                                      &found);
    }
    (void)tj_schedule_check(&setup->schedule, &found);
    if (tj_radiation_wanted(&setup->radiation) && !setup->parameters->resuming &&
        error->count + found.count == 0) {
        const tj_mesh_config *mesh = &setup->sim.mesh;
        cells = cells > 0 ? cells : tj_mesh_radial_cells(mesh) * tj_mesh_track_count(mesh);
        (void)tj_sim_check_record(&setup->sim, cells, record_bytes(setup), &found);
    }
    tj_parameters_locate(setup->parameters, &found, error);
    if (error->count == 0) {
        tj_parameters_check_kept(setup->parameters, error);
        resolve_radial_cells(setup);
    }
    if (tj_radiation_wanted(&setup->radiation)) {
        setup->sim.hydro.watched_every = tj_recording_interval(&setup->radiation.recording);
    }
}

/* Where the values come from. */
typedef struct {
    const tj_problem *problem; /* NULL if the file names none: its other errors are still found */
    const char *file, *text;   /* NULL for a preset alone */
    const char *const *overrides;
    bool resuming;
    bool snapshot; /* `file` is a snapshot to start from, and `text` holds its parameters */
} sources;

/* A snapshot's gas already has the ripples that its parameters name. */
static void forget_ripples(tj_setup *setup) {
    tj_parameters_forget(setup->parameters, "start.perturbation");
    if (setup->sim.initial.perturbation == 0) {
        tj_parameters_forget(setup->parameters, "start.perturbation_scale");
        tj_parameters_forget(setup->parameters, "start.seed");
    }
}

/* The run starts from the snapshot itself, and its cells keep their shape unless mesh.n_r is set.
 */
static void adopt_snapshot(tj_setup *setup, const char *path, int old_tracks, tj_error *error) {
    tj_mesh_config *mesh = &setup->sim.mesh;
    if (tj_parameters_find(setup->parameters, "mesh.n_r")->origin != TJ_FROM_OVERRIDE) {
        mesh->n_r = (int)fmin(round((double)mesh->n_r * mesh->n_theta / old_tracks), INT_MAX);
    }
    forget_ripples(setup);
    tj_slot *slot = tj_parameters_find(setup->parameters, tj_start_params->key);
    free(slot->text);
    setup->start.snapshot = slot->text = realpath(path, NULL);
    if (!slot->text) {
        tj_error_add(error, TJ_BAD_INPUT, "%s: cannot find its full path", path);
    }
}

static void read_sources(tj_setup *setup, const sources *from, tj_error *error) {
    tj_parameters *parameters = setup->parameters;
    parameters->file = from->file;
    parameters->resuming = from->resuming;
    if (from->problem && from->problem->preset) {
        tj_parameters_read(parameters, from->problem->preset, TJ_FROM_PRESET, error);
    }
    if (from->text) {
        tj_parameters_read(parameters, from->text, TJ_FROM_FILE, error);
    }
    /* An override of a printed file's tracks or domain should keep its cells square. */
    if (!from->resuming && from->overrides && *from->overrides &&
        tj_parameters_were_printed(parameters) && tj_has_square_cells(setup->sim.mesh)) {
        tj_slot *n_r = tj_parameters_find(parameters, "mesh.n_r");
        n_r->given.integer = setup->sim.mesh.n_r = 0;
    }
    const int old_tracks = setup->sim.mesh.n_theta;
    tj_parameters_override(parameters, from->overrides, error);
    if (from->snapshot) {
        adopt_snapshot(setup, from->file, old_tracks, error);
    }
    const tj_slot *name = tj_parameters_find(parameters, name_params->key);
    if (from->problem && tj_problem_at(setup->problem_index) != from->problem) {
        tj_error_add(error, TJ_BAD_INPUT,
                     "command line: problem.name cannot be overridden: start from that preset");
    } else if (from->problem) {
        resolve(setup, error);
    } else if (!name->rejected) {
        tj_error_add(error, TJ_BAD_INPUT,
                     "%s: problem.name is missing: add `name = jet`, or another preset, under "
                     "[problem]",
                     from->file);
    }
    parameters->file = NULL;
}

static tj_setup *load(const sources *from, tj_error *error) {
    tj_error found = {0};
    tj_setup *setup = tj_setup_defaults(from->problem, &found);
    if (setup) {
        read_sources(setup, from, &found);
    }
    if (found.count == 0) {
        return setup;
    }
    tj_error_add(error, TJ_BAD_INPUT, "%s", found.text);
    error->count += found.count - 1;
    tj_setup_free(setup);
    return NULL;
}

static void take_problem_name(void *context, const tj_ini_entry *entry) {
    sources *from = context;
    if (!from->problem && !entry->fault && strcmp(entry->key, name_params->key) == 0) {
        tj_error reported_later = {0};
        int index = 0;
        if (tj_value_parse(name_params, entry->value, &index, &reported_later) == TJ_OK) {
            from->problem = tj_problem_at(index);
        }
    }
}

static tj_setup *load_text(sources from, tj_error *error) {
    return tj_ini_parse(from.text, take_problem_name, &from, error) == TJ_OK ? load(&from, error)
                                                                             : NULL;
}

tj_setup *tj_setup_parse(const char *text, const char *file, const char *const *overrides,
                         tj_error *error) {
    return load_text((sources){.file = file, .text = text, .overrides = overrides}, error);
}

tj_setup *tj_setup_resume(const char *text, const char *const *overrides, tj_error *error) {
    return load_text(
        (sources){NULL, "the checkpoint's parameters", text, overrides, .resuming = true}, error);
}

static tj_setup *load_snapshot(const char *path, const char *const *overrides, tj_error *error) {
    tj_snapshot snapshot;
    if (tj_snapshot_read_tracks(&snapshot, path, 0, 0, error) != TJ_OK) {
        return NULL;
    }
    tj_setup *setup = load_text(
        (sources){NULL, path, snapshot.provenance.parameters, overrides, .snapshot = true}, error);
    tj_snapshot_free(&snapshot);
    return setup;
}

const tj_problem *tj_setup_problem_in(const char *text) {
    sources from = {0};
    (void)tj_ini_parse(text, take_problem_name, &from, &(tj_error){0});
    return from.problem;
}

static bool is_word(const char *source) {
    return !strpbrk(source, "./#;");
}

static const tj_problem *preset_named(const char *source, tj_error *why) {
    int index = 0;
    return is_word(source) && tj_value_parse(name_params, source, &index, why) == TJ_OK
               ? tj_problem_at(index)
               : NULL;
}

const tj_problem *tj_setup_problem_named(const char *source) {
    return preset_named(source, &(tj_error){0});
}

tj_setup_source tj_setup_source_of(const char *source, tj_error *error) {
    tj_error why = {0};
    if (preset_named(source, &why)) {
        return TJ_SETUP_PRESET;
    }
    if (is_word(source) && access(source, F_OK) != 0) {
        tj_error_add(error, TJ_BAD_INPUT, "there is no file or preset '%s': it is %s", source,
                     why.text);
        return TJ_SETUP_NOTHING;
    }
    const char *extension = strrchr(source, '.');
    return extension && strcmp(extension, ".h5") == 0 ? TJ_SETUP_SNAPSHOT : TJ_SETUP_FILE;
}

tj_setup *tj_setup_load(const char *source, const char *const *overrides, tj_error *error) {
    const tj_setup_source kind = tj_setup_source_of(source, error);
    if (kind == TJ_SETUP_PRESET) {
        return load(&(sources){.problem = tj_setup_problem_named(source), .overrides = overrides},
                    error);
    }
    if (kind != TJ_SETUP_FILE) {
        return kind == TJ_SETUP_SNAPSHOT ? load_snapshot(source, overrides, error) : NULL;
    }
    tj_text text;
    if (tj_text_read(&text, source, TJ_INI_FILE_LIMIT, error) != TJ_OK) {
        return NULL;
    }
    tj_setup *setup = tj_setup_parse(text.data, source, overrides, error);
    tj_text_free(&text);
    return setup;
}
