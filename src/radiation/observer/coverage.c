#include "radiation/observer/coverage.h"

#include <math.h>

#include "radiation/observer/sight.h"

/* A time is resolved if no more than this share of its light is blurred. */
static const double most_blurred = 0.25;

/* A jet that shines at the start lacks the wings that it would have grown by then. From beside it
 * they are the first thing seen, until this many times the delay of its first light. */
static const double wing_delay = 5;

/* Of the initial state. 0 if the line of sight meets its shining gas. */
static double first_light(const tj_emitter_history *history, bool mirrored, double theta_obs,
                          double phi_obs) {
    double first = INFINITY;
    for (int image = 0; image < history->tracks * (mirrored ? 2 : 1); image++) {
        const int track = image % history->tracks;
        const double front = history->first_fronts[track];
        tj_sector sectors[TJ_MOST_SECTORS];
        const int count =
            tj_sectors_of(history->extents[track], image != track, theta_obs, phi_obs, sectors);
        for (int k = 0; front > 0 && k < count; k++) {
            double delays[TJ_GRAZINGS];
            tj_sector_grazings(&sectors[k], delays);
            first = fmin(first, delays[0] > 1e-20 ? history->start - front * (1 - delays[0]) : 0);
        }
    }
    return isfinite(first) ? first : 0;
}

double tj_observe_horizon(const tj_emitter_history *history, const tj_radiation_config *config) {
    return history->horizon * tj_observer_units_of(config).time;
}

const char *tj_binned_gap_cause(const tj_emitter_history *history) {
    return history->binned_until > 0
               ? "the light is from before the run was resumed, when it kept only sums, which "
                 "cannot be observed anew; run it again from its parameters.ini"
               : NULL;
}

tj_coverage tj_coverage_of(const tj_emitter_history *history, const tj_radiation_config *config,
                           double theta_obs) {
    tj_coverage coverage = {.until = tj_observe_horizon(history, config),
                            .binned_until =
                                history->binned_until * tj_observer_units_of(config).time,
                            .most_missed = config->most_missed};
    if (history->first_fronts) {
        const double seconds = tj_observer_units_of(config).time;
        const bool mirrored = config->counter_jet && history->half;
        coverage.dark_from = 2 * history->start * seconds;
        /* Beside coasting shells, what shines at the start is itself the wings. */
        if (config->most_missed < 1 && !config->missed_medium) {
            coverage.from =
                wing_delay * first_light(history, mirrored, theta_obs, config->phi_obs) * seconds;
        }
    }
    if (config->missed_medium) {
        coverage.dark_from = INFINITY;
    }
    return coverage;
}

bool tj_has_estimate(const tj_coverage *coverage, double begin, const tj_light *light) {
    return begin >= coverage->from && (light->flux > 0 || begin >= coverage->dark_from);
}

bool tj_is_covered(const tj_coverage *coverage, double begin, double end, const tj_light *light) {
    return tj_has_estimate(coverage, begin, light) && end <= coverage->until &&
           light->missed <= coverage->most_missed * light->flux &&
           light->blurred <= most_blurred * light->flux;
}
