#include "radiation/record/thinning.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/simd.h"

/* Until the shocked medium of some track holds this share of the most heat that it will, samples
 * may be as far apart as the second figure. */
static const double faint_heat = 1e-5;
static const double widest_ratio = 1.17;

/* In a steradian, as the source's frame has it. */
static double heat_at(const tj_record *record, int sample, int track) {
    const tj_layer *layers = tj_record_layers(record, sample, track, TJ_FORWARD);
    double heat = 0;
    for (const tj_layer *layer = layers; layer < layers + record->layers; layer++) {
        heat += (double)layer->depth * tj_square((double)layer->radius) *
                exp((double)layer->log_heat) * (1 + tj_square((double)layer->u_r));
    }
    return heat * pow(record->samples[sample].time, 3);
}

static int first_bright(const tj_record *record) {
    int first = record->count - 1;
    for (int track = 0; track < record->tracks; track++) {
        double most = 0;
        for (int sample = record->count - 1; sample >= 0; sample--) {
            const double heat = heat_at(record, sample, track);
            most = fmax(most, heat);
            first = sample < first && heat > faint_heat * most ? sample : first;
        }
    }
    return first;
}

/* A shock's birth is read from its first sample and those to each side. */
static void mark_births(const tj_record *record, bool *needed) {
    for (int track = 0; track < record->tracks; track++) {
        int first = record->past;
        while (first < record->count && tj_record_column(record, first, track)->front == 0) {
            first++;
        }
        for (int sample = first > 0 ? first - 1 : 0; sample <= first + 1; sample++) {
            needed[sample] = true;
        }
    }
}

void tj_record_thin(tj_record *record) {
    bool *needed = calloc((size_t)record->count + 2, sizeof *needed);
    if (!needed) {
        return;
    }
    mark_births(record, needed);
    const int bright = first_bright(record);
    int kept = 0;
    for (int sample = 0; sample < record->count; sample++) {
        if (sample <= record->past || sample >= bright || needed[sample] ||
            record->samples[sample + 1].time > widest_ratio * record->samples[kept - 1].time) {
            record->samples[kept] = record->samples[sample];
            memmove(tj_record_column(record, kept++, 0), tj_record_column(record, sample, 0),
                    (size_t)record->tracks * tj_column_size(record));
        }
    }
    record->count = kept;
    free(needed);
}
