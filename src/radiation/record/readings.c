#include "radiation/record/readings.h"

#include <math.h>
#include <stdlib.h>

#include "base/simd.h"

static tj_reading reading_of(const tj_layer *layer, double time) {
    if (layer->depth == 0) {
        return (tj_reading){.room = -1};
    }
    return (tj_reading){{[TJ_READ_TIME] = log(time),
                         [TJ_READ_LAG] = asinh((double)layer->lag / TJ_LEAST_LAG),
                         [TJ_READ_RADIUS] = log((double)layer->radius),
                         [TJ_READ_DEPTH] = log((double)layer->depth),
                         [TJ_READ_CELL_DEPTH] = log((double)layer->cell_depth),
                         [TJ_READ_DENSITY] = (double)layer->log_density,
                         [TJ_READ_HEAT] = (double)layer->log_heat,
                         [TJ_READ_U_R] = asinh((double)layer->u_r),
                         [TJ_READ_U_THETA] = asinh((double)layer->u_theta),
                         [TJ_READ_U_PHI] = asinh((double)layer->u_phi)},
                        0};
}

static int lesser(int a, int b) {
    return a < b ? a : b;
}

/* Adds a share of the mean about a reading. The weights fall evenly to each side, as far as both
 * sides have gas. */
static void blend(const tj_reading *middle, int reach, double share, tj_reading *sum) {
    const int half = lesser(reach, middle->room);
    for (int step = -half; share > 0 && step <= half; step++) {
        const double weight = share * (half + 1 - abs(step)) / tj_square(half + 1);
        for (int field = 0; field < TJ_READ_FIELDS; field++) {
            sum->log[field] += weight * middle[step].log[field];
        }
    }
}

bool tj_reader_init(tj_reader *reader, const tj_record *record, int track, tj_shock_kind shock,
                    int first) {
    const int count = record->count - first;
    *reader = (tj_reader){record, track, shock, first, .count = count};
    reader->ripples = calloc((size_t)count, sizeof *reader->ripples);
    reader->raw = calloc((size_t)count, sizeof *reader->raw);
    reader->line = calloc((size_t)count, sizeof *reader->line);
    for (int k = 0; reader->ripples && shock == TJ_FORWARD && k < count; k++) {
        reader->ripples[k] = tj_ripple_at(record, first + k, track);
    }
    return reader->ripples && reader->raw && reader->line;
}

void tj_reader_free(tj_reader *reader) {
    free(reader->ripples);
    free(reader->raw);
    free(reader->line);
}

const tj_reading *tj_reader_layer(const tj_reader *reader, int layer) {
    const tj_record *record = reader->record;
    tj_reading *raw = reader->raw;
    for (int k = 0, before = -1; k < reader->count; k++) {
        const int sample = reader->first + k;
        raw[k] = reading_of(tj_record_layers(record, sample, reader->track, reader->shock) + layer,
                            record->samples[sample].time);
        if (tj_record_has_field(record, reader->shock)) {
            raw[k].log[TJ_READ_MAGNETIC] = (double)tj_column_fields(
                tj_record_column(record, sample, reader->track), record->layers)[layer];
        }
        before = raw[k].room = raw[k].room < 0 ? -1 : before + 1;
    }
    for (int k = reader->count - 1, after = -1; k >= 0; k--) {
        after = raw[k].room = lesser(raw[k].room, after + 1);
        const tj_ripple ripple = reader->ripples[k];
        const double share = ripple.reach > TJ_BLEND ? ripple.share : 0;
        reader->line[k] = (tj_reading){.room = after};
        blend(&raw[k], TJ_BLEND, 1 - share, &reader->line[k]);
        blend(&raw[k], ripple.reach, share, &reader->line[k]);
    }
    return reader->line;
}
