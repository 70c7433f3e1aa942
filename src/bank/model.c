#include "bank/model.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "input/number.h"
#include "input/value.h"
#include "run/thermal_store.h"

/* A value this near to one of the grid's, in proportion, is that value in another unit. */
static const double rounding = 1e-9;

/* The axis that an override sets, and its value's text; -1 if it sets none. */
static int axis_of(const tj_bank_grid *grid, const char *override, const char **value) {
    override += strspn(override, " \t");
    for (int a = 0; a < grid->count; a++) {
        const char *key = grid->axis[a].param->key;
        if (strncmp(override, key, strlen(key)) == 0) {
            const char *rest = override + strlen(key);
            rest += strspn(rest, " \t");
            *value = rest + 1;
            if (*rest == '=') {
                return a;
            }
        }
    }
    return -1;
}

static tj_status read_varied(const tj_bank_axis *axis, const char *text, double *value,
                             tj_error *error) {
    const tj_param *param = axis->param;
    const tj_list *values = &axis->values;
    tj_error why = {0};
    if (tj_number_parse(text + strspn(text, " \t"), param->dimension, value, &why) != TJ_OK) {
        return tj_error_add(error, TJ_BAD_INPUT, "command line: %s: %s", param->key, why.text);
    }
    for (int i = 0; i < values->count; i++) {
        if (fabs(*value - values->value[i]) <= rounding * fabs(values->value[i])) {
            *value = values->value[i];
        }
    }
    const double low = values->value[0];
    const double high = values->value[values->count - 1];
    if (!(*value >= low && *value <= high)) {
        return tj_error_add(
            error, TJ_BAD_INPUT,
            "%s = %s is outside the bank's grid, which is from %s to %s; extend the "
            "bank, by giving `tetrajet bank` more values",
            param->key, tj_value_words(param->dimension, *value).text,
            tj_value_words(param->dimension, low).text,
            tj_value_words(param->dimension, high).text);
    }
    return TJ_OK;
}

/* Sets the keys of the grid. `others`, unless NULL, receives the rest of the overrides. */
static tj_status take_varied(const tj_bank_grid *grid, const char *const *overrides, tj_view *view,
                             const char **others, tj_error *error) {
    tj_status status = TJ_OK;
    for (; *overrides; overrides++) {
        const char *text = NULL;
        const int a = axis_of(grid, *overrides, &text);
        if (a >= 0 && read_varied(&grid->axis[a], text, &view->varied[a], error) != TJ_OK) {
            status = TJ_BAD_INPUT;
        } else if (a < 0 && others) {
            *others++ = *overrides;
        }
    }
    return status;
}

tj_view tj_model_own_view(const tj_model *model) {
    tj_view view = {.radiation = model->config};
    for (int a = 0; a < model->grid.count; a++) {
        const tj_list *values = &model->grid.axis[a].values;
        view.varied[a] = values->count == 1 ? values->value[0] : (double)NAN;
    }
    return view;
}

tj_status tj_model_view(const tj_model *model, const char *const *overrides, tj_view *view,
                        tj_error *error) {
    size_t count = 0;
    while (overrides[count]) {
        count++;
    }
    const char **others = calloc(count + 1, sizeof *others);
    if (!others) {
        return tj_error_add(error, TJ_FAILED, "out of memory");
    }
    tj_status status = take_varied(&model->grid, overrides, view, others, error);
    if (tj_observation_override(&view->radiation, others, error) != TJ_OK) {
        status = TJ_BAD_INPUT;
        for (int a = 0; a < model->grid.count && strstr(error->text, "cannot change"); a++) {
            tj_error_add(error, status, "so can %s, which the bank varies",
                         model->grid.axis[a].param->key);
        }
    }
    free((void *)others);
    return status;
}

/* Whether a run is a corner of the view's cell, along each key that is set. */
static bool is_needed(const tj_bank_grid *grid, int run, const tj_view *view) {
    int index[TJ_BANK_AXES];
    tj_bank_index_of(grid, run, index);
    bool needed = true;
    for (int a = 0; a < grid->count; a++) {
        const tj_list *values = &grid->axis[a].values;
        const int i = index[a];
        needed = needed && !(i > 0 && view->varied[a] <= values->value[i - 1]) &&
                 !(i + 1 < values->count && view->varied[a] >= values->value[i + 1]);
    }
    return needed;
}

static tj_status open_runs(tj_model *model, const char *folder, const tj_view *view, bool reverse,
                           tj_notes *notes, tj_error *error) {
    const tj_bank_grid *grid = &model->grid;
    int missing = 0;
    int first_missing = 0;
    for (int run = 0; run < tj_bank_runs(grid); run++) {
        if (!is_needed(grid, run, view)) {
            continue;
        }
        if (!tj_bank_run_finished(grid, folder, run)) {
            first_missing = missing++ ? first_missing : run;
            continue;
        }
        const tj_status status = tj_observation_open_lean(
            &model->runs[run], tj_bank_run_folder(grid, folder, run).text, reverse, error);
        if (status != TJ_OK) {
            return status;
        }
        model->verified = model->verified && model->runs[run].verified;
    }
    const tj_path path = tj_bank_run_folder(grid, folder, first_missing);
    if (!tj_model_any_run(model)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s has not finished; go on with `tetrajet resume %s`", path.text,
                            folder);
    }
    if (missing > 0) {
        tj_warn(notes,
                "%d of the bank's runs, such as %s, have not finished, so there is no model beside "
                "them; go on with `tetrajet resume %s`",
                missing, path.text, folder);
    }
    return TJ_OK;
}

static tj_status open_bank(tj_model *model, const char *folder, tj_model_use use, tj_notes *notes,
                           tj_error *error) {
    tj_view view = tj_model_own_view(model);
    model->verified = true;
    if (use.one_view && take_varied(&model->grid, use.overrides, &view, NULL, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    bool reverse = false;
    for (const char *const *at = use.overrides; at && *at; at++) {
        reverse = reverse || strstr(*at, "radiation.reverse_shock");
    }
    return open_runs(model, folder, &view, reverse, notes, error);
}

tj_status tj_model_open(tj_model *model, const char *folder, tj_model_use use, tj_notes *notes,
                        tj_error *error) {
    *model = (tj_model){0};
    const bool is_bank = tj_bank_exists(folder);
    tj_status status = is_bank ? tj_bank_grid_read(&model->grid, folder, error) : TJ_OK;
    if (status != TJ_OK) {
        return status;
    }
    model->runs = calloc((size_t)tj_bank_runs(&model->grid), sizeof *model->runs);
    if (!model->runs) {
        return tj_error_add(error, TJ_FAILED, "out of memory");
    }
    if (is_bank) {
        status = open_bank(model, folder, use, notes, error);
    } else {
        status = tj_observation_open(model->runs, folder, error);
        model->verified = model->runs->verified;
    }
    if (status == TJ_OK) {
        model->config = tj_model_any_run(model)->config;
    }
    return status;
}

void tj_model_close(tj_model *model) {
    for (int run = 0; model->runs && run < tj_bank_runs(&model->grid); run++) {
        tj_observation_close(&model->runs[run]);
    }
    free(model->runs);
    *model = (tj_model){0};
}

bool tj_model_serves(const tj_model *model, const tj_view *view) {
    return !view->radiation.with_thermal ||
           (model->has_thermal && tj_thermal_same_table(&model->tabled, &view->radiation));
}

/* What a bank's runs have to say is much the same, so only the first that warns is heard. */
static tj_status add_tables(tj_model *model, const char *folder, FILE *progress, tj_notes *notes,
                            tj_error *error) {
    const tj_bank_grid *grid = &model->grid;
    int warned = 0;
    for (int run = 0; run < tj_bank_runs(grid); run++) {
        if (!model->runs[run].history) {
            continue;
        }
        const tj_path path = tj_bank_run_folder(grid, folder, run);
        tj_notes own = {0};
        const tj_status status = tj_thermal_fetch(path.text, &model->tabled, progress,
                                                  &model->runs[run].thermal, &own, error);
        if (status != TJ_OK) {
            return tj_error_add(error, status, "that was the bank's run with %s",
                                tj_bank_run_label(grid, run).text);
        }
        if (own.warnings.count > 0 && warned++ == 0) {
            tj_warn(notes, "in the run with %s: %s", tj_bank_run_label(grid, run).text,
                    own.warnings.text);
        }
    }
    if (warned > 1) {
        tj_warn(notes, "the thermal light of %d more of the bank's runs has warnings", warned - 1);
    }
    return TJ_OK;
}

tj_status tj_model_add_thermal(tj_model *model, const char *folder, const tj_view *view,
                               FILE *progress, tj_notes *notes, tj_error *error) {
    if (tj_model_serves(model, view)) {
        return TJ_OK;
    }
    tj_model_drop_thermal(model);
    model->tabled = view->radiation;
    const tj_status status = model->grid.count > 0
                                 ? add_tables(model, folder, progress, notes, error)
                                 : tj_thermal_fetch(folder, &model->tabled, progress,
                                                    &model->runs->thermal, notes, error);
    model->has_thermal = status == TJ_OK;
    return status;
}

void tj_model_drop_thermal(tj_model *model) {
    for (int run = 0; run < tj_bank_runs(&model->grid); run++) {
        tj_thermal_table_free(model->runs[run].thermal);
        model->runs[run].thermal = NULL;
    }
    model->has_thermal = false;
}

const tj_observation *tj_model_any_run(const tj_model *model) {
    for (int run = 0; run < tj_bank_runs(&model->grid); run++) {
        if (model->runs[run].history) {
            return &model->runs[run];
        }
    }
    return NULL;
}
