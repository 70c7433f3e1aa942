#include "bank/recipe.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "bank/vary.h"
#include "input/ini_file.h"
#include "input/number.h"
#include "run/parameters.h"

static tj_status out_of_memory(tj_error *error) {
    return tj_error_add(error, TJ_FAILED, "not enough memory for the bank's parameters");
}

static tj_status set_source(tj_bank_recipe *recipe, const char *source, tj_error *error) {
    const int length = snprintf(recipe->source.text, sizeof recipe->source.text, "%s", source);
    return length < TJ_PATH_SIZE && tj_is_printable(source)
               ? TJ_OK
               : tj_error_add(error, TJ_BAD_INPUT,
                              "the parameter file's path must be one short line of UTF-8");
}

tj_status tj_bank_recipe_begin(tj_bank_recipe *recipe, const char *source, tj_error *error) {
    *recipe = (tj_bank_recipe){0};
    const tj_setup_source kind = tj_setup_source_of(source, error);
    if (kind == TJ_SETUP_NOTHING)
        return TJ_BAD_INPUT;
    if (kind == TJ_SETUP_PRESET)
        return set_source(recipe, source, error);
    if (kind == TJ_SETUP_SNAPSHOT)
        return tj_error_add(error, TJ_BAD_INPUT,
                            "a bank needs a preset or a parameter file; to start its runs from a "
                            "snapshot, add start.snapshot=%s",
                            source);
    if (tj_text_read(&recipe->text, source, TJ_INI_FILE_LIMIT, error) != TJ_OK)
        return TJ_BAD_INPUT;
    char *path = tj_absolute_path(source, NULL);
    const tj_status status = path ? set_source(recipe, path, error) : out_of_memory(error);
    free(path);
    return status;
}

bool tj_bank_recipe_is_from(const tj_bank_recipe *recipe, const char *path) {
    char *whole = tj_absolute_path(path, NULL);
    const bool same = whole && strcmp(whole, recipe->source.text) == 0;
    free(whole);
    return same;
}

void tj_bank_recipe_free(tj_bank_recipe *recipe) {
    for (int k = 0; k < recipe->override_count; k++)
        free(recipe->overrides[k]);
    free((void *)recipe->overrides);
    tj_text_free(&recipe->text);
    *recipe = (tj_bank_recipe){0};
}

/* It takes over `override`, which is NULL if memory has run out. */
static tj_status append(tj_bank_recipe *recipe, char *override, tj_error *error) {
    const size_t size = (size_t)(recipe->override_count + 2) * sizeof(char *);
    char **longer = override ? (char **)realloc((void *)recipe->overrides, size) : NULL;
    if (!longer) {
        free(override);
        return out_of_memory(error);
    }
    recipe->overrides = longer;
    longer[recipe->override_count++] = override;
    longer[recipe->override_count] = NULL;
    return TJ_OK;
}

void tj_bank_recipe_forget(tj_bank_recipe *recipe, const char *key) {
    for (int k = 0; k < recipe->override_count; k++) {
        char **override = &recipe->overrides[k];
        if (strncmp(*override, key, strlen(key)) == 0 && (*override)[strlen(key)] == '=') {
            free(*override);
            memmove((void *) override, (void *)(override + 1),
                    (size_t)(recipe->override_count-- - k) * sizeof(char *));
            return;
        }
    }
}

static tj_status keep_override(tj_bank_recipe *recipe, const tj_slot *slot, tj_error *error) {
    const char *key = slot->param->key;
    if (tj_bank_find_axis(&recipe->grid, key) >= 0)
        return tj_error_add(error, TJ_BAD_INPUT, "%s is varied, so it cannot also be set to %.80s",
                            key, slot->text);
    if (!tj_is_printable(slot->text))
        return tj_error_add(error, TJ_BAD_INPUT, "%s must be one line of UTF-8", key);
    const size_t size = strlen(key) + strlen(slot->text) + 2;
    char *override = malloc(size);
    if (override)
        snprintf(override, size, "%s=%s", key, slot->text);
    tj_bank_recipe_forget(recipe, key);
    return append(recipe, override, error);
}

tj_status tj_bank_recipe_override(tj_bank_recipe *recipe, tj_setup *keys,
                                  const char *const *overrides, tj_error *error) {
    const int known = error->count;
    tj_parameters *parameters = keys->parameters;
    tj_parameters_override(parameters, overrides, error);
    for (int k = 0; k < parameters->count && error->count == known; k++)
        if (parameters->slots[k].origin == TJ_FROM_OVERRIDE)
            (void)keep_override(recipe, &parameters->slots[k], error);
    return error->count == known ? TJ_OK : TJ_BAD_INPUT;
}

typedef struct {
    tj_bank_recipe *recipe;
    tj_status status;
    tj_error *error;
} reading;

static void take_entry(void *context, const tj_ini_entry *entry) {
    reading *file = context;
    tj_bank_recipe *recipe = file->recipe;
    if (file->status != TJ_OK)
        return;
    if (strcmp(entry->key, "runs.source") == 0)
        file->status = set_source(recipe, entry->value, file->error);
    else if (strcmp(entry->key, "runs.override") == 0)
        file->status = append(recipe, strdup(entry->value), file->error);
    else if (strcmp(entry->key, "runs.tables") == 0)
        recipe->tables = strtoull(entry->value, NULL, 16);
    else if (strcmp(entry->key, "runs.unverified") == 0)
        recipe->unverified = strcmp(entry->value, "false") != 0;
}

tj_status tj_bank_recipe_read(tj_bank_recipe *recipe, const char *folder, tj_error *error) {
    *recipe = (tj_bank_recipe){0};
    const tj_path path = tj_path_in(folder, TJ_FILE_BANK);
    tj_text text = {0};
    reading file = {recipe, TJ_OK, error};
    tj_status status = tj_bank_grid_read(&recipe->grid, folder, error);
    if (status == TJ_OK)
        status = tj_text_read(&text, path.text, TJ_INI_FILE_LIMIT, error);
    if (status == TJ_OK)
        status = tj_ini_parse(text.data, take_entry, &file, error);
    tj_text_free(&text);
    if (status != TJ_OK || file.status != TJ_OK)
        return TJ_BAD_INPUT;
    if (!recipe->source.text[0])
        return tj_error_add(error, TJ_BAD_INPUT, "%s is damaged: it names no source", path.text);
    return recipe->source.text[0] == '/'
               ? tj_text_read(&recipe->text, tj_path_in(folder, TJ_FILE_BANK_SOURCE).text,
                              TJ_INI_FILE_LIMIT, error)
               : TJ_OK;
}

static void print_text(FILE *out, const char *name, const char *text) {
    fprintf(out, "%s = ", name);
    tj_value_print(out, &(tj_param){.type = TJ_PARAM_TEXT}, (const void *)&text);
    fputc('\n', out);
}

static tj_status write_source(const char *text, const char *folder, tj_error *error) {
    const tj_path path = tj_path_in(folder, TJ_FILE_BANK_SOURCE);
    FILE *out = tj_file_begin_shared(path.text, error);
    if (!out)
        return TJ_FAILED;
    fputs(text, out);
    return tj_file_finish_shared(out, path.text, error);
}

tj_status tj_bank_recipe_write(const tj_bank_recipe *recipe, const char *folder, tj_error *error) {
    if (recipe->text.data && write_source(recipe->text.data, folder, error) != TJ_OK)
        return TJ_FAILED;
    const tj_path path = tj_path_in(folder, TJ_FILE_BANK);
    tj_setup *keys = tj_bank_recipe_keys(recipe, error);
    FILE *out = keys ? tj_file_begin_shared(path.text, error) : NULL;
    if (out) {
        tj_bank_grid_print(out, &recipe->grid, keys->problem->name);
        fputs("\n[runs]\n", out);
        print_text(out, "source", recipe->source.text);
        for (int k = 0; k < recipe->override_count; k++)
            print_text(out, "override", recipe->overrides[k]);
        fprintf(out, "tables = %016" PRIx64 "\nunverified = %s\n", recipe->tables,
                recipe->unverified ? "true" : "false");
    }
    tj_setup_free(keys);
    return out ? tj_file_finish_shared(out, path.text, error) : TJ_FAILED;
}

static tj_setup *load(const tj_bank_recipe *recipe, const char *const *overrides, tj_error *error) {
    return recipe->text.data
               ? tj_setup_parse(recipe->text.data, recipe->source.text, overrides, error)
               : tj_setup_load(recipe->source.text, overrides, error);
}

tj_setup *tj_bank_recipe_keys(const tj_bank_recipe *recipe, tj_error *error) {
    const tj_problem *problem = recipe->text.data ? tj_setup_problem_in(recipe->text.data)
                                                  : tj_setup_problem_named(recipe->source.text);
    if (problem)
        return tj_setup_defaults(problem, error);
    tj_setup_free(load(recipe, (const char *[]){NULL}, error)); /* which says why */
    return NULL;
}

tj_setup *tj_bank_run_setup(const tj_bank_recipe *recipe, int run, tj_error *error) {
    const tj_bank_grid *grid = &recipe->grid;
    const char **overrides =
        (const char **)calloc((size_t)recipe->override_count + TJ_BANK_AXES + 1, sizeof(char *));
    if (!overrides) {
        (void)out_of_memory(error);
        return NULL;
    }
    char values[TJ_BANK_AXES][TJ_INI_KEY_SIZE + sizeof(tj_number_text)];
    for (int k = 0; k < grid->count; k++) {
        snprintf(values[k], sizeof values[k], "%s=%s", grid->axis[k].param->key,
                 tj_number_format(tj_bank_value(grid, run, k)).text);
        overrides[k] = values[k];
    }
    for (int k = 0; k < recipe->override_count; k++)
        overrides[grid->count + k] = recipe->overrides[k];
    tj_setup *setup = load(recipe, overrides, error);
    free((void *)overrides);
    if (setup) {
        (void)tj_parameters_offer(setup->parameters, "output.snapshots", "0");
        (void)tj_parameters_offer(setup->parameters, "output.times", "");
    }
    return setup;
}
