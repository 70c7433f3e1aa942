#include "radiation/detector.h"

#include <float.h>
#include <math.h>

#include "mesh/track.h"

/* Light goes as the Doppler factor to a power from 5/3 to 2 + p/2, by spectral segment. This one
 * stands for them all in the corrections for the size of a patch. */
static const double beaming_power = 2.5;

/* Even slow gas is cut into a few patches, because its near side is seen at a later age. */
static const double widest_core = 4;

/* A patch of an emitter as a whole, with its brighter side counting for more. */
typedef struct {
    double redshift; /* the inverse of the Doppler factor */
    double delay, offset;
} beam;

/* Light that arrives at an even rate between two times. */
typedef struct {
    double begin, end;
    double offset;
    double blurred; /* 1 or 0 */
    double rate[TJ_LIST_MAX];
} pulse;

/* The bin in which a time falls, or the nearest one. Patches arrive in order, so `guess` is near.
 */
static int find_bin(const tj_detector *detector, double time, int guess) {
    int bin = guess;
    while (bin > 0 && time < detector->edge[bin]) {
        bin--;
    }
    while (bin + 1 < detector->bins && time >= detector->edge[bin + 1]) {
        bin++;
    }
    return bin;
}

static void collect(const tj_detector *detector, const pulse *light, int first,
                    tj_exposure *exposures) {
    const double *edge = detector->edge;
    for (int bin = first; bin < detector->bins && edge[bin] < light->end; bin++) {
        const double overlap = tj_min(light->end, edge[bin + 1]) - tj_max(light->begin, edge[bin]);
        tj_exposure *row = exposures + (ptrdiff_t)bin * detector->frequencies;
        for (int f = 0; f < detector->frequencies; f++) {
            const double energy = light->rate[f] * overlap;
            row[f].energy += energy;
            row[f].moment += energy * light->offset;
            row[f].blurred += energy * light->blurred;
        }
    }
}

/* The covariance of a quantity with the redshift. */
static double with_redshift(const tj_emitter *emitter, tj_covariance quantity) {
    return emitter->u_r * quantity.delay - emitter->u_theta * quantity.sideways;
}

/* To second order in the patch's size. */
static beam beam_of(const tj_emitter *emitter, const tj_patch *patch) {
    const double mean = emitter->lorentz - emitter->u_r +
                        with_redshift(emitter, (tj_covariance){patch->delay, patch->sideways});
    const tj_covariance of_redshift = {with_redshift(emitter, patch->of_delay),
                                       with_redshift(emitter, patch->of_sideways)};
    const double variance = tj_max(with_redshift(emitter, of_redshift), 0);
    const double doppler = mean / (mean * mean + 0.5 * (beaming_power + 1) * variance);
    const double lean = beaming_power * doppler;
    return (beam){.redshift = mean * mean * doppler,
                  .delay = patch->delay - lean * of_redshift.delay,
                  .offset = patch->offset - lean * with_redshift(emitter, patch->of_offset)};
}

void tj_detector_expose(const tj_detector *detector, const tj_emitter *emitter, const tj_view *view,
                        tj_exposure *exposures) {
    const double r = tj_centroid(emitter->inner, emitter->outer);
    const double depth = emitter->outer - emitter->inner;
    const double extent = tj_shell_volume(emitter->inner, emitter->outer) * emitter->duration;
    const double proper_duration = emitter->duration / emitter->lorentz;
    const double u = sqrt(tj_square(emitter->u_r) + tj_square(emitter->u_theta)) + DBL_EPSILON;
    /* Within this delay, neither the Doppler factor nor the arrival time changes much. */
    const double core =
        tj_min(tj_min(emitter->lorentz / u - 1, widest_core), tj_max(emitter->time / r - 1, 0));
    pulse light;
    int bin = detector->bins / 2;
    for (int next = 0; next < view->count;) {
        const tj_patch patch = tj_view_patch(view, core, &next);
        const beam seen = beam_of(emitter, &patch);
        /* The cell's depth, its motion in the interval and the patch's size each spread the
         * arrival times. An even pulse with their total variance stands for all three. */
        const double spread =
            sqrt(tj_square(depth * (1 - seen.delay)) + tj_square(proper_duration * seen.redshift) +
                 12 * r * r * patch.of_delay.delay);
        light.begin = emitter->time - r + r * seen.delay - 0.5 * spread;
        light.end = light.begin + spread;
        if (light.end <= detector->edge[0] || light.begin >= detector->edge[detector->bins]) {
            continue;
        }
        const double shift = log(seen.redshift);
        const double weight = extent * patch.solid_angle / (spread * tj_square(seen.redshift));
        for (int f = 0; f < detector->frequencies; f++) {
            const double emitted = detector->log_frequency[f] + shift;
            light.rate[f] = weight * exp(tj_spectrum_at(&emitter->spectrum, emitted));
        }
        light.offset = r * seen.offset;
        light.blurred = spread > 0.5 * (light.begin + light.end) ? 1 : 0;
        bin = find_bin(detector, light.begin, bin);
        collect(detector, &light, bin, exposures);
    }
}
