/* The model that best fits some data, with its errors. docs/how-to/fitting.md has the method. */
#ifndef TJ_FIT_FIT_H
#define TJ_FIT_FIT_H

#include "fit/drift.h"
#include "fit/physical.h"

typedef enum { TJ_WITHIN_BOUNDS, TJ_ON_LOWER_BOUND, TJ_ON_UPPER_BOUND } tj_fit_bound;

/* Of one free key, in its own unit. */
typedef struct {
    double value;
    double error; /* one sigma, with the other keys free, to first order */
    /* One sigma each way in its coordinate, cut at the bounds. For a key that takes part in a
     * degeneracy, as far as the misfit stays within 1 of the best. */
    double low, high;
    tj_fit_bound bound;
} tj_fitted;

typedef struct {
    tj_fit_task task;
    tj_finds minima;        /* the best, and then any others that are not far worse */
    tj_fit_setting setting; /* of the best */
    tj_fitted fitted[TJ_FIT_KEYS];
    tj_measured physical[TJ_PHYSICALS];
    double slope; /* of the medium */
    tj_uncertainty uncertainty;
    tj_drift drift;
    tj_modelled *predictions;    /* one for each datum */
    double chi2[TJ_DATUM_KINDS]; /* the plain sums of squared residuals */
    double surcharge;            /* what uncovered data add to them */
    int limits_violated;
    int uncovered[TJ_DATUM_KINDS];
    double horizon; /* of the best model, in s */
} tj_fit;

/* What the task points at must outlast the fit. Free it whatever the status. */
tj_status tj_fit_find(tj_fit *fit, const tj_fit_task *task, tj_error *error);
void tj_fit_free(tj_fit *fit);

/* How the best model fits one table of fluxes. */
typedef struct {
    int detections, limits, limits_violated;
    double chi2;           /* of the detections */
    double rms_magnitudes; /* between those above 0 and the model; NaN if there are none */
} tj_table_score;

tj_table_score tj_fit_table_score(const tj_fit *fit, int table);

/* Whether those say more than the totals do. */
bool tj_fit_reports_tables(const tj_fit *fit);

/* The detections and centroids, less the keys that they fix; at least 1. */
int tj_fit_freedom(const tj_fit *fit);

#endif
