#include "radiation/record/thinning.h"

#include <math.h>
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

static bool lights_up(const tj_record *record, int sample) {
    for (int track = 0; track < record->tracks; track++) {
        if (tj_record_column(record, sample - 1, track)->front == 0 &&
            tj_record_column(record, sample, track)->front > 0) {
            return true;
        }
    }
    return false;
}

/* A shock's birth is read from the samples to each side of its first, so those stay. */
void tj_record_thin(tj_record *record) {
    const int bright = first_bright(record);
    int kept = record->past + 1;
    bool newborn = true;
    for (int sample = kept; sample < record->count; sample++) {
        const bool early = sample < bright;
        const bool due = early && lights_up(record, sample + 1);
        const bool born = early && lights_up(record, sample);
        if (!early || due || born || newborn ||
            record->samples[sample + 1].time > widest_ratio * record->samples[kept - 1].time) {
            record->samples[kept] = record->samples[sample];
            memmove(tj_record_column(record, kept++, 0), tj_record_column(record, sample, 0),
                    (size_t)record->tracks * tj_column_size(record));
        }
        newborn = born;
    }
    record->count = kept < record->count ? kept : record->count;
}
