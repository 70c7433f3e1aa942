/* From one place down to the nearest minimum, within the bounds: GSL's Levenberg-Marquardt method,
 * with each step projected onto the bounds. */
#ifndef TJ_FIT_DESCENT_H
#define TJ_FIT_DESCENT_H

#include "fit/misfit.h"

typedef struct {
    tj_fit_place place;
    double misfit; /* the squares of residuals and surcharges */
    double cost;   /* with those of a faint pull to the start */
    bool settled;  /* the descent ended for lack of progress, and not of steps */
    int calls;     /* of the model, so far */
} tj_candidate;

typedef struct {
    tj_misfit misfit;
    int steps;              /* at most; with none, the candidate is only appraised */
    const tj_fit_key *held; /* optional: a key that does not move */
    double enough;          /* optional: a misfit at which to stop */
} tj_descent;

tj_status tj_fit_descend(const tj_fit_task *task, tj_descent plan, tj_candidate *candidate,
                         tj_error *error);

/* Calls `job` for each index, on OpenMP threads. Of several failures, the first is reported. */
tj_status tj_fit_each(int count, tj_status (*job)(void *context, int index, tj_error *error),
                      void *context, tj_error *error);

#endif
