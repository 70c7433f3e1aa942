/* The light of a spherical blast wave, against the integral over the Blandford-McKee solution. */
#include <math.h>
#include <stdio.h>

#include "base/units.h"
#include "radiation/radiation.h"
#include "reference/afterglow.h"
#include "verify/figure.h"

/* The wave starts early enough for its light to be covered from `first_seen`, and is compared until
 * `last_seen`, while the exact solution's error of order 1 / W is still small. These are the
 * shock's Lorentz factors on the line of sight. */
static const double first_lorentz = 800;
static const double first_seen = 80;
static const double last_seen = 30;

#define INDEX 2.5

enum { SEGMENTS = 3, REGIMES = 2, MOST_POINTS = 32, TRACKS = 6 };

/* A frequency that stays well inside one segment of the spectrum, where F goes as t^slope. */
typedef struct {
    const char *name;
    double frequency, slope;
} segment;

typedef struct {
    const char *name;
    ref_afterglow source;
    segment segments[SEGMENTS];
} regime;

static const regime regimes[REGIMES] = {
    {"slow",
     {1e53, 1, {0.01, 1e-5, INDEX, 1, 1e28, 0}},
     {{"below both breaks", 1e7, 0.5},
      {"between the breaks", 1e17, 3 * (1 - INDEX) / 4},
      {"above both breaks", 1e26, (2 - 3 * INDEX) / 4}}},
    {"fast",
     {1e53, 1, {0.5, 0.5, INDEX, 0.01, 1e28, 1}},
     {{"below both breaks", 1e9, 1.0 / 6},
      {"between the breaks", 1e17, -0.25},
      {"above both breaks", 1e26, (2 - 3 * INDEX) / 4}}},
};

/* On the axis, in the middle of a track, on a face between two, and in the equator. */
static const tj_list angles = {5, {0, 0.1, TJ_PI / 6, 1, TJ_PI / 2}};

/* Both regimes watch the same run. */
typedef struct {
    tj_radiation *radiation[REGIMES];
    tj_error error;
} telescopes;

static tj_radiation_config configure(const regime *of) {
    const ref_emission *source = &of->source.emission;
    tj_radiation_config config = {
        .frequencies = {SEGMENTS, {0}},
        .theta_obs = angles,
        .physics = {source->epsilon_e, source->epsilon_b, source->p, source->xi},
        .distance = source->distance / TJ_UNIT_LENGTH,
        .redshift = source->redshift,
        .counter_jet = true,
        .shock_heating = 10,
        .time_min = 1 / TJ_UNIT_TIME,
        .time_max = 1e5 / TJ_UNIT_TIME,
        .bins_per_decade = 10,
        .sample_interval = 0.02,
        .most_missed = 0.02};
    for (int s = 0; s < SEGMENTS; s++) {
        config.frequencies.value[s] = of->segments[s].frequency;
    }
    return config;
}

static void watch(void *context, const tj_sim *sim, bool last) {
    (void)last;
    telescopes *sky = context;
    for (int k = 0; k < REGIMES && sky->error.count == 0; k++) {
        if (!sky->radiation[k]) {
            const tj_radiation_config config = configure(&regimes[k]);
            sky->radiation[k] = tj_radiation_alloc(&config, &sim->mesh, &sky->error);
        }
        if (sky->radiation[k]) {
            tj_radiation_observe(sky->radiation[k], sim);
        }
    }
}

/* One segment's light curve on the axis. A flux that is not covered is NaN, and fails. */
typedef struct {
    int count;
    double time[MOST_POINTS], flux[MOST_POINTS], exact[MOST_POINTS];
    double error, anisotropy; /* the largest */
} curve;

/* Unlike fmax, it keeps a NaN. */
static double worse(double worst, double error) {
    return isnan(worst) || worst > error ? worst : error;
}

static curve measure(const tj_radiation *radiation, const regime *of, int band) {
    curve c = {0};
    const int bins = tj_radiation_bins(tj_radiation_configuration(radiation));
    for (int bin = 0; bin < bins && c.count < MOST_POINTS; bin++) {
        const tj_light light = tj_radiation_light(radiation, 0, band, bin);
        const double lorentz = ref_afterglow_lorentz(&of->source, light.time);
        if (lorentz > first_seen || lorentz < last_seen) {
            continue;
        }
        c.time[c.count] = light.time;
        c.flux[c.count] = light.covered ? light.flux : (double)NAN;
        c.exact[c.count] =
            ref_afterglow_flux(&of->source, of->segments[band].frequency, light.time);
        c.error = worse(c.error, fabs(c.flux[c.count] / c.exact[c.count] - 1));
        c.count++;
        double low = light.flux;
        double high = light.flux;
        for (int angle = 1; angle < angles.count; angle++) {
            const double flux = tj_radiation_light(radiation, angle, band, bin).flux;
            low = fmin(low, flux);
            high = worse(high, flux);
        }
        c.anisotropy = worse(c.anisotropy, high / low - 1);
    }
    return c;
}

static void check_regime(tj_trial *trial, const tj_radiation *radiation, const regime *of) {
    char title[64];
    (void)snprintf(title, sizeof title, "A spherical blast wave in %s cooling", of->name);
    tj_figure *figure =
        tj_figure_plot(trial, (tj_axes){of->name, title, "observer time [s]",
                                        "flux / first exact flux", .log_x = true, .log_y = true});
    double anisotropy = 0;
    for (int band = 0; band < SEGMENTS; band++) {
        const segment *s = &of->segments[band];
        curve c = measure(radiation, of, band);
        const double slope = -tj_fit_order(c.count, c.time, c.flux);
        tj_check_at_most(trial, c.error, 0.1, "flux error, %s cooling, %s", of->name, s->name);
        tj_check_margin(tj_check_at_most(trial, fabs(slope - s->slope), 0.05,
                                         "error of the slope in time, %s cooling, %s", of->name,
                                         s->name),
                        0.5);
        anisotropy = worse(anisotropy, c.anisotropy);
        for (int k = c.count - 1; k >= 0; k--) {
            c.flux[k] /= c.exact[0];
            c.exact[k] /= c.exact[0];
        }
        tj_figure_series(figure, TJ_DRAW_POINTS, s->name, c.count, c.time, c.flux);
        tj_figure_series(figure, TJ_DRAW_EXACT, band == 0 ? "exact" : "", c.count, c.time, c.exact);
    }
    tj_check_at_most(trial, anisotropy, 0.01, "spread over viewing angles, %s cooling", of->name);
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    telescopes sky = {0};
    const bool ran = tj_trial_run(
        trial, "afterglow", watch, &sky,
        "mesh.n_theta=%d mesh.axis_focus=1 mesh.n_r=100 problem.theta_jet=pi/2 problem.lorentz=%g "
        "problem.fineness=0.05 time.end=170 d radiation.frequencies=",
        TRACKS, first_lorentz);
    if (sky.error.count > 0) {
        tj_trial_fail(trial, "%s", sky.error.text);
    }
    for (int k = 0; k < REGIMES; k++) {
        if (ran && sky.error.count == 0) {
            check_regime(trial, sky.radiation[k], &regimes[k]);
        }
        tj_radiation_free(sky.radiation[k]);
    }
}

const tj_case tj_afterglow_case = {
    .name = "afterglow",
    .summary = "a spherical blast wave's light curves, against an integral over Blandford-McKee",
    .cost = {[TJ_TIER_FULL] = 3},
    .run = run,
};
