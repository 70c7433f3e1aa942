/* What a case leaves behind, as the suite, the baseline and the reports read it. */
#ifndef TJ_VERIFY_TRIAL_H
#define TJ_VERIFY_TRIAL_H

#include "verify/verdict.h"

typedef struct tj_allocation tj_allocation;

struct tj_trial {
    const tj_case *subject;
    tj_tier tier;                 /* the version of the case that ran */
    bool fail_fast;               /* start no further run after a failed check */
    const atomic_bool *abandoned; /* optional: once it is set, runs end at once and fail */
    const tj_case *repeated;      /* the other case that it is running again, or NULL; */
    const char *settings;         /* and what each of those runs gets as well */
    tj_check *checks;
    struct tj_figure *figures;
    double cpu_seconds, wall_seconds;
    tj_allocation *allocations;
    const char *folder; /* of its scratch files; NULL if it has none */
    const char *output; /* the folder that its runs write into, or NULL */
    /* Optional: an exact solution that its runs start from, and have beyond a Dirichlet boundary,
     * in place of the preset's gas. */
    tj_prim (*gas)(const void *context, double time, tj_point at);
    const void *gas_context;
    /* Optional, with `gas`: uneven starting cells, as in tj_initial_state. */
    double (*next_face)(const void *context, tj_point at, double regular);
    /* The light of the latest run. The last two are made when a case asks for them. */
    tj_radiation_config radiation;
    tj_record record;
    tj_emitter_history *history;
    tj_curves *curves;
    tj_check no_memory; /* the one failure that cannot be allocated */
};

/* Runs one version of a case. `trial` must stay where it is until tj_trial_free. */
void tj_trial_conduct(tj_trial *trial, const tj_case *subject, tj_tier tier, bool fail_fast);
/* The same for a trial that holds only its subject and tier, which other threads may go on reading.
 * `abandoned` may be NULL. */
void tj_trial_carry_out(tj_trial *trial, bool fail_fast, const atomic_bool *abandoned);
void tj_trial_free(tj_trial *trial);

/* What each of its runs is given: silence, and limits to its work. */
tj_run_options tj_trial_options(const tj_trial *trial);

/* Removes the folder of its scratch files, if there is one, with all that it holds. */
void tj_trial_remove_files(tj_trial *trial);

/* Frees the light of the latest run. */
void tj_trial_forget_light(tj_trial *trial);

/* Expected CPU seconds. */
double tj_trial_cost(const tj_trial *trial);

/* How many of a trial's checks have this verdict. */
int tj_trial_count(const tj_trial *trial, tj_verdict verdict);

/* The worst verdict of its checks. */
tj_verdict tj_trial_verdict(const tj_trial *trial);

const char *tj_tier_name(tj_tier tier);

#endif
