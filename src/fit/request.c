#include "fit/request.h"

#include <string.h>

#include "input/number.h"

enum { OWN_OPTIONS = 3, MOST_OPTIONS = OWN_OPTIONS + 5 };

tj_status tj_fit_request_take(tj_fit_request *request, const char **arguments,
                              const tj_option *more, tj_error *error) {
    tj_option options[MOST_OPTIONS] = {{"--centroids", NULL, &request->centroids},
                                       {"--free", NULL, &request->free},
                                       {"--host", NULL, &request->host}};
    for (tj_option *next = options + OWN_OPTIONS; more && more->name;) {
        *next++ = *more++;
    }
    const tj_status status = tj_flux_list_take(&request->tables, arguments, error);
    return tj_take_options(arguments, options, error) == TJ_OK ? status : TJ_BAD_INPUT;
}

/* `text` may be NULL. */
static tj_status read_floor(const char *text, tj_error_floor *floor, tj_error *error) {
    const double most_magnitudes = 5;
    double value = 0;
    const char *unit = text ? tj_number_scan(text, &value) : "";
    unit = unit ? unit + strspn(unit, " ") : "none";
    *floor = (tj_error_floor){0};
    if (strcmp(unit, "mag") == 0 && value > 0 && value <= most_magnitudes) {
        floor->magnitudes = value;
        return TJ_OK;
    }
    floor->part = strcmp(unit, "%") == 0 ? value / 100 : value;
    if ((*unit && strcmp(unit, "%") != 0) || !(floor->part >= 0 && floor->part < 1)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "--error-floor %s: give a part of the flux below 1, as 0.05 or 5%%, or "
                            "up to %g magnitudes, as \"0.5 mag\"",
                            text, most_magnitudes);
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
    for (int k = 0; k < tj_flux_list_count(&request->tables) && status == TJ_OK; k++) {
        const tj_flux_source source = tj_flux_list_source(&request->tables, k);
        tj_fluxes fluxes = {0};
        tj_fit_table table = {.path = source.path};
        status = read_floor(source.error_floor, &table.floor, error);
        status = status == TJ_OK ? tj_fluxes_read(&fluxes, source, error) : status;
        if (status == TJ_OK) {
            doubt_times(&fluxes, source.path, &inputs->task.model, *start);
            tj_notes_append(notes, &fluxes.notes);
            status = tj_fit_data_add_fluxes(&inputs->data, &fluxes, table, error);
        }
        tj_fluxes_free(&fluxes);
    }
    if (status == TJ_OK && inputs->data.of_kind[TJ_DETECTION] == 0) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s has only upper limits; a fit needs detections",
                            request->tables.own[0].path);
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
    if (!request->tables.own[0].path) {
        return tj_error_add(error, TJ_BAD_INPUT, "give the table of fluxes, with --observed");
    }
    tj_status status = read_fluxes(inputs, request, start, notes, error);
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
