#include "converge/study.h"

#include <stdlib.h>

#include "converge/csv.h"
#include "input/ini_file.h"
#include "input/number.h"
#include "mesh/ranks.h"
#include "run/member.h"
#include "run/parameters.h"
#include "run/signals.h"

static const char *const no_overrides[] = {NULL};

static tj_path parameters_path(const char *folder) {
    return tj_path_in(folder, TJ_FILE_STUDY);
}

bool tj_study_exists(const char *folder) {
    return tj_file_exists(parameters_path(folder).text);
}

tj_setup *tj_study_parameters(const char *folder, tj_error *error) {
    tj_text text;
    if (tj_text_read(&text, parameters_path(folder).text, TJ_INI_FILE_LIMIT, error) != TJ_OK)
        return NULL;
    tj_setup *setup = tj_setup_resume(text.data, no_overrides, error);
    tj_text_free(&text);
    return setup;
}

/* An end that is earlier than the setup's replaces it. */
static tj_setup *level_setup(const tj_setup *fine, tj_level level, double end, tj_error *error) {
    const tj_mesh_config mesh = tj_level_mesh(&fine->sim.mesh, level);
    char tracks[32];
    char around[32];
    char cells[32];
    char ending[48];
    snprintf(tracks, sizeof tracks, "mesh.n_theta=%d", mesh.n_theta);
    snprintf(around, sizeof around, "mesh.n_phi=%d", mesh.n_phi);
    snprintf(cells, sizeof cells, "mesh.n_r=%d", mesh.n_r);
    snprintf(ending, sizeof ending, "time.end=%s", tj_number_format(end).text);
    const char *const overrides[] = {tracks, around, cells,
                                     end < fine->schedule.end ? ending : NULL, NULL};
    char *text = tj_setup_print(fine);
    tj_setup *setup = text ? tj_setup_parse(text, TJ_FILE_STUDY, overrides, error) : NULL;
    free(text);
    if (!setup)
        tj_error_add(error, TJ_BAD_INPUT, "the %s run, with %s and %s, cannot be set up",
                     tj_level_name(level), tracks, cells);
    return setup;
}

static tj_status check_levels(const tj_study *study, tj_error *error) {
    tj_status status = tj_levels_check(&study->setup->sim.mesh, error);
    for (tj_level level = TJ_MEDIUM; level < TJ_LEVELS && status == TJ_OK; level++) {
        tj_setup *setup = level_setup(study->setup, level, INFINITY, error);
        status = setup ? TJ_OK : TJ_BAD_INPUT;
        tj_setup_free(setup);
    }
    return status == TJ_OK ? tj_ranks_check(&study->setup->sim.mesh, study->comm, error) : status;
}

static bool is_wall_clock(const tj_param *param) {
    return param->dimension == TJ_DIM_WALL_TIME;
}

static tj_status read_earlier(tj_study *study, tj_error *error) {
    tj_status status = TJ_OK;
    if (tj_comm_leads(study->comm))
        status = tj_folder_reopen(study->folder, &study->lock, error);
    if (status == TJ_OK)
        status = tj_text_read(&study->earlier, parameters_path(study->folder).text,
                              TJ_INI_FILE_LIMIT, error);
    study->verified = status == TJ_OK && tj_parameters_say_verified(study->earlier.data);
    return status;
}

static tj_status check_same_study(const tj_study *study, tj_error *error) {
    tj_setup *earlier = tj_setup_resume(study->earlier.data, no_overrides, error);
    tj_status status = earlier ? TJ_OK : TJ_BAD_INPUT;
    if (earlier && !tj_setup_same(earlier, study->setup, is_wall_clock, error))
        status = tj_error_add(error, TJ_BAD_INPUT,
                              "%s holds a study with other parameters; choose another folder, or "
                              "continue that study with `tetrajet resume %s`",
                              study->folder, study->folder);
    tj_setup_free(earlier);
    return status;
}

tj_status tj_study_open(tj_study *study, const char *folder, tj_setup *setup, tj_comm comm,
                        tj_error *error) {
    *study = (tj_study){.folder = folder, .comm = comm, .setup = setup, .verified = true};
    tj_status status = setup ? check_levels(study, error) : TJ_BAD_INPUT;
    if (status == TJ_OK && folder && tj_study_exists(folder)) {
        status = read_earlier(study, error);
        if (status == TJ_OK)
            status = check_same_study(study, error);
    } else if (status == TJ_OK && folder) {
        status = tj_folder_check_unused(folder, error);
    }
    return tj_comm_agree(comm, status, error);
}

tj_status tj_study_reopen(tj_study *study, const char *folder, const char *const *overrides,
                          tj_comm comm, tj_error *error) {
    *study = (tj_study){.folder = folder, .comm = comm};
    tj_status status = read_earlier(study, error);
    if (status == TJ_OK) {
        study->setup = tj_setup_resume(study->earlier.data, overrides, error);
        status = study->setup ? check_levels(study, error) : TJ_BAD_INPUT;
    }
    return tj_comm_agree(comm, status, error);
}

void tj_study_close(tj_study *study) {
    tj_setup_free(study->setup);
    tj_text_free(&study->earlier);
    tj_lock_release(&study->lock);
    *study = (tj_study){0};
}

static tj_status record_parameters(tj_study *study, bool verified, tj_error *error) {
    tj_status status =
        study->lock.held ? TJ_OK : tj_folder_claim(study->folder, &study->lock, error);
    char *text = tj_setup_print(study->setup);
    if (status == TJ_OK)
        status = text ? tj_parameters_write(parameters_path(study->folder).text,
                                            tj_parameters_heading(verified), text, error)
                      : tj_error_add(error, TJ_FAILED, "out of memory");
    free(text);
    return status;
}

/* Parameters that a run has refused must not bind the next command. */
static void withdraw_parameters(const tj_study *study) {
    const tj_path path = parameters_path(study->folder);
    tj_error aside = {0};
    if (study->earlier.data)
        (void)tj_parameters_write(path.text, "", study->earlier.data, &aside);
    else
        (void)remove(path.text);
}

/* A level with too few tracks for the ranks is left to rank 0. The results are the same. */
static tj_status start_or_continue(tj_setup *setup, tj_run_options options, tj_error *error) {
    const tj_comm world = options.comm;
    tj_error aside = {0};
    const bool shared = tj_ranks_check(&setup->sim.mesh, world, &aside) == TJ_OK;
    options.comm = shared ? world : (tj_comm){0};
    tj_status status = TJ_OK;
    if (shared || tj_comm_leads(world))
        status = tj_member_run(setup, options, error);
    return tj_comm_await(world, status, error);
}

static void announce(const tj_study *study, const tj_setup *setup, const tj_run_options *options) {
    /* They would describe runs that are no longer there. */
    (void)remove(tj_path_in(study->folder, TJ_FILE_CONVERGENCE).text);
    (void)remove(tj_path_in(study->folder, "index.html").text);
    if (!options->quiet)
        fprintf(stderr, "%s: %d %s\n", options->directory, tj_resolution(&setup->sim.mesh),
                tj_resolution_unit(&setup->sim.mesh));
}

/* The level runs to `*end` at most, which the fine one leaves at the time reached. */
static tj_status run_level(const tj_study *study, tj_level level, tj_run_options options,
                           double *end, tj_error *error) {
    const bool leads = tj_comm_leads(study->comm);
    const tj_path folder = tj_level_folder(study->folder, level);
    tj_setup *setup = level_setup(study->setup, level, *end, error);
    tj_status status = tj_comm_agree(study->comm, setup ? TJ_OK : TJ_BAD_INPUT, error);
    tj_clock reached = {.time = setup && leads
                                    ? tj_member_finishing_time(folder.text, setup, is_wall_clock)
                                    : (double)NAN};
    tj_comm_broadcast(study->comm, 0, &reached, sizeof reached);
    if (setup && status == TJ_OK && isnan(reached.time)) {
        options.directory = folder.text;
        options.parent = study->folder;
        options.reached = &reached;
        if (leads && !options.rehearsal)
            announce(study, setup, &options);
        status = start_or_continue(setup, options, error);
        tj_comm_broadcast(study->comm, 0, &reached, sizeof reached);
        if (status != TJ_OK && status != TJ_STOPPED)
            tj_error_add(error, status, "that was the study's run in %s", folder.text);
    }
    if (level == TJ_FINE)
        *end = reached.time;
    tj_setup_free(setup);
    return status;
}

/* The cheap runs come first, so that trouble shows early. But if a count of steps may end the fine
 * run, it has to go first and tell the others when to end. */
static tj_status run_levels(const tj_study *study, const tj_run_options *options, tj_error *error) {
    const tj_slot *steps = tj_parameters_find(study->setup->parameters, "time.max_steps");
    const bool fine_first = study->setup->schedule.max_steps != steps->preset.large;
    double end = study->setup->schedule.end;
    tj_status status = TJ_OK;
    for (int turn = 0; turn < TJ_LEVELS && status == TJ_OK; turn++) {
        status = run_level(study, (tj_level)(fine_first ? turn : TJ_COARSE - turn), *options, &end,
                           error);
        if (status == TJ_BAD_INPUT && turn == 0 && tj_comm_leads(study->comm))
            withdraw_parameters(study);
    }
    return status;
}

/* A finished study loses its results once any of its runs goes on, so all must be able to. */
static tj_status rehearse(const tj_study *study, tj_run_options options, tj_error *error) {
    const bool finished = tj_comm_max(
        study->comm, tj_file_exists(tj_path_in(study->folder, TJ_FILE_CONVERGENCE).text));
    tj_status status = TJ_OK;
    options.rehearsal = true;
    for (tj_level level = TJ_FINE; finished && level < TJ_LEVELS && status == TJ_OK; level++)
        status = run_level(study, level, options, &(double){INFINITY}, error);
    return status;
}

tj_status tj_study_run(tj_study *study, const tj_run_options *options, tj_error *error) {
    tj_signals signals; /* a signal between two runs stops the second */
    if (!options->deaf)
        tj_signals_catch(&signals);
    tj_status status = rehearse(study, *options, error);
    if (status == TJ_OK && tj_comm_leads(study->comm))
        status = record_parameters(study, options->verified, error);
    status = tj_comm_agree(study->comm, status, error);
    if (status == TJ_OK)
        status = run_levels(study, options, error);
    if (!options->deaf)
        tj_signals_release(&signals);
    return status;
}
