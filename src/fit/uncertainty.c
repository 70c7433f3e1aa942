#include "fit/uncertainty.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <math.h>
#include <stdlib.h>

#include "fit/misfit.h"

/* Over a shorter step the model's roughness would pass for information. The logarithm of a flux is
 * nearly straight in the coordinates, so a central difference of it can afford this one. */
static const double half_step = 0.15;

/* A key that moves less than this, beside the leader of a degeneracy, is left out of it. */
static const double least_part = 0.1;

/* What the residual gains between two predictions, at its slope in the middle one. */
static double residual_change(const tj_datum *datum, double before, double middle, double after) {
    const bool logarithmic = datum->kind != TJ_OFFSET && before > 0 && after > 0;
    const double change = logarithmic ? middle * (log(after) - log(before)) : after - before;
    const double nudge = 1e-6 * fmax(datum->upper, fabs(middle));
    return change / nudge *
           (tj_fit_residual(datum, middle + nudge, TJ_MISFIT_PLAIN) -
            tj_fit_residual(datum, middle, TJ_MISFIT_PLAIN));
}

static tj_status fill_jacobian(const tj_fit_task *task, const tj_fit_place *place,
                               const tj_modelled *middle, gsl_matrix *jacobian, tj_error *error) {
    const int count = task->data->count;
    tj_modelled *before = calloc(2 * (size_t)count, sizeof *before);
    if (!before) {
        return tj_error_add(error, TJ_FAILED, "out of memory");
    }
    tj_modelled *after = before + count;
    tj_status status = TJ_OK;
    for (int k = 0; k < task->space->count && status == TJ_OK; k++) {
        tj_fit_place low = *place;
        tj_fit_place high = *place;
        low.x[k] = tj_fit_confine(&task->space->key[k], place->x[k] - half_step);
        high.x[k] = tj_fit_confine(&task->space->key[k], place->x[k] + half_step);
        status = tj_fit_predict_at(task, &low, before, error);
        status = status == TJ_OK ? tj_fit_predict_at(task, &high, after, error) : status;
        for (int i = 0; i < count && status == TJ_OK; i++) {
            const double change = residual_change(&task->data->datum[i], before[i].value,
                                                  middle[i].value, after[i].value);
            gsl_matrix_set(jacobian, (size_t)i, (size_t)k, change / (high.x[k] - low.x[k]));
        }
    }
    free(before);
    return status;
}

static bool find_covariance(const tj_fit_space *space, const gsl_matrix *jacobian,
                            tj_uncertainty *uncertainty) {
    const size_t keys = jacobian->size2;
    gsl_matrix_view view =
        gsl_matrix_view_array_with_tda(uncertainty->covariance[0], keys, keys, TJ_FIT_KEYS);
    gsl_blas_dgemm(CblasTrans, CblasNoTrans, 1, jacobian, jacobian, 0, &view.matrix);
    for (size_t k = 0; k < keys; k++) {
        const tj_fit_key *key = &space->key[k];
        const double width = tj_fit_coordinate(key, key->high) - tj_fit_coordinate(key, key->low);
        uncertainty->covariance[k][k] += 12 / (width * width);
    }
    return gsl_linalg_cholesky_decomp1(&view.matrix) == GSL_SUCCESS &&
           gsl_linalg_cholesky_invert(&view.matrix) == GSL_SUCCESS;
}

/* Singular vectors mix the degeneracies at random. Gauss-Jordan elimination, on the largest part of
 * each, gives the same directions with as few keys in each as may be. */
static void separate(tj_degeneracy *ways, int count, int keys) {
    for (tj_degeneracy *way = ways; way < ways + count; way++) {
        for (int k = 0; k < keys; k++) {
            way->leader = fabs(way->slope[k]) > fabs(way->slope[way->leader]) ? k : way->leader;
        }
        const double pivot = way->slope[way->leader];
        for (int k = 0; k < keys; k++) {
            way->slope[k] /= pivot;
        }
        for (tj_degeneracy *other = ways; other < ways + count; other++) {
            const double part = other == way ? 0 : other->slope[way->leader];
            for (int k = 0; k < keys; k++) {
                other->slope[k] -= part * way->slope[k];
            }
        }
    }
}

/* It destroys the Jacobian. */
static bool find_degeneracies(const tj_fit_space *space, gsl_matrix *jacobian,
                              tj_uncertainty *uncertainty) {
    const size_t keys = jacobian->size2;
    double vectors[TJ_FIT_KEYS * TJ_FIT_KEYS];
    double values[TJ_FIT_KEYS];
    double scratch[TJ_FIT_KEYS];
    gsl_matrix_view v = gsl_matrix_view_array(vectors, keys, keys);
    gsl_vector_view s = gsl_vector_view_array(values, keys);
    gsl_vector_view work = gsl_vector_view_array(scratch, keys);
    if (gsl_linalg_SV_decomp(jacobian, &v.matrix, &s.vector, &work.vector) != GSL_SUCCESS) {
        return false;
    }
    tj_degeneracy *ways = uncertainty->degeneracy;
    for (size_t j = keys; j-- > 0 && values[j] < 1;) {
        tj_degeneracy *way = &ways[uncertainty->degeneracies++];
        for (size_t k = 0; k < keys; k++) {
            way->slope[k] = gsl_matrix_get(&v.matrix, k, j);
        }
    }
    separate(ways, uncertainty->degeneracies, space->count);
    for (tj_degeneracy *way = ways; way < ways + uncertainty->degeneracies; way++) {
        for (size_t k = 0; k < keys; k++) {
            const double scale = space->key[way->leader].weight / space->key[k].weight;
            way->slope[k] = fabs(way->slope[k]) < least_part ? 0 : scale * way->slope[k];
        }
    }
    return true;
}

/* The best place moves by -C J^T change. */
static void find_shifts(const tj_fit_task *task, const double *change, const gsl_matrix *jacobian,
                        tj_uncertainty *uncertainty) {
    for (int k = 0; k < task->space->count; k++) {
        double push = 0;
        for (int i = 0; i < task->data->count; i++) {
            push -= gsl_matrix_get(jacobian, (size_t)i, (size_t)k) * change[i];
        }
        for (int j = 0; j < task->space->count; j++) {
            uncertainty->shift[j] +=
                uncertainty->covariance[j][k] * push / sqrt(uncertainty->covariance[j][j]);
        }
    }
}

static bool analyse(const tj_fit_task *task, const double *change, gsl_matrix *jacobian,
                    tj_uncertainty *uncertainty) {
    if (!find_covariance(task->space, jacobian, uncertainty)) {
        return false;
    }
    find_shifts(task, change, jacobian, uncertainty);
    return find_degeneracies(task->space, jacobian, uncertainty);
}

tj_status tj_fit_uncertainty(const tj_fit_task *task, const tj_fit_place *place,
                             const tj_modelled *predictions, const double *change,
                             tj_uncertainty *uncertainty, tj_error *error) {
    *uncertainty = (tj_uncertainty){0};
    /* Rows of zeros let there be fewer data than keys. */
    const size_t keys = (size_t)task->space->count;
    gsl_matrix *jacobian = gsl_matrix_calloc((size_t)task->data->count + keys, keys);
    if (!jacobian) {
        return tj_error_add(error, TJ_FAILED, "out of memory");
    }
    tj_status status = fill_jacobian(task, place, predictions, jacobian, error);
    if (status == TJ_OK && !analyse(task, change, jacobian, uncertainty)) {
        status = tj_error_add(error, TJ_FAILED,
                              "the errors of the fit cannot be found; check the units of the data "
                              "and of their errors");
    }
    gsl_matrix_free(jacobian);
    return status;
}

double tj_fit_correlation(const tj_uncertainty *uncertainty, int a, int b) {
    return uncertainty->covariance[a][b] /
           sqrt(uncertainty->covariance[a][a] * uncertainty->covariance[b][b]);
}

bool tj_fit_is_degenerate(const tj_uncertainty *uncertainty, int key) {
    for (int d = 0; d < uncertainty->degeneracies; d++) {
        if (uncertainty->degeneracy[d].slope[key] != 0) {
            return true;
        }
    }
    return false;
}
