/* A fit as a user asks for it, at the command line or in Python, and all that is read for it. */
#ifndef TJ_FIT_REQUEST_H
#define TJ_FIT_REQUEST_H

#include "fit/model.h"
#include "input/options.h"

/* The options as they were typed. Zeroed, none is given. */
typedef struct {
    tj_flux_list tables;
    const char *centroids, *free, *host;
} tj_fit_request;

/* As tj_take_options, for a request's options and at most four `more`, which may be NULL. */
tj_status tj_fit_request_take(tj_fit_request *request, const char **arguments,
                              const tj_option *more, tj_error *error);

/* It points into itself, and so may not be copied. Zeroed, it holds nothing. */
typedef struct {
    tj_fit_data data;
    tj_hosts hosts;
    tj_fit_space space;
    tj_fit_task task;
} tj_fit_inputs;

/* `start` is the view with the user's overrides. Free the inputs whatever the status. */
tj_status tj_fit_inputs_read(tj_fit_inputs *inputs, const tj_fit_request *request,
                             const tj_fit_model *model, const tj_view *start, tj_notes *notes,
                             tj_error *error);
void tj_fit_inputs_free(tj_fit_inputs *inputs);

#endif
