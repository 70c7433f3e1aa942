#include "fit/fit.h"

#include <math.h>
#include <stdlib.h>

#include "fit/search.h"

/* A coordinate this near to a bound is on it. */
static const double nearness = 0.02;

static void add_up(tj_fit *fit) {
    const tj_fit_data *data = fit->task.data;
    for (int i = 0; i < data->count; i++) {
        const tj_datum *datum = &data->datum[i];
        const tj_modelled *model = &fit->predictions[i];
        fit->chi2[datum->kind] += pow(tj_fit_residual(datum, model->value, TJ_MISFIT_PLAIN), 2);
        fit->surcharge += pow(tj_fit_surcharge(datum, model, TJ_MISFIT_PLAIN), 2);
        fit->limits_violated += datum->kind == TJ_LIMIT && model->value > datum->value;
        fit->uncovered[datum->kind] += model->gap != TJ_GAP_NONE;
    }
}

static tj_fitted describe_key(const tj_fit_key *key, double x, double variance) {
    const double sigma = sqrt(variance);
    const double value = tj_fit_value(key, x);
    return (tj_fitted){.value = value,
                       .error = sigma * (value - key->origin) / key->weight,
                       .low = tj_fit_value(key, x - sigma),
                       .high = tj_fit_value(key, x + sigma),
                       .bound = tj_fit_value(key, x - nearness) == key->low    ? TJ_ON_LOWER_BOUND
                                : tj_fit_value(key, x + nearness) == key->high ? TJ_ON_UPPER_BOUND
                                                                               : TJ_WITHIN_BOUNDS};
}

static tj_status assess(tj_fit *fit, const tj_candidate *best, tj_error *error) {
    const tj_fit_task *task = &fit->task;
    fit->config = tj_fit_config(task->space, &best->place);
    fit->horizon = task->model.horizon(task->model.history, &fit->config);
    fit->settled = best->settled;
    fit->calls = best->calls;
    tj_status status = tj_fit_predict(task, &best->place, fit->predictions, error);
    if (status == TJ_OK) {
        add_up(fit);
        status = tj_fit_uncertainty(task, &best->place, fit->predictions, &fit->uncertainty, error);
    }
    for (int k = 0; k < task->space->count && status == TJ_OK; k++) {
        fit->fitted[k] =
            describe_key(&task->space->key[k], best->place.x[k], fit->uncertainty.covariance[k][k]);
    }
    return status;
}

tj_status tj_fit_find(tj_fit *fit, const tj_fit_task *task, tj_error *error) {
    *fit = (tj_fit){.task = *task,
                    .predictions = calloc((size_t)task->data->count, sizeof *fit->predictions)};
    if (!fit->predictions) {
        return tj_error_add(error, TJ_FAILED, "out of memory");
    }
    tj_candidate best;
    const tj_status status = tj_fit_search(task, &best, error);
    return status == TJ_OK ? assess(fit, &best, error) : status;
}

void tj_fit_free(tj_fit *fit) {
    free(fit->predictions);
    fit->predictions = NULL;
}
