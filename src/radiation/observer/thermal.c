#include "radiation/observer/thermal.h"

#include <math.h>

/* A source that is dark counts as this faint and cold beside the brightest, so that the mix still
 * tends to a neighbour's own light as that takes all the weight. */
static const double darkest = 1e-12;

/* Thermal light below this share of an afterglow does not excuse its doubts. */
static const double notable = 0.1;

void tj_thermal_viewer_init(tj_thermal_viewer *viewer, const tj_thermal_mix *mix,
                            const tj_radiation_config *config, double theta_obs) {
    viewer->mix = mix;
    viewer->config = config;
    for (int k = 0; k < mix->count; k++) {
        tj_thermal_curve_make(&viewer->curve[k], mix->table[k], config, theta_obs);
    }
}

static double factor(double own, double most, double weight) {
    return most > 0 ? pow(fmax(own / most, darkest), weight) : 1;
}

tj_thermal_light tj_thermal_viewer_source(const tj_thermal_viewer *viewer, double time) {
    const tj_thermal_mix *mix = viewer->mix;
    tj_thermal_light each[TJ_THERMAL_SOURCES];
    tj_thermal_light most = {.covered = true};
    for (int k = 0; k < mix->count; k++) {
        each[k] = tj_thermal_curve_at(&viewer->curve[k], time / (1 + viewer->config->redshift));
        most.luminosity = fmax(most.luminosity, each[k].luminosity);
        most.temperature = fmax(most.temperature, each[k].temperature);
    }
    if (mix->count == 1) {
        return each[0];
    }
    tj_thermal_light light = most;
    double opaque = 0;
    for (int k = 0; k < mix->count; k++) {
        const double weight = mix->weight[k];
        light.luminosity *= factor(each[k].luminosity, most.luminosity, weight);
        light.temperature *= factor(each[k].temperature, most.temperature, weight);
        /* The runs share their seed, so their noise is not independent. */
        light.noise += weight * each[k].noise;
        light.trapped += weight * each[k].trapped;
        light.covered = light.covered && each[k].covered;
        opaque += each[k].opaque ? weight : -weight;
    }
    light.opaque = opaque > 0;
    return light;
}

tj_light tj_thermal_viewer_see(const tj_thermal_viewer *viewer, double time, double frequency) {
    const tj_thermal_light source = tj_thermal_viewer_source(viewer, time);
    const double flux = tj_thermal_flux(&source, viewer->config, frequency);
    return (tj_light){time,
                      frequency,
                      flux,
                      .covered = source.covered,
                      .thermal = flux,
                      .thermal_early = source.covered ? 0 : flux,
                      .thermal_thin = source.opaque ? 0 : flux};
}

bool tj_thermal_wants_bound(const tj_light *afterglow, const tj_light *thermal,
                            const tj_coverage *coverage, double begin) {
    return !afterglow->covered && !tj_has_estimate(coverage, begin, afterglow) &&
           afterglow->flux + afterglow->missed < coverage->most_missed * thermal->flux;
}

static bool is_excused(const tj_light *afterglow, tj_light sum, tj_afterglow_limits limits) {
    tj_coverage coverage = *limits.coverage;
    if (!tj_has_estimate(&coverage, limits.begin, afterglow)) {
        coverage.from = 0;
        sum.missed = fmax(sum.missed, limits.bound);
    }
    return sum.thermal > notable * afterglow->flux &&
           tj_is_covered(&coverage, limits.begin, limits.end, &sum);
}

void tj_light_add_thermal(tj_light *light, const tj_light *thermal, tj_afterglow_limits limits) {
    if (thermal->flux == 0) {
        return;
    }
    tj_light sum = {light->time, light->frequency, .covered = light->covered};
    tj_light_accumulate(&sum, light, 1);
    tj_light_accumulate(&sum, thermal, 1);
    tj_light_conclude(&sum);
    sum.covered = (light->covered || is_excused(light, sum, limits)) &&
                  sum.thermal_early <= limits.coverage->most_missed * sum.flux;
    *light = sum;
}
