#include "fit/profile.h"

#include <math.h>

enum { MOST_STRIDES = 14, STRIDE_STEPS = 5, RIDGE_STEPS = 20 };

/* In a coordinate. A walk ends once its stride is this small a part of the way that it has come. */
static const double first_stride = 1, least_stride = 0.02, precision = 0.08;

/* Minima are the same unless some key differs by this many of its errors. */
static const double least_distance = 2;

typedef struct {
    const tj_fit_task *task;
    const tj_candidate *best;
    const tj_uncertainty *uncertainty;
    tj_valley *valley;
    int calls[2 * TJ_FIT_KEYS];
} walking;

/* From `from` along `slope`, until key `k` has moved by `stride` or met its bound. */
static tj_fit_place advance(const tj_fit_space *space, const tj_fit_place *from,
                            const double *slope, int k, double stride) {
    tj_fit_place place = *from;
    const double reached = tj_fit_confine(&space->key[k], from->x[k] + stride);
    for (int j = 0; j < space->count; j++) {
        place.x[j] = tj_fit_confine(&space->key[j], from->x[j] + (reached - from->x[k]) * slope[j]);
    }
    place.x[k] = reached;
    return place;
}

/* With fewer data than keys, the key that leads a degeneracy is left wholly open. A walk would only
 * find where another key meets its bound, or the run its limits. */
static bool is_open(const walking *self, int k) {
    bool leads = false;
    for (int d = 0; d < self->uncertainty->degeneracies; d++) {
        leads = leads || self->uncertainty->degeneracy[d].leader == k;
    }
    return leads && self->task->data->count < self->task->space->count;
}

/* A stride that stays in the valley is followed by a longer one, in the direction that it took. */
static tj_status walk(void *context, int index, tj_error *error) {
    walking *self = context;
    const tj_fit_space *space = self->task->space;
    const int k = index / 2;
    const double(*covariance)[TJ_FIT_KEYS] = self->uncertainty->covariance;
    const tj_descent plan = {TJ_MISFIT_PLAIN, STRIDE_STEPS, &space->key[k], self->best->misfit + 1};
    tj_fit_place *end = &self->valley->end[k][index % 2];
    *end = self->best->place;
    if (!tj_fit_is_degenerate(self->uncertainty, k)) {
        return TJ_OK;
    }
    if (is_open(self, k)) {
        end->x[k] = tj_fit_confine(&space->key[k], index % 2 ? HUGE_VAL : -HUGE_VAL);
        return TJ_OK;
    }
    double slope[TJ_FIT_KEYS] = {0};
    for (int j = 0; j < space->count; j++) {
        slope[j] = covariance[j][k] / covariance[k][k];
    }
    double stride = (index % 2 ? 1 : -1) * fmin(first_stride, sqrt(covariance[k][k]));
    double growth = 2;
    for (int turn = 0; turn < MOST_STRIDES; turn++) {
        tj_candidate next = {.place = advance(space, end, slope, k, stride)};
        const double moved = next.place.x[k] - end->x[k];
        if (fabs(moved) < 1e-9 ||
            (turn > 0 &&
             fabs(stride) < fmax(least_stride * sqrt(covariance[k][k]),
                                 precision * fabs(end->x[k] - self->best->place.x[k])))) {
            break;
        }
        if (tj_fit_descend(self->task, plan, &next, error) != TJ_OK) {
            return TJ_FAILED;
        }
        self->calls[index] += next.calls;
        const bool within = next.misfit <= plan.enough;
        for (int j = 0; within && j < space->count; j++) {
            slope[j] = (next.place.x[j] - end->x[j]) / moved;
        }
        *end = within ? next.place : *end;
        growth = within ? growth : 1;
        stride = moved * (within ? growth : 0.4);
    }
    return TJ_OK;
}

tj_status tj_fit_follow_valley(const tj_fit_task *task, const tj_candidate *best,
                               const tj_uncertainty *uncertainty, tj_valley *valley,
                               tj_error *error) {
    walking self = {task, best, uncertainty, valley, {0}};
    const tj_status status = tj_fit_each(2 * task->space->count, walk, &self, error);
    valley->calls = 0;
    for (int i = 0; i < 2 * task->space->count; i++) {
        valley->calls += self.calls[i];
    }
    return status;
}

/* Where a ridge is looked for, as parts of the way from the lower minimum. */
static const double crossings[] = {0.3, 0.55, 0.8};
enum { CROSSINGS = sizeof crossings / sizeof *crossings };

typedef struct {
    const tj_fit_task *task;
    const tj_candidate *low, *high;
    int key;
    tj_candidate pass[CROSSINGS];
} crossing;

static tj_status cross(void *context, int index, tj_error *error) {
    crossing *self = context;
    const tj_fit_space *space = self->task->space;
    tj_candidate *pass = &self->pass[index];
    for (int k = 0; k < space->count; k++) {
        const double from = self->low->place.x[k];
        pass->place.x[k] = from + crossings[index] * (self->high->place.x[k] - from);
    }
    const tj_descent plan = {TJ_MISFIT_PLAIN, RIDGE_STEPS, &space->key[self->key],
                             self->high->misfit + 1};
    return tj_fit_descend(self->task, plan, pass, error);
}

/* Along the key in which they differ most surely. */
static tj_status find_ridge(crossing *self, const tj_uncertainty *uncertainty, bool *parted,
                            int *calls, tj_error *error) {
    double farthest = 0;
    for (int k = 0; k < self->task->space->count; k++) {
        const double distance = fabs(self->high->place.x[k] - self->low->place.x[k]) /
                                sqrt(uncertainty->covariance[k][k]);
        self->key = distance > farthest ? k : self->key;
        farthest = fmax(farthest, distance);
    }
    *parted = false;
    if (farthest < least_distance) {
        return TJ_OK;
    }
    const tj_status status = tj_fit_each(CROSSINGS, cross, self, error);
    for (const tj_candidate *pass = self->pass; pass < self->pass + CROSSINGS; pass++) {
        *parted = *parted || pass->misfit > self->high->misfit + 1;
        *calls += pass->calls;
    }
    return status;
}

tj_status tj_fit_keep_minima(const tj_fit_task *task, const tj_uncertainty *uncertainty,
                             double ceiling, tj_finds *finds, tj_error *error) {
    tj_status status = TJ_OK;
    int kept = 1;
    for (int i = 1; i < finds->count; i++) {
        const tj_candidate other = finds->candidate[i];
        bool parted = other.settled && other.misfit <= ceiling;
        for (int k = 0; k < kept && parted && status == TJ_OK; k++) {
            crossing between = {task, &finds->candidate[k], .high = &other};
            status = find_ridge(&between, uncertainty, &parted, &finds->calls, error);
        }
        if (parted) {
            finds->candidate[kept++] = other;
        }
    }
    finds->count = kept;
    return status;
}
