/* A fit as `tetrajet fit` makes it: from tables of observations to the text of fit.json. */
#ifndef TJ_VERIFY_FITTING_H
#define TJ_VERIFY_FITTING_H

#include "fit/request.h"
#include "verify/case.h"

typedef struct {
    tj_fit_model model;
    tj_view start;
    tj_fit_request options; /* its first table is NULL if tj_trial_table has failed */
} tj_trial_request;

/* The text of fit.json, which lasts with the trial. NULL fails the case. */
const char *tj_trial_fit(tj_trial *trial, const tj_trial_request *asked);

/* The value that `path` leads to, such as "free/radiation.p/interval": each name is the next of its
 * kind in the text. `index` counts along a list, from 0. True is 1. NaN if there is no such
 * value. */
double tj_json_value(const char *json, const char *path, int index);

#endif
