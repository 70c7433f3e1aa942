/* A known flow, put on the mesh by hand in place of the solver, for the radiation code to watch.
 * Its light then has no error of the hydrodynamics, and can be held to tight limits. */
#ifndef TJ_VERIFY_STAGING_H
#define TJ_VERIFY_STAGING_H

#include "verify/case.h"

typedef struct {
    int cells; /* in each track; the last but one is the outermost that has been shocked */
    double (*face)(const void *context, double time, int index);
    tj_prim (*gas)(const void *context, double time, tj_point at);
    const void *context;
    double start, end;
} tj_staged_flow;

/* The light of the flow, with the tracks and the [radiation] settings of the afterglow preset after
 * `overrides`, which end with NULL. It lasts as tj_trial_light does. NULL fails the case. */
const tj_curves *tj_trial_stage(tj_trial *trial, const tj_staged_flow *flow,
                                const char *const *overrides);

#endif
