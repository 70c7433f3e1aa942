#include "radiation/record/ripples.h"

#include <math.h>

#include "base/simd.h"

/* The average reaches this many mean widths of a track in ln t, and at most the second figure. */
static const double reach_in_widths = 2.5;
static const double longest_reach = 0.25;

/* A ripple is told from a true step or kink by how often the slope of the heat has swung through
 * its whole range, over the last few reaches: a step makes it do so twice at most. */
enum { REACHES_WATCHED = 4, SLOPE_SAMPLES = 3 };
static const double least_swings = 2.2;
static const double full_swings = 3;

/* Nor is anything done if that slope, d ln e / d ln t, has less than this range, or if the shock is
 * not tilted: the gas moves across the track by less than this share of its speed, or of c. */
static const double least_range = 1;
static const double least_tilt = 0.005;

static int reach_at(const tj_record *record, int sample) {
    double range = 0;
    int rings = 0;
    for (const tj_extent *at = record->extents; at < record->extents + record->tracks; at++) {
        if (at == record->extents || at->phi_lower == 0) {
            range += at->theta_upper - at->theta_lower;
            rings++;
        }
    }
    const double ratio = exp(fmin(reach_in_widths * range / rings, longest_reach));
    int reach = 0;
    while (sample - reach > 1 &&
           record->samples[sample - 2 - reach].time * ratio > record->samples[sample - 1].time) {
        reach++;
    }
    return reach;
}

static double fade(double value, double from, double to) {
    return tj_min(tj_max((value - from) / (to - from), 0), 1);
}

static double share_at(const tj_record *record, int sample, int track, int reach) {
    double least = INFINITY;
    double most = -INFINITY;
    double swung = 0;
    double tilt = 0;
    double last = NAN;
    for (int k = sample - 1; k >= SLOPE_SAMPLES && k >= sample - REACHES_WATCHED * reach; k--) {
        const tj_layer *late = tj_record_layers(record, k, track, TJ_FORWARD);
        const tj_layer *early = tj_record_layers(record, k - SLOPE_SAMPLES, track, TJ_FORWARD);
        if (late->depth == 0 || early->depth == 0) {
            break;
        }
        const double now = record->samples[k].time;
        const double then = record->samples[k - SLOPE_SAMPLES].time;
        const double slope =
            (double)(late->log_heat - early->log_heat) * 0.5 * (now + then) / (now - then);
        swung += isnan(last) ? 0 : fabs(slope - last);
        least = tj_min(slope, least);
        most = tj_max(slope, most);
        last = slope;
        tilt = tj_max((double)(fabsf(late->u_theta) + fabsf(late->u_phi)) /
                          tj_min(fabs((double)late->u_r), 1),
                      tilt);
    }
    const double range = most - least;
    return range > 0 ? fade(swung / range, least_swings, full_swings) *
                           fade(range, least_range, 2 * least_range) *
                           fade(tilt, least_tilt, 2 * least_tilt)
                     : 0;
}

tj_ripple tj_ripple_at(const tj_record *record, int sample, int track) {
    const int reach = reach_at(record, sample);
    return (tj_ripple){reach, share_at(record, sample, track, reach)};
}
