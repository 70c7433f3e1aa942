#include "verify/fitting.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "fit/files.h"
#include "input/text.h"
#include "verify/scratch.h"

enum { LARGEST_JSON = 1 << 20 };

static tj_status fit_into(const char *folder, const tj_trial_request *asked, tj_error *error) {
    tj_fit_inputs inputs;
    tj_notes notes = {0};
    tj_fit fit = {0};
    tj_status status =
        tj_fit_inputs_read(&inputs, &asked->options, &asked->model, &asked->start, &notes, error);
    const tj_fit_origin origin = {folder, &asked->options, asked->start.radiation,
                                  .hosts = inputs.hosts};
    status = status == TJ_OK ? tj_fit_find(&fit, &inputs.task, error) : status;
    status = status == TJ_OK ? tj_fit_write(&fit, &origin, folder, error) : status;
    tj_fit_free(&fit);
    tj_fit_inputs_free(&inputs);
    return status;
}

const char *tj_trial_fit(tj_trial *trial, const tj_trial_request *asked) {
    const char *folder = tj_trial_path(trial, ".");
    if (folder == NULL || asked->options.tables.own[0].path == NULL) {
        return NULL;
    }
    tj_error error = {0};
    tj_text text;
    if (fit_into(folder, asked, &error) != TJ_OK ||
        tj_text_read(&text, tj_path_in(folder, TJ_FILE_FIT).text, LARGEST_JSON, &error) != TJ_OK) {
        tj_trial_fail(trial, "tetrajet fit: %s", error.text);
        return NULL;
    }
    const char *json = tj_trial_text(trial, "%s", text.data);
    tj_text_free(&text);
    return json;
}

double tj_json_value(const char *json, const char *path, int index) {
    while (*path != '\0') {
        char name[64];
        const size_t length = strcspn(path, "/");
        (void)snprintf(name, sizeof name, "\"%.*s\":", (int)length, path);
        json = strstr(json, name);
        if (json == NULL) {
            return NAN;
        }
        json += strlen(name);
        path += length + (path[length] == '/');
    }
    for (; index > 0; index--) {
        json += strcspn(json, ",]");
        json += *json == ',';
    }
    json += strspn(json, " [");
    char *end = NULL;
    const double number = strtod(json, &end);
    if (end > json) {
        return number;
    }
    return *json == 't' ? 1 : *json == 'f' ? 0 : (double)NAN;
}
