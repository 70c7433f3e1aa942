/* The part of python/library.h that makes the thermal light of a run or a bank, and gives it alone.
 */
#include <gsl/gsl_errno.h>
#include <math.h>
#include <stdlib.h>

#include "bank/light.h"
#include "input/filters.h"
#include "python/call.h"
#include "run/thermal.h"

int tetrajet_serves(const tetrajet_record *record, const char *const *overrides, int *serves,
                    char *message) {
    tj_call call;
    tj_call_begin(&call);
    tj_view view = tj_model_own_view(&record->model);
    const tj_status status = tj_model_view(&record->model, overrides, &view, &call.error);
    *serves = status == TJ_OK && tj_model_serves(&record->model, &view);
    return tj_call_finish(&call, status, message);
}

/* A record with room for this many runs, and nothing else. NULL if memory runs out. */
static tetrajet_record *allocate(int runs) {
    tetrajet_record *record = calloc(1, sizeof *record);
    tj_observation *each = record ? calloc((size_t)runs, sizeof *each) : NULL;
    if (!each) {
        free(record);
        return NULL;
    }
    record->model.runs = each;
    return record;
}

static tetrajet_record *borrow(const tetrajet_record *owner) {
    const int count = tj_bank_runs(&owner->model.grid);
    tetrajet_record *record = allocate(count);
    if (!record) {
        return NULL;
    }
    tj_observation *runs = record->model.runs;
    *record = *owner;
    record->borrows = true;
    record->model.runs = runs;
    record->model.has_thermal = false;
    for (int run = 0; run < count; run++) {
        runs[run] = owner->model.runs[run];
        runs[run].thermal = NULL;
    }
    return record;
}

static tj_status add_thermal(tetrajet_record *record, const char *const *overrides, char **json,
                             tj_error *error) {
    tj_model *model = &record->model;
    tj_view view = tj_model_own_view(model);
    tj_notes notes = {0};
    tj_answer answer;
    tj_status status = tj_model_view(model, overrides, &view, error);
    if (status == TJ_OK) {
        status = tj_model_add_thermal(model, record->folder.text, &view, NULL, &notes, error);
    }
    status = status == TJ_OK ? tj_answer_begin(&answer, error) : status;
    if (status != TJ_OK) {
        return status;
    }
    fputs("{\"thermal\": true", answer.out);
    return tj_answer_finish(&answer, &notes, json, error);
}

static int hand_over(const tj_call *call, tj_status status, tetrajet_record **record,
                     char *message) {
    if (status != TJ_OK) {
        tetrajet_close(*record);
        *record = NULL;
    }
    return tj_call_finish(call, status, message);
}

int tetrajet_add_thermal(const tetrajet_record *record, const char *const *overrides,
                         tetrajet_record **serving, char **json, char *message) {
    tj_call call;
    tj_call_begin(&call);
    *serving = borrow(record);
    const tj_status status = *serving ? add_thermal(*serving, overrides, json, &call.error)
                                      : tj_error_add(&call.error, TJ_FAILED, "out of memory");
    return hand_over(&call, status, serving, message);
}

static tj_status open_ejecta(tetrajet_record *record, const char *folder, tj_error *error) {
    tj_model *model = &record->model;
    (void)snprintf(record->folder.text, TJ_PATH_SIZE, "%s", folder);
    const tj_status status = tj_thermal_own_config(folder, &model->config, &model->verified, error);
    /* A view must have a frequency, though the caller gives each point its own. */
    model->config.frequencies = (tj_list){1, {1}};
    return status;
}

int tetrajet_open_ejecta(const char *folder, tetrajet_record **record, char *message) {
    gsl_set_error_handler_off(); /* its own aborts */
    tj_call call;
    tj_call_begin(&call);
    *record = allocate(1);
    const tj_status status = *record ? open_ejecta(*record, folder, &call.error)
                                     : tj_error_add(&call.error, TJ_FAILED, "out of memory");
    return hand_over(&call, status, record, message);
}

static tj_status fill_rows(const tj_thermal_viewer *viewer, size_t count, double *table,
                           tj_error *error) {
    for (double *column = table; column < table + count; column++) {
        const double time = column[TETRAJET_TIME * count];
        const double frequency = column[TETRAJET_FREQUENCY * count];
        if (tj_light_check(&(tj_light){.time = time, frequency}, error) != TJ_OK) {
            return TJ_BAD_INPUT;
        }
        const tj_thermal_light light = tj_thermal_viewer_source(viewer, time);
        column[TETRAJET_FLUX * count] = tj_thermal_flux(&light, viewer->config, frequency);
        column[TETRAJET_LUMINOSITY * count] = light.luminosity;
        column[TETRAJET_NOISE * count] = light.noise * light.luminosity;
        column[TETRAJET_TEMPERATURE * count] = light.temperature;
        column[TETRAJET_OPAQUE * count] = light.opaque;
        column[TETRAJET_EXTRAPOLATED * count] = !light.covered;
    }
    return TJ_OK;
}

int tetrajet_thermal(const tetrajet_record *record, const char *const *overrides, int count,
                     double *table, char *message) {
    tj_call call;
    tj_call_begin(&call);
    tj_view view;
    tj_thermal_mix mix;
    tj_status status = tj_call_view(record, overrides, &view, &call.error);
    status = status == TJ_OK ? tj_model_thermal(&record->model, &view, &mix, &call.error) : status;
    if (status == TJ_OK) {
        tj_thermal_viewer viewer;
        tj_thermal_viewer_init(&viewer, &mix, &view.radiation, view.radiation.theta_obs.value[0]);
        status = fill_rows(&viewer, (size_t)count, table, &call.error);
    }
    return tj_call_finish(&call, status, message);
}

int tetrajet_filter(const char *name, double *frequency, char *message) {
    tj_call call;
    tj_call_begin(&call);
    const tj_filter *filter = tj_filter_named(name);
    *frequency = filter ? tj_filter_frequency(filter) : (double)NAN;
    const tj_status status =
        filter ? TJ_OK : tj_error_add(&call.error, TJ_BAD_INPUT, "there is no filter '%s'", name);
    return tj_call_finish(&call, status, message);
}
