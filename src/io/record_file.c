#include "io/record_file.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/units.h"
#include "io/file.h"
#include "io/folder.h"
#include "io/layout.h"
#include "io/old_formats.h"

static const char magnetised_name[] = "record_magnetised";
static const char extents_name[] = "/record/extents";
static const char samples_name[] = "/record/samples";
static const char columns_name[] = "/record/columns";

enum {
    EXTENT_SIZE = sizeof(tj_extent) / sizeof(double),
    SAMPLE_SIZE = sizeof(tj_sample) / sizeof(double)
};

static int64_t floats_in(const tj_record *record, int64_t columns) {
    return columns * (int64_t)(tj_column_size(record) / sizeof(float));
}

/* On rank 0: the next sample to gather, and how many values of the last are still to be written. */
typedef struct {
    const tj_record *record;
    int sample;
    int64_t left;
} column_stream;

static void next_floats(void *context, int64_t count, void *piece) {
    column_stream *stream = context;
    const tj_record *record = stream->record;
    const int64_t width = floats_in(record, record->tracks);
    for (float *values = piece; count > 0;) {
        if (stream->left == 0) {
            tj_record_gather(record, stream->sample++);
            stream->left = width;
        }
        const int64_t taken = count < stream->left ? count : stream->left;
        memcpy(values, record->passing + (size_t)(width - stream->left) * sizeof *values,
               (size_t)taken * sizeof *values);
        stream->left -= taken;
        values += taken;
        count -= taken;
    }
}

static void put_columns(tj_h5 *file, const tj_record *record) {
    if (tj_comm_leads(record->comm)) {
        tj_h5_stream(file, columns_name, TJ_H5_SINGLE,
                     record->count * floats_in(record, record->tracks), next_floats,
                     &(column_stream){.record = record});
        return;
    }
    for (int sample = 0; sample < record->count; sample++) {
        tj_record_gather(record, sample);
    }
}

void tj_record_put(tj_h5 *file, const tj_record *record) {
    tj_h5_set_integer(file, "record_layers", record->layers);
    if (record->magnetised) {
        tj_h5_set_integer(file, magnetised_name, 1);
    }
    tj_h5_set_integer(file, "record_past", record->past);
    tj_h5_set_real(file, "record_start", record->start);
    tj_h5_write(file, extents_name, TJ_H5_REAL, (int64_t)record->tracks * EXTENT_SIZE,
                record->extents);
    tj_h5_write(file, samples_name, TJ_H5_REAL, (int64_t)record->count * SAMPLE_SIZE,
                record->samples);
    put_columns(file, record);
    tj_binned_light_put(file, record);
}

/* Checksums find damage. This finds a file that has been edited into nonsense. */
static void check_contents(tj_h5 *file, const tj_record *record) {
    for (const tj_extent *at = record->extents; at < record->extents + record->tracks; at++) {
        tj_h5_require(file,
                      at->theta_lower >= 0 && at->theta_lower < at->theta_upper &&
                          at->theta_upper < TJ_PI + 1e-3 && at->phi_lower >= 0 &&
                          at->phi_lower < at->phi_upper && at->phi_upper <= 2 * TJ_PI &&
                          (at->phi_upper < 2 * TJ_PI || at->phi_lower > 0) ==
                              (record->extents[0].phi_upper < 2 * TJ_PI),
                      extents_name);
    }
    for (int k = 0; k < record->count; k++) {
        const double time = record->samples[k].time;
        tj_h5_require(file, isfinite(time) && time > (k > 0 ? record->samples[k - 1].time : 0),
                      samples_name);
    }
    const float *values = (const void *)record->columns;
    bool finite = true;
    for (int64_t k = 0; k < record->count * floats_in(record, record->last - record->first); k++) {
        finite = finite && isfinite(values[k]);
    }
    tj_h5_require(file, finite, columns_name);
}

static void get_samples(tj_h5 *file, tj_record *record) {
    const tj_comm comm = record->comm;
    const int64_t tracks = tj_h5_length(file, extents_name) / EXTENT_SIZE;
    const int64_t count = tj_h5_length(file, samples_name) / SAMPLE_SIZE;
    const int64_t layers = tj_h5_integer(file, "record_layers");
    const int64_t past = tj_h5_integer(file, "record_past");
    tj_record_free(record);
    if (!tj_h5_require(file,
                       tracks > 0 && tracks < INT_MAX / 4 && count >= 0 && count < INT_MAX / 4 &&
                           layers >= 2 && layers <= TJ_MOST_LAYERS &&
                           (past == 0 || (past > 0 && past < count)),
                       "the record's shape") ||
        !tj_h5_require(file,
                       tj_record_init_share(record, (int)tracks, (int)layers,
                                            tj_h5_has_attribute(file, magnetised_name), comm) &&
                           tj_record_reserve(record, (int)count + 1),
                       "so large a record into memory")) {
        return;
    }
    record->count = (int)count;
    record->past = (int)past;
    record->start = tj_h5_real(file, "record_start");
    tj_h5_read(file, samples_name, TJ_H5_REAL, count * SAMPLE_SIZE, record->samples);
    tj_h5_read(file, extents_name, TJ_H5_REAL, tracks * EXTENT_SIZE, record->extents);
    const tj_h5_slab share = {count, floats_in(record, tracks), floats_in(record, record->first),
                              floats_in(record, record->last - record->first)};
    tj_h5_read_slab(file, columns_name, TJ_H5_SINGLE, share, record->columns);
    if (!file->failed) {
        check_contents(file, record);
    }
}

void tj_record_get(tj_h5 *file, tj_record *record) {
    if (tj_has_samples(file)) {
        get_samples(file, record);
    }
    tj_binned_light_get(file, record);
}

void tj_explosion_put(tj_h5 *file, tj_explosion explosion) {
    for (const tj_explosion_field *field = tj_explosion_fields; field->key; field++) {
        tj_h5_set_real(file, field->key, *tj_explosion_figure(&explosion, field));
    }
}

bool tj_explosion_get(tj_h5 *file, tj_explosion *explosion) {
    const bool stored = tj_h5_has_attribute(file, tj_explosion_fields->key);
    for (const tj_explosion_field *field = tj_explosion_fields; field->key; field++) {
        *tj_explosion_figure(explosion, field) =
            stored ? tj_h5_real(file, field->key) : (double)NAN;
    }
    return stored;
}

tj_status tj_record_write(const tj_record *record, const tj_provenance *provenance,
                          tj_explosion explosion, const char *path, tj_error *error) {
    const bool leads = tj_comm_leads(record->comm);
    tj_h5 file = leads ? tj_h5_create(tj_path_temporary(path).text, 0) : tj_h5_none();
    tj_h5_set_integer(&file, "format_version", record->magnetised ? 2 : 1);
    tj_provenance_write(&file, provenance);
    tj_explosion_put(&file, explosion);
    tj_record_put(&file, record);
    tj_status status = TJ_OK;
    if (leads) {
        status = tj_h5_close(&file) ? tj_file_commit(path, NULL, error)
                                    : tj_file_abandon(path, file.cause, error);
    }
    return tj_comm_agree(record->comm, status, error);
}

tj_status tj_record_read(tj_record *record, tj_record_heading *heading, const char *path,
                         tj_error *error) {
    tj_h5 file = tj_h5_open(path);
    const tj_status status = tj_refuse_newer(&file, path, TJ_RECORD_VERSION, error);
    if (status == TJ_OK) {
        heading->texts = tj_provenance_read(&file, &heading->provenance);
        heading->has_explosion = tj_explosion_get(&file, &heading->explosion);
        tj_record_get(&file, record);
    }
    if (tj_h5_close(&file) || status != TJ_OK) {
        return status;
    }
    return tj_error_add(error, TJ_BAD_INPUT,
                        "cannot read %s of %s; `tetrajet resume` writes that file again",
                        file.culprit, path);
}

tj_status tj_record_report_missing(const char *folder, tj_error *error) {
    if (!tj_file_exists(tj_path_in(folder, TJ_FILE_PARAMETERS).text)) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s is not the folder of a run: it has no %s",
                            folder, TJ_FILE_PARAMETERS);
    }
    return tj_error_add(
        error, TJ_BAD_INPUT,
        "%s has no " TJ_FILE_RECORD ". A run keeps one if radiation.frequencies is "
        "set, but those of the first release kept none: run it again from its " TJ_FILE_PARAMETERS
        ", with that key set",
        folder);
}
