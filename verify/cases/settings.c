/* The choices that a user need not think about must matter less than the resolution does. This has
 * no exact answer: it compares the top-hat jet's light curves with one another. */
#include <math.h>

#include "verify/case.h"
#include "verify/norms.h"

enum { TRACKS = 8, MOST_ROWS = 1000 };

/* ln(flux) of each row of the preset's light log_fluxes; NaN where it is not covered. */
typedef struct {
    int count;
    double row[MOST_ROWS];
} log_fluxes;

static bool observe(tj_trial *trial, int tracks, const char *overrides, log_fluxes *seen) {
    const tj_curves *curves =
        tj_trial_run(trial, "afterglow", NULL, NULL, "mesh.n_theta=%d %s", tracks, overrides)
            ? tj_trial_light(trial)
            : NULL;
    if (curves == NULL) {
        return false;
    }
    const tj_radiation_config *config = &curves->config;
    const int bins = tj_radiation_bins(config);
    const int bands = config->frequencies.count;
    seen->count = (int)fmin(config->theta_obs.count * bands * bins, MOST_ROWS);
    for (int k = 0; k < seen->count; k++) {
        const tj_light light =
            tj_curves_light(curves, k / (bands * bins), k / bins % bands, k % bins);
        seen->row[k] = light.covered && light.flux > 0 ? log(light.flux) : (double)NAN;
    }
    return true;
}

typedef struct {
    double rms, largest;
} distance;

static distance distance_between(const log_fluxes *a, const log_fluxes *b) {
    distance found = {0, 0};
    int rows = 0;
    for (int k = 0; k < a->count && k < b->count; k++) {
        const double change = fabs(a->row[k] - b->row[k]);
        if (!isnan(change)) {
            found = (distance){found.rms + change * change, fmax(found.largest, change)};
            rows++;
        }
    }
    return (distance){sqrt(found.rms / rows), found.largest};
}

static void run(tj_trial *trial, tj_tier tier) {
    const int tracks = tier == TJ_TIER_PAPER ? 2 * TRACKS : TRACKS;
    static const char *const changes[] = {"refine.crossing_min=0.004", "problem.lorentz=50",
                                          "problem.lorentz=800"};
    log_fluxes preset;
    log_fluxes other;
    if (!observe(trial, tracks, "", &preset) || !observe(trial, 2 * tracks, "", &other)) {
        return;
    }
    const distance doubling = distance_between(&preset, &other);
    tj_record_value(trial, doubling.rms, "twice the tracks: rms change of ln(flux)");
    tj_record_value(trial, doubling.largest, "twice the tracks: largest change of ln(flux)");
    for (size_t k = 0; k < sizeof changes / sizeof changes[0]; k++) {
        if (!observe(trial, tracks, changes[k], &other)) {
            return;
        }
        const distance moved = distance_between(&preset, &other);
        /* Round-off alone moves this between 0.14 and 0.22 for the fastest start. */
        tj_check_margin(tj_check_at_most(trial, moved.rms / doubling.rms, 1,
                                         "%s: rms change, over that", changes[k]),
                        0.75);
        tj_check_margin(tj_check_at_most(trial, moved.largest / doubling.largest, 1,
                                         "%s: largest change, over that", changes[k]),
                        0.25);
    }
}

const tj_case tj_settings_case = {
    .name = "settings",
    .summary =
        "a jet's light curves, with other narrowest cells and starts, against twice the tracks",
    .cost = {0, 12, 70},
    .run = run,
};
