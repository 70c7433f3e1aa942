#include "fit/request.h"

#include <string.h>

#include "input/number.h"

enum { MOST_OPTIONS = TJ_FIT_TABLES + 16 };

tj_status tj_fit_request_take(tj_fit_request *request, const char **arguments,
                              const tj_option *more, tj_error *error) {
    tj_option options[MOST_OPTIONS] = {TJ_FLUX_SOURCE_OPTIONS(request->source),
                                       {"--centroids", NULL, &request->centroids},
                                       {"--free", NULL, &request->free},
                                       {"--error-floor", NULL, &request->error_floor},
                                       {"--host", NULL, &request->host}};
    tj_option *next = options;
    while (next->name) {
        next++;
    }
    for (int k = 0; k < TJ_FIT_TABLES; k++) {
        *next++ = (tj_option){"--observed", NULL, &request->observed[k]};
    }
    while (more && more->name) {
        *next++ = *more++;
    }
    return tj_take_options(arguments, options, error);
}

static tj_status read_floor(const char *text, double *floor, tj_error *error) {
    const char *rest = tj_number_scan(text, floor);
    rest = rest ? rest + strspn(rest, " ") : "none";
    *floor /= strcmp(rest, "%") == 0 ? 100 : 1;
    if ((*rest && strcmp(rest, "%") != 0) || !(*floor >= 0 && *floor < 1)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "--error-floor %s: give a part of the flux below 1, as 0.05 or 5%%",
                            text);
    }
    return TJ_OK;
}

/* The span of times that the model may cover, with any key of a bank in the middle of its range. */
static void doubt_times(tj_fluxes *fluxes, const char *path, const tj_fit_model *model,
                        tj_view view) {
    for (int a = 0; model->runs && a < model->runs->grid.count; a++) {
        const tj_list *values = &model->runs->grid.axis[a].values;
        view.varied[a] = values->value[values->count / 2];
    }
    tj_fluxes_doubt_times(fluxes, path, view.radiation.time_min,
                          model->horizon(model->runs, &view));
}

static tj_status read_fluxes(tj_fit_inputs *inputs, const tj_fit_request *request,
                             const tj_view *start, tj_notes *notes, tj_error *error) {
    tj_status status = TJ_OK;
    for (int k = 0; k < TJ_FIT_TABLES && request->observed[k] && status == TJ_OK; k++) {
        tj_flux_source source = request->source;
        source.path = request->observed[k];
        tj_fluxes fluxes;
        status = tj_fluxes_read(&fluxes, source, error);
        if (status == TJ_OK) {
            doubt_times(&fluxes, source.path, &inputs->task.model, *start);
            tj_notes_append(notes, &fluxes.notes);
            status = tj_fit_data_add_fluxes(&inputs->data, &fluxes, inputs->error_floor,
                                            source.path, error);
        }
        tj_fluxes_free(&fluxes);
    }
    if (status == TJ_OK && inputs->data.of_kind[TJ_DETECTION] == 0) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s has only upper limits; a fit needs detections",
                            request->observed[0]);
    }
    return status;
}

static tj_status read_centroids(tj_fit_data *data, const char *path, tj_notes *notes,
                                tj_error *error) {
    tj_centroids centroids;
    tj_status status = tj_centroids_read(&centroids, path, error);
    if (status == TJ_OK) {
        tj_notes_append(notes, &centroids.notes);
        status = tj_fit_data_add_centroids(data, &centroids, error);
    }
    tj_centroids_free(&centroids);
    return status;
}

tj_status tj_fit_inputs_read(tj_fit_inputs *inputs, const tj_fit_request *request,
                             const tj_fit_model *model, const tj_view *start, tj_notes *notes,
                             tj_error *error) {
    *inputs = (tj_fit_inputs){.task = {*model, &inputs->data, &inputs->space, NULL}};
    if (!request->observed[0]) {
        return tj_error_add(error, TJ_BAD_INPUT, "give the table of fluxes, with --observed");
    }
    tj_status status = request->error_floor
                           ? read_floor(request->error_floor, &inputs->error_floor, error)
                           : TJ_OK;
    status = status == TJ_OK ? read_fluxes(inputs, request, start, notes, error) : status;
    if (status == TJ_OK && request->centroids) {
        status = read_centroids(&inputs->data, request->centroids, notes, error);
    }
    if (status == TJ_OK && request->host) {
        status = tj_hosts_read(&inputs->hosts, request->host, &inputs->data, notes, error);
    }
    const tj_fit_choice choice = {start, request->free, model->runs ? &model->runs->grid : NULL,
                                  &inputs->hosts};
    return status == TJ_OK ? tj_fit_space_make(&inputs->space, choice, notes, error) : status;
}

void tj_fit_inputs_free(tj_fit_inputs *inputs) {
    tj_fit_data_free(&inputs->data);
}
