#include "verify/baseline.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "io/file.h"
#include "verify/verdict.h"

static const char heading[] = "# tetrajet regression baseline, format 1";
static const char caption[] =
    "# The solver's own figures, not exact answers. `make baseline` rewrites this file.";

enum { TIER, CASE, NAME, VALUE, FIELDS };

typedef struct entry {
    struct entry *next;
    const char *field[FIELDS];
    double value;
    char line[];
} entry;

struct tj_baseline {
    entry *entries;
};

static bool parse_entry(entry *item) {
    char *rest = item->line;
    for (int i = 0; i < FIELDS; i++) {
        item->field[i] = rest;
        rest += strcspn(rest, "\t");
        if ((*rest == '\0') != (i == VALUE)) {
            return false;
        }
        *rest++ = '\0';
    }
    char *end = NULL;
    item->value = strtod(item->field[VALUE], &end);
    return end != item->field[VALUE] && *end == '\0' && isfinite(item->value);
}

static tj_status read_entries(tj_baseline *baseline, FILE *in, const char *path, tj_error *error) {
    tj_status status = TJ_OK;
    entry **end = &baseline->entries;
    char *line = NULL;
    size_t capacity = 0;
    for (int number = 1; status == TJ_OK; number++) {
        const bool more = getline(&line, &capacity, in) >= 0;
        const size_t length = more ? strcspn(line, "\r\n") : 0;
        if (number == 1 && (length != strlen(heading) || strncmp(line, heading, length) != 0)) {
            status = tj_error_add(error, TJ_BAD_INPUT, "%s:1: expected '%s'", path, heading);
        } else if (!more) {
            break;
        } else if (length > 0 && line[0] != '#') {
            *end = calloc(1, sizeof(entry) + length + 1);
            if (*end == NULL) {
                status = tj_error_add(error, TJ_FAILED, "no memory to read %s", path);
                break;
            }
            memcpy((*end)->line, line, length);
            if (!parse_entry(*end)) {
                status = tj_error_add(error, TJ_BAD_INPUT,
                                      "%s:%d: expected tier, case, figure and value between tabs",
                                      path, number);
            }
            end = &(*end)->next;
        }
    }
    free(line);
    return status;
}

tj_baseline *tj_baseline_read(const char *path, bool may_be_absent, tj_error *error) {
    tj_baseline *baseline = calloc(1, sizeof *baseline);
    FILE *in = baseline != NULL ? fopen(path, "r") : NULL;
    tj_status status = TJ_OK;
    if (in != NULL) {
        status = read_entries(baseline, in, path, error);
        (void)fclose(in);
    } else if (errno != ENOENT || !may_be_absent) {
        status = tj_error_add(error, TJ_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
    }
    if (status != TJ_OK) {
        tj_baseline_free(baseline);
        return NULL;
    }
    return baseline;
}

void tj_baseline_free(tj_baseline *baseline) {
    while (baseline != NULL && baseline->entries != NULL) {
        entry *next = baseline->entries->next;
        free(baseline->entries);
        baseline->entries = next;
    }
    free(baseline);
}

static bool belongs(const entry *item, const tj_case *subject, tj_tier tier) {
    return strcmp(item->field[TIER], tj_tier_name(tier)) == 0 &&
           strcmp(item->field[CASE], subject->name) == 0;
}

static tj_check *held_check(const tj_trial *trial, const char *name) {
    tj_check *check = trial->checks;
    while (check != NULL && !(tj_check_is_held(check) && strcmp(check->name, name) == 0)) {
        check = check->next;
    }
    return check;
}

void tj_baseline_compare(const tj_baseline *baseline, tj_trial *trial) {
    /* A case that failed may have stopped short, and has said why already. */
    const bool complete = tj_trial_verdict(trial) != TJ_VERDICT_FAIL;
    for (const entry *item = baseline->entries; item != NULL; item = item->next) {
        if (!belongs(item, trial->subject, trial->tier)) {
            continue;
        }
        tj_check *check = held_check(trial, item->field[NAME]);
        if (check != NULL) {
            check->baseline = item->value;
        } else if (complete) {
            tj_trial_fail(trial,
                          "'%s' is in the baseline but was not measured; see `make baseline`",
                          item->field[NAME]);
        }
    }
    for (const tj_check *check = trial->checks; complete && check != NULL; check = check->next) {
        if (tj_check_is_held(check) && isnan(check->baseline)) {
            tj_trial_fail(trial, "'%s' is not in the baseline; see `make baseline`", check->name);
        }
    }
}

static void write_line(FILE *out, const tj_case *subject, tj_tier tier, const char *name,
                       double value) {
    /* Few digits, so that a diff shows changes of physics and not of round-off. */
    fprintf(out, "%s\t%s\t%s\t%.4g\n", tj_tier_name(tier), subject->name, name, value);
}

static void write_case(FILE *out, const tj_case *subject, tj_tier tier, const tj_baseline *old,
                       int count, const tj_trial *trials) {
    for (const tj_trial *trial = trials; trial < trials + count; trial++) {
        if (trial->subject == subject && trial->tier == tier) {
            for (const tj_check *check = trial->checks; check != NULL; check = check->next) {
                if (tj_check_is_held(check)) {
                    write_line(out, subject, tier, check->name, check->value);
                }
            }
            return;
        }
    }
    for (const entry *item = old->entries; item != NULL; item = item->next) {
        if (subject->cost[tier] > 0 && belongs(item, subject, tier)) {
            write_line(out, subject, tier, item->field[NAME], item->value);
        }
    }
}

tj_status tj_baseline_write(const char *path, const tj_baseline *old, int count,
                            const tj_trial *trials, tj_error *error) {
    FILE *out = tj_file_begin(path, error);
    if (out == NULL) {
        return TJ_FAILED;
    }
    fprintf(out, "%s\n%s\n", heading, caption);
    for (tj_tier tier = TJ_TIER_GATE; tier < TJ_TIERS; tier++) {
        for (int i = 0; tj_case_at(i) != NULL; i++) {
            write_case(out, tj_case_at(i), tier, old, count, trials);
        }
    }
    return tj_file_finish(out, path, error);
}
