#include "radiation/observer/band.h"

#include <math.h>

/* Gauss's rule with three points, on parts of the band that are even in ln(frequency). A power law
 * as steep as a synchrotron spectrum can be then comes out within 0.3%. */
enum { POINTS = 3 };
static const double widest_part = 1.6; /* in decades */

static int parts_of(tj_band band) {
    return (int)ceil(log10(band.high / band.low) / widest_part);
}

int tj_band_size(tj_band band) {
    return band.high > band.low ? POINTS * parts_of(band) : 1;
}

void tj_band_split(tj_band band, const tj_light *wanted, tj_light *points) {
    const int count = tj_band_size(band);
    for (int k = 0; k < count; k++) {
        const int part = k / POINTS;
        const double place = (part + 0.5 + sqrt(0.15) * (k % POINTS - 1)) * POINTS / count;
        points[k] = (tj_light){.time = wanted->time,
                               .frequency = count > 1 ? band.low * pow(band.high / band.low, place)
                                                      : wanted->frequency};
    }
}

void tj_band_join(tj_band band, const tj_light *points, tj_light *wanted) {
    const int count = tj_band_size(band);
    if (count == 1) {
        *wanted = points[0];
        return;
    }
    const double part = log(band.high / band.low) / parts_of(band) / (band.high - band.low);
    *wanted = (tj_light){wanted->time, wanted->frequency, .covered = true};
    for (int k = 0; k < count; k++) {
        tj_light_accumulate(wanted, &points[k],
                            part * points[k].frequency * (k % POINTS == 1 ? 8 : 5) / 18);
        wanted->covered = wanted->covered && points[k].covered;
    }
    tj_light_conclude(wanted);
}
