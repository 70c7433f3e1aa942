#include "fit/drift.h"

#include <math.h>
#include <stdlib.h>

#include "bank/error.h"
#include "fit/misfit.h"

/* Adds one key's errors to `change`, and returns their root mean square. NaN if no detection is
 * covered both `with` a run and `without` it. */
static double add_errors(const tj_fit_data *data, const tj_modelled *best, const tj_modelled *with,
                         const tj_modelled *without, double share, double *change) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < data->count; i++) {
        const tj_datum *datum = &data->datum[i];
        const double relative = share * log(without[i].value / with[i].value);
        if (with[i].gap == TJ_GAP_NONE && without[i].gap == TJ_GAP_NONE && isfinite(relative)) {
            change[i] += tj_fit_residual(datum, best[i].value * exp(relative), TJ_MISFIT_PLAIN) -
                         tj_fit_residual(datum, best[i].value, TJ_MISFIT_PLAIN);
            sum += datum->kind == TJ_DETECTION ? relative * relative : 0;
            count += datum->kind == TJ_DETECTION;
        }
    }
    return count > 0 ? sqrt(sum / count) : (double)NAN;
}

tj_status tj_fit_drift(const tj_fit_task *task, const tj_fit_setting *setting,
                       const tj_modelled *predictions, tj_drift *drift, double *change,
                       tj_error *error) {
    const tj_model *runs = task->model.runs;
    const int count = task->data->count;
    *drift = (tj_drift){0};
    tj_modelled *both = calloc(2 * (size_t)count, sizeof *both);
    if (!both) {
        return tj_error_add(error, TJ_FAILED, "out of memory");
    }
    tj_status status = TJ_OK;
    for (int axis = 0; runs && axis < runs->grid.count && status == TJ_OK; axis++) {
        tj_omission omission;
        if (tj_bank_omit(&runs->grid, &setting->view, axis, &omission)) {
            tj_fit_setting moved = *setting;
            moved.view = omission.with;
            status = tj_fit_predict(task, &moved, both, error);
            moved.view = omission.without;
            status = status == TJ_OK ? tj_fit_predict(task, &moved, both + count, error) : status;
            drift->error[axis] =
                add_errors(task->data, predictions, both, both + count, omission.share, change);
            drift->measured[axis] = isfinite(drift->error[axis]);
        }
    }
    for (int i = 0; i < count; i++) {
        drift->chi2 += change[i] * change[i];
    }
    free(both);
    return status;
}
