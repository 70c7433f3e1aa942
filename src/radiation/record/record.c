#include "radiation/record/record.h"

#include <stdlib.h>
#include <string.h>

#include "parallel/partition.h"
#include "radiation/hemisphere.h"

static void find_shares(const tj_record *record, tj_partition *shares) {
    tj_partition_evenly(shares, record->tracks, tj_comm_size(record->comm));
}

static size_t own_tracks(const tj_record *record) {
    return (size_t)(record->last - record->first);
}

bool tj_record_init(tj_record *record, int tracks, int layers) {
    return tj_record_init_share(record, tracks, layers, false, (tj_comm){0});
}

bool tj_record_init_share(tj_record *record, int tracks, int layers, bool magnetised,
                          tj_comm comm) {
    *record =
        (tj_record){.tracks = tracks, .layers = layers, .magnetised = magnetised, .comm = comm};
    tj_partition shares;
    find_shares(record, &shares);
    record->first = shares.bounds[comm.rank];
    record->last = shares.bounds[comm.rank + 1];
    record->extents = calloc((size_t)tracks, sizeof *record->extents);
    record->passing = calloc((size_t)tracks, tj_column_size(record));
    return record->extents && record->passing;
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
        realloc(record->columns, (capacity * own_tracks(record) + 1) * tj_column_size(record));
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
    free(record->passing);
    free(record->binned.sums);
    *record = (tj_record){0};
}

size_t tj_column_size(const tj_record *record) {
    const size_t each = TJ_SHOCKS * sizeof(tj_layer) + (record->magnetised ? sizeof(float) : 0);
    return sizeof(tj_column) + (size_t)record->layers * each;
}

tj_column *tj_record_column(const tj_record *record, int sample, int track) {
    const size_t index = (size_t)sample * own_tracks(record) + (size_t)(track - record->first);
    return (void *)(record->columns + index * tj_column_size(record));
}

void tj_record_scatter(const tj_record *record, int sample, const int *bounds) {
    tj_partition shares;
    find_shares(record, &shares);
    tj_comm_redistribute(record->comm, tj_column_size(record), record->passing, bounds,
                         tj_record_column(record, sample, record->first), shares.bounds);
}

void tj_record_gather(const tj_record *record, int sample) {
    const size_t size = tj_column_size(record);
    tj_partition shares;
    find_shares(record, &shares);
    memcpy(record->passing + (size_t)record->first * size,
           tj_record_column(record, sample, record->first), own_tracks(record) * size);
    /* No rank may run ahead, or its later samples would pile up in MPI's buffers on rank 0. */
    (void)tj_comm_max(record->comm, 0);
    tj_comm_gather(record->comm, record->passing, size, shares.bounds);
}

const tj_layer *tj_record_layers(const tj_record *record, int sample, int track,
                                 tj_shock_kind shock) {
    return tj_record_column(record, sample, track)->layers + (ptrdiff_t)shock * record->layers;
}

bool tj_record_is_half(const tj_record *record) {
    bool half = true;
    for (int track = 0; track < record->tracks; track++) {
        half = half && tj_is_northern(record->extents[track].theta_upper);
    }
    return half;
}
