#include "bank/outcome.h"

#include <math.h>
#include <string.h>

#include "io/summary.h"
#include "run/member.h"

static const char *const state_names[TJ_BANK_STATES] = {"waiting", "begun", "failed", "finished"};

static bool leaves_end_alone(const tj_param *param) {
    return param->resumable && strcmp(param->key, "time.end") != 0 &&
           strcmp(param->key, "time.observer_end") != 0 &&
           strcmp(param->key, "time.max_steps") != 0;
}

bool tj_bank_run_is_done(const char *folder, const tj_setup *setup) {
    return !isnan(tj_member_finishing_time(folder, setup, leaves_end_alone));
}

tj_bank_state tj_bank_run_state(const tj_bank_recipe *recipe, const char *folder, int run) {
    const tj_path own = tj_bank_run_folder(&recipe->grid, folder, run);
    const bool begun = tj_file_exists(tj_path_in(own.text, TJ_FILE_PARAMETERS).text);
    tj_error aside = {0};
    tj_setup *setup = begun ? tj_bank_run_setup(recipe, run, &aside) : NULL;
    const bool done = setup && tj_bank_run_is_done(own.text, setup);
    tj_setup_free(setup);
    if (done)
        return TJ_BANK_FINISHED;
    if (tj_file_exists(tj_path_in(own.text, TJ_FILE_BANK_FAILURE).text))
        return TJ_BANK_FAILED;
    return begun ? TJ_BANK_BEGUN : TJ_BANK_WAITING;
}

static void name_failure(const tj_bank_grid *grid, const char *folder, int run,
                         tj_error *failures) {
    const tj_path own = tj_bank_run_folder(grid, folder, run);
    tj_error aside = {0};
    tj_text reason;
    (void)tj_text_read(&reason, tj_path_in(own.text, TJ_FILE_BANK_FAILURE).text,
                       (size_t)2 * TJ_ERROR_SIZE, &aside);
    const char *words = reason.data ? reason.data : aside.text;
    tj_error_add(failures, TJ_FAILED, "the run with %s, in %s, failed: %.*s",
                 tj_bank_run_label(grid, run).text, own.text, (int)strcspn(words, "\n"), words);
    tj_text_free(&reason);
}

static void print_head(FILE *out, const tj_bank_grid *grid) {
    for (int k = 0; k < grid->count; k++)
        fprintf(out, "%s,", grid->axis[k].param->key);
    fputs("folder,status,wall_seconds\n", out);
}

static void print_row(FILE *out, const tj_bank_grid *grid, const char *folder, int run,
                      tj_bank_state state) {
    for (int k = 0; k < grid->count; k++)
        fprintf(out, "%.15g,",
                tj_bank_familiar_value(grid->axis[k].param, tj_bank_value(grid, run, k)));
    const tj_path own = tj_bank_run_folder(grid, folder, run);
    fprintf(out, "%s,%s,%.3f\n", own.text + strlen(folder) + 1, state_names[state],
            fmax(tj_summary_read(own.text).wall_seconds, 0));
}

tj_status tj_bank_list(const tj_bank_recipe *recipe, const char *folder, int counts[TJ_BANK_STATES],
                       tj_error *failures, tj_error *error) {
    const tj_path path = tj_path_in(folder, TJ_FILE_BANK_LIST);
    memset(counts, 0, TJ_BANK_STATES * sizeof *counts);
    FILE *out = tj_file_begin_shared(path.text, error);
    if (!out)
        return TJ_FAILED;
    print_head(out, &recipe->grid);
    for (int run = 0; run < tj_bank_runs(&recipe->grid); run++) {
        const tj_bank_state state = tj_bank_run_state(recipe, folder, run);
        print_row(out, &recipe->grid, folder, run, state);
        /* More would crowd out the messages that follow. */
        if (state == TJ_BANK_FAILED && failures->length < TJ_ERROR_SIZE / 2)
            name_failure(&recipe->grid, folder, run, failures);
        counts[state]++;
    }
    return tj_file_finish_shared(out, path.text, error);
}
