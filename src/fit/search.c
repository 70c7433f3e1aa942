#include "fit/search.h"

#include <gsl/gsl_qrng.h>
#include <math.h>
#include <stdlib.h>

/* The rough rounds see only a sample of the detections. */
enum { SCATTERED = 128, SAMPLED = 20 };

/* Each round takes on the best candidates of the one before. */
typedef struct {
    int candidates;
    tj_misfit misfit;
    int steps; /* with none, a candidate is only appraised */
} round_plan;

static const round_plan rounds[] = {
    {SCATTERED, TJ_MISFIT_ROUGH, 0},
    {10, TJ_MISFIT_ROUGH, 8},
    {4, TJ_MISFIT_PLAIN, 12},
    {2, TJ_MISFIT_PLAIN, 60},
};

/* The start, and then a Sobol sequence over the bounds. */
static bool scatter(const tj_fit_space *space, tj_candidate *candidates) {
    gsl_qrng *sequence = gsl_qrng_alloc(gsl_qrng_sobol, (unsigned)space->count);
    if (!sequence) {
        return false;
    }
    candidates[0] = (tj_candidate){.place = tj_fit_start(space)};
    for (int i = 1; i < SCATTERED; i++) {
        candidates[i] = (tj_candidate){0};
        double *x = candidates[i].place.x;
        gsl_qrng_get(sequence, x);
        for (int k = 0; k < space->count; k++) {
            const tj_fit_key *key = &space->key[k];
            x[k] = (1 - x[k]) * tj_fit_coordinate(key, key->low) +
                   x[k] * tj_fit_coordinate(key, key->high);
        }
    }
    gsl_qrng_free(sequence);
    return true;
}

/* The rough cost, less what one factor on all the fluxes would save: that is easily mended, while
 * the shapes of the light curves and spectra are not. */
static double cost_of_shape(const tj_fit_data *data, const tj_modelled *predictions) {
    double cost = 0;
    double moment = 0;
    double weight = 0;
    for (int i = 0; i < data->count; i++) {
        const tj_datum *datum = &data->datum[i];
        const double residual = tj_fit_residual(datum, predictions[i].value, TJ_MISFIT_ROUGH);
        const double surcharge = tj_fit_surcharge(datum, &predictions[i], TJ_MISFIT_ROUGH);
        const double leverage = datum->kind == TJ_DETECTION ? tj_fit_leverage(datum) : 0;
        /* A model that is dark at every datum has no shape, and would pass for a flat one. */
        const bool shines = predictions[i].value > 0;
        cost += residual * residual + surcharge * surcharge;
        moment += shines ? leverage * residual : 0;
        weight += leverage * leverage;
    }
    return cost - moment * moment / weight;
}

static tj_status appraise(const tj_fit_task *task, tj_candidate *candidate, tj_error *error) {
    tj_modelled *predictions = calloc((size_t)task->data->count, sizeof *predictions);
    if (!predictions) {
        return tj_error_add(error, TJ_FAILED, "out of memory");
    }
    const tj_status status = tj_fit_predict(task, &candidate->place, predictions, error);
    candidate->cost = cost_of_shape(task->data, predictions);
    candidate->calls++;
    free(predictions);
    return status;
}

/* Of several failures, that of the first candidate is reported. */
static tj_status play(const tj_fit_task *task, const round_plan *plan, tj_candidate *candidates,
                      tj_error *error) {
    tj_status status = TJ_OK;
    tj_error first = {0};
    int failed = plan->candidates;
#pragma omp parallel for schedule(dynamic)
    for (int i = 0; i < plan->candidates; i++) {
        tj_error own = {0};
        const tj_status outcome = plan->steps == 0 ? appraise(task, &candidates[i], &own)
                                                   : tj_fit_descend(task, plan->misfit, plan->steps,
                                                                    &candidates[i], &own);
#pragma omp critical(tj_fit_failure)
        if (outcome != TJ_OK && i < failed) {
            failed = i;
            status = outcome;
            first = own;
        }
    }
    return status == TJ_OK ? TJ_OK : tj_error_add(error, status, "%s", first.text);
}

/* By rising cost, with NaN last; equals keep their order, which qsort does not promise. */
static void rank(tj_candidate *candidates, int count) {
    for (int i = 0; i < count; i++) {
        tj_candidate moving = candidates[i];
        moving.cost = isnan(moving.cost) ? HUGE_VAL : moving.cost;
        int at = i;
        for (; at > 0 && moving.cost < candidates[at - 1].cost; at--) {
            candidates[at] = candidates[at - 1];
        }
        candidates[at] = moving;
    }
}

tj_status tj_fit_search(const tj_fit_task *task, tj_candidate *best, tj_error *error) {
    tj_candidate candidates[SCATTERED];
    tj_fit_data few = {0};
    if (!scatter(task->space, candidates) || !tj_fit_data_thin(&few, task->data, SAMPLED)) {
        return tj_error_add(error, TJ_FAILED, "out of memory");
    }
    const tj_fit_task rough = {task->model, &few, task->space};
    tj_status status = TJ_OK;
    for (size_t r = 0; r < sizeof rounds / sizeof *rounds && status == TJ_OK; r++) {
        status = play(rounds[r].misfit == TJ_MISFIT_ROUGH ? &rough : task, &rounds[r], candidates,
                      error);
        /* The user's start always has a descent. */
        const int spared = r == 0;
        rank(candidates + spared, rounds[r].candidates - spared);
    }
    tj_fit_data_free(&few);
    if (status != TJ_OK) {
        return status;
    }
    *best = candidates[0];
    for (int i = 1; i < SCATTERED; i++) {
        best->calls += candidates[i].calls;
    }
    if (!isfinite(best->cost)) {
        return tj_error_add(error, TJ_FAILED, "no model within the bounds has a finite misfit");
    }
    return TJ_OK;
}
