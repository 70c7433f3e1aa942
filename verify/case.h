/* A verification case: runs of the production code, measured against an exact answer.
 *
 * A case is one file in verify/cases/ that exports one tj_case, and one line in the table in
 * verify/case.c. It records what it finds in a tj_trial, through the functions here and in
 * verify/figure.h and verify/scratch.h. None of them can fail in a way that the case has to handle:
 * a run that breaks down, or a lack of memory, fails the case. Cases run side by side, so one keeps
 * no state outside its own call. */
#ifndef TJ_VERIFY_CASE_H
#define TJ_VERIFY_CASE_H

#include "radiation/observer/curves.h"
#include "run/run.h"

#define TJ_PRINTF(text, first) __attribute__((format(printf, text, first)))

enum { TJ_MAX_CASES = 128 };

typedef enum { TJ_TIER_GATE, TJ_TIER_FULL, TJ_TIER_PAPER, TJ_TIERS } tj_tier;

/* The record of one case at one tier. */
typedef struct tj_trial tj_trial;

/* The cases of physics that is off by default are a part of the gate of their own, which a run
 * waits for only if it turns that physics on. Every run needs the common part. */
typedef struct {
    const char *name; /* a word that can be in a file's name */
    bool (*needed_by)(const tj_sim_config *run);
} tj_gate_part;

typedef struct {
    const char *name;
    const char *summary; /* one line: what is run, against what */
    /* Expected CPU seconds, and 0 for a tier of which the case has no version. The full tier runs
     * the gate's version of a case that has no larger one. */
    double cost[TJ_TIERS];
    void (*run)(tj_trial *trial, tj_tier tier);
    const tj_gate_part *part; /* NULL for the common part */
} tj_case;

/* The table of cases; NULL past its end. */
const tj_case *tj_case_at(int index);
const tj_case *tj_case_find(const char *name);

/* The version of a case that a tier runs, or TJ_TIERS if it runs none. */
tj_tier tj_case_version(const tj_case *subject, tj_tier tier);

/* Runs a preset through tj_run, writing no files. `overrides` is a printf format that gives
 * "section.key=value" items between spaces, such as "mesh.n_theta=%d time.end=30 ms". Returns
 * false if the run did not reach its end: the case has then failed, and should return. */
bool tj_trial_run(tj_trial *trial, const char *preset, tj_observer observer, void *context,
                  const char *overrides, ...) TJ_PRINTF(5, 6);

/* Runs the gate's version of another case, with more overrides for each of its runs. Its checks
 * become this trial's, and its figures are dropped. */
void tj_trial_repeat(tj_trial *trial, const tj_case *other, const char *settings);

/* The light curves of the latest run, gathered with its own [radiation] settings. They last until
 * the next run. NULL, if it had none, fails the case. */
const tj_curves *tj_trial_light(tj_trial *trial);

/* The same run, to be observed in other ways, and its own settings to start from. */
const tj_emitter_history *tj_trial_emitter_history(tj_trial *trial);
tj_radiation_config tj_trial_radiation(const tj_trial *trial);

/* That history, for the caller to keep beyond the next run, and to free. */
tj_emitter_history *tj_trial_take_history(tj_trial *trial);

/* Fails the case for a reason other than a check, such as a reference that did not converge. */
void tj_trial_fail(tj_trial *trial, const char *format, ...) TJ_PRINTF(2, 3);

/* Zeroed memory that is freed with the trial. NULL fails the case. */
void *tj_trial_alloc(tj_trial *trial, size_t count, size_t size);

/* Formatted text that is freed with the trial. Without memory it is "", and the case fails. */
const char *tj_trial_text(tj_trial *trial, const char *format, ...) TJ_PRINTF(2, 3);

/* One measured figure. Its name is a printf format, and gives a phrase that is unique within the
 * case and stays the same from run to run, such as "L1 of density, 64 tracks". The baseline finds
 * it by that name. A value that is not finite fails. */
typedef struct tj_check tj_check;

tj_check *tj_check_at_most(tj_trial *trial, double value, double limit, const char *name, ...)
    TJ_PRINTF(4, 5);
tj_check *tj_check_at_least(tj_trial *trial, double value, double limit, const char *name, ...)
    TJ_PRINTF(4, 5);

/* An error that has no limit of its own, but that the baseline does not allow to grow. */
tj_check *tj_record_norm(tj_trial *trial, double value, const char *name, ...) TJ_PRINTF(3, 4);

/* A figure for the reader alone, such as a frequency or a count of cells. */
void tj_record_value(tj_trial *trial, double value, const char *name, ...) TJ_PRINTF(3, 4);

/* Declares that the code is known to miss this check's limit, and why (a constant string). A miss
 * is then reported as a known shortfall, never as a pass, and the baseline still holds the value.
 * In the gate it remains a plain failure. */
tj_check *tj_check_shortfall(tj_check *check, const char *reason);

/* Lets a figure that amplifies round-off (a chaotic flow, a regridded shock) worsen by this
 * fraction of its baseline value, in place of the usual margin. Its limit is not affected. Checks
 * of round-off itself, with limits of 1e-9 or less, need no such mark. */
tj_check *tj_check_margin(tj_check *check, double fraction);

/* For a Monte Carlo figure with this standard deviation, which another compiler may draw afresh.
 * The baseline lets it worsen by four of those as well. Its limit is not affected. */
tj_check *tj_check_noise(tj_check *check, double deviation);

#endif
