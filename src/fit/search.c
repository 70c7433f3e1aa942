#include "fit/search.h"

#include <gsl/gsl_qrng.h>
#include <math.h>
#include <stdlib.h>

/* The rough rounds see only a sample of the detections. */
enum { SCATTERED = 256, SAMPLED = 20 };

/* Each round takes on the best candidates of the one before. */
typedef struct {
    int candidates;
    tj_descent plan;
} round_plan;

static const round_plan rounds[] = {
    {SCATTERED, {TJ_MISFIT_ROUGH, .steps = 0}},
    {16, {TJ_MISFIT_ROUGH, .steps = 8}},
    {4, {TJ_MISFIT_PLAIN, .steps = 30}},
};

/* The best is then moved by these amounts along each key that shapes the light curves, and descends
 * from there. That is repeated while it finds a better one. */
static const double hops[] = {-1.5, 0.75, 2};
enum { HOPS = sizeof hops / sizeof *hops, MOST_HOPPING = 3 };
static const tj_descent hopping = {TJ_MISFIT_PLAIN, .steps = 30};

/* Two candidates are twins if they are this near in cost, and in each key that shapes the curves.
 */
static const double twin_gap = 0.15, twin_cost = 0.5, twin_share = 0.02;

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
    double moment = 0;
    double weight = 0;
    for (int i = 0; i < data->count; i++) {
        const tj_datum *datum = &data->datum[i];
        const double residual = tj_fit_residual(datum, predictions[i].value, TJ_MISFIT_ROUGH);
        const double leverage = datum->kind == TJ_DETECTION ? tj_fit_leverage(datum) : 0;
        /* A model that is dark at every datum has no shape, and would pass for a flat one. */
        const bool shines = predictions[i].value > 0;
        moment += shines ? leverage * residual : 0;
        weight += leverage * leverage;
    }
    return tj_fit_misfit(data, predictions, TJ_MISFIT_ROUGH) - moment * moment / weight;
}

static tj_status appraise(const tj_fit_task *task, tj_candidate *candidate, tj_error *error) {
    tj_modelled *predictions = calloc((size_t)task->data->count, sizeof *predictions);
    if (!predictions) {
        return tj_error_add(error, TJ_FAILED, "out of memory");
    }
    const tj_status status = tj_fit_predict_at(task, &candidate->place, predictions, error);
    candidate->cost = cost_of_shape(task->data, predictions);
    candidate->calls++;
    free(predictions);
    return status;
}

typedef struct {
    const tj_fit_task *task;
    tj_descent plan;
    tj_candidate *candidates;
} playing;

static tj_status play_one(void *context, int index, tj_error *error) {
    const playing *round = context;
    tj_candidate *candidate = &round->candidates[index];
    return round->plan.steps == 0 ? appraise(round->task, candidate, error)
                                  : tj_fit_descend(round->task, round->plan, candidate, error);
}

static tj_status play(playing round, int count, tj_finds *finds, tj_error *error) {
    const tj_status status = tj_fit_each(count, play_one, &round, error);
    for (int i = 0; i < count; i++) {
        finds->calls += round.candidates[i].calls;
        round.candidates[i].calls = 0;
    }
    return status;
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

static bool are_twins(const tj_fit_space *space, const tj_candidate *a, const tj_candidate *b) {
    bool twins = fabs(a->cost - b->cost) <= twin_cost + twin_share * a->cost;
    for (int k = 0; k < space->count; k++) {
        twins = twins && (!space->key[k].shapes || fabs(a->place.x[k] - b->place.x[k]) < twin_gap);
    }
    return twins;
}

/* Of ranked candidates, moves those that have no better twin to the front, and counts them. */
static int drop_twins(const tj_fit_space *space, tj_candidate *candidates, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
        bool is_new = true;
        for (int k = 0; k < kept; k++) {
            is_new = is_new && !are_twins(space, &candidates[k], &candidates[i]);
        }
        if (is_new) {
            candidates[kept++] = candidates[i];
        }
    }
    return kept;
}

/* Leaves the candidates that have descended at the front, and their number in `count`. */
static tj_status play_rounds(const tj_fit_task *task, tj_candidate *candidates, int *count,
                             tj_finds *finds, tj_error *error) {
    tj_fit_data few = {0};
    if (!scatter(task->space, candidates) || !tj_fit_data_thin(&few, task->data, SAMPLED)) {
        return tj_error_add(error, TJ_FAILED, "out of memory");
    }
    const tj_fit_task rough = {task->model, &few, task->space, NULL};
    tj_status status = TJ_OK;
    *count = SCATTERED;
    for (size_t r = 0; r < sizeof rounds / sizeof *rounds && status == TJ_OK; r++) {
        const tj_descent plan = rounds[r].plan;
        *count = *count < rounds[r].candidates ? *count : rounds[r].candidates;
        status = play((playing){plan.misfit == TJ_MISFIT_ROUGH ? &rough : task, plan, candidates},
                      *count, finds, error);
        /* The user's start always has a descent. */
        const int spared = r == 0;
        rank(candidates + spared, *count - spared);
        *count = spared ? *count : drop_twins(task->space, candidates, *count);
    }
    tj_fit_data_free(&few);
    return status;
}

/* Writes the places to which `from` hops, and counts them. */
static int list_hops(const tj_fit_space *space, const tj_candidate *from, tj_candidate *hopped) {
    int count = 0;
    for (int k = 0; k < space->count; k++) {
        for (int h = 0; h < HOPS && space->key[k].shapes; h++) {
            const double x = tj_fit_confine(&space->key[k], from->place.x[k] + hops[h]);
            if (fabs(x - from->place.x[k]) > twin_gap) {
                hopped[count] = (tj_candidate){.place = from->place};
                hopped[count++].place.x[k] = x;
            }
        }
    }
    return count;
}

tj_status tj_fit_search(const tj_fit_task *task, tj_finds *finds, tj_error *error) {
    _Static_assert(SCATTERED >= TJ_FINDS + HOPS * TJ_FIT_KEYS, "the hops need room");
    tj_candidate *candidates = calloc(SCATTERED, sizeof *candidates);
    if (!candidates) {
        return tj_error_add(error, TJ_FAILED, "out of memory");
    }
    *finds = (tj_finds){0};
    int count = 0;
    tj_status status = play_rounds(task, candidates, &count, finds, error);
    bool gains = true;
    for (int turn = 0; turn < MOST_HOPPING && gains && status == TJ_OK; turn++) {
        const tj_candidate before = candidates[0];
        const int hopped = list_hops(task->space, &before, candidates + count);
        status = play((playing){task, hopping, candidates + count}, hopped, finds, error);
        rank(candidates, count + hopped);
        count = drop_twins(task->space, candidates, count + hopped);
        count = count < TJ_FINDS ? count : TJ_FINDS;
        gains = !are_twins(task->space, &before, &candidates[0]);
    }
    while (finds->count < count && isfinite(candidates[finds->count].cost)) {
        finds->candidate[finds->count] = candidates[finds->count];
        finds->count++;
    }
    free(candidates);
    return status == TJ_OK && finds->count == 0
               ? tj_error_add(error, TJ_FAILED, "no model within the bounds has a finite misfit")
               : status;
}
