#include "cli/converge.h"

#include <omp.h>
#include <stdio.h>

#include "cli/command.h"
#include "cli/launch.h"
#include "converge/compare.h"
#include "converge/csv.h"
#include "converge/study.h"
#include "page/convergence.h"
#include "run/doubts.h"
#include "run/empty_curves.h"

static void print_tallies(const tj_comparison *comparison) {
    fprintf(stderr, "%-18s %7s %10s %13s\n", "quantity", "values", "converged", "median error");
    for (tj_quantity quantity = 0; quantity < TJ_QUANTITIES; quantity++) {
        const tj_tally tally = tj_comparison_tally(comparison, quantity);
        if (tally.points > 0)
            fprintf(stderr, "%-18s %7zu %10zu %12.3g%%\n", tj_quantity_name(quantity), tally.points,
                    tally.converged, 100 * tally.median_error);
    }
}

/* The study has succeeded, whatever becomes of its pictures. */
static void draw_page(const char *folder, bool quiet) {
    tj_error error = {0};
    if (tj_convergence_page_make(folder, TJ_PAGE_UNITS_AUTO, &error) != TJ_OK)
        fprintf(stderr, "the study is complete, but plotting it failed: %s\n", error.text);
    else if (!quiet)
        fprintf(stderr, "the pictures are on the page %s\n", tj_path_in(folder, "index.html").text);
}

static tj_status conclude(const tj_study *study, bool quiet, tj_error *error) {
    tj_warn_of_empty_curves(tj_level_folder(study->folder, TJ_FINE).text, &study->setup->radiation,
                            stderr);
    tj_comparison comparison;
    tj_status status =
        tj_compare_levels(&comparison, study->folder, &study->setup->sim.mesh, error);
    if (status == TJ_OK)
        status = tj_convergence_write(&comparison, study->folder, error);
    if (status == TJ_OK && !quiet) {
        print_tallies(&comparison);
        fprintf(stderr, "the values and their errors are in %s\n",
                tj_path_in(study->folder, TJ_FILE_CONVERGENCE).text);
    }
    tj_comparison_free(&comparison);
    if (status == TJ_OK && study->setup->schedule.plot)
        draw_page(study->folder, quiet);
    return status;
}

/* `fresh` receives the name of the folder if the study has none. */
static tj_status carry_out(tj_study *study, bool unverified, tj_run_options *options,
                           tj_path *fresh, tj_error *error) {
    tj_status status = tj_launch_gate(study->setup, unverified || !study->verified, options, error);
    if (status == TJ_OK && !study->folder) {
        status = tj_launch_fresh_folder(study->setup, options, fresh, error);
        study->folder = options->directory;
    }
    if (status == TJ_OK)
        status = tj_study_run(study, options, error);
    if (status == TJ_OK && tj_comm_leads(options->comm))
        status = conclude(study, options->quiet, error);
    return status;
}

tj_status tj_converge_resume(const char *const *overrides, bool unverified, tj_run_options *options,
                             tj_error *error) {
    tj_study study;
    tj_status status = tj_study_reopen(&study, options->directory, overrides, options->comm, error);
    if (status == TJ_OK)
        status = carry_out(&study, unverified, options, NULL, error);
    tj_study_close(&study);
    return status;
}

static tj_status converge_command(const char **arguments, tj_error *error) {
    tj_run_options options = {.comm = tj_comm_world(), .launched = omp_get_wtime()};
    bool unverified = false;
    if (tj_launch_options(&tj_converge_command, arguments, &options, &unverified, error) != TJ_OK)
        return TJ_BAD_INPUT;
    tj_study study;
    tj_path fresh = {0};
    tj_setup *setup = tj_setup_load(arguments[0], arguments + 1, error);
    tj_status status = tj_study_open(&study, options.directory, setup, options.comm, error);
    if (status == TJ_OK && tj_comm_leads(options.comm))
        tj_warn_of_doubts(setup, stderr);
    if (status == TJ_OK)
        status = carry_out(&study, unverified, &options, &fresh, error);
    tj_study_close(&study);
    return status;
}

const tj_command tj_converge_command = {
    .name = "converge",
    .usage = TJ_LAUNCH_USAGE,
    .summary = "run a simulation at three resolutions, and give its results error bars",
    .help = TJ_LAUNCH_HELP
    "The run asked for goes into DIR/fine, and two coarser ones into DIR/medium and DIR/coarse.\n"
    "DIR/convergence.csv gives each result with its error, and DIR/index.html draws them.\n"
    "A signal or output.wall_limit stops it, with status 3. To carry on, repeat the command\n"
    "with the same --out, or use `tetrajet resume DIR`.",
    .run = converge_command,
    .parallel = true,
};
