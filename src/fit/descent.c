#include "fit/descent.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <math.h>
#include <stdlib.h>

/* The model is smooth only to about 1e-3, so differences need a long step. */
static const double difference_step = 0.02;

/* Each coordinate's distance from the start, times this, is one more residual. A factor of 1000
 * costs 0.04, so it only chooses among models that the data cannot tell apart. */
static const double pull = 0.03;

/* A descent has settled after this many steps in a row that each gain next to nothing. */
enum { IDLE_STEPS = 3 };
static const double least_gain = 0.01, least_relative_gain = 1e-4;

typedef struct {
    const tj_fit_task *task;
    tj_descent plan;
    tj_fit_place start;
    tj_fit_place latest;        /* where `here` was predicted */
    tj_modelled *here, *nearby; /* one for each datum */
    gsl_vector *residuals;      /* scratch */
    int calls;
    tj_status status;
    tj_error *error;
} descent;

static tj_fit_place confined(const tj_fit_space *space, const gsl_vector *x) {
    tj_fit_place place = {{0}};
    for (int k = 0; k < space->count; k++) {
        place.x[k] = tj_fit_confine(&space->key[k], gsl_vector_get(x, (size_t)k));
    }
    return place;
}

static bool predict(descent *self, const tj_fit_place *place, tj_modelled *predictions) {
    if (self->status == TJ_OK) {
        self->status = tj_fit_predict_at(self->task, place, predictions, self->error);
        self->calls++;
    }
    return self->status == TJ_OK;
}

/* GSL asks for the Jacobian where it has just had the residuals, so the prediction is kept. */
static bool move_to(descent *self, const gsl_vector *x) {
    const tj_fit_place place = confined(self->task->space, x);
    bool known = self->calls > 0 && self->status == TJ_OK;
    for (int k = 0; k < self->task->space->count; k++) {
        known = known && place.x[k] == self->latest.x[k];
    }
    self->latest = place;
    return known || predict(self, &place, self->here);
}

static void list_residuals(const descent *self, const tj_fit_place *place,
                           const tj_modelled *predictions, gsl_vector *f) {
    const tj_fit_data *data = self->task->data;
    size_t row = 0;
    for (int i = 0; i < data->count; i++) {
        const tj_datum *datum = &data->datum[i];
        gsl_vector_set(f, row++, tj_fit_residual(datum, predictions[i].value, self->plan.misfit));
        gsl_vector_set(f, row++, tj_fit_surcharge(datum, &predictions[i], self->plan.misfit));
    }
    for (int k = 0; k < self->task->space->count; k++) {
        gsl_vector_set(f, row++, pull * (place->x[k] - self->start.x[k]));
    }
}

static int residuals(const gsl_vector *x, void *context, gsl_vector *f) {
    descent *self = context;
    if (!move_to(self, x)) {
        return GSL_EBADFUNC;
    }
    list_residuals(self, &self->latest, self->here, f);
    return GSL_SUCCESS;
}

/* A surcharge jumps where a datum ceases to be covered, which must not pass for a slope. */
static bool differentiate(descent *self, int k, gsl_vector *column) {
    const tj_fit_key *key = &self->task->space->key[k];
    tj_fit_place place = self->latest;
    const double forward = place.x[k] + difference_step;
    const double step = tj_fit_confine(key, forward) < forward ? -difference_step : difference_step;
    place.x[k] += step;
    if (!predict(self, &place, self->nearby)) {
        return false;
    }
    for (int i = 0; i < self->task->data->count; i++) {
        self->nearby[i].gap = self->here[i].gap;
    }
    list_residuals(self, &place, self->nearby, column);
    gsl_vector_sub(column, self->residuals);
    gsl_vector_scale(column, 1 / step);
    return true;
}

/* A key that is held, or presses on its bound, has no column, so that the others move as if it were
 * fixed. */
static int jacobian(const gsl_vector *x, void *context, gsl_matrix *matrix) {
    descent *self = context;
    if (residuals(x, self, self->residuals) != GSL_SUCCESS) {
        return GSL_EBADFUNC;
    }
    for (int k = 0; k < self->task->space->count; k++) {
        gsl_vector_view column = gsl_matrix_column(matrix, (size_t)k);
        if (&self->task->space->key[k] == self->plan.held) {
            gsl_vector_set_zero(&column.vector);
            continue;
        }
        if (!differentiate(self, k, &column.vector)) {
            return GSL_EBADFUNC;
        }
        double slope = 0;
        gsl_blas_ddot(&column.vector, self->residuals, &slope);
        const double at = self->latest.x[k];
        if (tj_fit_confine(&self->task->space->key[k], at - copysign(1, slope)) == at) {
            gsl_vector_set_zero(&column.vector);
        }
    }
    return GSL_SUCCESS;
}

static void add_up(const descent *self, const gsl_vector *f, tj_candidate *candidate) {
    const gsl_vector_const_view data =
        gsl_vector_const_subvector(f, 0, 2 * (size_t)self->task->data->count);
    gsl_blas_ddot(f, f, &candidate->cost);
    gsl_blas_ddot(&data.vector, &data.vector, &candidate->misfit);
}

static bool is_enough(const descent *self, const tj_candidate *candidate) {
    return candidate->misfit <= self->plan.enough;
}

/* Takes the solver's position as the candidate's, and puts both back within the bounds. That does
 * not change the residuals or the Jacobian, which were found there. */
static void adopt(const descent *self, gsl_multifit_nlinear_workspace *solver,
                  tj_candidate *candidate) {
    gsl_vector *x = gsl_multifit_nlinear_position(solver);
    candidate->place = confined(self->task->space, x);
    for (size_t k = 0; k < x->size; k++) {
        gsl_vector_set(x, k, candidate->place.x[k]);
    }
    add_up(self, gsl_multifit_nlinear_residual(solver), candidate);
}

static void iterate(descent *self, gsl_multifit_nlinear_workspace *solver,
                    tj_candidate *candidate) {
    adopt(self, solver, candidate);
    int idle = 0;
    for (int step = 0; step < self->plan.steps && idle < IDLE_STEPS && !is_enough(self, candidate);
         step++) {
        const double before = candidate->cost;
        const bool moved = gsl_multifit_nlinear_iterate(solver) == GSL_SUCCESS;
        adopt(self, solver, candidate);
        const bool gained = before - candidate->cost > least_gain + least_relative_gain * before;
        idle = !moved ? IDLE_STEPS : gained ? 0 : idle + 1;
    }
    candidate->settled = idle == IDLE_STEPS || is_enough(self, candidate);
}

tj_status tj_fit_descend(const tj_fit_task *task, tj_descent plan, tj_candidate *candidate,
                         tj_error *error) {
    const size_t count = (size_t)task->data->count;
    const size_t keys = (size_t)task->space->count;
    const size_t rows = 2 * count + keys;
    descent self = {task,
                    plan,
                    tj_fit_start(task->space),
                    .here = calloc(count, sizeof *self.here),
                    .nearby = calloc(count, sizeof *self.nearby),
                    .residuals = gsl_vector_alloc(rows),
                    .error = error};
    gsl_multifit_nlinear_fdf system = {residuals, jacobian, .n = rows, .p = keys, .params = &self};
    gsl_multifit_nlinear_parameters method = gsl_multifit_nlinear_default_parameters();
    /* Equal damping takes the shortest of the steps that a degeneracy allows. */
    method.scale = gsl_multifit_nlinear_scale_levenberg;
    gsl_multifit_nlinear_workspace *solver =
        gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &method, rows, keys);
    const gsl_vector_const_view from = gsl_vector_const_view_array(candidate->place.x, keys);
    if (!self.here || !self.nearby || !self.residuals || !solver) {
        self.status = tj_error_add(error, TJ_FAILED, "out of memory");
    } else if (residuals(&from.vector, &self, self.residuals) == GSL_SUCCESS) {
        add_up(&self, self.residuals, candidate);
        if (plan.steps > 0 && !is_enough(&self, candidate) &&
            gsl_multifit_nlinear_init(&from.vector, &system, solver) == GSL_SUCCESS) {
            iterate(&self, solver, candidate);
        }
    }
    candidate->calls += self.calls;
    if (solver) {
        gsl_multifit_nlinear_free(solver);
    }
    gsl_vector_free(self.residuals);
    free(self.nearby);
    free(self.here);
    return self.status;
}

tj_status tj_fit_each(int count, tj_status (*job)(void *context, int index, tj_error *error),
                      void *context, tj_error *error) {
    tj_status status = TJ_OK;
    tj_error first = {0};
    int failed = count;
#pragma omp parallel for schedule(dynamic)
    for (int i = 0; i < count; i++) {
        tj_error own = {0};
        const tj_status outcome = job(context, i, &own);
#pragma omp critical(tj_fit_failure)
        if (outcome != TJ_OK && i < failed) {
            failed = i;
            status = outcome;
            first = own;
        }
    }
    return status == TJ_OK ? TJ_OK : tj_error_add(error, status, "%s", first.text);
}
