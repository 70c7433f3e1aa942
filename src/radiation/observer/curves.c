#include "radiation/observer/curves.h"

#include <math.h>
#include <stdlib.h>

#include "base/units.h"
#include "radiation/observer/coverage.h"
#include "radiation/observer/sight.h"
#include "radiation/record/emitter_history.h"

/* A bin's mean comes from Gauss's two points in each of its parts, which are no wider than this. */
enum { POINTS = 2, PARTS_PER_DECADE = 10 };

double tj_curves_edge(const tj_radiation_config *config, double bin) {
    return config->time_min * TJ_UNIT_TIME * pow(10, bin / config->bins_per_decade);
}

static double part_edge(const tj_radiation_config *config, int parts, int part) {
    return tj_curves_edge(config, (double)part / parts);
}

/* Bins that lie wholly beyond the last sample are left dark. */
static tj_status make_curve(const tj_emitter_history *history, const tj_radiation_config *config,
                            int curve, tj_light *bins, tj_error *error) {
    const double theta_obs = config->theta_obs.value[curve / config->frequencies.count];
    const double frequency = config->frequencies.value[curve % config->frequencies.count];
    const tj_coverage coverage = tj_coverage_of(history, config, theta_obs);
    const int parts = (PARTS_PER_DECADE + config->bins_per_decade - 1) / config->bins_per_decade;
    const int bin_count = tj_radiation_bins(config);
    tj_light *points = calloc((size_t)bin_count * (size_t)parts * POINTS, sizeof *points);
    if (!points) {
        return tj_error_add(error, TJ_FAILED, "not enough memory for the light curves");
    }
    int count = 0;
    for (int part = 0; part < bin_count * parts; part++) {
        const double begin = part_edge(config, parts, part);
        const double end = part_edge(config, parts, part + 1);
        const int bin = part / parts;
        for (int side = -1; side <= 1 && tj_curves_edge(config, bin) < coverage.until; side += 2) {
            points[count++] =
                (tj_light){.time = 0.5 * (begin + end + side * (end - begin) / sqrt(3)),
                           .frequency = frequency};
        }
    }
    const tj_status status = tj_observe(history, config, theta_obs, count, points, error);
    for (int bin = 0; bin < bin_count; bin++) {
        const double begin = tj_curves_edge(config, bin);
        const double end = tj_curves_edge(config, bin + 1);
        tj_light *mean = &bins[bin];
        *mean = (tj_light){.time = sqrt(begin * end), .frequency = frequency};
        for (int k = bin * parts * POINTS; k < (bin + 1) * parts * POINTS && k < count; k++) {
            const double width =
                part_edge(config, parts, k / POINTS + 1) - part_edge(config, parts, k / POINTS);
            tj_light_accumulate(mean, &points[k], width / (POINTS * (end - begin)));
        }
        tj_light_conclude(mean);
        mean->covered = tj_is_covered(&coverage, begin, end, mean);
    }
    free(points);
    return status;
}

tj_curves *tj_curves_make(const tj_emitter_history *history, const tj_radiation_config *config,
                          tj_error *error) {
    const int count = config->theta_obs.count * config->frequencies.count;
    const int bins = tj_radiation_bins(config);
    tj_curves *curves = malloc(sizeof *curves + (size_t)count * (size_t)bins * sizeof(tj_light));
    if (!curves) {
        tj_error_add(error, TJ_FAILED, "not enough memory for the light curves");
        return NULL;
    }
    curves->config = *config;
    curves->bins = bins;
    bool failed = false;
#pragma omp parallel for schedule(dynamic)
    for (int curve = 0; curve < count; curve++) {
        tj_error own = {0};
        if (make_curve(history, config, curve, curves->light + (ptrdiff_t)curve * bins, &own) !=
            TJ_OK) {
#pragma omp critical(tj_curves_failure)
            failed = failed || tj_error_add(error, TJ_FAILED, "%s", own.text) != TJ_OK;
        }
    }
    if (failed) {
        free(curves);
        return NULL;
    }
    return curves;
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
    tj_emitter_history *history = tj_emitter_history_alloc(record, error);
    tj_curves *curves = history ? tj_curves_make(history, config, error) : NULL;
    tj_emitter_history_free(history);
    if (curves && tj_binned_light_fits(&record->binned, config)) {
        add_binned_light(record, curves);
    }
    return curves;
}

tj_light tj_curves_light(const tj_curves *curves, int angle, int frequency, int bin) {
    const ptrdiff_t curve = (ptrdiff_t)angle * curves->config.frequencies.count + frequency;
    return curves->light[curve * curves->bins + bin];
}
