#include "fit/model.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

static tj_modelled predict_flux(const tj_light *light, double horizon) {
    tj_modelled flux = {light->flux, light->blurred, light->blurred + light->missed,
                        fmax(0, log(light->time) - log(fmax(horizon, DBL_MIN))), TJ_GAP_NONE};
    if (!light->covered) {
        flux.gap = flux.lateness > 0                ? TJ_GAP_LATE
                   : light->blurred > light->missed ? TJ_GAP_BLURRED
                                                    : TJ_GAP_EARLY;
    }
    return flux;
}

/* Doubtful light may move the centroid by its share of the offset. */
static tj_modelled predict_position(const tj_light *light, double horizon) {
    tj_modelled position = predict_flux(light, horizon);
    const double share = fmin(1, position.above / (light->flux + light->missed + DBL_MIN));
    position.value = light->flux > 0 ? light->centroid : 0;
    position.below = position.above = share * fabs(position.value);
    return position;
}

static tj_modelled difference(tj_modelled a, tj_modelled b) {
    return (tj_modelled){a.value - b.value, a.below + b.above, a.above + b.below,
                         fmax(a.lateness, b.lateness), a.gap > b.gap ? a.gap : b.gap};
}

/* A reference time follows the time of its datum. Returns the number of points. */
static int list_points(const tj_fit_data *data, tj_light *points) {
    int count = 0;
    for (const tj_datum *datum = data->datum; datum < data->datum + data->count; datum++) {
        points[count++] = (tj_light){.time = datum->time, .frequency = datum->frequency};
        if (datum->reference_time > 0) {
            points[count++] =
                (tj_light){.time = datum->reference_time, .frequency = datum->frequency};
        }
    }
    return count;
}

static void read_points(const tj_fit_data *data, const tj_light *points, double horizon,
                        tj_modelled *predictions) {
    for (int i = 0; i < data->count; i++) {
        predictions[i] = data->datum[i].kind == TJ_OFFSET ? predict_position(points++, horizon)
                                                          : predict_flux(points++, horizon);
        if (data->datum[i].reference_time > 0) {
            predictions[i] = difference(predictions[i], predict_position(points++, horizon));
        }
    }
}

tj_status tj_fit_predict(const tj_fit_task *task, const tj_fit_place *place,
                         tj_modelled *predictions, tj_error *error) {
    const tj_fit_data *data = task->data;
    const tj_fit_model *model = &task->model;
    tj_light *points =
        calloc((size_t)data->count + (size_t)data->of_kind[TJ_OFFSET], sizeof *points);
    if (!points) {
        return tj_error_add(error, TJ_FAILED, "out of memory");
    }
    const tj_radiation_config config = tj_fit_config(task->space, place);
    const tj_status status = model->observe(model->history, &config, config.theta_obs.value[0],
                                            list_points(data, points), points, error);
    if (status == TJ_OK) {
        read_points(data, points, model->horizon(model->history, &config), predictions);
    }
    free(points);
    return status;
}
