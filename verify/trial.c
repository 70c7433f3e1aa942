#include "verify/trial.h"

#include "radiation/record/emitter_history.h"

#include <math.h>
#include <omp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "verify/verdict.h"

enum { MAX_OVERRIDES = 64 };

/* A faulty solver can shrink its step without end, and must then fail rather than hang. One run may
 * take about ten times the work that its whole case is expected to. This counts work, not time, so
 * that a busy machine changes no verdict. */
static const double zone_steps_per_second = 1e8;
static const double spare_seconds = 0.1;

struct tj_allocation {
    tj_allocation *next;
    max_align_t data[];
};

static void append(tj_trial *trial, tj_check *check) {
    tj_check **end = &trial->checks;
    while (*end != NULL) {
        end = &(*end)->next;
    }
    *end = check;
}

/* A breakdown is a check like any other, so that no reader of a report can overlook it. */
static tj_check breakdown(const char *detail) {
    return (tj_check){.name = "breakdowns of the case",
                      .kind = TJ_CHECK_AT_MOST,
                      .value = 1,
                      .limit = 0,
                      .baseline = NAN,
                      .detail = detail};
}

void *tj_trial_alloc(tj_trial *trial, size_t count, size_t size) {
    const bool fits = size == 0 || count <= (SIZE_MAX - sizeof(tj_allocation)) / size;
    tj_allocation *block = fits ? calloc(1, sizeof *block + count * size) : NULL;
    if (block == NULL) {
        if (trial->no_memory.name == NULL) {
            trial->no_memory = breakdown("out of memory");
            append(trial, &trial->no_memory);
        }
        return NULL;
    }
    block->next = trial->allocations;
    trial->allocations = block;
    return block->data;
}

TJ_PRINTF(2, 0) static char *format_text(tj_trial *trial, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    const size_t size = length < 0 ? 1 : (size_t)length + 1;
    char *text = tj_trial_alloc(trial, size, 1);
    if (text != NULL) {
        (void)vsnprintf(text, size, format, arguments);
    }
    return text;
}

const char *tj_trial_text(tj_trial *trial, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = format_text(trial, format, arguments);
    va_end(arguments);
    return text != NULL ? text : "";
}

void tj_trial_fail(tj_trial *trial, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *detail = format_text(trial, format, arguments);
    va_end(arguments);
    tj_check *check = tj_trial_alloc(trial, 1, sizeof *check);
    if (detail != NULL && check != NULL) {
        *check = breakdown(detail);
        append(trial, check);
    }
}

TJ_PRINTF(3, 0)
static tj_check *record(tj_trial *trial, tj_check entry, const char *name, va_list arguments) {
    entry.name = format_text(trial, name, arguments);
    if (entry.name != NULL && trial->repeated != NULL) {
        entry.name = tj_trial_text(trial, "%s, %s", trial->repeated->name, entry.name);
    }
    tj_check *check = tj_trial_alloc(trial, 1, sizeof *check);
    if (entry.name == NULL || check == NULL) {
        return NULL;
    }
    for (const tj_check *other = trial->checks; other != NULL; other = other->next) {
        if (strcmp(other->name, entry.name) == 0) {
            tj_trial_fail(trial, "two checks are named '%s'", entry.name);
            break;
        }
    }
    entry.baseline = NAN;
    entry.margin = TJ_BASELINE_MARGIN;
    entry.in_gate = trial->tier == TJ_TIER_GATE;
    *check = entry;
    append(trial, check);
    return check;
}

tj_check *tj_check_at_most(tj_trial *trial, double value, double limit, const char *name, ...) {
    va_list arguments;
    va_start(arguments, name);
    tj_check *check =
        record(trial, (tj_check){.kind = TJ_CHECK_AT_MOST, .value = value, .limit = limit}, name,
               arguments);
    va_end(arguments);
    return check;
}

tj_check *tj_check_at_least(tj_trial *trial, double value, double limit, const char *name, ...) {
    va_list arguments;
    va_start(arguments, name);
    tj_check *check =
        record(trial, (tj_check){.kind = TJ_CHECK_AT_LEAST, .value = value, .limit = limit}, name,
               arguments);
    va_end(arguments);
    return check;
}

tj_check *tj_record_norm(tj_trial *trial, double value, const char *name, ...) {
    va_list arguments;
    va_start(arguments, name);
    tj_check *check = record(trial, (tj_check){.kind = TJ_CHECK_NORM, .value = value, .limit = NAN},
                             name, arguments);
    va_end(arguments);
    return check;
}

void tj_record_value(tj_trial *trial, double value, const char *name, ...) {
    va_list arguments;
    va_start(arguments, name);
    record(trial, (tj_check){.kind = TJ_CHECK_VALUE, .value = value, .limit = NAN}, name,
           arguments);
    va_end(arguments);
}

tj_check *tj_check_shortfall(tj_check *check, const char *reason) {
    if (check != NULL) {
        check->shortfall = reason;
    }
    return check;
}

tj_check *tj_check_margin(tj_check *check, double fraction) {
    if (check != NULL) {
        check->margin = fraction;
    }
    return check;
}

tj_check *tj_check_noise(tj_check *check, double deviation) {
    if (check != NULL) {
        check->noise = deviation;
    }
    return check;
}

/* Cuts `text` before each word that holds '=', so that a value keeps its unit. */
static bool split_overrides(char *text, const char *items[MAX_OVERRIDES + 1]) {
    int count = 0;
    char *word = text + strspn(text, " ");
    while (*word != '\0') {
        const size_t length = strcspn(word, " ");
        if (count == 0 || memchr(word, '=', length) != NULL) {
            if (count == MAX_OVERRIDES) {
                return false;
            }
            if (count > 0) {
                word[-1] = '\0';
            }
            items[count++] = word;
        }
        word += length + strspn(word + length, " ");
    }
    items[count] = NULL;
    return true;
}

TJ_PRINTF(2, 3) static char *joined(tj_trial *trial, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = format_text(trial, format, arguments);
    va_end(arguments);
    return text;
}

static tj_status run_preset(tj_trial *trial, const char *preset, char *overrides,
                            const tj_run_options *options, tj_error *error) {
    const char *items[MAX_OVERRIDES + 1];
    if (!split_overrides(overrides, items)) {
        return tj_error_add(error, TJ_BAD_INPUT, "more than %d overrides", MAX_OVERRIDES);
    }
    tj_setup *setup = tj_setup_load(preset, items, error);
    if (setup == NULL) {
        return TJ_BAD_INPUT;
    }
    trial->radiation = setup->radiation;
    tj_problem problem = *setup->problem;
    if (trial->gas != NULL) {
        problem.initial =
            (tj_initial_state){trial->gas_context, trial->gas, .next_face = trial->next_face};
        setup->problem = &problem;
    }
    const tj_status status = tj_run(setup, options, error);
    tj_setup_free(setup);
    return status;
}

tj_run_options tj_trial_options(const tj_trial *trial) {
    const double allowance = tj_trial_cost(trial) + spare_seconds;
    return (tj_run_options){.directory = trial->output,
                            .quiet = true,
                            .deaf = true,
                            .zone_step_limit = allowance * zone_steps_per_second,
                            .abandoned = trial->abandoned};
}

bool tj_trial_run(tj_trial *trial, const char *preset, tj_observer observer, void *context,
                  const char *overrides, ...) {
    if (trial->fail_fast && tj_trial_verdict(trial) == TJ_VERDICT_FAIL) {
        return false;
    }
    va_list arguments;
    va_start(arguments, overrides);
    char *text = format_text(trial, overrides, arguments);
    va_end(arguments);
    if (text != NULL && trial->repeated != NULL) {
        text = joined(trial, "%s %s", text, trial->settings);
    }
    if (text == NULL) {
        return false;
    }
    const char *command = tj_trial_text(trial, "tetrajet run %s %s", preset, text);
    tj_trial_forget_light(trial);
    tj_run_options options = tj_trial_options(trial);
    options.observer = observer;
    options.context = context;
    options.light = &trial->record;
    tj_error error = {0};
    if (run_preset(trial, preset, text, &options, &error) != TJ_OK) {
        tj_trial_fail(trial, "%s: %s", command, error.text);
        return false;
    }
    return true;
}

void tj_trial_repeat(tj_trial *trial, const tj_case *other, const char *settings) {
    struct tj_figure *own = trial->figures;
    trial->figures = NULL;
    trial->repeated = other;
    trial->settings = settings;
    other->run(trial, TJ_TIER_GATE);
    trial->repeated = NULL;
    trial->figures = own;
}

void tj_trial_forget_light(tj_trial *trial) {
    tj_record_free(&trial->record);
    tj_emitter_history_free(trial->history);
    free(trial->curves);
    trial->history = NULL;
    trial->curves = NULL;
}

const tj_emitter_history *tj_trial_emitter_history(tj_trial *trial) {
    tj_error error = {0};
    if (trial->record.tracks == 0) {
        tj_trial_fail(trial, "the run recorded no light");
    } else if (trial->history == NULL) {
        trial->history = tj_emitter_history_alloc(&trial->record, &error);
    }
    if (error.count > 0) {
        tj_trial_fail(trial, "%s", error.text);
    }
    return trial->history;
}

tj_radiation_config tj_trial_radiation(const tj_trial *trial) {
    return trial->radiation;
}

tj_emitter_history *tj_trial_take_history(tj_trial *trial) {
    tj_emitter_history *history = tj_trial_emitter_history(trial) ? trial->history : NULL;
    trial->history = NULL;
    return history;
}

const tj_curves *tj_trial_light(tj_trial *trial) {
    tj_error error = {0};
    if (trial->curves == NULL && tj_trial_emitter_history(trial) != NULL) {
        trial->curves = tj_curves_make(trial->history, &trial->radiation, &error);
    }
    if (error.count > 0) {
        tj_trial_fail(trial, "%s", error.text);
    }
    return trial->curves;
}

static double seconds(clockid_t clock) {
    struct timespec now = {0};
    (void)clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void tj_trial_conduct(tj_trial *trial, const tj_case *subject, tj_tier tier, bool fail_fast) {
    *trial = (tj_trial){.subject = subject, .tier = tier};
    tj_trial_carry_out(trial, fail_fast, NULL);
}

void tj_trial_carry_out(tj_trial *trial, bool fail_fast, const atomic_bool *abandoned) {
    trial->fail_fast = fail_fast;
    trial->abandoned = abandoned;
    /* Side by side with other cases, it has one thread. Otherwise it has them all. */
    const clockid_t own = omp_in_parallel() ? CLOCK_THREAD_CPUTIME_ID : CLOCK_PROCESS_CPUTIME_ID;
    const double cpu = seconds(own);
    const double wall = seconds(CLOCK_MONOTONIC);
    trial->subject->run(trial, trial->tier);
    trial->abandoned = NULL;
    tj_trial_remove_files(trial);
    trial->cpu_seconds = seconds(own) - cpu;
    trial->wall_seconds = seconds(CLOCK_MONOTONIC) - wall;
    if (tj_trial_verdict(trial) == TJ_VERDICT_NOTED) {
        tj_trial_fail(trial, "the case checked nothing");
    }
}

void tj_trial_free(tj_trial *trial) {
    tj_trial_forget_light(trial);
    while (trial->allocations != NULL) {
        tj_allocation *next = trial->allocations->next;
        free(trial->allocations);
        trial->allocations = next;
    }
    *trial = (tj_trial){0};
}

double tj_trial_cost(const tj_trial *trial) {
    return trial->subject->cost[trial->tier];
}

int tj_trial_count(const tj_trial *trial, tj_verdict verdict) {
    int count = 0;
    for (const tj_check *check = trial->checks; check != NULL; check = check->next) {
        count += tj_check_verdict(check) == verdict;
    }
    return count;
}

tj_verdict tj_trial_verdict(const tj_trial *trial) {
    tj_verdict worst = TJ_VERDICT_NOTED;
    for (const tj_check *check = trial->checks; check != NULL; check = check->next) {
        const tj_verdict verdict = tj_check_verdict(check);
        worst = verdict > worst ? verdict : worst;
    }
    return worst;
}

const char *tj_tier_name(tj_tier tier) {
    static const char *const names[TJ_TIERS] = {"gate", "full", "paper"};
    return names[tier];
}
