/* The full model's spectra of a spherical blast wave, against radiative transfer through the
 * Blandford-McKee solution. One run in each medium is observed with many microphysics. */
#include <math.h>
#include <stdlib.h>

#include "base/units.h"
#include "reference/granot_sari.h"
#include "verify/figure.h"

enum { TIMES = 2, POINTS = 20, IMAGES = 3, PIXELS = 16 };

/* The shock's Lorentz factors on the line of sight at which the wave is seen. */
static const double seen_at[TIMES] = {200, 100};
/* The second view lies just beside the seam between the track and its mirror image. */
static const double seen_from[TIMES] = {0, 1.568};
static const double energy = 1e53;

/* The frequencies of a spectrum are a decade apart, and the second time's lie between the first's.
 */
static const double lowest_frequency = 1e6;
static const double image_frequencies[IMAGES] = {1e7, 1e14, 1e24};

typedef struct {
    const char *name, *overrides;
    double density, slope; /* as in ref_gs_source */
} medium;

static const medium media[] = {
    {"uniform", "problem.n_ambient=1 problem.lorentz=3000 time.end=85 d", 1, 0},
    {"wind", "problem.medium=wind problem.wind_density=0.15 problem.lorentz=3000 time.end=25 d",
     0.15 * 5e11 / TJ_CGS_PROTON_MASS, 2},
};

typedef struct {
    const char *name, *title;
    tj_microphysics physics;
    double denser, stronger; /* the scales of density and energy; 0 for 1 */
    double redshift;
    bool transparent, compton;
    const medium *only; /* NULL for both */
} regime;

static const regime regimes[] = {
    {"slow", "slow cooling", {0.03, 1e-5, 2.5, 1, INFINITY}, .stronger = 30},
    {"opaque", "slow cooling, opaque past nu_m", {1e-3, 1e-14, 2.2, 1, INFINITY}, .denser = 1e13},
    {"clear", "no absorption", {0.03, 1e-9, 3, 0.1, INFINITY}, .transparent = true},
    {"fast", "fast cooling", {0.5, 0.3, 2.5, 0.01, INFINITY}, .redshift = 1},
    {"dense", "fast cooling, opaque past nu_c", {0.5, 0.1, 2.8, 0.1, INFINITY}, .denser = 1e3},
    {"slow_compton", "slow Compton cooling", {0.3, 1e-6, 2.3, 1, INFINITY}, .compton = true},
    {"fast_compton",
     "fast Compton cooling",
     {0.5, 0.01, 2.5, 0.1, INFINITY},
     .denser = 10,
     .compton = true},
    {"hard", "p = 1.6, slow cooling", {0.1, 1e-5, 1.6, 0.1, 1e8}, .only = &media[0]},
    {"hard_fast",
     "p = 1.3, fast cooling, opaque past nu_c",
     {0.5, 0.1, 1.3, 0.03, 1e7},
     .denser = 1e3,
     .only = &media[1]},
    {"even",
     "p = 2, opaque past nu_m",
     {1e-2, 1e-14, 2, 1, 1e5},
     .denser = 1e13,
     .only = &media[0]},
    {"cut", "p = 2.3, cut off before it cools", {0.03, 1e-7, 2.3, 1, 1e5}, .only = &media[1]},
    {"hard_compton",
     "p = 1.9, Compton cooling",
     {0.3, 1e-8, 1.9, 1, 1e7},
     .compton = true,
     .only = &media[0]},
};

/* One run, as it is observed and as it should be. */
typedef struct {
    tj_trial *trial;
    const ref_kernel *kernel;
    const tj_emitter_history *history;
    tj_radiation_config config;
    ref_gs_source exact;
    const char *name;
} comparison;

static void choose(comparison *c, const medium *in, const regime *of) {
    const tj_microphysics physics = of->physics;
    c->config.physics[TJ_FORWARD] = physics;
    c->config.density_scale = of->denser > 0 ? of->denser : 1;
    c->config.energy_scale = of->stronger > 0 ? of->stronger : 1;
    c->config.redshift = of->redshift;
    c->config.self_absorption = !of->transparent;
    c->config.inverse_compton = of->compton;
    const double longer = cbrt(c->config.energy_scale / c->config.density_scale);
    c->exact = (ref_gs_source){energy * c->config.energy_scale,
                               in->density * c->config.density_scale * pow(longer, in->slope),
                               in->slope,
                               {physics.epsilon_e, physics.epsilon_b, physics.p, physics.xi, 1e28,
                                of->redshift, tj_has_gamma_max(&physics) ? physics.gamma_max : 0},
                               of->transparent,
                               of->compton};
    c->name = tj_trial_text(c->trial, "%s, %s", in->name, of->title);
}

static double time_at(const ref_gs_source *exact, double lorentz) {
    return pow(ref_gs_lorentz(exact, 1) / lorentz, 2 * (4 - exact->slope) / (3 - exact->slope));
}

/* The largest error of one time's spectrum. A flux that is not covered is NaN, and fails. Far down
 * a cut-off, where light from before the start is the brightest, no flux need be covered, and
 * errors are measured against a fall of a hundred a decade. */
static double compare_spectrum(const comparison *c, int when, tj_figure *figure) {
    double frequency[POINTS];
    double flux[POINTS];
    double exact[POINTS];
    tj_light light[POINTS];
    const double time = time_at(&c->exact, seen_at[when]);
    for (int k = 0; k < POINTS; k++) {
        frequency[k] = lowest_frequency * pow(10, k + (double)when / TIMES);
        light[k] = (tj_light){.time = time, .frequency = frequency[k]};
    }
    tj_error error = {0};
    if (tj_observe(c->history, &c->config, seen_from[when], POINTS, light, &error) != TJ_OK) {
        return NAN;
    }
    double worst = 0;
    double scale = 0;
    int drawn = 0;
    for (int k = 0; k < POINTS; k++) {
        exact[k] = ref_gs_image(&c->exact, c->kernel, frequency[k], time).flux;
        const bool cut = exact[k] < 0.01 * scale;
        flux[k] = light[k].covered || cut ? light[k].flux : (double)NAN;
        drawn += !cut;
        scale = fmax(exact[k], 0.01 * scale);
        worst = tj_worst(worst, fabs(flux[k] - exact[k]) / scale);
    }
    tj_figure_series(figure, TJ_DRAW_POINTS,
                     tj_trial_text(c->trial, "Lorentz factor %g", seen_at[when]), drawn, frequency,
                     flux);
    tj_figure_series(figure, TJ_DRAW_EXACT, when == 0 ? "exact" : "", drawn, frequency, exact);
    return worst;
}

/* The larger error of the image's two sizes. */
static double compare_image(const comparison *c, double frequency) {
    const double time = time_at(&c->exact, seen_at[TIMES - 1]);
    tj_image image = {.light = {.time = time, .frequency = frequency}, .pixels = PIXELS};
    tj_error error = {0};
    if (tj_observe_image(c->history, &c->config, seen_from[TIMES - 1], &image, &error) != TJ_OK) {
        return NAN;
    }
    free(image.intensity);
    const double exact = ref_gs_image(&c->exact, c->kernel, frequency, time).size;
    return tj_worst(tj_relative_error(image.size_along, exact),
                    tj_relative_error(image.size_across, exact));
}

static void check_regime(comparison *c, const medium *in, const regime *of) {
    choose(c, in, of);
    tj_figure *figure = tj_figure_plot(
        c->trial, (tj_axes){tj_trial_text(c->trial, "%s_%s", in->name, of->name), c->name,
                            "frequency [Hz]", "flux [mJy]", .log_x = true, .log_y = true});
    double flux = 0;
    for (int when = 0; when < TIMES; when++) {
        flux = tj_worst(flux, compare_spectrum(c, when, figure));
    }
    double size = 0;
    /* The last frequency is beyond any cut-off. */
    const int images = tj_has_gamma_max(&of->physics) ? IMAGES - 1 : IMAGES;
    for (int k = 0; k < images; k++) {
        size = tj_worst(size, compare_image(c, image_frequencies[k]));
    }
    tj_check_at_most(c->trial, flux, 0.1, "%s: error of the flux", c->name);
    tj_check_at_most(c->trial, size, 0.05, "%s: error of the image's size", c->name);
}

/* Cells are as deep as on the preset's 64 tracks. */
static void check_medium(tj_trial *trial, const ref_kernel *kernel, const medium *in) {
    const bool ran = tj_trial_run(trial, "afterglow", NULL, NULL,
                                  "mesh.n_theta=1 mesh.axis_focus=1 mesh.n_r=100 "
                                  "problem.theta_jet=pi/2 problem.energy_iso=%g erg %s",
                                  energy, in->overrides);
    const tj_curves *curves = ran ? tj_trial_light(trial) : NULL;
    if (curves == NULL) {
        return;
    }
    comparison c = {trial, kernel, tj_trial_emitter_history(trial), .config = curves->config};
    for (size_t i = 0; i < sizeof regimes / sizeof regimes[0]; i++) {
        if (regimes[i].only == NULL || regimes[i].only == in) {
            check_regime(&c, in, &regimes[i]);
        }
    }
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    ref_kernel kernel;
    if (!ref_kernel_tabulate(&kernel)) {
        tj_trial_fail(trial, "no memory for the synchrotron kernel");
        return;
    }
    for (size_t i = 0; i < sizeof media / sizeof media[0]; i++) {
        check_medium(trial, &kernel, &media[i]);
    }
}

const tj_case tj_spectrum_case = {
    .name = "spectrum",
    .summary = "a blast wave's spectra and images, against transfer through Blandford-McKee",
    .cost = {3},
    .run = run,
};
