#include "python/library.h"

#include <gsl/gsl_errno.h>
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/build_id.h"
#include "base/processor.h"
#include "run/observation.h"

struct tetrajet_record {
    tj_observation observation;
};

/* One call from outside. It stays on its caller's thread, because a process that forks after OpenMP
 * has started threads would hang, and Python's pools fork. */
typedef struct {
    tj_error error;
    int callers_threads;
} call;

static void begin(call *self) {
    *self = (call){.callers_threads = omp_get_max_threads()};
    omp_set_num_threads(1);
}

static int finish(const call *self, tj_status status, char *message) {
    omp_set_num_threads(self->callers_threads);
    (void)snprintf(message, TETRAJET_MESSAGE_SIZE, "%.*s", TETRAJET_MESSAGE_SIZE - 1,
                   self->error.text);
    return (int)status;
}

const char *tetrajet_processor_fault(void) {
    return tj_processor_fault();
}

const char *tetrajet_version(void) {
    return tj_version();
}

int tetrajet_open(const char *folder, tetrajet_record **record, char *message) {
    gsl_set_error_handler_off(); /* its own aborts */
    call self;
    begin(&self);
    *record = calloc(1, sizeof **record);
    const tj_status status = *record
                                 ? tj_observation_open(&(*record)->observation, folder, &self.error)
                                 : tj_error_add(&self.error, TJ_FAILED, "out of memory");
    if (status != TJ_OK) {
        tetrajet_close(*record);
        *record = NULL;
    }
    return finish(&self, status, message);
}

void tetrajet_close(tetrajet_record *record) {
    if (record) {
        tj_observation_close(&record->observation);
    }
    free(record);
}

static tj_status configure(const tetrajet_record *record, const char *const *overrides,
                           tj_radiation_config *config, tj_error *error) {
    *config = record->observation.config;
    config->theta_obs.count = 1;
    const tj_status status = tj_observation_override(config, overrides, error);
    return status == TJ_OK && config->theta_obs.count != 1
               ? tj_error_add(error, TJ_BAD_INPUT, "theta_obs must be one angle")
               : status;
}

static double if_covered(const tj_light *light, double value) {
    return light->covered ? value : NAN;
}

static tj_status fill_table(const tj_emitter_history *history, const tj_radiation_config *config,
                            size_t count, double *table, tj_error *error) {
    tj_light *points = calloc(count, sizeof *points);
    if (!points) {
        return tj_error_add(error, TJ_FAILED, "out of memory for %zu points", count);
    }
    for (size_t i = 0; i < count; i++) {
        points[i].time = table[TETRAJET_TIME * count + i];
        points[i].frequency = table[TETRAJET_FREQUENCY * count + i];
    }
    const tj_status status =
        tj_observe(history, config, config->theta_obs.value[0], (int)count, points, error);
    for (size_t i = 0; i < count; i++) {
        table[TETRAJET_FLUX * count + i] = if_covered(&points[i], points[i].flux);
        table[TETRAJET_CENTROID * count + i] = if_covered(&points[i], points[i].centroid);
    }
    free(points);
    return status;
}

int tetrajet_light(const tetrajet_record *record, const char *const *overrides, int count,
                   double *table, char *message) {
    call self;
    begin(&self);
    tj_radiation_config config;
    tj_status status = configure(record, overrides, &config, &self.error);
    if (status == TJ_OK && count > 0) {
        status =
            fill_table(record->observation.history, &config, (size_t)count, table, &self.error);
    }
    return finish(&self, status, message);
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
    call self;
    begin(&self);
    tj_radiation_config config;
    tj_image image = {
        .light = {.time = measures[TETRAJET_TIME], .frequency = measures[TETRAJET_FREQUENCY]},
        .pixels = pixels};
    tj_status status = configure(record, overrides, &config, &self.error);
    if (status == TJ_OK) {
        status = tj_observe_image(record->observation.history, &config, config.theta_obs.value[0],
                                  &image, &self.error);
    }
    if (status == TJ_OK) {
        copy_image(&image, measures, intensity);
    }
    free(image.intensity);
    return finish(&self, status, message);
}
