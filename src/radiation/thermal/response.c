#include "radiation/thermal/response.h"

#include <stdlib.h>

#include "base/range.h"

enum { TIMES = TJ_THERMAL_TIMES };

/* One direction's share of the light changes slowly, and is far noisier than the mean over all of
 * them. So it is fitted by a parabola in ln(t), under a Gaussian: a narrow one for the harmonics up
 * to BROAD_DEGREE, and a wide one for the rest, which hold little light and most of the noise. */
enum { BROAD, FINE, BANDS, BROAD_DEGREE = 4 };

/* In steps, for this many packets. They narrow with more, so that the light converges. */
static const double smoothing[BANDS] = {3, 8};
static const double usual_packets = 4e6;

/* Of the spline that shares out a packet, in steps: its variance, and the sum of its squares. */
static const double blur = 0.25;
static const double overlap = 0.55;

/* What undoing the blur does to the variance of the light. */
static const double sharpening = 1.35;

typedef struct {
    double mean;          /* over all directions */
    double excess[BANDS]; /* of this direction's light, over that */
    double variance;      /* of the mean, over its square; 1 where no packet came */
} sample;

static int band_of(const tj_thermal_table *table, int harmonic) {
    return table->harmonics.degree_of[harmonic] <= BROAD_DEGREE ? BROAD : FINE;
}

static sample sample_at(const tj_thermal_table *table, const double *sources,
                        const double *harmonics, int arrival) {
    const int count = table->harmonics.count;
    double sums[TJ_MOST_HARMONICS] = {0};
    double variance = 0;
    for (int emission = 0; emission <= table->times.emissions; emission++) {
        const float *response = table->response + tj_response_index(table, arrival, emission);
        const double source = sources[emission];
        if (response[0] > 0) {
            for (int h = 0; h < count; h++) {
                sums[h] += source * (double)response[h];
            }
            variance += source * source * (double)response[count];
        }
    }
    if (!(sums[0] > 1e-100)) {
        return (sample){.variance = 1};
    }
    sample found = {.mean = sums[0],
                    .variance = tj_within((tj_range){1e-20, 1}, variance / tj_square(sums[0]))};
    for (int h = 1; h < count; h++) {
        found.excess[band_of(table, h)] += sums[h] * harmonics[h] / sums[0];
    }
    return found;
}

/* The mean without its blur, which is exact where its logarithm is a parabola. */
static double sharpened(const sample *samples, int k) {
    const sample *middle = &samples[k == 0 ? 1 : k == TIMES - 1 ? k - 1 : k];
    if (!(middle[-1].mean > 0 && middle->mean > 0 && middle[1].mean > 0)) {
        return samples[k].mean;
    }
    const double before = log(middle->mean / middle[-1].mean);
    const double after = log(middle[1].mean / middle->mean);
    const double slope = tj_within((tj_range){-3, 3}, 0.5 * (before + after));
    const double widening = 1 + blur * tj_within((tj_range){-1.5, 1.5}, after - before);
    return samples[k].mean * exp(-0.5 * blur * slope * slope / widening) / sqrt(widening);
}

/* One band's fitted excess at one time. `variance` receives what that has for each harmonic of unit
 * size. */
static double smoothed(const sample *samples, int band, const double bell[TIMES], int k,
                       double *variance) {
    double weights[TIMES];
    double moment[5] = {0};
    for (int other = 0; other < TIMES; other++) {
        double term = weights[other] = bell[abs(other - k)] / samples[other].variance;
        for (int power = 0; power < 5; power++) {
            moment[power] += term;
            term *= other - k;
        }
    }
    /* Where few times have light, the parabola gives way to a constant. */
    moment[4] += 1e-3 * moment[0];
    const double spread = moment[2] + 1e-3 * moment[0];
    const double cofactor[] = {spread * moment[4] - moment[3] * moment[3],
                               moment[2] * moment[3] - moment[1] * moment[4],
                               moment[1] * moment[3] - moment[2] * spread};
    const double scale =
        1 / (moment[0] * cofactor[0] + moment[1] * cofactor[1] + moment[2] * cofactor[2]);
    double excess = 0;
    *variance = 0;
    for (int other = 0; other < TIMES; other++) {
        const int j = other - k;
        const double weight =
            scale * weights[other] * (cofactor[0] + j * (cofactor[1] + j * cofactor[2]));
        excess += weight * samples[other].excess[band];
        *variance += weight * weight * samples[other].variance / overlap;
    }
    return excess;
}

void tj_thermal_respond(const tj_thermal_table *table, const double *sources, tj_xyz direction,
                        double light[TJ_THERMAL_TIMES], double noise[TJ_THERMAL_TIMES]) {
    double harmonics[TJ_MOST_HARMONICS];
    tj_harmonics_at(&table->harmonics, direction, harmonics);
    double power[BANDS] = {0};
    for (int h = 1; h < table->harmonics.count; h++) {
        power[band_of(table, h)] += tj_square(harmonics[h]);
    }
    sample samples[TIMES];
    double bell[BANDS][TIMES];
    const double narrowing = pow(fmin(usual_packets / table->packets, 1), 0.2);
    for (int k = 0; k < TIMES; k++) {
        samples[k] = sample_at(table, sources, harmonics, k);
        for (int band = 0; band < BANDS; band++) {
            bell[band][k] = exp(-0.5 * fmin(tj_square(k / (narrowing * smoothing[band])), 200));
        }
    }
    for (int k = 0; k < TIMES; k++) {
        double ratio = 1;
        double angular = 0;
        for (int band = 0; band < BANDS && table->harmonics.count > 1; band++) {
            double variance = 0;
            ratio += smoothed(samples, band, bell[band], k, &variance);
            angular += power[band] * variance;
        }
        /* Harmonics may dip below zero on the dark side of a beam. */
        ratio = fmax(ratio, 0.01);
        light[k] = ratio * sharpened(samples, k);
        noise[k] = fmin(sqrt(sharpening * samples[k].variance + angular / ratio), 1);
    }
}
