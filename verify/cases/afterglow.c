/* The light of a spherical blast wave, against the integral over the Blandford-McKee solution. */
#include <math.h>

#include "reference/afterglow.h"
#include "verify/figure.h"
#include "verify/norms.h"

/* The wave starts early enough for its light to be covered from `first_seen`, and is compared until
 * `last_seen`, while the exact solution's error of order 1 / W is still small. These are the
 * shock's Lorentz factors on the line of sight. */
static const double first_lorentz = 800;
static const double first_seen = 80;
static const double last_seen = 30;

#define INDEX 2.5

enum { SEGMENTS = 3, REGIMES = 2, MOST_POINTS = 32 };

/* A frequency that stays well inside one segment of the spectrum, where F goes as t^slope. */
typedef struct {
    const char *name;
    double frequency, slope;
} segment;

typedef struct {
    const char *name;
    ref_afterglow source;
    segment segments[SEGMENTS];
    bool hemisphere; /* without the counter-jet */
} regime;

static const regime regimes[REGIMES] = {
    {"slow",
     {1e53, 1, {0.01, 1e-5, INDEX, 1, 1e28, 0, 0}},
     {{"below both breaks", 1e7, 0.5},
      {"between the breaks", 1e17, 3 * (1 - INDEX) / 4},
      {"above both breaks", 1e26, (2 - 3 * INDEX) / 4}},
     false},
    {"fast",
     {1e53, 1, {0.5, 0.5, INDEX, 0.01, 1e28, 1, 0}},
     {{"below both breaks", 1e9, 1.0 / 6},
      {"between the breaks", 1e17, -0.25},
      {"above both breaks", 1e26, (2 - 3 * INDEX) / 4}},
     true},
};

/* On the axis, within tracks, on a face between two, and in the equator. */
static const char angles[] = "0,0.1,pi/6,1,pi/2";
enum { EQUATOR = 4 };

/* One segment's light curve on the axis. A flux that is not covered is NaN, and fails. */
typedef struct {
    int count;
    double time[MOST_POINTS], flux[MOST_POINTS], exact[MOST_POINTS];
    double error, anisotropy; /* the largest */
    int middle;               /* the bin halfway through */
} curve;

static curve measure(const tj_curves *curves, const regime *of, int band) {
    curve c = {0};
    const int bins = curves->bins;
    for (int bin = 0; bin < bins && c.count < MOST_POINTS; bin++) {
        const tj_light light = tj_curves_light(curves, 0, band, bin);
        const double lorentz = ref_afterglow_lorentz(&of->source, light.time);
        if (lorentz > first_seen || lorentz < last_seen) {
            continue;
        }
        c.time[c.count] = light.time;
        c.flux[c.count] = light.covered ? light.flux : (double)NAN;
        c.exact[c.count] =
            ref_afterglow_flux(&of->source, of->segments[band].frequency, light.time);
        c.error = tj_worst(c.error, fabs(c.flux[c.count] / c.exact[c.count] - 1));
        c.count++;
        c.middle = bin - c.count / 2;
        double low = light.flux;
        double high = light.flux;
        for (int angle = 1; angle <= EQUATOR; angle++) {
            const double flux = tj_curves_light(curves, angle, band, bin).flux *
                                (of->hemisphere && angle == EQUATOR ? 2 : 1);
            low = fmin(low, flux);
            high = tj_worst(high, flux);
        }
        c.anisotropy = tj_worst(c.anisotropy, high / low - 1);
    }
    return c;
}

static void check_regime(tj_trial *trial, const tj_curves *curves, const regime *of) {
    const char *title = tj_trial_text(trial, "A spherical blast wave in %s cooling", of->name);
    tj_figure *figure =
        tj_figure_plot(trial, (tj_axes){of->name, title, "observer time [s]",
                                        "flux / first exact flux", .log_x = true, .log_y = true});
    double anisotropy = 0;
    for (int band = 0; band < SEGMENTS; band++) {
        const segment *s = &of->segments[band];
        curve c = measure(curves, of, band);
        const double slope = -tj_fit_order(c.count, c.time, c.flux);
        tj_check_at_most(trial, c.error, 0.1, "flux error, %s cooling, %s", of->name, s->name);
        tj_check_margin(tj_check_at_most(trial, fabs(slope - s->slope), 0.05,
                                         "error of the slope in time, %s cooling, %s", of->name,
                                         s->name),
                        0.5);
        if (of->hemisphere) {
            const tj_light light = tj_curves_light(curves, EQUATOR, band, c.middle);
            const ref_image exact = ref_afterglow_hemisphere(&of->source, s->frequency, light.time);
            tj_check_at_most(trial, tj_relative_error(light.centroid, exact.centroid), 0.03,
                             "centroid of a hemisphere seen from the side, %s", s->name);
        }
        anisotropy = tj_worst(anisotropy, c.anisotropy);
        for (int k = c.count - 1; k >= 0; k--) {
            c.flux[k] /= c.exact[0];
            c.exact[k] /= c.exact[0];
        }
        tj_figure_series(figure, TJ_DRAW_POINTS, s->name, c.count, c.time, c.flux);
        tj_figure_series(figure, TJ_DRAW_EXACT, band == 0 ? "exact" : "", c.count, c.time, c.exact);
    }
    tj_check_at_most(trial, anisotropy, 0.01, "spread over viewing angles, %s cooling", of->name);
}

/* Cells are as deep as on the preset's 64 tracks, however few the tracks are. */
static void run(tj_trial *trial, tj_tier tier) {
    for (const regime *of = regimes; of < regimes + REGIMES; of++) {
        const ref_emission *emission = &of->source.emission;
        const bool ran = tj_trial_run(
            trial, "afterglow", NULL, NULL,
            "mesh.n_theta=%d mesh.axis_focus=1 mesh.n_r=100 problem.theta_jet=pi/2 "
            "problem.lorentz=%g time.end=170 d radiation.theta_obs=%s "
            "radiation.frequencies=%g,%g,%g "
            "radiation.epsilon_e=%g radiation.epsilon_b=%g radiation.xi=%g radiation.redshift=%g "
            "radiation.counter_jet=%s radiation.model=simple",
            tier == TJ_TIER_GATE ? 1 : 6, first_lorentz, angles, of->segments[0].frequency,
            of->segments[1].frequency, of->segments[2].frequency, emission->epsilon_e,
            emission->epsilon_b, emission->xi, emission->redshift,
            of->hemisphere ? "false" : "true");
        const tj_curves *curves = ran ? tj_trial_light(trial) : NULL;
        if (curves == NULL) {
            return;
        }
        check_regime(trial, curves, of);
    }
}

const tj_case tj_afterglow_case = {
    .name = "afterglow",
    .summary = "a spherical blast wave's light curves, against an integral over Blandford-McKee",
    .cost = {2, 7},
    .run = run,
};
