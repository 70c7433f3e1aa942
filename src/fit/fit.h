/* The model that best fits some data, with its errors. docs/how-to/fitting.md has the method. */
#ifndef TJ_FIT_FIT_H
#define TJ_FIT_FIT_H

#include "fit/uncertainty.h"

typedef enum { TJ_WITHIN_BOUNDS, TJ_ON_LOWER_BOUND, TJ_ON_UPPER_BOUND } tj_fit_bound;

/* Of one free key, in its own unit. */
typedef struct {
    double value;
    double error;     /* one sigma, with the other keys free, to first order */
    double low, high; /* one sigma each way in its coordinate, cut at the bounds */
    tj_fit_bound bound;
} tj_fitted;

typedef struct {
    tj_fit_task task;
    tj_radiation_config config; /* the best model */
    tj_fitted fitted[TJ_FIT_KEYS];
    tj_uncertainty uncertainty;
    tj_modelled *predictions;    /* one for each datum */
    double chi2[TJ_DATUM_KINDS]; /* the plain sums of squared residuals */
    double surcharge;            /* what uncovered data add to them */
    int limits_violated;
    int uncovered[TJ_DATUM_KINDS];
    double horizon; /* of the best model, in s */
    bool settled;   /* the search ended at a minimum, and not for lack of steps */
    int calls;      /* of the model, in the search */
} tj_fit;

/* What the task points at must outlast the fit. Free it whatever the status. */
tj_status tj_fit_find(tj_fit *fit, const tj_fit_task *task, tj_error *error);
void tj_fit_free(tj_fit *fit);

#endif
