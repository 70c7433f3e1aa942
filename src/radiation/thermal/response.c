#include "radiation/thermal/response.h"

#include "base/range.h"

enum { TIMES = TJ_THERMAL_TIMES, REACH = 9 };

/* In steps: the Gaussian over which one direction's share of the light is fitted by a parabola.
 * That share changes slowly, and is far noisier than the mean over all directions. */
static const double smoothing = 3;

/* Of the spline that shares out a packet, in steps: its variance, and the sum of its squares. */
static const double blur = 0.25;
static const double overlap = 0.55;

/* What undoing the blur does to the variance of the light. */
static const double sharpening = 1.35;

typedef struct {
    double mean;     /* over all directions */
    double ratio;    /* of this direction's light to that */
    double variance; /* of the mean, over its square; 1 where no packet came */
} sample;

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
        return (sample){0, 1, 1};
    }
    double toward = 0;
    for (int h = 0; h < count; h++) {
        toward += sums[h] * harmonics[h];
    }
    return (sample){sums[0], toward / sums[0],
                    tj_within((tj_range){1e-20, 1}, variance / tj_square(sums[0]))};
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

/* The fitted ratio at one time. `variance` receives what it has for each unit of angular noise. */
static double smoothed(const sample *samples, const double bell[REACH + 1], int k,
                       double *variance) {
    const int first = k < REACH ? -k : -REACH;
    const int last = k + REACH >= TIMES ? TIMES - 1 - k : REACH;
    double moment[5] = {0};
    for (int j = first; j <= last; j++) {
        double term = bell[j < 0 ? -j : j] / samples[k + j].variance;
        for (int power = 0; power < 5; power++) {
            moment[power] += term;
            term *= j;
        }
    }
    /* Where few times have light, the parabola gives way to a constant. */
    moment[4] += 1e-3 * moment[0];
    const double spread = moment[2] + 1e-3 * moment[0];
    const double cofactor[] = {spread * moment[4] - moment[3] * moment[3],
                               moment[2] * moment[3] - moment[1] * moment[4],
                               moment[1] * moment[3] - moment[2] * spread};
    const double determinant =
        moment[0] * cofactor[0] + moment[1] * cofactor[1] + moment[2] * cofactor[2];
    double ratio = 0;
    *variance = 0;
    for (int j = first; j <= last; j++) {
        const sample *other = &samples[k + j];
        const double weight = bell[j < 0 ? -j : j] / other->variance *
                              (cofactor[0] + j * (cofactor[1] + j * cofactor[2])) / determinant;
        ratio += weight * other->ratio;
        *variance += weight * weight * other->variance / overlap;
    }
    return ratio;
}

void tj_thermal_respond(const tj_thermal_table *table, const double *sources, tj_xyz direction,
                        double light[TJ_THERMAL_TIMES], double noise[TJ_THERMAL_TIMES]) {
    double harmonics[TJ_MOST_HARMONICS];
    tj_harmonics_at(&table->harmonics, direction, harmonics);
    double angular = 0;
    for (int h = 1; h < table->harmonics.count; h++) {
        angular += tj_square(harmonics[h]);
    }
    sample samples[TIMES];
    for (int k = 0; k < TIMES; k++) {
        samples[k] = sample_at(table, sources, harmonics, k);
    }
    double bell[REACH + 1];
    for (int j = 0; j <= REACH; j++) {
        bell[j] = exp(-0.5 * tj_square(j / smoothing));
    }
    for (int k = 0; k < TIMES; k++) {
        double variance = 0;
        /* Harmonics may dip below zero on the dark side of a beam. */
        const double ratio = fmax(smoothed(samples, bell, k, &variance), 0.01);
        light[k] = ratio * sharpened(samples, k);
        noise[k] = fmin(sqrt(sharpening * samples[k].variance + angular * variance / ratio), 1);
    }
}
