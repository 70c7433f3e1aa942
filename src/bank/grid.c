#include "bank/grid.h"

#include <stdlib.h>
#include <string.h>

#include "input/ini_file.h"
#include "input/number.h"
#include "input/plausible.h"
#include "input/text.h"
#include "io/summary.h"
#include "run/parameters.h"
#include "run/setup.h"

bool tj_bank_exists(const char *folder) {
    return tj_file_exists(tj_path_in(folder, TJ_FILE_BANK).text);
}

void tj_bank_grid_print(FILE *out, const tj_bank_grid *grid, const char *problem) {
    fprintf(out,
            "# Written by `tetrajet bank`; do not edit. A bare number is in G = c = M_sun = 1.\n"
            "[bank]\nformat_version = %d\nproblem = %s\n",
            TJ_BANK_VERSION, problem);
    for (const tj_bank_axis *axis = grid->axis; axis < grid->axis + grid->count; axis++) {
        fprintf(out, "\n[axis]\nkey = %s\nvalues = ", axis->param->key);
        tj_value_print(out, &(tj_param){.type = TJ_PARAM_LIST}, &axis->values);
        fputc('\n', out);
        if (axis->added)
            fprintf(out, "original = %s\n", tj_number_format(axis->original).text);
    }
}

typedef struct {
    tj_bank_grid *grid;
    long version;
    tj_setup *defaults; /* of the problem, for the declarations of its keys */
    int bad_line;       /* the first */
} reading;

static bool take_problem(reading *file, const char *name) {
    tj_error aside = {0};
    for (int k = 0; tj_problem_at(k) && !file->defaults; k++)
        if (strcmp(tj_problem_at(k)->name, name) == 0)
            file->defaults = tj_setup_defaults(tj_problem_at(k), &aside);
    return file->defaults != NULL;
}

static bool take_key(const reading *file, const char *key) {
    const tj_slot *slot =
        file->defaults ? tj_parameters_find(file->defaults->parameters, key) : NULL;
    if (!slot || slot->param->type != TJ_PARAM_REAL || file->grid->count == TJ_BANK_AXES)
        return false;
    file->grid->axis[file->grid->count++].param = slot->param;
    return true;
}

static bool take_values(tj_list *values, const char *text) {
    tj_error aside = {0};
    bool good = tj_list_parse(text, TJ_DIM_NONE, values, &aside) == TJ_OK;
    for (int k = 1; k < values->count; k++)
        good = good && values->value[k] > values->value[k - 1];
    return good;
}

/* The section [runs] says how runs are made, and is no part of the grid. */
static bool take(reading *file, const char *key, const char *value) {
    tj_bank_axis *axis = file->grid->count > 0 ? &file->grid->axis[file->grid->count - 1] : NULL;
    tj_error aside = {0};
    if (strcmp(key, "bank.format_version") == 0) {
        file->version = strtol(value, NULL, 10);
        return file->version > 0;
    }
    if (strcmp(key, "bank.problem") == 0)
        return take_problem(file, value);
    if (strcmp(key, "axis.key") == 0)
        return take_key(file, value);
    if (axis && strcmp(key, "axis.values") == 0)
        return take_values(&axis->values, value);
    if (axis && strcmp(key, "axis.original") == 0) {
        axis->added = true;
        return tj_number_parse(value, TJ_DIM_NONE, &axis->original, &aside) == TJ_OK;
    }
    return strncmp(key, "runs.", strlen("runs.")) == 0;
}

static void take_entry(void *context, const tj_ini_entry *entry) {
    reading *file = context;
    if ((entry->fault || !take(file, entry->key, entry->value)) && !file->bad_line)
        file->bad_line = entry->line;
}

tj_status tj_bank_grid_read(tj_bank_grid *grid, const char *folder, tj_error *error) {
    *grid = (tj_bank_grid){0};
    const tj_path path = tj_path_in(folder, TJ_FILE_BANK);
    tj_text text;
    reading file = {.grid = grid};
    tj_status status = tj_text_read(&text, path.text, TJ_INI_FILE_LIMIT, error);
    if (status == TJ_OK)
        status = tj_ini_parse(text.data, take_entry, &file, error);
    tj_text_free(&text);
    tj_setup_free(file.defaults);
    if (status != TJ_OK)
        return status;
    if (file.version > TJ_BANK_VERSION)
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s has format version %ld, and this tetrajet reads up to %d: use a "
                            "newer one",
                            path.text, file.version, TJ_BANK_VERSION);
    if (file.bad_line)
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s:%d: this line is damaged, or from a newer tetrajet", path.text,
                            file.bad_line);
    if (file.version == 0 || grid->count == 0 || tj_bank_runs(grid) == 0)
        return tj_error_add(error, TJ_BAD_INPUT, "%s is damaged: it lacks its version or its grid",
                            path.text);
    return TJ_OK;
}

int tj_bank_runs(const tj_bank_grid *grid) {
    int runs = 1;
    for (int k = 0; k < grid->count; k++)
        runs *= grid->axis[k].values.count;
    return runs;
}

int tj_bank_run_at(const tj_bank_grid *grid, const int index[TJ_BANK_AXES]) {
    int run = 0;
    for (int k = 0; k < grid->count; k++)
        run = run * grid->axis[k].values.count + index[k];
    return run;
}

void tj_bank_index_of(const tj_bank_grid *grid, int run, int index[TJ_BANK_AXES]) {
    for (int k = TJ_BANK_AXES - 1; k >= 0; k--) {
        const int count = k < grid->count ? grid->axis[k].values.count : 1;
        index[k] = run % count;
        run /= count;
    }
}

double tj_bank_value(const tj_bank_grid *grid, int run, int axis) {
    int index[TJ_BANK_AXES];
    tj_bank_index_of(grid, run, index);
    return grid->axis[axis].values.value[index[axis]];
}

double tj_bank_familiar_value(const tj_param *param, double value) {
    return tj_cgs_unit(param->dimension) ? tj_in_cgs(param->dimension, value) : value;
}

tj_bank_label tj_bank_run_label(const tj_bank_grid *grid, int run) {
    tj_bank_label label = {""};
    for (int k = 0; k < grid->count; k++) {
        const tj_param *param = grid->axis[k].param;
        const char *unit = tj_cgs_unit(param->dimension);
        const size_t used = strlen(label.text);
        snprintf(label.text + used, sizeof label.text - used, "%s%s = %.8g%s%s", k ? ", " : "",
                 param->key, tj_bank_familiar_value(param, tj_bank_value(grid, run, k)),
                 unit ? " " : "", unit ? unit : "");
    }
    return label;
}

/* The values of an axis are far enough apart for these digits; see vary.c. */
tj_path tj_bank_run_folder(const tj_bank_grid *grid, const char *folder, int run) {
    tj_bank_label name = {"runs/"};
    for (int k = 0; k < grid->count; k++) {
        const tj_bank_axis *axis = &grid->axis[k];
        const double value = tj_bank_value(grid, run, k);
        const size_t used = strlen(name.text);
        if (!axis->added || value != axis->original)
            snprintf(name.text + used, sizeof name.text - used, "%s%s_%.8g", k ? "__" : "",
                     axis->param->key, tj_bank_familiar_value(axis->param, value));
    }
    for (char *comma = strchr(name.text, ','); comma; comma = strchr(comma, ','))
        *comma = '.'; /* Python may have set a locale */
    return tj_path_in(folder, name.text);
}

bool tj_bank_run_finished(const tj_bank_grid *grid, const char *folder, int run) {
    return tj_summary_read(tj_bank_run_folder(grid, folder, run).text).finished;
}
