#include "bank/vary.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "input/ini_file.h"
#include "input/number.h"
#include "run/parameters.h"

/* Values that are relatively this close are one. */
static const double same_value = 1e-6;

int tj_bank_find_value(const tj_list *values, double value) {
    for (int k = 0; k < values->count; k++)
        if (fabs(values->value[k] - value) <= same_value * fabs(values->value[k]))
            return k;
    return -1;
}

int tj_bank_find_axis(const tj_bank_grid *grid, const char *key) {
    for (int k = 0; k < grid->count; k++)
        if (strcmp(grid->axis[k].param->key, key) == 0)
            return k;
    return -1;
}

static bool is_in(const tj_param *param, const char *section) {
    return strncmp(param->key, section, strlen(section)) == 0;
}

/* NULL if a bank can vary the key. */
static const char *objection(const tj_param *param) {
    if (is_in(param, "radiation.") || is_in(param, "thermal."))
        return "a bank's runs differ in their flow, and `observe` and `fit` change the light with "
               "no new run";
    if (param->resumable)
        return "it says how a run proceeds, and not what flows";
    if (param->type != TJ_PARAM_REAL)
        return "it does not hold a real number, so nothing lies between two of its values; make a "
               "bank for each";
    return NULL;
}

static bool is_unitless(const char *numbers, tj_list *list) {
    tj_error aside = {0};
    return !strstr(numbers, "code") && tj_list_parse(numbers, TJ_DIM_NONE, list, &aside) == TJ_OK;
}

/* Whether a number other than 0 has no unit. */
static bool has_bare_number(const char *numbers) {
    while (*numbers) {
        const size_t length = strcspn(numbers, ",");
        char item[128];
        tj_list list;
        snprintf(item, sizeof item, "%.*s", (int)length, numbers);
        if (is_unitless(item, &list) && list.count > 0 && list.value[0] != 0)
            return true;
        numbers += length + (numbers[length] == ',');
    }
    return false;
}

/* An option on its way to an axis. */
typedef struct {
    const tj_setup *known;
    const char *option;
    tj_bank_axis axis;
    bool bare;
    tj_error why;
} request;

static void take_values(request *asked, const char *numbers) {
    /* Elsewhere "50,100" could be one number with a decimal comma. Here a list is asked for. */
    char spaced[256];
    const size_t first = strcspn(numbers, ",");
    if (numbers[first] && !strpbrk(numbers, " \t") && strlen(numbers) + 2 <= sizeof spaced &&
        !strchr(numbers + first + 1, ',')) {
        snprintf(spaced, sizeof spaced, "%.*s, %s", (int)first, numbers, numbers + first + 1);
        numbers = spaced;
    }
    tj_param as_list = *asked->axis.param;
    as_list.type = TJ_PARAM_LIST;
    tj_list given;
    if (tj_value_parse(&as_list, numbers, &given, &asked->why) != TJ_OK)
        return;
    if (given.count == 0)
        tj_error_add(&asked->why, TJ_BAD_INPUT, "the list is empty");
    tj_list *values = &asked->axis.values;
    for (int k = 0; k < given.count; k++) {
        if (!isfinite(given.value[k]))
            tj_error_add(&asked->why, TJ_BAD_INPUT, "number %d must be finite", k + 1);
        else if (tj_bank_find_value(values, given.value[k]) >= 0)
            tj_error_add(&asked->why, TJ_BAD_INPUT, "number %d repeats an earlier one", k + 1);
        else
            values->value[values->count++] = given.value[k] + 0.0; /* not -0 */
    }
    asked->bare = as_list.dimension != TJ_DIM_NONE && has_bare_number(numbers);
    if (asked->bare && !is_unitless(numbers, &given))
        tj_error_add(&asked->why, TJ_BAD_INPUT,
                     "a unit belongs to one number of a list: give each its own");
}

static void take_entry(void *context, const tj_ini_entry *entry) {
    request *asked = context;
    const tj_slot *slot = tj_parameters_find(asked->known->parameters, entry->key);
    if (entry->fault) {
        tj_error_add(&asked->why, TJ_BAD_INPUT, "expected section.key=VALUE, VALUE, ...");
    } else if (!slot) {
        tj_parameters_explain_unknown(asked->known->parameters, entry->key, &asked->why);
    } else if (objection(slot->param)) {
        tj_error_add(&asked->why, TJ_BAD_INPUT, "%s cannot be varied: %s", entry->key,
                     objection(slot->param));
    } else {
        asked->axis.param = slot->param;
        take_values(asked, entry->value);
    }
}

static bool parse(request *asked) {
    char *copy = strdup(asked->option);
    if (copy)
        tj_ini_parse_override(copy, take_entry, asked);
    else
        tj_error_add(&asked->why, TJ_FAILED, "out of memory");
    free(copy);
    return asked->why.count == 0 && asked->axis.param;
}

static tj_status verdict(const request *asked, const char *name, tj_error *error) {
    return asked->why.count == 0 ? TJ_OK
                                 : tj_error_add(error, TJ_BAD_INPUT, "%s \"%.120s\": %s", name,
                                                asked->option, asked->why.text);
}

static void insert(tj_list *values, double value, tj_error *why) {
    if (tj_bank_find_value(values, value) >= 0 || why->count > 0)
        return;
    if (values->count == TJ_LIST_MAX) {
        tj_error_add(why, TJ_BAD_INPUT, "a key can have at most %d values", TJ_LIST_MAX);
        return;
    }
    int place = values->count++;
    for (; place > 0 && values->value[place - 1] > value; place--)
        values->value[place] = values->value[place - 1];
    values->value[place] = value;
}

static void add(tj_bank_grid *grid, request *asked, bool bare[TJ_BANK_AXES]) {
    int axis = tj_bank_find_axis(grid, asked->axis.param->key);
    if (axis < 0 && grid->count == TJ_BANK_AXES) {
        tj_error_add(&asked->why, TJ_BAD_INPUT, "a bank varies at most %d keys", TJ_BANK_AXES);
        return;
    }
    if (axis < 0) {
        axis = grid->count++;
        grid->axis[axis] = (tj_bank_axis){.param = asked->axis.param};
    }
    bare[axis] = asked->bare;
    for (int k = 0; k < asked->axis.values.count; k++)
        insert(&grid->axis[axis].values, asked->axis.values.value[k], &asked->why);
}

tj_status tj_bank_vary(tj_bank_grid *grid, const tj_setup *known, const char *option,
                       bool bare[TJ_BANK_AXES], tj_error *error) {
    request asked = {.known = known, .option = option};
    if (parse(&asked))
        add(grid, &asked, bare);
    return verdict(&asked, "--vary", error);
}

static void take_out(tj_bank_grid *grid, request *asked) {
    const int axis = tj_bank_find_axis(grid, asked->axis.param->key);
    if (axis < 0) {
        tj_error_add(&asked->why, TJ_BAD_INPUT, "the bank does not vary that key");
        return;
    }
    tj_list *values = &grid->axis[axis].values;
    tj_list kept = {0};
    for (int k = 0; k < values->count; k++)
        if (tj_bank_find_value(&asked->axis.values, values->value[k]) < 0)
            kept.value[kept.count++] = values->value[k];
    if (values->count - kept.count < asked->axis.values.count)
        fprintf(stderr, "tetrajet: warning: --drop \"%s\" has a value that the bank has not\n",
                asked->option);
    if (kept.count == 0)
        tj_error_add(&asked->why, TJ_BAD_INPUT, "that would leave the key no value");
    else
        *values = kept;
}

tj_status tj_bank_drop(tj_bank_grid *grid, const tj_setup *known, const char *option,
                       tj_error *error) {
    request asked = {.known = known, .option = option};
    if (parse(&asked))
        take_out(grid, &asked);
    return verdict(&asked, "--drop", error);
}
