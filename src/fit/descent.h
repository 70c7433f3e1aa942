/* From one place down to the nearest minimum, within the bounds: GSL's Levenberg-Marquardt method,
 * with each step projected onto the bounds. */
#ifndef TJ_FIT_DESCENT_H
#define TJ_FIT_DESCENT_H

#include "fit/misfit.h"

typedef struct {
    tj_fit_place place;
    double cost;  /* the squares of residuals and surcharges, and of a faint pull to the start */
    bool settled; /* the descent ended for lack of progress, and not of steps */
    int calls;    /* of the model, so far */
} tj_candidate;

/* Moves the candidate by at most `steps` steps. */
tj_status tj_fit_descend(const tj_fit_task *task, tj_misfit misfit, int steps,
                         tj_candidate *candidate, tj_error *error);

#endif
