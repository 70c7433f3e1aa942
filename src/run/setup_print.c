/* The declarations as a commented parameter file, and as the manual's tables. */
#include "run/setup.h"

#include "input/dimension.h"
#include "run/parameters.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static int section_length(const tj_slot *slot) {
    return (int)strcspn(slot->param->key, ".");
}

static bool same_section(const tj_slot *a, const tj_slot *b) {
    return strncmp(a->param->key, b->param->key, (size_t)section_length(a) + 1) == 0;
}

typedef void (*slot_printer)(FILE *out, const tj_slot *slot, bool opens_section);

/* Several modules may add to one section, whose keys are then printed together. */
static void print_by_section(FILE *out, const tj_parameters *parameters, slot_printer print) {
    const tj_slot *const end = parameters->slots + parameters->count;
    for (const tj_slot *first = parameters->slots; first < end; first++) {
        const tj_slot *earlier = parameters->slots;
        while (!same_section(earlier, first)) {
            earlier++;
        }
        for (const tj_slot *slot = first; earlier == first && slot < end; slot++) {
            if (same_section(slot, first)) {
                print(out, slot, slot == first);
            }
        }
    }
}

static void print_familiar_value(FILE *out, const tj_slot *slot) {
    const tj_param *param = slot->param;
    const double value = param->type == TJ_PARAM_REAL ? *(const double *)slot->field : 0;
    const char *unit = tj_dimension_familiar_unit(param->dimension, value);
    tj_error unused = {0};
    double factor = 1;
    if (isnormal(value) && unit && !tj_unit_factor(unit, param->dimension, &factor, &unused)) {
        fprintf(out, "; here %.5g %s", value / factor, unit);
    }
}

static void print_entry(FILE *out, const tj_slot *slot, bool opens_section) {
    const tj_param *param = slot->param;
    if (opens_section) {
        fprintf(out, "\n[%.*s]\n", section_length(slot), param->key);
    }
    fprintf(out, "# %s (", param->help);
    tj_param_print_allowed(out, param);
    print_familiar_value(out, slot);
    const bool empty = param->type == TJ_PARAM_LIST && ((const tj_list *)slot->field)->count == 0;
    fputs(")\n", out);
    if (slot->note) {
        fprintf(out, "# %s\n", slot->note);
    }
    fprintf(out, "%s =%s", param->key + section_length(slot) + 1, empty ? "" : " ");
    tj_value_print(out, param, slot->field);
    fputc('\n', out);
}

char *tj_setup_print(const tj_setup *setup) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (!out) {
        return NULL;
    }
    fprintf(out, "# tetrajet parameters, format 1. A bare number is in G = c = M_sun = 1.\n# %s\n",
            setup->problem->summary);
    print_by_section(out, setup->parameters, print_entry);
    const bool failed = ferror(out);
    if (fclose(out) != 0 || failed) {
        free(text);
        return NULL;
    }
    return text;
}

/* The caller frees it. NULL for lack of memory. */
static char *value_text(const tj_slot *slot) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (out) {
        tj_value_print(out, slot->param, slot->field);
        fclose(out);
    }
    return text;
}

bool tj_setup_same(const tj_setup *old, const tj_setup *new, bool (*may_differ)(const tj_param *),
                   tj_error *error) {
    /* Two problems have only their first key, the name, in the same place. */
    const int count = old->problem == new->problem ? old->parameters->count : 1;
    bool same = true;
    for (int i = 0; i < count; i++) {
        const tj_slot *slot = &old->parameters->slots[i];
        char *was = value_text(slot);
        char *is = value_text(&new->parameters->slots[i]);
        if (!may_differ(slot->param) && (!was || !is || strcmp(was, is) != 0)) {
            tj_error_add(error, TJ_BAD_INPUT, "%s was %.80s, and is now %.80s", slot->param->key,
                         was ? was : "?", is ? is : "?");
            same = false;
        }
        free(was);
        free(is);
    }
    return same;
}

static void print_table_head(FILE *out) {
    fputs("| Key | Default | Allowed | Meaning |\n|---|---|---|---|\n", out);
}

static void print_row(FILE *out, const tj_slot *slot) {
    const tj_param *param = slot->param;
    const char *tick = slot->text && *slot->text ? "`" : "";
    fprintf(out, "| `%s` | %s%s%s | ", param->key, tick, *tick ? slot->text : "none", tick);
    tj_param_print_allowed(out, param);
    fputs(" | ", out);
    for (const char *at = param->help; *at; at++) {
        fprintf(out, "%s%c", strchr("|*<", *at) ? "\\" : "", *at);
    }
    fprintf(out, "%s |\n", param->resumable ? " `resume` may change it." : "");
}

static void print_common_row(FILE *out, const tj_slot *slot, bool opens_section) {
    if (opens_section) {
        fprintf(out, "\n### [%.*s]\n\n", section_length(slot), slot->param->key);
        print_table_head(out);
    }
    print_row(out, slot);
}

static bool is_own_key(const tj_problem *problem, const tj_slot *slot) {
    const tj_param *param = problem->params;
    while (param && param->key && param != slot->param) {
        param++;
    }
    return param == slot->param;
}

static void print_preset(FILE *out, const tj_setup *setup) {
    const tj_parameters *parameters = setup->parameters;
    const tj_slot *const end = parameters->slots + parameters->count;
    fprintf(out, "\n### %s\n\n%c%s.\n", setup->problem->name,
            toupper((unsigned char)*setup->problem->summary), setup->problem->summary + 1);
    int rows = 0;
    for (const tj_slot *slot = parameters->slots; slot < end; slot++) {
        if (is_own_key(setup->problem, slot)) {
            if (rows++ == 0) {
                fputc('\n', out);
                print_table_head(out);
            }
            print_row(out, slot);
        }
    }
    int changes = 0;
    for (const tj_slot *slot = parameters->slots; slot < end; slot++) {
        if (slot->origin == TJ_FROM_PRESET && !is_own_key(setup->problem, slot)) {
            fprintf(out, "%s`%s = %s`", changes++ ? ",\n" : "\nThe preset sets ", slot->param->key,
                    slot->text);
        }
    }
    fputs(changes ? ".\n" : "", out);
}

tj_status tj_setup_print_manual(FILE *out, tj_error *error) {
    tj_setup *setup = tj_setup_defaults(NULL, error);
    if (!setup) {
        return TJ_FAILED;
    }
    fputs("## Keys of every problem\n", out);
    print_by_section(out, setup->parameters, print_common_row);
    tj_setup_free(setup);
    fputs("\n## Presets and their own keys\n", out);
    for (int i = 0; tj_problem_at(i) && error->count == 0; i++) {
        setup = tj_setup_defaults(tj_problem_at(i), error);
        if (setup) {
            const char *preset = setup->problem->preset;
            tj_parameters_read(setup->parameters, preset ? preset : "", TJ_FROM_PRESET, error);
            print_preset(out, setup);
        }
        tj_setup_free(setup);
    }
    return error->count == 0 ? TJ_OK : TJ_FAILED;
}
