#include "io/old_formats.h"

#include <stdlib.h>
#include <string.h>

static const char binned_name[] = "/accumulated";

/* That dataset is a heading, and then the sums of tj_binned_light. */
enum { STARTED, SUMMED_UNTIL, HORIZON, ESCAPE, HEADING };
enum { VALUES_PER_BIN = 2 * sizeof(tj_bin_sums) / sizeof(double) };

static bool is_format_1(tj_h5 *file) {
    return tj_h5_integer(file, "format_version") == 1;
}

/* Copies a text to `next`, points it at the copy, and returns the copy's end. */
static char *move_text(char *next, const char **text) {
    char *end = stpcpy(next, *text);
    *text = next;
    return end;
}

static void append(tj_h5 *file, tj_provenance *provenance, char **texts, const char *keys) {
    const char **const fields[] = {&provenance->build_id, &provenance->problem, &provenance->title,
                                   &provenance->parameters};
    const size_t count = sizeof fields / sizeof *fields;
    size_t size = strlen(keys);
    for (size_t k = 0; k < count; k++) {
        size += strlen(*fields[k]) + 1;
    }
    char *block = malloc(size);
    tj_h5_require(file, block != NULL, "the attributes");
    if (block) {
        char *end = move_text(block, fields[0]);
        for (size_t k = 1; k < count; k++) {
            end = move_text(end + 1, fields[k]);
        }
        stpcpy(end, keys);
        free(*texts);
        *texts = block;
    }
}

static double number_after(const char *text, const char *label) {
    const char *at = strstr(text, label);
    return at ? strtod(at + strlen(label), NULL) : 0;
}

void tj_complete_mesh_parameters(tj_h5 *file, tj_provenance *provenance, char **texts) {
    if (!file->failed && !strstr(provenance->parameters, "\nfocus_south =") &&
        number_after(provenance->parameters, "\naxis_focus =") > 1 &&
        number_after(provenance->parameters, "\ntheta_max =") > 3) {
        append(file, provenance, texts, "\n[mesh]\nfocus_south = false\n");
    }
}

/* Each was the only choice that there was. */
void tj_complete_parameters(tj_h5 *file, tj_provenance *provenance, char **texts) {
    if (!file->failed && is_format_1(file)) {
        append(file, provenance, texts, "\n[radiation]\nmodel = simple\n");
    }
    if (!file->failed && !strstr(provenance->parameters, "\nintegrator =")) {
        append(file, provenance, texts, "\n[time]\nintegrator = rk2\n");
    }
    tj_complete_mesh_parameters(file, provenance, texts);
}

bool tj_is_printed_default(const tj_param *param, const tj_value *value) {
    static const char *const defaults[][2] = {
        {"mesh.follow", "all"},          {"mesh.follow_speed", "0"},
        {"mesh.follow_shocks", "false"}, {"refine.aspect_min", "0.1"},
        {"refine.aspect_inner", "0"},    {"refine.crossing_min", "0"},
        {"refine.merge_error", "0.002"}, {"refine.start_zoom", "1"},
        {"radiation.model", "simple"}};
    for (size_t i = 0; i < sizeof defaults / sizeof *defaults; i++) {
        tj_value printed;
        tj_error ignored = {0};
        if (strcmp(param->key, defaults[i][0]) == 0 &&
            tj_value_parse(param, defaults[i][1], &printed, &ignored) == TJ_OK) {
            return memcmp((const void *)value, (const void *)&printed,
                          tj_value_size(param->type)) == 0;
        }
    }
    return false;
}

/* record.h5 counts its formats from 1 too, but it has no clock. */
bool tj_has_samples(tj_h5 *file) {
    return !is_format_1(file) || !tj_h5_has_attribute(file, "step");
}

void tj_binned_light_get(tj_h5 *file, tj_record *record) {
    const int64_t length = tj_h5_length(file, binned_name);
    if (length < 0 && tj_has_samples(file)) {
        return;
    }
    const int64_t count = (length - HEADING) / VALUES_PER_BIN;
    if (!tj_h5_require(file, count > 0 && length == HEADING + count * VALUES_PER_BIN,
                       binned_name)) {
        return;
    }
    double heading[HEADING] = {0};
    double *sums = calloc((size_t)count, VALUES_PER_BIN * sizeof *sums);
    tj_h5_require(file, sums != NULL, binned_name);
    tj_h5_read_part(file, binned_name, length, 0, HEADING, heading);
    tj_h5_read_part(file, binned_name, length, HEADING, length - HEADING, sums);
    free(record->binned.sums);
    record->binned = (tj_binned_light){heading[HORIZON], heading[ESCAPE], count, (void *)sums};
    record->start = heading[SUMMED_UNTIL];
}

void tj_binned_light_put(tj_h5 *file, const tj_record *record) {
    const tj_binned_light *binned = &record->binned;
    if (binned->count == 0) {
        return;
    }
    const int64_t length = HEADING + binned->count * VALUES_PER_BIN;
    double *values = calloc((size_t)length, sizeof *values);
    tj_h5_require(file, values != NULL, binned_name);
    if (values) {
        values[STARTED] = 1;
        values[SUMMED_UNTIL] = record->start;
        values[HORIZON] = binned->horizon;
        values[ESCAPE] = binned->escape;
        memcpy(values + HEADING, binned->sums, (size_t)(length - HEADING) * sizeof *values);
        tj_h5_write(file, binned_name, TJ_H5_REAL, length, values);
    }
    free(values);
}
