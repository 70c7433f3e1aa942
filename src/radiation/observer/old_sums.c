#include "radiation/observer/old_sums.h"

#include <math.h>

#include "base/units.h"
#include "radiation/observer/coverage.h"
#include "radiation/observer/sight.h"

/* A heading is followed by each bin's sums, by angle, bin and frequency: first those that were
 * sampled, and then the estimate for before the run's start. */
enum { STARTED, SAMPLED_UNTIL, HORIZON, ESCAPE, HEADING };
enum { ENERGY, MOMENT, BLURRED, SUMS };

static int64_t bin_count(const tj_radiation_config *config) {
    return (int64_t)config->theta_obs.count * config->frequencies.count * tj_radiation_bins(config);
}

int64_t tj_old_sums_count(const tj_radiation_config *config) {
    return HEADING + bin_count(config) * 2 * SUMS;
}

double tj_old_sums_end(const double *sums) {
    return sums[SAMPLED_UNTIL];
}

double tj_old_sums_horizon(const tj_record *record) {
    return record->old_count >= HEADING ? record->old_sums[HORIZON] : 0;
}

static void add_bin(const tj_radiation_config *config, const double *sampled, double duration,
                    tj_light *light) {
    const double *missed = sampled + bin_count(config) * SUMS;
    const tj_observer_units units = tj_observer_units_of(config);
    const double to_flux = units.flux * units.time / duration;
    const double moment = light->flux * light->centroid + to_flux * sampled[MOMENT] * units.angle;
    light->flux += to_flux * sampled[ENERGY];
    light->centroid = light->flux > 0 ? moment / light->flux : 0;
    light->blurred += to_flux * sampled[BLURRED];
    light->missed = to_flux * missed[ENERGY];
}

void tj_old_sums_add(const tj_record *record, tj_curves *curves) {
    const tj_radiation_config *config = &curves->config;
    const int bands = config->frequencies.count;
    const double to_seconds = tj_observer_units_of(config).time;
    const double horizon = fmax(tj_record_horizon(record), record->old_sums[HORIZON]);
    const tj_coverage coverage = {.until = to_seconds * fmin(horizon, record->old_sums[ESCAPE]),
                                  .most_missed = config->most_missed};
    for (int curve = 0; curve < config->theta_obs.count * bands; curve++) {
        bool covered = true;
        for (int bin = curves->bins - 1; bin >= 0; bin--) {
            const int64_t index =
                ((int64_t)curve / bands * curves->bins + bin) * bands + curve % bands;
            const double begin = tj_curves_edge(config, bin);
            const double end = tj_curves_edge(config, bin + 1);
            tj_light *light = &curves->light[(ptrdiff_t)curve * curves->bins + bin];
            add_bin(config, record->old_sums + HEADING + index * SUMS, end - begin, light);
            /* An empty bin is judged by the next with light. */
            if (light->flux > 0 || light->missed > 0) {
                covered = tj_is_covered(&coverage, begin, begin, light);
            }
            light->covered = covered && end <= coverage.until;
        }
    }
}
