/* What the error of a bank's interpolation does to a fit. */
#ifndef TJ_FIT_DRIFT_H
#define TJ_FIT_DRIFT_H

#include "fit/model.h"

typedef struct {
    bool measured[TJ_BANK_AXES]; /* the key has runs to leave out, beside the best fit */
    double error[TJ_BANK_AXES];  /* the root mean square of the detections' relative errors */
    double chi2;                 /* the sum of the squared errors, over the data's own */
} tj_drift;

/* Between the runs around `setting`, whose `predictions` these are. `change`
 * receives what the error adds to each datum's residual. */
tj_status tj_fit_drift(const tj_fit_task *task, const tj_fit_setting *setting,
                       const tj_modelled *predictions, tj_drift *drift, double *change,
                       tj_error *error);

#endif
