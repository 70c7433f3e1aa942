/* Runs a suite's cases, side by side if there are several threads. What is kept and printed does
 * not depend on that: trials are shown in the suite's order, as far as the first that ends it. */
#include <omp.h>
#include <stdlib.h>
#include <string.h>

#include "verify/suite.h"
#include "verify/verdict.h"

/* Every change to it is made in the critical section `agenda`. */
typedef struct {
    tj_suite *suite;
    const tj_suite_options *options;
    bool taken[TJ_MAX_CASES], done[TJ_MAX_CASES];
    atomic_bool abandoned[TJ_MAX_CASES];
    int wanted;        /* the trials from this one on come after a failure */
    int headed, shown; /* how many have had their heading printed, and their outcome */
} agenda;

static int by_cost(const void *a, const void *b) {
    const tj_trial *first = a;
    const tj_trial *second = b;
    const int order = (tj_trial_cost(first) > tj_trial_cost(second)) -
                      (tj_trial_cost(first) < tj_trial_cost(second));
    return order != 0 ? order : strcmp(first->subject->name, second->subject->name);
}

static void print_check(FILE *out, const tj_check *check) {
    const tj_verdict verdict = tj_check_verdict(check);
    fprintf(out, "  %-9s %11.5g %-11s %s\n", tj_verdict_name(verdict), check->value,
            tj_check_limit_text(check).text, check->name);
    if (verdict == TJ_VERDICT_WORSE) {
        fprintf(out, "%12s%s\n", "", tj_check_baseline_text(check).text);
    }
    if (*tj_check_explanation(check) != '\0') {
        fprintf(out, "%12s%s\n", "", tj_check_explanation(check));
    }
}

static void print_outcome(const tj_trial *trial, const tj_suite_options *options) {
    FILE *out = options->out;
    if (options->brief) {
        fprintf(out, "%-5s %-18s %5.1f s  %s\n", tj_verdict_name(tj_trial_verdict(trial)),
                trial->subject->name, trial->wall_seconds, trial->subject->summary);
    }
    for (const tj_check *check = trial->checks; check != NULL; check = check->next) {
        if (!options->brief || tj_check_verdict(check) > TJ_VERDICT_PASS) {
            print_check(out, check);
        }
    }
    if (!options->brief) {
        fprintf(out, "  (%.1f s, %.1f CPU s)\n", trial->wall_seconds, trial->cpu_seconds);
    }
}

/* Prints all that is known and in order, and then the heading of the trial that is waited for. */
static void print_news(agenda *plan) {
    FILE *out = plan->options->out;
    for (; out != NULL && plan->shown < plan->wanted; plan->shown++) {
        const tj_trial *trial = &plan->suite->trials[plan->shown];
        if (plan->headed == plan->shown && !plan->options->brief) {
            fprintf(out, "%s: %s\n", trial->subject->name, trial->subject->summary);
            plan->headed++;
        }
        if (!plan->done[plan->shown]) {
            break;
        }
        print_outcome(trial, plan->options);
    }
    if (out != NULL) {
        (void)fflush(out);
    }
}

/* The first trial that is left, or the longest; -1 if there is none. */
static int take(agenda *plan, bool longest) {
    const tj_trial *trials = plan->suite->trials;
    int best = -1;
    for (int i = 0; i < plan->wanted; i++) {
        if (!plan->taken[i] && (best < 0 || (longest && by_cost(&trials[i], &trials[best]) > 0))) {
            best = i;
        }
    }
    if (best >= 0) {
        plan->taken[best] = true;
    }
    return best;
}

static void hand_in(agenda *plan, int index, tj_trial *trial) {
    if (plan->options->baseline != NULL) {
        tj_baseline_compare(plan->options->baseline, trial);
    }
    plan->done[index] = true;
    if (plan->options->fail_fast && tj_trial_verdict(trial) >= TJ_VERDICT_WORSE) {
        while (plan->wanted > index + 1) {
            plan->abandoned[--plan->wanted] = true;
        }
    }
}

static void work(agenda *plan, bool longest) {
    for (;;) {
        int index = -1;
#pragma omp critical(agenda)
        {
            print_news(plan);
            index = take(plan, longest);
        }
        if (index < 0) {
            return;
        }
        tj_trial *trial = &plan->suite->trials[index];
        tj_trial_carry_out(trial, plan->options->fail_fast, &plan->abandoned[index]);
#pragma omp critical(agenda)
        hand_in(plan, index, trial);
    }
}

void tj_suite_run(tj_suite *suite, const tj_suite_options *options) {
    if (options->fail_fast) {
        qsort(suite->trials, (size_t)suite->count, sizeof suite->trials[0], by_cost);
    }
    agenda plan = {.suite = suite, .options = options, .wanted = suite->count};
    const int threads = omp_get_max_threads() < suite->count ? omp_get_max_threads() : suite->count;
    /* The paper's cases are few and large, and each makes good use of every thread. */
    if (threads < 2 || suite->tier == TJ_TIER_PAPER) {
        work(&plan, false);
    } else {
        /* Longest first ends soonest. To meet a failure early, one thread begins at the other end.
         */
#pragma omp parallel num_threads(threads)
        {
            omp_set_num_threads(1);
            work(&plan, !options->fail_fast || omp_get_thread_num() > 0);
        }
    }
    while (suite->count > plan.wanted) {
        tj_trial_free(&suite->trials[--suite->count]);
    }
}
