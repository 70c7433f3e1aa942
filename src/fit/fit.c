#include "fit/fit.h"

#include <math.h>
#include <stdlib.h>

/* A coordinate this near to a bound is on it. */
static const double nearness = 0.02;

/* Another minimum is named if it is within this of the best, once the errors have been scaled up to
 * make that a good fit. */
static const double rivalry = 25;

enum { LAST_STEPS = 60 };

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

static tj_fitted describe_key(const tj_fit *fit, const tj_valley *valley, int k) {
    const tj_fit_key *key = &fit->task.space->key[k];
    const double x = fit->minima.candidate->place.x[k];
    const double sigma = sqrt(fit->uncertainty.covariance[k][k]);
    const double value = tj_fit_value(key, x);
    const double reach = tj_fit_is_degenerate(&fit->uncertainty, k) ? 0 : sigma;
    double low = x - reach;
    double high = x + reach;
    for (int end = 0; reach == 0 && end < 2 * fit->task.space->count; end++) {
        low = fmin(low, valley->end[end / 2][end % 2].x[k]);
        high = fmax(high, valley->end[end / 2][end % 2].x[k]);
    }
    return (tj_fitted){.value = value,
                       .error = sigma * (value - key->origin) / key->weight,
                       .low = tj_fit_value(key, low),
                       .high = tj_fit_value(key, high),
                       .bound = tj_fit_value(key, x - nearness) == key->low    ? TJ_ON_LOWER_BOUND
                                : tj_fit_value(key, x + nearness) == key->high ? TJ_ON_UPPER_BOUND
                                                                               : TJ_WITHIN_BOUNDS};
}

/* The slopes at the best place, and what a bank's error does along them. */
static tj_status assess(tj_fit *fit, tj_error *error) {
    const tj_fit_task *task = &fit->task;
    const tj_fit_place *best = &fit->minima.candidate->place;
    double *change = calloc((size_t)task->data->count, sizeof *change);
    if (!change) {
        return tj_error_add(error, TJ_FAILED, "out of memory");
    }
    fit->setting = tj_fit_setting_at(task->space, best);
    fit->horizon = task->model.horizon(task->model.runs, &fit->setting.view);
    fit->slope = tj_fit_explosion(task, best).slope;
    tj_status status = tj_fit_predict(task, &fit->setting, fit->predictions, error);
    if (status == TJ_OK) {
        add_up(fit);
        status = tj_fit_drift(task, &fit->setting, fit->predictions, &fit->drift, change, error);
    }
    if (status == TJ_OK) {
        status = tj_fit_uncertainty(task, best, fit->predictions, change, &fit->uncertainty, error);
    }
    free(change);
    return status;
}

/* What lies around the best place, as the `quick` task sees it. */
static tj_status explore(tj_fit *fit, const tj_fit_task *quick, tj_error *error) {
    tj_finds *minima = &fit->minima;
    const tj_candidate exact = minima->candidate[0];
    tj_candidate *best = &minima->candidate[0];
    tj_valley valley;
    tj_status status = tj_fit_descend(quick, (tj_descent){.misfit = TJ_MISFIT_PLAIN}, best, error);
    if (status == TJ_OK) {
        status = tj_fit_follow_valley(quick, best, &fit->uncertainty, &valley, error);
    }
    if (status != TJ_OK) {
        return status;
    }
    minima->calls += valley.calls;
    for (int k = 0; k < quick->space->count; k++) {
        fit->fitted[k] = describe_key(fit, &valley, k);
    }
    tj_fit_measure(quick, &best->place, &fit->uncertainty, &valley, fit->physical);
    const double ceiling = best->misfit + rivalry * fmax(1, best->misfit / tj_fit_freedom(fit));
    status = tj_fit_keep_minima(quick, &fit->uncertainty, ceiling, minima, error);
    for (int i = 1; i < minima->count; i++) {
        minima->candidate[i].misfit += exact.misfit - best->misfit;
    }
    *best = exact;
    return status;
}

/* The search and the exploring use probes. The last descent, and all that is reported of the best
 * model, take each datum at its own time. */
static tj_status find(tj_fit *fit, const tj_probes *probes, tj_error *error) {
    tj_fit_task quick = fit->task;
    quick.probes = probes;
    tj_candidate *best = fit->minima.candidate;
    tj_status status = tj_fit_search(&quick, &fit->minima, error);
    if (status == TJ_OK) {
        status = tj_fit_descend(&fit->task, (tj_descent){TJ_MISFIT_PLAIN, .steps = LAST_STEPS},
                                best, error);
        fit->minima.calls += best->calls;
    }
    status = status == TJ_OK ? assess(fit, error) : status;
    return status == TJ_OK ? explore(fit, &quick, error) : status;
}

tj_status tj_fit_find(tj_fit *fit, const tj_fit_task *task, tj_error *error) {
    *fit = (tj_fit){.task = *task,
                    .predictions = calloc((size_t)task->data->count, sizeof *fit->predictions)};
    tj_probes probes;
    const tj_status status = tj_probes_plan(&probes, task->data) && fit->predictions
                                 ? find(fit, &probes, error)
                                 : tj_error_add(error, TJ_FAILED, "out of memory");
    tj_probes_free(&probes);
    return status;
}

void tj_fit_free(tj_fit *fit) {
    free(fit->predictions);
    fit->predictions = NULL;
}

tj_table_score tj_fit_table_score(const tj_fit *fit, int table) {
    const tj_fit_data *data = fit->task.data;
    tj_table_score score = {0};
    double squares = 0;
    int positive = 0;
    for (int i = 0; i < data->count; i++) {
        const tj_datum *datum = &data->datum[i];
        const double model = fit->predictions[i].value;
        if (datum->table == table && datum->kind == TJ_LIMIT) {
            score.limits++;
            score.limits_violated += model > datum->value;
        } else if (datum->table == table && datum->kind == TJ_DETECTION) {
            score.detections++;
            score.chi2 += pow(tj_fit_residual(datum, model, TJ_MISFIT_PLAIN), 2);
            squares += datum->value > 0 ? pow(tj_fit_log_ratio(datum, model), 2) : 0;
            positive += datum->value > 0;
        }
    }
    score.rms_magnitudes = positive ? sqrt(squares / positive) / TJ_LN_PER_MAGNITUDE : (double)NAN;
    return score;
}

bool tj_fit_reports_tables(const tj_fit *fit) {
    const tj_fit_data *data = fit->task.data;
    return data->tables > 1 || data->table[0].floor.magnitudes > 0;
}

int tj_fit_freedom(const tj_fit *fit) {
    const int *count = fit->task.data->of_kind;
    const int fixed = fit->task.space->count - fit->uncertainty.degeneracies;
    return (int)fmax(1, count[TJ_DETECTION] + count[TJ_OFFSET] - fixed);
}
