#include "fit/model.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "bank/light.h"

static double horizon_of(const tj_model *runs, const tj_view *view) {
    return tj_model_coverage(runs, view).until;
}

tj_fit_model tj_fit_model_of(const tj_model *runs) {
    return (tj_fit_model){runs, tj_model_observe, horizon_of};
}

tj_status tj_fit_observe(const tj_fit_model *model, const tj_view *view, int count,
                         tj_light_probe *probes, tj_error *error) {
    const bool exists = count > 0 && model->horizon(model->runs, view) > 0;
    return exists ? tj_probes_observe(model->observe, model->runs, view, count, probes, error)
                  : TJ_OK;
}

static tj_modelled predict_flux(const tj_light *light, double horizon) {
    const double doubt = light->blurred + light->thermal_early;
    tj_modelled flux = {
        light->flux,           doubt,
        doubt + light->missed, fmax(0, log(light->time) - log(fmax(horizon, DBL_MIN))),
        TJ_GAP_NONE,           light->thermal,
        light->thermal_thin};
    if (!light->covered) {
        flux.gap = flux.lateness > 0                                       ? TJ_GAP_LATE
                   : light->thermal_early > light->blurred + light->missed ? TJ_GAP_THERMAL
                   : light->blurred > light->missed                        ? TJ_GAP_BLURRED
                                                                           : TJ_GAP_EARLY;
    }
    return flux;
}

/* Doubtful light may move the centroid by its share of the offset. */
static tj_modelled predict_position(const tj_light *light, double horizon) {
    tj_modelled position = predict_flux(light, horizon);
    const double share = fmin(1, position.above / (light->flux + light->missed + DBL_MIN));
    position.value = light->flux > 0 ? light->centroid : 0;
    position.thermal = position.thermal_thin = 0;
    position.below = position.above = share * fabs(position.value);
    return position;
}

static tj_modelled difference(tj_modelled a, tj_modelled b) {
    return (tj_modelled){a.value - b.value, a.below + b.above, a.above + b.below,
                         fmax(a.lateness, b.lateness), .gap = a.gap > b.gap ? a.gap : b.gap};
}

/* Lists in `rest` what the data that are not `known` need: a reference time follows the time of its
 * datum. Returns their number. */
static int list_rest(const tj_fit_data *data, const bool *known, tj_light_probe *rest) {
    int count = 0;
    for (int i = 0; i < data->count; i++) {
        const tj_datum *datum = &data->datum[i];
        if (!known[i]) {
            rest[count++] = tj_probe_of(datum, datum->time);
        }
        if (datum->reference_time > 0) {
            rest[count++] = tj_probe_of(datum, datum->reference_time);
        }
    }
    return count;
}

static void read_rest(const tj_fit_data *data, const bool *known, const tj_light_probe *rest,
                      double horizon, tj_modelled *predictions) {
    for (int i = 0; i < data->count; i++) {
        if (!known[i]) {
            predictions[i] = (data->datum[i].kind == TJ_OFFSET ? predict_position : predict_flux)(
                &rest++->light, horizon);
        }
        if (data->datum[i].reference_time > 0) {
            predictions[i] = difference(predictions[i], predict_position(&rest++->light, horizon));
        }
    }
}

/* Predicts the data that the task's probes can tell, and marks them as known. */
static tj_status probe(const tj_fit_task *task, const tj_view *view, double horizon,
                       tj_light_probe *seen, bool *known, tj_modelled *predictions,
                       tj_error *error) {
    const tj_probes *probes = task->probes;
    memcpy(seen, probes->probe, (size_t)probes->count * sizeof *seen);
    const tj_status status = tj_fit_observe(&task->model, view, probes->count, seen, error);
    for (int i = 0; i < task->data->count; i++) {
        tj_light light = {0};
        known[i] = tj_probes_read(&probes->stencil[i], seen, &task->data->datum[i], &light);
        predictions[i] = known[i] ? predict_flux(&light, horizon) : (tj_modelled){0};
    }
    return status;
}

tj_status tj_fit_predict(const tj_fit_task *task, const tj_fit_setting *setting,
                         tj_modelled *predictions, tj_error *error) {
    const tj_fit_data *data = task->data;
    const tj_view *view = &setting->view;
    tj_light_probe *seen =
        calloc((size_t)data->count + (size_t)data->of_kind[TJ_OFFSET], sizeof *seen);
    bool *known = calloc((size_t)data->count, sizeof *known);
    if (!seen || !known) {
        free(seen);
        free(known);
        return tj_error_add(error, TJ_FAILED, "out of memory");
    }
    const double horizon = task->model.horizon(task->model.runs, view);
    tj_status status =
        task->probes ? probe(task, view, horizon, seen, known, predictions, error) : TJ_OK;
    if (status == TJ_OK) {
        status = tj_fit_observe(&task->model, view, list_rest(data, known, seen), seen, error);
        read_rest(data, known, seen, horizon, predictions);
    }
    for (int i = 0; i < data->count; i++) {
        predictions[i].value += data->datum[i].host ? setting->host[data->datum[i].host - 1] : 0;
    }
    free(seen);
    free(known);
    return status;
}

tj_status tj_fit_predict_at(const tj_fit_task *task, const tj_fit_place *place,
                            tj_modelled *predictions, tj_error *error) {
    const tj_fit_setting setting = tj_fit_setting_at(task->space, place);
    return tj_fit_predict(task, &setting, predictions, error);
}
