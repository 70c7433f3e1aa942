/* A selection of cases, and how they are run. */
#ifndef TJ_VERIFY_SUITE_H
#define TJ_VERIFY_SUITE_H

#include <stdio.h>

#include "verify/baseline.h"
#include "verify/trial.h"

/* Until the suite has run, a trial holds only its subject and tier. */
typedef struct {
    tj_tier tier;
    int count;
    tj_trial trials[TJ_MAX_CASES];
} tj_suite;

typedef struct {
    FILE *out;                   /* takes each check as a line of text; may be NULL */
    const tj_baseline *baseline; /* may be NULL */
    bool fail_fast;              /* cheapest cases first, and nothing after a failure */
    bool brief;                  /* one line a case, and only the checks that do not pass */
} tj_suite_options;

/* Every case of a tier. */
void tj_suite_of_tier(tj_suite *suite, tj_tier tier);

/* The named cases; `names` ends with NULL. A case that the tier lacks is an error if `strict`,
 * and otherwise runs at the lowest tier that has it. */
tj_status tj_suite_of_names(tj_suite *suite, const char *const *names, tj_tier tier, bool strict,
                            tj_error *error);

/* Expected CPU seconds. */
double tj_suite_cost(const tj_suite *suite);

/* With several threads, the cases of the gate and full tiers run side by side, on one thread each.
 * Afterwards the suite holds just the trials that a single thread would have run. */
void tj_suite_run(tj_suite *suite, const tj_suite_options *options);
void tj_suite_free(tj_suite *suite);

int tj_suite_count(const tj_suite *suite, tj_verdict verdict);

/* Whether anything was checked, and every check is within its limit and its baseline. A known
 * shortfall is not a pass. */
bool tj_suite_passed(const tj_suite *suite);

/* Adds a line to `error` for each check whose verdict is `least` or worse. TJ_OK if none is. */
tj_status tj_suite_complain(const tj_suite *suite, tj_verdict least, tj_error *error);

#endif
