/* The part of python/library.h that reads observations and weighs a model against them. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "fit/physical.h"
#include "fit/request.h"
#include "input/plausible.h"
#include "python/call.h"

struct tetrajet_task {
    tj_fit_inputs inputs;
    tj_probes probes;
    double scale[TJ_FIT_KEYS]; /* of each key, in cgs */
};

static tj_status take_options(tj_fit_request *request, const char *const *options,
                              tj_error *error) {
    enum { MOST_WORDS = 128 };
    const char *words[MOST_WORDS + 1] = {0};
    for (int k = 0; options[k]; k++) {
        if (k == MOST_WORDS) {
            return tj_error_add(error, TJ_BAD_INPUT, "too many options");
        }
        words[k] = options[k];
    }
    *request = (tj_fit_request){0};
    if (tj_fit_request_take(request, words, NULL, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    return words[0] ? tj_error_add(error, TJ_BAD_INPUT, "'%s' is not an option", words[0]) : TJ_OK;
}

static void put_row(FILE *out, int index, tj_flux row, const char *kind) {
    fprintf(out,
            "%s{\"kind\": \"%s\", \"time\": %.17g, \"frequency\": %.17g, \"flux\": %.17g, "
            "\"lower\": %.17g, \"upper\": %.17g, \"is_limit\": %s, \"band_low\": %.17g, "
            "\"band_high\": %.17g}",
            index ? ", " : "", kind, row.time, row.frequency, row.flux, row.lower, row.upper,
            row.is_limit ? "true" : "false", row.band_low, row.band_high);
}

int tetrajet_read_fluxes(const char *const *options, char **json, char *message) {
    tj_call call;
    tj_call_begin(&call);
    tj_fit_request request;
    tj_fluxes fluxes = {0};
    tj_answer answer;
    tj_status status = take_options(&request, options, &call.error);
    if (status == TJ_OK) {
        tj_flux_source source = tj_flux_list_source(&request.tables, 0);
        source.path = source.path ? source.path : "";
        status = tj_fluxes_read(&fluxes, source, &call.error);
    }
    status = status == TJ_OK ? tj_answer_begin(&answer, &call.error) : status;
    if (status == TJ_OK) {
        fprintf(answer.out, "{\"bare_times\": %s, \"rows\": [",
                fluxes.bare_times ? "true" : "false");
        for (size_t i = 0; i < fluxes.count; i++) {
            put_row(answer.out, (int)i, fluxes.point[i],
                    tj_datum_kinds[fluxes.point[i].is_limit ? TJ_LIMIT : TJ_DETECTION]);
        }
        fputc(']', answer.out);
        status = tj_answer_finish(&answer, &fluxes.notes, json, &call.error);
    }
    tj_fluxes_free(&fluxes);
    return tj_call_finish(&call, status, message);
}

static void describe(FILE *out, const tetrajet_task *task) {
    const tj_fit_space *space = &task->inputs.space;
    const tj_fit_data *data = &task->inputs.data;
    fputs("{\"keys\": [", out);
    for (int k = 0; k < space->count; k++) {
        const tj_fit_key *key = &space->key[k];
        const double scale = task->scale[k];
        fprintf(out,
                "%s{\"name\": \"%s\", \"low\": %.17g, \"high\": %.17g, \"start\": %.17g, "
                "\"origin\": %.17g, \"weight\": %.17g, \"scale\": %.17g}",
                k ? ", " : "", key->key, scale * key->low, scale * key->high,
                scale * tj_fit_key_get(key, &space->start), scale * key->origin, key->weight,
                scale);
    }
    fputs("], \"physical\": [", out);
    for (tj_physical which = 0; which < TJ_PHYSICALS; which++) {
        fprintf(out, "%s\"%s\"", which ? ", " : "", tj_physicals[which].name);
    }
    fputs("], \"data\": [", out);
    for (int i = 0; i < data->count; i++) {
        const tj_datum *datum = &data->datum[i];
        put_row(out, i,
                (tj_flux){datum->time, datum->frequency, datum->value, datum->lower, datum->upper,
                          datum->kind == TJ_LIMIT, datum->band.low, datum->band.high},
                tj_datum_kinds[datum->kind]);
    }
    fputc(']', out);
}

static tj_status open_task(tetrajet_task *task, const tetrajet_record *record,
                           const char *const *options, const char *const *overrides, char **json,
                           tj_error *error) {
    const tj_fit_model model = tj_fit_model_of(&record->model);
    tj_view start = tj_model_own_view(&record->model);
    tj_notes notes = record->notes;
    tj_fit_request request;
    tj_answer answer;
    tj_status status = take_options(&request, options, error);
    status = status == TJ_OK ? tj_model_view(&record->model, overrides, &start, error) : status;
    if (status == TJ_OK) {
        status = tj_fit_inputs_read(&task->inputs, &request, &model, &start, &notes, error);
    }
    if (status == TJ_OK && !tj_probes_plan(&task->probes, &task->inputs.data)) {
        status = tj_error_add(error, TJ_FAILED, "out of memory");
    }
    status = status == TJ_OK ? tj_answer_begin(&answer, error) : status;
    if (status != TJ_OK) {
        return status;
    }
    task->inputs.task.probes = &task->probes;
    for (int k = 0; k < task->inputs.space.count; k++) {
        const tj_dimension dimension = task->inputs.space.key[k].dimension;
        task->scale[k] = tj_cgs_unit(dimension) ? tj_in_cgs(dimension, 1) : 1;
    }
    describe(answer.out, task);
    return tj_answer_finish(&answer, &notes, json, error);
}

int tetrajet_task_open(const tetrajet_record *record, const char *const *options,
                       const char *const *overrides, tetrajet_task **task, char **json,
                       char *message) {
    tj_call call;
    tj_call_begin(&call);
    *task = calloc(1, sizeof **task);
    const tj_status status = *task ? open_task(*task, record, options, overrides, json, &call.error)
                                   : tj_error_add(&call.error, TJ_FAILED, "out of memory");
    if (status != TJ_OK) {
        tetrajet_task_close(*task);
        *task = NULL;
    }
    return tj_call_finish(&call, status, message);
}

void tetrajet_task_close(tetrajet_task *task) {
    if (task) {
        tj_probes_free(&task->probes);
        tj_fit_inputs_free(&task->inputs);
    }
    free(task);
}

static tj_status place_of(const tetrajet_task *task, const double *values, tj_fit_place *place,
                          tj_error *error) {
    const double rounding = 1e-9;
    const tj_fit_space *space = &task->inputs.space;
    for (int k = 0; k < space->count; k++) {
        const tj_fit_key *key = &space->key[k];
        const double scale = task->scale[k];
        place->x[k] = tj_fit_coordinate(key, values[k] / scale);
        if (!(fabs(tj_fit_confine(key, place->x[k]) - place->x[k]) <= rounding)) {
            return tj_error_add(error, TJ_BAD_INPUT, "%s = %g is outside its bounds, %g to %g",
                                key->key, values[k], scale * key->low, scale * key->high);
        }
    }
    return TJ_OK;
}

int tetrajet_task_cost(const tetrajet_task *task, const double *values, double *cost, double *model,
                       double *physical, char *message) {
    tj_call call;
    tj_call_begin(&call);
    const tj_fit_task *fitting = &task->inputs.task;
    tj_fit_place place = {{0}};
    tj_modelled *predictions = calloc((size_t)fitting->data->count, sizeof *predictions);
    if (!predictions) {
        return tj_call_finish(&call, tj_error_add(&call.error, TJ_FAILED, "out of memory"),
                              message);
    }
    tj_status status = place_of(task, values, &place, &call.error);
    status =
        status == TJ_OK ? tj_fit_predict_at(fitting, &place, predictions, &call.error) : status;
    if (status == TJ_OK) {
        *cost = tj_fit_misfit(fitting->data, predictions, TJ_MISFIT_PLAIN);
        for (int i = 0; model && i < fitting->data->count; i++) {
            model[i] = predictions[i].value;
        }
    }
    if (status == TJ_OK && physical) {
        const tj_explosion explosion = tj_fit_explosion(fitting, &place);
        tj_physical_list(&explosion, physical);
    }
    free(predictions);
    return tj_call_finish(&call, status, message);
}
