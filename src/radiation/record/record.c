#include "radiation/record/record.h"

#include <stdlib.h>

#include "base/units.h"

bool tj_record_init(tj_record *record, int tracks, int layers) {
    *record = (tj_record){.tracks = tracks, .layers = layers};
    record->extents = calloc((size_t)tracks + 1, sizeof *record->extents);
    return record->extents != NULL;
}

bool tj_record_reserve(tj_record *record, int count) {
    if (count <= record->capacity) {
        return true;
    }
    const size_t capacity = (size_t)count + (size_t)count / 2;
    tj_sample *samples = realloc(record->samples, capacity * sizeof *samples);
    if (!samples) {
        return false;
    }
    record->samples = samples;
    char *columns =
        realloc(record->columns, (capacity * (size_t)record->tracks + 1) * tj_column_size(record));
    if (!columns) {
        return false;
    }
    record->columns = columns;
    record->capacity = (int)capacity;
    return true;
}

void tj_record_free(tj_record *record) {
    free(record->extents);
    free(record->samples);
    free(record->columns);
    free(record->binned.sums);
    *record = (tj_record){0};
}

size_t tj_column_size(const tj_record *record) {
    return sizeof(tj_column) + TJ_SHOCKS * (size_t)record->layers * sizeof(tj_layer);
}

tj_column *tj_record_column(const tj_record *record, int sample, int track) {
    const size_t index = (size_t)sample * (size_t)record->tracks + (size_t)track;
    return (void *)(record->columns + index * tj_column_size(record));
}

const tj_layer *tj_record_layers(const tj_record *record, int sample, int track,
                                 tj_shock_kind shock) {
    return tj_record_column(record, sample, track)->layers + (ptrdiff_t)shock * record->layers;
}

bool tj_record_is_half(const tj_record *record) {
    /* The margin lets an equator that was written to a few digits count as the equator. */
    bool half = true;
    for (int track = 0; track < record->tracks; track++) {
        half = half && record->extents[track].theta_upper < 0.5 * TJ_PI + 1e-3;
    }
    return half;
}
