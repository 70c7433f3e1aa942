#include "bank/plan.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "bank/outcome.h"
#include "bank/vary.h"
#include "base/checksum.h"
#include "io/summary.h"
#include "run/doubts.h"
#include "run/idle_keys.h"
#include "run/run.h"

enum { MOST_RUNS = 100000 };

typedef struct {
    const tj_bank_order *order;
    tj_bank_recipe *recipe;
    tj_bank_recipe old;      /* its grid has no axis if the bank is new */
    bool bare[TJ_BANK_AXES]; /* the user's numbers had no unit */
} plan;

bool tj_bank_is_source(const char *source) {
    return tj_bank_exists(source) && !tj_setup_problem_named(source);
}

static tj_status take_source(plan *draft, tj_error *error) {
    const tj_bank_order *order = draft->order;
    const bool lost = !tj_file_exists(order->source) && draft->old.text.data &&
                      tj_bank_recipe_is_from(&draft->old, order->source);
    tj_status status = TJ_OK;
    if (lost || order->resuming)
        status = tj_bank_recipe_read(draft->recipe, order->folder, error);
    else if (tj_bank_is_source(order->source))
        status = tj_bank_recipe_read(draft->recipe, order->source, error);
    else
        status = tj_bank_recipe_begin(draft->recipe, order->source, error);
    draft->recipe->grid = draft->old.grid;
    draft->recipe->unverified = order->unverified || (order->resuming && draft->old.unverified);
    return status;
}

static tj_status take_options(plan *draft, tj_setup *keys, tj_error *error) {
    const tj_bank_order *order = draft->order;
    tj_bank_grid *grid = &draft->recipe->grid;
    tj_bank_grid given = {0};
    tj_status status = TJ_OK;
    for (int k = 0; order->vary[k] && status == TJ_OK; k++) {
        status = tj_bank_vary(&given, keys, order->vary[k], (bool[TJ_BANK_AXES]){0}, error);
        if (status == TJ_OK && given.count == k)
            status = tj_error_add(error, TJ_BAD_INPUT,
                                  "--vary \"%.120s\": that key is varied twice; give it one list",
                                  order->vary[k]);
        if (status == TJ_OK)
            status = tj_bank_vary(grid, keys, order->vary[k], draft->bare, error);
    }
    for (int k = 0; order->drop[k] && status == TJ_OK; k++)
        status = tj_bank_drop(grid, keys, order->drop[k], error);
    if (status != TJ_OK)
        return status;
    if (grid->count == 0)
        return tj_error_add(error, TJ_BAD_INPUT,
                            "a new bank needs a key to vary, such as --vary "
                            "\"problem.theta_jet=0.1, 0.14, 0.2\"");
    if (tj_bank_runs(grid) > MOST_RUNS)
        return tj_error_add(error, TJ_BAD_INPUT, "that makes %d runs, above the limit of %d",
                            tj_bank_runs(grid), MOST_RUNS);
    for (int k = 0; k < grid->count; k++)
        tj_bank_recipe_forget(draft->recipe, grid->axis[k].param->key);
    keys->parameters->resuming = order->resuming;
    return tj_bank_recipe_override(draft->recipe, keys, order->overrides, error);
}

/* A key that is new to the bank must include the value that its runs have had. */
static tj_status place_old_runs(plan *draft, tj_error *error) {
    tj_bank_grid *grid = &draft->recipe->grid;
    tj_setup *old = tj_bank_run_setup(&draft->old, 0, error);
    tj_status status = old ? TJ_OK : TJ_BAD_INPUT;
    for (int k = draft->old.grid.count; old && k < grid->count && status == TJ_OK; k++) {
        tj_bank_axis *axis = &grid->axis[k];
        axis->added = true;
        axis->original = tj_parameters_find(old->parameters, axis->param->key)->given.real;
        const int place = tj_bank_find_value(&axis->values, axis->original);
        const tj_bank_grid had = {1, {{.param = axis->param, .values = {1, {axis->original}}}}};
        if (place >= 0)
            axis->values.value[place] = axis->original;
        else
            status = tj_error_add(error, TJ_BAD_INPUT,
                                  "the runs of %s have %s; add that value to the list",
                                  draft->order->folder, tj_bank_run_label(&had, 0).text);
    }
    tj_setup_free(old);
    return status;
}

/* The number that a run had in the old grid; -1 if it is new. */
static int old_number(const plan *draft, int run) {
    const tj_bank_grid *grid = &draft->recipe->grid;
    int index[TJ_BANK_AXES] = {0};
    for (int k = 0; k < grid->count; k++) {
        const double value = tj_bank_value(grid, run, k);
        if (k < draft->old.grid.count)
            index[k] = tj_bank_find_value(&draft->old.grid.axis[k].values, value);
        if (index[k] < 0 || (k >= draft->old.grid.count && value != grid->axis[k].original))
            return -1;
    }
    return tj_bank_run_at(&draft->old.grid, index);
}

static bool is_resumable(const tj_param *param) {
    return param->resumable;
}

/* A new time.cfl would make the new runs differ from the old, so only `resume` may set it. */
static bool leaves_steps_alone(const tj_param *param) {
    return param->resumable && strcmp(param->key, "time.cfl") != 0;
}

static tj_status refuse_change(const plan *draft, tj_error *error) {
    const char *folder = draft->order->folder;
    return tj_error_add(error, TJ_BAD_INPUT,
                        "%s holds a bank with other parameters, and is left as it was; choose "
                        "another folder, or keep its own with `tetrajet bank %s%s --vary ...`",
                        folder, tj_setup_problem_named(folder) ? "./" : "", folder);
}

/* Compares the two recipes at a run of the old grid, with the new keys as they were. */
static tj_status check_same(const plan *draft, int run, tj_error *error) {
    tj_bank_recipe narrowed = *draft->recipe;
    for (int k = 0; k < narrowed.grid.count; k++) {
        tj_bank_axis *axis = &narrowed.grid.axis[k];
        const bool was_varied = k < draft->old.grid.count;
        axis->values =
            (tj_list){1, {was_varied ? tj_bank_value(&draft->old.grid, run, k) : axis->original}};
    }
    tj_setup *was = tj_bank_run_setup(&draft->old, run, error);
    tj_setup *is = was ? tj_bank_run_setup(&narrowed, 0, error) : NULL;
    const bool same =
        is &&
        tj_setup_same(was, is, draft->order->resuming ? is_resumable : leaves_steps_alone, error);
    tj_setup_free(was);
    tj_setup_free(is);
    return same ? TJ_OK : refuse_change(draft, error);
}

static tj_status check_end(const char *folder, const tj_setup *setup, tj_error *error) {
    const tj_summary_extract reached = tj_summary_read(folder);
    const char *key = reached.time > setup->schedule.end                  ? "time.end"
                      : reached.steps > (double)setup->schedule.max_steps ? "time.max_steps"
                                                                          : NULL;
    return key ? tj_error_add(error, TJ_BAD_INPUT,
                              "%s is earlier than what the run in %s has reached", key, folder)
               : TJ_OK;
}

static tj_status add_file(uint64_t *sum, const tj_slot *slot, tj_error *error) {
    FILE *in = fopen(slot->text, "rbe");
    if (!in)
        return tj_error_add(error, TJ_BAD_INPUT, "%s: cannot read %s: %s", slot->param->key,
                            slot->text, strerror(errno));
    unsigned char block[BUFSIZ];
    while (!feof(in) && !ferror(in))
        *sum = tj_checksum(*sum, block, fread(block, 1, sizeof block, in));
    fclose(in);
    return TJ_OK;
}

/* New runs must come from the same tables as the old, wherever those are now. */
static tj_status check_tables(const plan *draft, const tj_setup *setup, tj_error *error) {
    tj_error changed = {0};
    draft->recipe->tables = TJ_CHECKSUM_START;
    for (int k = 0; k < setup->parameters->count; k++) {
        const tj_slot *slot = &setup->parameters->slots[k];
        if (slot->param->type != TJ_PARAM_PATH || !tj_is_set(slot->text))
            continue;
        if (add_file(&draft->recipe->tables, slot, error) != TJ_OK)
            return TJ_BAD_INPUT;
        tj_error_add(&changed, TJ_BAD_INPUT, "  %s = %s", slot->param->key, slot->text);
    }
    if (draft->old.grid.count == 0 || draft->recipe->tables == draft->old.tables)
        return TJ_OK;
    return tj_error_add(error, TJ_BAD_INPUT,
                        "%s was made from other tables than these; restore them, or choose another "
                        "folder:\n%s",
                        draft->order->folder, changed.text);
}

/* What the runs say of themselves before they start. */
typedef struct {
    bool acts[TJ_BANK_AXES];
    FILE *doubts;
} findings;

static void inspect(const plan *draft, tj_setup *setup, findings *found) {
    const tj_bank_grid *grid = &draft->recipe->grid;
    for (int k = 0; k < grid->count; k++) {
        tj_slot *slot = tj_parameters_find(setup->parameters, grid->axis[k].param->key);
        found->acts[k] |= !tj_slot_is_idle(setup->parameters, slot);
        slot->bare = draft->bare[k];
    }
    tj_warn_of_doubts(setup, found->doubts);
    if (setup->radiation.with_thermal && setup->radiation.thermal.snapshot_time == 0)
        fputs("tetrajet: warning: a bank's runs keep only their first and last snapshots, in which "
              "the ejecta may not coast; give thermal.snapshot_time for one in which they do\n",
              found->doubts);
}

static tj_status check_run(const plan *draft, int run, findings *found, tj_error *error) {
    const tj_bank_grid *grid = &draft->recipe->grid;
    const int earlier = draft->old.grid.count > 0 ? old_number(draft, run) : -1;
    if (earlier > 0 && check_same(draft, earlier, error) != TJ_OK)
        return TJ_BAD_INPUT;
    const tj_path folder = tj_bank_run_folder(grid, draft->order->folder, run);
    tj_setup *setup = tj_bank_run_setup(draft->recipe, run, error);
    tj_status status = setup ? check_end(folder.text, setup, error) : TJ_BAD_INPUT;
    if (status == TJ_OK && !tj_radiation_wanted(&setup->radiation))
        status = tj_error_add(error, TJ_BAD_INPUT,
                              "a bank keeps the light of its runs, so it needs "
                              "radiation.frequencies, such as \"radiation.frequencies=3 GHz\"");
    if (status == TJ_OK && run == 0)
        status = check_tables(draft, setup, error);
    if (status == TJ_OK)
        inspect(draft, setup, found);
    const bool refused = !setup || (status == TJ_OK && !tj_bank_run_is_done(folder.text, setup) &&
                                    tj_run_check(setup, error) != TJ_OK);
    if (refused)
        status = tj_error_add(error, TJ_BAD_INPUT,
                              "the run with %s cannot be set up, so none has been started",
                              tj_bank_run_label(grid, run).text);
    tj_setup_free(setup);
    return status;
}

/* Most doubts are the same for every run. */
static void print_each_once(const char *lines, FILE *out) {
    for (const char *line = lines; *line;) {
        const size_t length = strcspn(line, "\n") + (strchr(line, '\n') != NULL);
        const char *first = lines;
        while (strncmp(first, line, length) != 0)
            first += strcspn(first, "\n") + 1;
        if (first == line)
            fwrite(line, 1, length, out);
        line += length;
    }
}

static tj_status check_runs(const plan *draft, FILE *warnings, tj_error *error) {
    const tj_bank_grid *grid = &draft->recipe->grid;
    char *doubts = NULL;
    size_t size = 0;
    findings found = {.doubts = open_memstream(&doubts, &size)};
    if (!found.doubts)
        return tj_error_add(error, TJ_FAILED, "out of memory");
    tj_status status = TJ_OK;
    for (int run = 0; run < tj_bank_runs(grid) && status == TJ_OK; run++)
        status = check_run(draft, run, &found, error);
    fclose(found.doubts);
    for (int k = 0; k < grid->count && status == TJ_OK; k++)
        if (!found.acts[k])
            status = tj_error_add(error, TJ_BAD_INPUT,
                                  "varying %s would change nothing: it is for runs with %s",
                                  grid->axis[k].param->key, grid->axis[k].param->needs);
    if (status == TJ_OK && warnings && doubts)
        print_each_once(doubts, warnings);
    free(doubts);
    return status;
}

static tj_status check_problem(const plan *draft, const tj_setup *keys, tj_error *error) {
    tj_setup *old = tj_bank_recipe_keys(&draft->old, error);
    const bool same = old && tj_setup_same(old, keys, is_resumable, error);
    tj_setup_free(old);
    return same ? TJ_OK : refuse_change(draft, error);
}

tj_status tj_bank_plan(tj_bank_recipe *recipe, const tj_bank_order *order, FILE *warnings,
                       tj_error *error) {
    *recipe = (tj_bank_recipe){0};
    plan draft = {.order = order, .recipe = recipe};
    /* In this order, since another process may be making the bank. */
    const bool used = tj_folder_check_unused(order->folder, &(tj_error){0}) != TJ_OK;
    const bool exists = used && tj_bank_exists(order->folder);
    tj_status status = TJ_OK;
    if (used)
        status = exists ? tj_bank_recipe_read(&draft.old, order->folder, error)
                        : tj_folder_check_unused(order->folder, error);
    if (status == TJ_OK)
        status = take_source(&draft, error);
    tj_setup *keys = status == TJ_OK ? tj_bank_recipe_keys(recipe, error) : NULL;
    if (!keys)
        status = TJ_BAD_INPUT;
    if (status == TJ_OK && exists)
        status = check_problem(&draft, keys, error);
    if (status == TJ_OK)
        status = take_options(&draft, keys, error);
    if (status == TJ_OK && exists)
        status = place_old_runs(&draft, error);
    if (status == TJ_OK && exists)
        status = check_same(&draft, 0, error);
    if (status == TJ_OK)
        status = check_runs(&draft, warnings, error);
    tj_setup_free(keys);
    tj_bank_recipe_free(&draft.old);
    return status;
}
