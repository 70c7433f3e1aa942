#include <math.h>
#include <string.h>
#include <strings.h>

#include "cli/command.h"
#include "input/number.h"
#include "reference/reference.h"

static void list_solutions(void) {
    for (int i = 0; ref_solution_at(i) != NULL; i++) {
        const ref_solution *solution = ref_solution_at(i);
        printf("%s%s: %s\n", i > 0 ? "\n" : "", solution->name, solution->summary);
        for (const ref_argument *argument = solution->arguments; argument->key != NULL;
             argument++) {
            printf("  %-16s %-12.10g %s\n", argument->key, argument->fallback, argument->help);
        }
    }
}

/* The index of the argument that the first `length` characters of `key` name, or -1. */
static int find_argument(const ref_solution *solution, const char *key, size_t length) {
    for (int i = 0; solution->arguments[i].key != NULL; i++) {
        const char *name = solution->arguments[i].key;
        if (strlen(name) == length && strncasecmp(name, key, length) == 0) {
            return i;
        }
    }
    return -1;
}

static tj_status read_value(const ref_argument *argument, const char *text, double *value,
                            tj_error *error) {
    tj_error cause = {0};
    if (tj_number_parse(text, TJ_DIM_NONE, value, &cause) != TJ_OK) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s: %s", argument->key, cause.text);
    }
    if (!isfinite(*value)) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s must be finite", argument->key);
    }
    if (argument->domain == REF_POSITIVE && *value <= 0) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s must be above 0, not %s", argument->key, text);
    }
    if (argument->domain == REF_COUNT &&
        (*value < 1 || *value > REF_MAX_POINTS || *value != floor(*value))) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s must be a whole number from 1 to %d, not %s",
                            argument->key, REF_MAX_POINTS, text);
    }
    return TJ_OK;
}

static tj_status read_arguments(const ref_solution *solution, const char *const *items,
                                double *values, tj_error *error) {
    bool given[REF_MAX_ARGUMENTS] = {false};
    for (int i = 0; solution->arguments[i].key != NULL; i++) {
        values[i] = solution->arguments[i].fallback;
    }
    const int earlier_errors = error->count;
    for (; *items != NULL; items++) {
        const char *item = *items;
        const size_t length = strcspn(item, "=");
        const int index = find_argument(solution, item, length);
        if (item[length] != '=') {
            tj_error_add(error, TJ_BAD_INPUT, "expected key=value, not '%s'", item);
        } else if (index < 0) {
            tj_error_add(error, TJ_BAD_INPUT,
                         "%s has no argument '%.*s'; see `tetrajet reference --list`",
                         solution->name, (int)length, item);
        } else if (given[index]) {
            tj_error_add(error, TJ_BAD_INPUT, "%s is given twice", solution->arguments[index].key);
        } else {
            given[index] = true;
            read_value(&solution->arguments[index], item + length + 1, &values[index], error);
        }
    }
    return error->count == earlier_errors ? TJ_OK : TJ_BAD_INPUT;
}

static tj_status reference(const char **arguments, tj_error *error) {
    bool list = false;
    const tj_option options[] = {{"--list", &list, NULL}, {NULL, NULL, NULL}};
    if (tj_take_options(arguments, options, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (list) {
        list_solutions();
        return TJ_OK;
    }
    if (arguments[0] == NULL) {
        return tj_usage_error(&tj_reference_command, "name a solution, or give --list", error);
    }
    const ref_solution *solution = ref_solution_find(arguments[0]);
    if (solution == NULL) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "unknown solution '%s'; see `tetrajet reference --list`", arguments[0]);
    }
    double values[REF_MAX_ARGUMENTS];
    if (read_arguments(solution, arguments + 1, values, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    const char *refusal = solution->print(values, stdout);
    return refusal == NULL ? TJ_OK
                           : tj_error_add(error, TJ_BAD_INPUT, "%s: %s", solution->name, refusal);
}

const tj_command tj_reference_command = {
    .name = "reference",
    .usage = "NAME [key=value ...] | --list",
    .summary = "print an exact solution as CSV",
    .help = "Numbers are in G = c = M_sun = 1, and may be written as 4/3 or pi/2.\n\n"
            "  --list  list the solutions, with their arguments and defaults\n",
    .run = reference,
};
