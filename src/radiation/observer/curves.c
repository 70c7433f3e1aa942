#include "radiation/observer/curves.h"

#include <math.h>
#include <stdlib.h>

#include "base/units.h"
#include "radiation/observer/coverage.h"
#include "radiation/observer/shared.h"
#include "radiation/observer/sight.h"
#include "radiation/observer/thermal.h"
#include "radiation/record/emitter_history.h"

/* A bin's mean comes from Gauss's two points in each of its parts, which are no wider than this. */
enum { POINTS = 2, PARTS_PER_DECADE = 10 };

double tj_curves_edge(const tj_radiation_config *config, double bin) {
    return config->time_min * TJ_UNIT_TIME * pow(10, bin / config->bins_per_decade);
}

static double part_edge(const tj_radiation_config *config, int parts, int part) {
    return tj_curves_edge(config, (double)part / parts);
}

static int parts_of(const tj_radiation_config *config) {
    return (PARTS_PER_DECADE + config->bins_per_decade - 1) / config->bins_per_decade;
}

/* How many points each curve has. Bins that lie wholly beyond the last sample are left dark. */
static int count_times(const tj_emitter_history *history, const tj_radiation_config *config) {
    const double until = tj_observe_horizon(history, config);
    int bins = 0;
    while (bins < tj_radiation_bins(config) && tj_curves_edge(config, bins) < until) {
        bins++;
    }
    return bins * parts_of(config) * POINTS;
}

static double point_time(const tj_radiation_config *config, int point) {
    const double begin = part_edge(config, parts_of(config), point / POINTS);
    const double end = part_edge(config, parts_of(config), point / POINTS + 1);
    const int side = 2 * (point % POINTS) - 1;
    return 0.5 * (begin + end + side * (end - begin) / sqrt(3));
}

/* In the mean of a bin of this duration. */
static double point_weight(const tj_radiation_config *config, int point, double duration) {
    const int parts = parts_of(config);
    const double width =
        part_edge(config, parts, point / POINTS + 1) - part_edge(config, parts, point / POINTS);
    return width / (POINTS * duration);
}

static void lay_points(const tj_radiation_config *config, double frequency, int times,
                       tj_light *points) {
    for (int k = 0; k < times; k++) {
        points[k] = (tj_light){.time = point_time(config, k), .frequency = frequency};
    }
}

static tj_status observe_whole(const tj_emitter_history *history, const tj_radiation_config *config,
                               int times, tj_light *points, tj_error *error) {
    const int bands = config->frequencies.count;
    bool failed = false;
#pragma omp parallel for schedule(dynamic)
    for (int curve = 0; curve < config->theta_obs.count * bands; curve++) {
        tj_error own = {0};
        if (tj_observe(history, config, config->theta_obs.value[curve / bands], times,
                       points + (ptrdiff_t)curve * times, &own) != TJ_OK) {
#pragma omp critical(tj_curves_failure)
            failed = failed || tj_error_add(error, TJ_FAILED, "%s", own.text) != TJ_OK;
        }
    }
    return failed ? TJ_FAILED : TJ_OK;
}

static void average(const tj_emitter_history *history, int curve, int times, const tj_light *points,
                    tj_curves *curves) {
    const tj_radiation_config *config = &curves->config;
    const int bands = config->frequencies.count;
    const int parts = parts_of(config);
    const tj_coverage coverage =
        tj_coverage_of(history, config, config->theta_obs.value[curve / bands]);
    curves->coverage[curve / bands] = coverage;
    for (int bin = 0; bin < curves->bins; bin++) {
        const double begin = tj_curves_edge(config, bin);
        const double end = tj_curves_edge(config, bin + 1);
        tj_light *mean = &curves->light[(ptrdiff_t)curve * curves->bins + bin];
        *mean = (tj_light){.time = sqrt(begin * end),
                           .frequency = config->frequencies.value[curve % bands]};
        for (int k = bin * parts * POINTS; k < (bin + 1) * parts * POINTS && k < times; k++) {
            tj_light_accumulate(mean, &points[k], point_weight(config, k, end - begin));
        }
        tj_light_conclude(mean);
        mean->covered = tj_is_covered(&coverage, begin, end, mean);
    }
}

/* Of a history that these ranks share. */
static tj_curves *make_curves(const tj_emitter_history *history, tj_comm comm,
                              const tj_radiation_config *config, tj_error *error) {
    const int bands = config->frequencies.count;
    const int count = config->theta_obs.count * bands;
    const int bins = tj_radiation_bins(config);
    const int times = count_times(history, config);
    tj_curves *curves = malloc(sizeof *curves + (size_t)count * (size_t)bins * sizeof(tj_light));
    tj_light *points = calloc((size_t)count * (size_t)times + 1, sizeof *points);
    const bool ready = curves && points;
    tj_status status = tj_comm_agree(comm, tj_observe_outcome(ready, error), error);
    if (ready && status == TJ_OK) {
        curves->config = *config;
        curves->bins = bins;
        curves->has_thermal = false;
        for (int curve = 0; curve < count; curve++) {
            lay_points(config, config->frequencies.value[curve % bands], times,
                       points + (ptrdiff_t)curve * times);
        }
        status = comm.others ? tj_observe_shared(history, comm, config, times, points, error)
                             : observe_whole(history, config, times, points, error);
        for (int curve = 0; curve < count; curve++) {
            average(history, curve, times, points + (ptrdiff_t)curve * times, curves);
        }
    }
    free(points);
    if (!ready || status != TJ_OK) {
        free(curves);
        return NULL;
    }
    return curves;
}

tj_curves *tj_curves_make(const tj_emitter_history *history, const tj_radiation_config *config,
                          tj_error *error) {
    return make_curves(history, (tj_comm){0}, config, error);
}

bool tj_binned_light_fits(const tj_binned_light *binned, const tj_radiation_config *config) {
    return binned->count ==
           (int64_t)config->theta_obs.count * config->frequencies.count * tj_radiation_bins(config);
}

static void add_bin(const tj_radiation_config *config, const tj_binned_light *binned, int64_t index,
                    double duration, tj_light *light) {
    const tj_bin_sums *own = &binned->sums[index];
    const tj_observer_units units = tj_observer_units_of(config);
    const double to_flux = units.flux * units.time / duration;
    const double moment = light->flux * light->centroid + to_flux * own->moment * units.angle;
    light->flux += to_flux * own->energy;
    light->centroid = light->flux > 0 ? moment / light->flux : 0;
    light->blurred += to_flux * own->blurred;
    light->missed = to_flux * binned->sums[binned->count + index].energy;
}

/* It also judges anew which bins are covered. */
static void add_binned_light(const tj_record *record, tj_curves *curves) {
    const tj_radiation_config *config = &curves->config;
    const int bands = config->frequencies.count;
    const double to_seconds = tj_observer_units_of(config).time;
    const double horizon = fmax(tj_record_horizon(record), record->binned.horizon);
    const tj_coverage coverage = {.until = to_seconds * fmin(horizon, record->binned.escape),
                                  .most_missed = config->most_missed};
    for (int curve = 0; curve < config->theta_obs.count * bands; curve++) {
        bool covered = true;
        for (int bin = curves->bins - 1; bin >= 0; bin--) {
            const int64_t index =
                ((int64_t)curve / bands * curves->bins + bin) * bands + curve % bands;
            const double begin = tj_curves_edge(config, bin);
            const double end = tj_curves_edge(config, bin + 1);
            tj_light *light = &curves->light[(ptrdiff_t)curve * curves->bins + bin];
            add_bin(config, &record->binned, index, end - begin, light);
            /* An empty bin is judged by the next with light. */
            if (light->flux > 0 || light->missed > 0) {
                covered = tj_is_covered(&coverage, begin, begin, light);
            }
            light->covered = covered && end <= coverage.until;
        }
    }
}

tj_curves *tj_curves_of_record(const tj_record *record, const tj_radiation_config *config,
                               tj_error *error) {
    tj_emitter_history *history = tj_emitter_history_for(record, config->reverse_shock, error);
    tj_curves *curves = NULL;
    if (tj_comm_agree(record->comm, history ? TJ_OK : TJ_FAILED, error) == TJ_OK && history) {
        /* Only one rank has each track's, so the sums are exact. */
        if (history->first_fronts) {
            tj_comm_sum(record->comm, history->first_fronts, history->tracks);
        }
        curves = make_curves(history, record->comm, config, error);
    }
    tj_emitter_history_free(history);
    if (curves && tj_binned_light_fits(&record->binned, config)) {
        add_binned_light(record, curves);
    }
    return curves;
}

static void add_thermal_curve(const tj_thermal_viewer *viewer, const tj_coverage *coverage,
                              int bins, tj_light *curve) {
    const tj_radiation_config *config = viewer->config;
    const int points = parts_of(config) * POINTS;
    double bound = INFINITY;
    for (int bin = bins - 1; bin >= 0; bin--) {
        const double begin = tj_curves_edge(config, bin);
        const double end = tj_curves_edge(config, bin + 1);
        tj_light *light = &curve[bin];
        tj_light mean = {0};
        for (int k = bin * points; k < (bin + 1) * points; k++) {
            const tj_light point =
                tj_thermal_viewer_see(viewer, point_time(config, k), light->frequency);
            tj_light_accumulate(&mean, &point, point_weight(config, k, end - begin));
        }
        if (end <= coverage->until && tj_has_estimate(coverage, begin, light)) {
            bound = light->flux + light->missed;
        }
        tj_light_add_thermal(light, &mean, (tj_afterglow_limits){coverage, begin, end, bound});
    }
}

void tj_curves_add_thermal(tj_curves *curves, const tj_thermal_mix *mix) {
    const tj_radiation_config *config = &curves->config;
    tj_light *curve = curves->light;
    for (int angle = 0; angle < config->theta_obs.count; angle++) {
        tj_thermal_viewer viewer;
        tj_thermal_viewer_init(&viewer, mix, config, config->theta_obs.value[angle]);
        for (int band = 0; band < config->frequencies.count; band++, curve += curves->bins) {
            add_thermal_curve(&viewer, &curves->coverage[angle], curves->bins, curve);
        }
    }
    curves->has_thermal = true;
}

tj_light tj_curves_light(const tj_curves *curves, int angle, int frequency, int bin) {
    const ptrdiff_t curve = (ptrdiff_t)angle * curves->config.frequencies.count + frequency;
    return curves->light[curve * curves->bins + bin];
}
