#include "run/idle_keys.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "io/old_formats.h"

enum { NEEDS_SIZE = 256 };

/* Ends `*text` at the first `joint`, moves it on to what follows or to NULL, and returns the start.
 */
static char *cut(char **text, const char *joint) {
    char *start = *text;
    char *end = strstr(start, joint);
    *text = end ? end + strlen(joint) : NULL;
    if (end) {
        *end = '\0';
    }
    return start;
}

/* A number's own value. A switch that is on and a text that is set count as 1, and a list as its
 * length. */
static double amount(const tj_slot *slot) {
    switch (slot->param->type) {
    case TJ_PARAM_REAL:
        return *(const double *)slot->field;
    case TJ_PARAM_LONG:
        return (double)*(const int64_t *)slot->field;
    case TJ_PARAM_BOOL:
        return *(const bool *)slot->field;
    case TJ_PARAM_TEXT:
    case TJ_PARAM_PATH:
        return tj_is_set(*(const char *const *)slot->field);
    case TJ_PARAM_LIST:
        return ((const tj_list *)slot->field)->count;
    default:
        return *(const int *)slot->field;
    }
}

/* In this order, so that the greater of two is their "or". */
typedef enum { UNMET, MET, UNKNOWN } truth;

static truth is_above(const tj_parameters *parameters, const char *key, double least) {
    const tj_slot *slot = tj_parameters_find(parameters, key);
    return !slot ? UNKNOWN : amount(slot) > least ? MET : UNMET;
}

static truth is_chosen(const tj_parameters *parameters, const char *key, const char *name) {
    const tj_slot *slot = tj_parameters_find(parameters, key);
    const bool choice = slot && slot->param->type == TJ_PARAM_CHOICE;
    for (int i = 0; choice && tj_param_choice(slot->param, i); i++) {
        if (strcmp(tj_param_choice(slot->param, i), name) == 0) {
            return i == *(const int *)slot->field ? MET : UNMET;
        }
    }
    return UNKNOWN;
}

/* UNKNOWN if it names a key or a choice that is not declared. */
static truth judge(const tj_parameters *parameters, const char *clause) {
    static const char no[] = "no ";
    if (strncmp(clause, no, strlen(no)) == 0) {
        const truth set = is_above(parameters, clause + strlen(no), 0);
        return set == UNKNOWN ? UNKNOWN : set == MET ? UNMET : MET;
    }
    char copy[NEEDS_SIZE];
    snprintf(copy, sizeof copy, "%s", clause);
    char *rest = copy;
    if (strstr(rest, " above ")) {
        const char *key = cut(&rest, " above ");
        return is_above(parameters, key, rest ? strtod(rest, NULL) : 0);
    }
    const char *key = strstr(rest, " = ") ? cut(&rest, " = ") : NULL;
    truth any = UNMET;
    while (rest) {
        const char *word = cut(&rest, " or ");
        const truth one = key ? is_chosen(parameters, key, word) : is_above(parameters, word, 0);
        any = one > any ? one : any;
    }
    return any;
}

/* The first clause of a key's needs that has this truth, within `buffer`; NULL if there is none. */
static const char *first_clause(const tj_parameters *parameters, const tj_param *param,
                                truth wanted, char buffer[NEEDS_SIZE]) {
    if (!param->needs) {
        return NULL;
    }
    snprintf(buffer, NEEDS_SIZE, "%.*s", (int)strcspn(param->needs, ":"), param->needs);
    for (char *rest = buffer; rest;) {
        const char *clause = cut(&rest, " and ");
        if (judge(parameters, clause) == wanted) {
            return clause;
        }
    }
    return NULL;
}

bool tj_needs_are_declared(const tj_parameters *parameters, const tj_param *param) {
    char buffer[NEEDS_SIZE];
    return !first_clause(parameters, param, UNKNOWN, buffer);
}

bool tj_slot_is_idle(const tj_parameters *parameters, const tj_slot *slot) {
    const tj_param *param = slot->param;
    if (param->acts && param->acts((const char *)slot->field - param->offset)) {
        return false;
    }
    char buffer[NEEDS_SIZE];
    return first_clause(parameters, param, UNMET, buffer) ||
           !tj_needs_are_declared(parameters, param);
}

static bool was_chosen(const tj_slot *slot) {
    const bool blank = slot->param->type == TJ_PARAM_PATH && amount(slot) == 0;
    return !blank && tj_slot_is_changed(slot) &&
           !(slot->origin == TJ_FROM_FILE && tj_is_printed_default(slot->param, &slot->given));
}

void tj_warn_of_idle_keys(const tj_parameters *parameters, FILE *out) {
    for (int i = 0; i < parameters->count; i++) {
        const tj_slot *slot = &parameters->slots[i];
        if (was_chosen(slot) && tj_slot_is_idle(parameters, slot)) {
            fprintf(out, "tetrajet: warning: %s is changed, but it is for runs with %s\n",
                    slot->param->key, slot->param->needs);
        }
    }
}

void tj_warn_of_idle_override(const tj_parameters *parameters, const char *override, FILE *out) {
    char key[NEEDS_SIZE];
    snprintf(key, sizeof key, "%.*s", (int)strcspn(override, " ="), override);
    const tj_slot *slot = tj_parameters_find(parameters, key);
    char buffer[NEEDS_SIZE];
    const char *clause = slot ? first_clause(parameters, slot->param, UNMET, buffer) : NULL;
    if (clause) {
        const tj_slot *other = tj_parameters_find(parameters, clause);
        fprintf(out, "tetrajet: warning: %s has no effect without %s%s\n", key, clause,
                other && other->param->type == TJ_PARAM_BOOL ? " = true" : "");
    }
}
