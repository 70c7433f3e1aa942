/* A uniform sphere that is slow enough for the exact series of diffusion to hold. Its light gives
 * the temperature and the magnitudes too, since its photosphere is its edge. */
#include <math.h>

#include "base/units.h"
#include "reference/black_body.h"
#include "reference/diffusion.h"
#include "verify/figure.h"
#include "verify/thermal.h"

enum { PACKETS = 400000, TIMES = 32, GROUP = 8 };

static const double mass = 0.01 * TJ_UNIT_MASS;
static const double edge = 0.003;
static const double opacity = 10;
static const double start = 1e4;
static const double heat = 1e10;          /* erg/g at the start; more would blur the edge */
static const double heating = 1e10;       /* erg/g/s, beside which that heat is nothing */
static const tj_range span = {0.25, 2.5}; /* of times, over tau */

static tj_cgs_gas gas(const void *context, const double velocity[3]) {
    (void)context;
    (void)velocity;
    const double rho = mass / tj_coasting_volume(edge, start);
    return (tj_cgs_gas){.rho = rho, .pressure = rho * heat / 3};
}

/* The scales make the sphere heavier by the one, and larger and older by the cube root of their
 * ratio. */
static double diffusion_time(const tj_radiation_config *config) {
    return ref_diffusion_time(mass * config->energy_scale,
                              config->thermal.opacity * config->thermal.opacity_scale, edge);
}

static double exact_light(const tj_radiation_config *config, double seconds) {
    const double tau = diffusion_time(config);
    const double then = start * cbrt(config->energy_scale / config->density_scale);
    const double steady = fmax(config->thermal.heating, 0) * config->thermal.heating_scale;
    return mass * config->energy_scale *
           (steady * ref_heated_sphere(seconds / tau) +
            heat * then / (tau * tau) * ref_cooling_sphere(seconds / tau));
}

static ref_black_body exact_body(const tj_radiation_config *config, double seconds) {
    return (ref_black_body){exact_light(config, seconds), edge * TJ_CGS_LIGHT_SPEED * seconds};
}

static void check_curve(tj_trial *trial, const tj_thermal_table *table,
                        const tj_radiation_config *config, const char *name, tj_figure *figure) {
    const double tau = diffusion_time(config);
    double times[TIMES];
    double found[TIMES];
    double exact[TIMES];
    double kelvin[TIMES];
    double black[TIMES];
    int transparent = 0;
    for (int i = 0; i < TIMES; i++) {
        times[i] = span.lowest * pow(span.highest / span.lowest, i / (TIMES - 1.0));
        const tj_thermal_light light = tj_thermal_seen(table, config, 1, times[i] * tau);
        const ref_black_body body = exact_body(config, times[i] * tau);
        found[i] = light.luminosity / exact_light(config, tau);
        exact[i] = body.luminosity / exact_light(config, tau);
        kelvin[i] = light.temperature;
        black[i] = ref_black_body_temperature(body);
        transparent += !light.opaque;
    }
    const double error = tj_light_error(trial, TIMES, GROUP, found, exact);
    const double tint = tj_light_error(trial, TIMES, GROUP, kelvin, black);
    tj_check_noise(tj_check_at_most(trial, error, 0.05, "%s: error of the luminosity", name),
                   0.007);
    tj_check_noise(tj_check_at_most(trial, tint, 0.02, "%s: error of the temperature", name),
                   0.002);
    tj_check_at_most(trial, transparent, 0, "%s: times that are called transparent", name);
    if (figure != NULL) {
        tj_figure_series(figure, TJ_DRAW_POINTS, name, TIMES, times, found);
        tj_figure_series(figure, TJ_DRAW_EXACT, "exact", TIMES, times, exact);
    }
}

/* The largest error over a spectrum, from below its peak to above it. */
static double magnitude_error(const tj_thermal_table *table, const tj_radiation_config *config,
                              ref_black_body body) {
    const tj_thermal_light light = tj_thermal_seen(table, config, 1, diffusion_time(config));
    const double peak = 5.9e10 * ref_black_body_temperature(body) / (1 + config->redshift);
    double worst = 0;
    for (int k = -3; k <= 1; k++) {
        const double hz = ldexp(peak, k);
        const double millijansky = tj_thermal_flux(&light, config, hz);
        const double exact =
            ref_black_body_magnitude(body, hz, config->distance * TJ_UNIT_LENGTH, config->redshift);
        worst = tj_worst(worst, fabs(16.4 - 2.5 * log10(millijansky) - exact));
    }
    return worst;
}

static void check_colours(tj_trial *trial, const tj_thermal_table *table,
                          tj_radiation_config config) {
    const double tau = diffusion_time(&config);
    /* The noise of the luminosity would only blur these checks. */
    ref_black_body body = exact_body(&config, tau);
    body.luminosity = tj_thermal_seen(table, &config, 1, tau).luminosity;
    config.redshift = 0.5;
    tj_check_at_most(trial, magnitude_error(table, &config, body), 0.03, "error of the magnitudes");

    /* The Galaxy's dust dims V by 3.1 E(B - V). */
    const double visual = 1.82e4 * TJ_CGS_LIGHT_SPEED;
    const tj_thermal_light light = tj_thermal_seen(table, &config, 1, tau);
    const double clear = tj_thermal_flux(&light, &config, visual);
    config.ebv_galaxy = 0.2;
    const double dimmed = tj_thermal_flux(&light, &config, visual);
    tj_check_at_most(trial, fabs(2.5 * log10(clear / dimmed) - 3.1 * config.ebv_galaxy), 0.01,
                     "error of the extinction in V");
    config.ebv_galaxy = 0;

    /* At twice the temperature, the same light comes from a quarter of the radius. */
    config.thermal.temperature_floor = 2 * ref_black_body_temperature(body);
    body.radius /= 4;
    tj_check_at_most(trial, magnitude_error(table, &config, body), 0.03,
                     "error of the magnitudes at a floor of temperature");
}

static void run_case(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const tj_homologous_flow flow = {start, {0.02 * edge, edge}, TJ_PI / 2, .gas = gas};

    if (!tj_trial_coast(trial, &flow, "mesh.n_theta=1 mesh.n_r=160 hydro.eos=ideal")) {
        return;
    }
    tj_radiation_config config = tj_trial_thermal_config(trial, PACKETS);
    config.thermal.opacity = opacity;
    tj_thermal_table *table = tj_trial_thermal(trial, &config);
    if (table == NULL) {
        return;
    }
    tj_figure *figure = tj_figure_plot(
        trial, (tj_axes){"light", "A uniform sphere", "t / tau", "L / L(tau)", .log_y = true});
    config.thermal.heating = TJ_HEATING_NONE;
    check_curve(trial, table, &config, "cooling", figure);
    config.thermal.heating = heating;
    check_curve(trial, table, &config, "heated", figure);
    check_colours(trial, table, config);

    /* With this little heating, both kinds of heat count. */
    config.energy_scale = 5;
    config.density_scale = 0.1;
    config.thermal.opacity = 4;
    config.thermal.opacity_scale = 0.2;
    config.thermal.heating = 20;
    config.thermal.heating_scale = 3;
    check_curve(trial, table, &config, "both, scaled", NULL);
    const double late = 300 * diffusion_time(&config); /* its optical depth is 0.01 */
    tj_check_at_most(trial, tj_thermal_seen(table, &config, 1, late).opaque, 0,
                     "transparent times that are called opaque");
    tj_thermal_table_free(table);
}

const tj_case tj_thermal_sphere_case = {
    .name = "thermal_sphere",
    .summary = "the light of a heated and of a cooling sphere, against the series of diffusion",
    .cost = {[TJ_TIER_GATE] = 3, [TJ_TIER_PAPER] = 27},
    .run = run_case,
    .part = &tj_thermal_part,
};
