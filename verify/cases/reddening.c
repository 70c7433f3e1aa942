/* The light of a hot shell through dust, over its light without, against published laws. */
#include <math.h>
#include <stdlib.h>

#include "base/units.h"
#include "verify/norms.h"
#include "verify/staging.h"

enum { POINTS = 7, PIXELS = 4 };

/* In 1 / micron: the infrared, V, U, the bump at 2175 A, and the far ultraviolet. */
static const double wavenumbers[POINTS] = {0.46, 1.11, 1.82, 2.78, 4.6, 7, 9};

/* A / E(B - V) at those, from other codes. Cardelli's law and Pei's for the Milky Way are from
 * dust_extinction 1.7, and Pei's for the Clouds from pyGRBaglow. */
static const double galaxy[POINTS] = {0.3587, 1.4819, 3.1, 4.8633, 9.8766, 8.6168, 12.8156};
static const struct {
    const char *name;
    double extinction[POINTS];
    double at_lyman_limit;
} hosts[] = {
    [TJ_DUST_SMC] = {"smc", {0.2667, 1.3302, 2.8363, 4.7246, 8.379, 13.9054, 18.6747}, 21.3009},
    [TJ_DUST_LMC] = {"lmc", {0.3165, 1.5455, 3.1639, 4.9937, 9.1987, 11.5368, 15.4413}, 17.8119},
    [TJ_DUST_MW] = {"mw", {0.3048, 1.4842, 3.0115, 4.7011, 9.7571, 8.2003, 11.6534}, 15.6417},
};

/* With this, the fifth wavenumber in the host is seen at the third. */
static const double stretch = 4.6 / 1.82;
static const double ebv_galaxy = 0.2;
static const double ebv_host = 0.3;
static const double seen_at = 1e6;

static double face(const void *context, double time, int index) {
    (void)context;
    return time * (0.4 + 0.025 * index);
}

static tj_prim gas(const void *context, double time, tj_point at) {
    const double rho = 1 / TJ_UNIT_NUMBER_DENSITY;
    return at.r > face(context, time, 4) ? (tj_prim){.rho = rho, .pressure = 1e-9 * rho}
                                         : (tj_prim){.rho = 4 * rho, .u = {0.5}, .pressure = rho};
}

/* The flux of a point, or that of the sum of an image's pixels. */
static double flux_of(const tj_emitter_history *history, const tj_radiation_config *config,
                      double frequency, bool imaged) {
    tj_image image = {.light = {.time = seen_at, .frequency = frequency}, .pixels = PIXELS};
    tj_error error = {0};
    if (!imaged) {
        const tj_status status = tj_observe(history, config, 0, 1, &image.light, &error);
        return status == TJ_OK ? image.light.flux : (double)NAN;
    }
    double sum = tj_observe_image(history, config, 0, &image, &error) == TJ_OK ? 0 : (double)NAN;
    for (int k = 0; image.intensity && k < PIXELS * PIXELS; k++) {
        sum += image.intensity[k] * tj_square(image.step);
    }
    free(image.intensity);
    return sum;
}

/* In magnitudes, at an observed wavenumber. */
static double dimming(const tj_emitter_history *history, const tj_radiation_config *config,
                      double wavenumber, bool imaged) {
    tj_radiation_config clear = *config;
    clear.ebv_galaxy = clear.ebv_host = 0;
    const double frequency = 1e4 * TJ_CGS_LIGHT_SPEED * wavenumber;
    return 2.5 * log10(flux_of(history, &clear, frequency, imaged) /
                       flux_of(history, config, frequency, imaged));
}

/* The largest error of A / E(B - V), for dust whose light is stretched by `since`. */
static double error_of(const tj_emitter_history *history, const tj_radiation_config *config,
                       double since, const double exact[POINTS]) {
    const double reddening = config->ebv_galaxy + config->ebv_host;
    double worst = 0;
    for (int k = 0; k < POINTS; k++) {
        const double found = dimming(history, config, wavenumbers[k] / since, false) / reddening;
        worst = tj_worst(worst, fabs(found - exact[k]));
    }
    return worst;
}

static void check_laws(tj_trial *trial, const tj_emitter_history *history,
                       tj_radiation_config config) {
    config.ebv_host = 0;
    tj_check_at_most(trial, error_of(history, &config, 1, galaxy), 2e-4,
                     "the Galaxy: error of A / E(B-V)");
    config.ebv_galaxy = 0;
    config.ebv_host = ebv_host;
    for (int law = TJ_DUST_SMC; law <= TJ_DUST_MW; law++) {
        config.dust_host = (tj_dust_law)law;
        const double beyond = dimming(history, &config, 70, false) / ebv_host;
        tj_check_at_most(trial,
                         tj_worst(error_of(history, &config, stretch, hosts[law].extinction),
                                  fabs(beyond - hosts[law].at_lyman_limit)),
                         2e-4, "a host like the %s: error of A / E(B-V)", hosts[law].name);
    }
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const double seen = seen_at / TJ_UNIT_TIME / stretch;
    const tj_staged_flow flow = {
        .cells = 5, .face = face, .gas = gas, .start = 0.5 * seen, .end = 2.5 * seen};
    const char *const overrides[] = {"mesh.n_theta=2",
                                     "mesh.axis_focus=1",
                                     "radiation.layers=2",
                                     "radiation.bins_per_decade=1",
                                     tj_trial_text(trial, "radiation.redshift=%.17g", stretch - 1),
                                     tj_trial_text(trial, "radiation.ebv_galaxy=%g", ebv_galaxy),
                                     tj_trial_text(trial, "radiation.ebv_host=%g", ebv_host),
                                     "radiation.dust_host=lmc",
                                     NULL};
    const tj_emitter_history *history =
        tj_trial_stage(trial, &flow, overrides) ? tj_trial_emitter_history(trial) : NULL;
    if (history == NULL) {
        return;
    }
    const tj_radiation_config config = tj_trial_radiation(trial);
    check_laws(trial, history, config);
    const double both = ebv_galaxy * galaxy[2] + ebv_host * hosts[TJ_DUST_LMC].extinction[4];
    tj_check_at_most(trial, fabs(dimming(history, &config, wavenumbers[2], true) - both), 2e-4,
                     "an image through both: error in magnitudes");
    tj_check_at_most(trial, fabs(dimming(history, &config, 3.3e-4, false)), 0,
                     "magnitudes lost at 100 GHz");
    tj_check_at_most(trial, fabs(dimming(history, &config, 81, false)), 0,
                     "magnitudes lost at 0.1 keV");
}

const tj_case tj_reddening_case = {
    .name = "reddening",
    .summary = "light through dust in the Galaxy and the host, against published laws",
    .cost = {0.05},
    .run = run,
};
