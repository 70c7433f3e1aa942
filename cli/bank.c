#include "cli/bank.h"

#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

#include "bank/error.h"
#include "bank/make.h"
#include "bank/outcome.h"
#include "bank/plan.h"
#include "cli/command.h"
#include "cli/launch.h"
#include "run/signals.h"
#include "verify/gate.h"

/* Whether the run needs a case of the gate that no earlier run has `needed`. */
static bool needs_more(const tj_setup *setup, bool *needed) {
    bool more = false;
    for (int k = 0; tj_case_at(k); k++) {
        const tj_gate_part *part = tj_case_at(k)->part;
        if (!needed[k] && (!part || part->needed_by(&setup->sim)))
            more = needed[k] = true;
    }
    return more;
}

/* For the runs that are still to do, and for each part once. */
static tj_status ask_for_gate(const tj_bank_recipe *recipe, tj_run_options *options,
                              tj_error *error) {
    size_t cases = 1;
    while (tj_case_at((int)cases))
        cases++;
    bool *needed = calloc(cases, sizeof *needed);
    if (!needed)
        return tj_error_add(error, TJ_FAILED, "out of memory");
    tj_status status = TJ_OK;
    options->verified = !recipe->unverified;
    for (int run = 0; run < tj_bank_runs(&recipe->grid) && status == TJ_OK; run++) {
        const tj_path folder = tj_bank_run_folder(&recipe->grid, options->directory, run);
        tj_setup *setup = tj_bank_run_setup(recipe, run, error);
        tj_run_options alone = {.quiet = options->quiet};
        if (!setup) {
            status = TJ_BAD_INPUT;
        } else if (!tj_bank_run_is_done(folder.text, setup) && needs_more(setup, needed)) {
            status = tj_launch_gate(setup, recipe->unverified, &alone, error);
            options->verified = options->verified && alone.verified;
        }
        tj_setup_free(setup);
    }
    free(needed);
    return status;
}

/* A new bank is planned before its folder is made, so that a refusal leaves nothing behind. Then
 * another copy of the command may have been first. The lock covers the gate, so that such copies
 * find its pass on record. */
static tj_status open_bank(const tj_bank_order *order, tj_run_options *options, tj_error *error) {
    tj_bank_recipe recipe = {0};
    tj_lock lock = {0};
    const bool fresh = !tj_bank_exists(order->folder);
    tj_status status = fresh ? tj_bank_plan(&recipe, order, stderr, error) : TJ_OK;
    if (status == TJ_OK)
        status = tj_bank_lock(order->folder, &lock, error);
    if (status == TJ_OK && tj_folder_check_unused(order->folder, &(tj_error){0}) != TJ_OK) {
        tj_bank_recipe_free(&recipe);
        status = tj_bank_plan(&recipe, order, fresh || order->resuming ? NULL : stderr, error);
    }
    if (status == TJ_OK)
        status = ask_for_gate(&recipe, options, error);
    if (status == TJ_OK)
        status = tj_bank_open(&recipe, order->folder, error);
    tj_lock_release(&lock);
    tj_bank_recipe_free(&recipe);
    return status;
}

/* Every run has finished. One process is here at a time, and it holds the bank's lock. */
static tj_status complete(const tj_bank_recipe *recipe, const tj_run_options *options,
                          tj_error *error) {
    tj_notes notes = {0};
    tj_note(&notes, "the bank is complete; %s lists its %d runs",
            tj_path_in(options->directory, TJ_FILE_BANK_LIST).text, tj_bank_runs(&recipe->grid));
    tj_status status = options->verified ? tj_gate_require_for_bank(options->quiet, error) : TJ_OK;
    if (status == TJ_OK)
        status = tj_bank_error_write(options->directory, options->verified, &notes, error);
    tj_notes_print(&notes, options->quiet, stderr);
    return status;
}

static tj_status judge(const tj_bank_recipe *recipe, const tj_run_options *options, tj_status made,
                       tj_error *error) {
    int counts[TJ_BANK_STATES];
    const int runs = tj_bank_runs(&recipe->grid);
    if (tj_bank_list(recipe, options->directory, counts, error, error) != TJ_OK)
        return TJ_FAILED;
    /* While there is more to do, a chain of jobs should go on. */
    if (counts[TJ_BANK_FAILED] > 0)
        return tj_error_add(error, made == TJ_STOPPED ? made : TJ_FAILED,
                            "%d of %d runs failed, and %d finished. `tetrajet resume %s` tries "
                            "again, and `tetrajet bank` with --drop takes a value out of the grid",
                            counts[TJ_BANK_FAILED], runs, counts[TJ_BANK_FINISHED],
                            options->directory);
    if (made == TJ_OK && counts[TJ_BANK_FINISHED] == runs)
        return complete(recipe, options, error);
    if (!options->quiet)
        fprintf(stderr, "%d of %d runs have finished%s\n", counts[TJ_BANK_FINISHED], runs,
                made == TJ_OK ? "; other processes have taken the rest" : "");
    return made;
}

/* The bank is read anew, since another command may have extended it. */
static tj_status close_bank(const tj_run_options *options, tj_status made, tj_error *error) {
    tj_bank_recipe recipe = {0};
    tj_lock lock = {0};
    tj_status status = tj_bank_lock(options->directory, &lock, error);
    if (status == TJ_OK)
        status = tj_bank_recipe_read(&recipe, options->directory, error);
    if (status == TJ_OK)
        status = judge(&recipe, options, made, error);
    tj_bank_recipe_free(&recipe);
    tj_lock_release(&lock);
    return status;
}

static tj_status carry_out(const tj_bank_order *order, tj_run_options *options, tj_error *error) {
    const bool leads = tj_comm_leads(options->comm);
    tj_status status = leads ? open_bank(order, options, error) : TJ_OK;
    status = tj_comm_await(options->comm, status, error);
    if (status != TJ_OK)
        return status;
    tj_comm_broadcast(options->comm, 0, &options->verified, sizeof options->verified);
    tj_signals signals;
    tj_signals_catch(&signals);
    status = tj_bank_make(options, error);
    tj_signals_release(&signals);
    if (leads)
        status = close_bank(options, status, error);
    return tj_comm_await(options->comm, leads ? status : TJ_OK, error);
}

tj_status tj_bank_resume(const char *const *overrides, bool unverified, tj_run_options *options,
                         tj_error *error) {
    const char *const none[] = {NULL};
    const tj_bank_order order = {options->directory, options->directory,      none, none, overrides,
                                 .resuming = true,   .unverified = unverified};
    return carry_out(&order, options, error);
}

static tj_status bank_command(const char **arguments, tj_error *error) {
    enum { REPEATS = 2 * TJ_BANK_AXES, SINGLES = 3 }; /* too many keys get their own message */
    tj_run_options options = {.comm = tj_comm_world(), .launched = omp_get_wtime()};
    const char *vary[REPEATS + 1] = {NULL};
    const char *drop[REPEATS + 1] = {NULL};
    tj_bank_order order = {.vary = vary, .drop = drop};
    tj_option known[SINGLES + 2 * REPEATS + 1] = {{"--out", NULL, &order.folder},
                                                  {"--unverified", &order.unverified, NULL},
                                                  {"--quiet", &options.quiet, NULL}};
    for (int k = 0; k < REPEATS; k++) {
        known[SINGLES + k] = (tj_option){"--vary", NULL, &vary[k]};
        known[SINGLES + REPEATS + k] = (tj_option){"--drop", NULL, &drop[k]};
    }
    if (tj_take_options(arguments, known, error) != TJ_OK)
        return TJ_BAD_INPUT;
    if (!arguments[0])
        return tj_usage_error(&tj_bank_command, "name a preset or a parameter file", error);
    order.source = arguments[0];
    order.overrides = arguments + 1;
    if (!order.folder && tj_bank_is_source(order.source))
        order.folder = order.source;
    if (!order.folder)
        return tj_usage_error(&tj_bank_command, "name the bank's folder with --out", error);
    options.directory = order.folder;
    return carry_out(&order, &options, error);
}

const tj_command tj_bank_command = {
    .name = "bank",
    .usage = "PRESET|FILE.ini|BANK --vary \"KEY=LIST\" [--vary ...] [section.key=value ...] "
             "--out DIR [--drop \"KEY=LIST\"] [--unverified] [--quiet]",
    .summary = "run a simulation over a grid of values, for observe and fit to interpolate",
    .help =
        "  --vary \"KEY=LIST\"  a key that holds a real number, and its values, each with its "
        "own unit;\n"
        "                     up to four keys\n"
        "  --out DIR          the bank's folder\n"
        "  --drop \"KEY=LIST\"  take these values out of the grid; their runs stay on the disk\n"
        "  --unverified       do not ask for a pass of the gate; every output records this\n"
        "  --quiet            show no progress\n\n"
        "Runs go side by side, one for each thread. MPI ranks share them, and so do copies of "
        "the command.\n"
        "A signal or output.wall_limit stops it, with status 3. To carry on, repeat the "
        "command, or use\n"
        "`tetrajet resume DIR`. Repeat it with more values or keys to extend the bank.\n"
        "A bank's folder in place of FILE.ini gives that bank's parameters, and needs no --out.",
    .run = bank_command,
    .parallel = true,
};
