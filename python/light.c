/* The part of python/library.h that opens a run or a bank, and gives its light. */
#include <gsl/gsl_errno.h>
#include <math.h>
#include <stdlib.h>

#include "bank/cell.h"
#include "bank/light.h"
#include "base/build_id.h"
#include "base/processor.h"
#include "fit/physical.h"
#include "input/number.h"
#include "input/plausible.h"
#include "python/call.h"

const char *tetrajet_processor_fault(void) {
    return tj_processor_fault();
}

const char *tetrajet_version(void) {
    return tj_version();
}

int tetrajet_open(const char *folder, tetrajet_record **record, char *message) {
    gsl_set_error_handler_off(); /* its own aborts */
    tj_call call;
    tj_call_begin(&call);
    *record = calloc(1, sizeof **record);
    const tj_status status = *record ? tj_model_open(&(*record)->model, folder, (tj_model_use){0},
                                                     &(*record)->notes, &call.error)
                                     : tj_error_add(&call.error, TJ_FAILED, "out of memory");
    if (status != TJ_OK) {
        tetrajet_close(*record);
        *record = NULL;
    } else {
        (void)snprintf((*record)->folder.text, TJ_PATH_SIZE, "%s", folder);
    }
    return tj_call_finish(&call, status, message);
}

void tetrajet_close(tetrajet_record *record) {
    if (record && record->borrows) {
        tj_model_drop_thermal(&record->model);
        free(record->model.runs);
    } else if (record) {
        tj_model_close(&record->model);
    }
    free(record);
}

static double if_covered(const tj_light *light, double value) {
    return light->covered ? value : NAN;
}

static int fill_table(const tetrajet_record *record, const char *const *overrides, size_t count,
                      bool banded, double *table, char *message) {
    tj_call call;
    tj_call_begin(&call);
    tj_view view;
    tj_grid_cell cell;
    tj_light_probe *probes = calloc(count + 1, sizeof *probes);
    if (!probes) {
        tj_error_add(&call.error, TJ_FAILED, "out of memory for %zu points", count);
        return tj_call_finish(&call, TJ_FAILED, message);
    }
    tj_status status = tj_call_view(record, overrides, &view, &call.error);
    status =
        status == TJ_OK ? tj_grid_cell_find(&cell, &record->model, &view, &call.error) : status;
    for (size_t i = 0; i < count && status == TJ_OK; i++) {
        const double frequency = table[TETRAJET_FREQUENCY * count + i];
        const tj_band band =
            banded ? (tj_band){frequency, table[TETRAJET_BAND_HIGH * count + i]} : (tj_band){0};
        probes[i] = (tj_light_probe){{.time = table[TETRAJET_TIME * count + i], frequency}, band};
        if (banded && !(band.low > 0 && band.high > band.low && isfinite(band.high))) {
            status =
                tj_error_add(&call.error, TJ_BAD_INPUT,
                             "a band's ends must be positive, finite and rising, and are %g and "
                             "%g Hz",
                             band.low, band.high);
        }
    }
    if (status == TJ_OK) {
        status = tj_probes_observe(tj_model_observe, &record->model, &view, (int)count, probes,
                                   &call.error);
    }
    for (size_t i = 0; i < count && status == TJ_OK; i++) {
        const tj_light *light = &probes[i].light;
        table[(banded ? TETRAJET_BAND_FLUX : TETRAJET_FLUX) * count + i] =
            if_covered(light, light->flux);
        if (!banded) {
            table[TETRAJET_CENTROID * count + i] = if_covered(light, light->centroid);
        }
    }
    free(probes);
    return tj_call_finish(&call, status, message);
}

int tetrajet_light(const tetrajet_record *record, const char *const *overrides, int count,
                   double *table, char *message) {
    return fill_table(record, overrides, (size_t)count, false, table, message);
}

int tetrajet_band_light(const tetrajet_record *record, const char *const *overrides, int count,
                        double *table, char *message) {
    return fill_table(record, overrides, (size_t)count, true, table, message);
}

static void copy_image(const tj_image *image, double *measures, double *intensity) {
    const tj_light *light = &image->light;
    measures[TETRAJET_FLUX] = if_covered(light, light->flux);
    measures[TETRAJET_CENTROID] = if_covered(light, light->centroid);
    measures[TETRAJET_SIZE_ALONG] = if_covered(light, image->size_along);
    measures[TETRAJET_SIZE_ACROSS] = if_covered(light, image->size_across);
    measures[TETRAJET_X_MIN] = image->x_min;
    measures[TETRAJET_Y_MIN] = image->y_min;
    measures[TETRAJET_PIXEL_SIDE] = image->step;
    measures[TETRAJET_CENTROID_ACROSS] = if_covered(light, image->centroid_across);
    for (int i = 0; i < image->pixels * image->pixels; i++) {
        intensity[i] = if_covered(light, image->intensity[i]);
    }
}

int tetrajet_image(const tetrajet_record *record, const char *const *overrides, int pixels,
                   double *measures, double *intensity, char *message) {
    tj_call call;
    tj_call_begin(&call);
    tj_view view;
    tj_image image = {
        .light = {.time = measures[TETRAJET_TIME], .frequency = measures[TETRAJET_FREQUENCY]},
        .pixels = pixels};
    tj_status status = tj_call_view(record, overrides, &view, &call.error);
    if (status == TJ_OK) {
        status = tj_model_image(&record->model, &view, &image, &call.error);
    }
    if (status == TJ_OK) {
        copy_image(&image, measures, intensity);
    }
    free(image.intensity);
    return tj_call_finish(&call, status, message);
}

static void describe(FILE *out, const tj_model *model, const tj_view *view) {
    fprintf(out, "{\"bank\": %s, \"axes\": [", model->grid.count > 0 ? "true" : "false");
    for (int a = 0; a < model->grid.count; a++) {
        const tj_bank_axis *axis = &model->grid.axis[a];
        const char *unit = tj_cgs_unit(axis->param->dimension);
        fprintf(out, "%s{\"name\": \"%s\", \"unit\": \"%s\", \"values\": [", a ? ", " : "",
                axis->param->key, unit ? unit : "");
        for (int i = 0; i < axis->values.count; i++) {
            fprintf(out, "%s%.15g", i ? ", " : "",
                    tj_bank_familiar_value(axis->param, axis->values.value[i]));
        }
        fputs("]}", out);
    }
    const tj_explosion explosion = tj_model_explosion(model, view);
    double figures[TJ_PHYSICALS];
    tj_physical_list(&explosion, figures);
    fputs("], \"physical\": {", out);
    for (tj_physical which = 0; which < TJ_PHYSICALS; which++) {
        fprintf(out, "%s\"%s\": %s", which ? ", " : "", tj_physicals[which].name,
                isfinite(figures[which]) ? tj_number_format(figures[which]).text : "NaN");
    }
    fputc('}', out);
}

int tetrajet_describe(const tetrajet_record *record, const char *const *overrides, char **json,
                      char *message) {
    tj_call call;
    tj_call_begin(&call);
    tj_view view;
    tj_answer answer;
    tj_status status = tj_call_view(record, overrides, &view, &call.error);
    status = status == TJ_OK ? tj_answer_begin(&answer, &call.error) : status;
    if (status == TJ_OK) {
        describe(answer.out, &record->model, &view);
        status = tj_answer_finish(&answer, &record->notes, json, &call.error);
    }
    return tj_call_finish(&call, status, message);
}

void tetrajet_free(void *json) {
    free(json);
}
