/* R-process matter, with the default heating and opacity, against the published fits. */
#include <math.h>

#include "base/units.h"
#include "radiation/observer/thermal.h"
#include "reference/diffusion.h"
#include "reference/glow.h"
#include "reference/radioactivity.h"
#include "verify/figure.h"
#include "verify/thermal.h"

enum { LAYERS = 5, TIMES = 8, LAYERED_TIMES = 32 };

/* The two uniform balls differ only in mass, so their packets take the same paths. */
enum { LAYERED_PACKETS = 200000, PACKETS = 20000 };

/* Ye and the opacity in cm^2/g, from Tanaka et al. (2020). */
static const struct {
    double ye, opacity;
} layers[LAYERS] = {{0.2, 22.3}, {0.25, 5.6}, {0.3, 5.36}, {0.35, 3.3}, {0.4, 0.96}};

static const double start = 100;
static const char mesh[] = "mesh.n_theta=1 mesh.n_r=160 scalars.names=ye hydro.eos=ideal";

/* Each layer's density is inverse to its opacity, so that light diffuses as in a uniform sphere. */
static const double slow_edge = 0.003;
static const double extinction = 10; /* per cm, at the start */
static const double heat = 1e12;     /* erg/cm^3 */

static tj_cgs_gas layered(const void *context, const double velocity[3]) {
    (void)context;
    const double depth = hypot(velocity[0], velocity[2]) / slow_edge;
    const int k = (int)fmin(LAYERS * depth * depth, LAYERS - 1);
    return (tj_cgs_gas){extinction / layers[k].opacity, heat / 3, layers[k].ye};
}

static void check_opacity(tj_trial *trial) {
    const tj_homologous_flow flow = {
        start, {0.02 * slow_edge, slow_edge}, TJ_PI / 2, .gas = layered};
    if (!tj_trial_coast(trial, &flow, mesh)) {
        return;
    }
    tj_radiation_config config = tj_trial_thermal_config(trial, LAYERED_PACKETS);
    config.thermal.heating = TJ_HEATING_NONE;
    tj_thermal_table *table = tj_trial_thermal(trial, &config);
    if (table == NULL) {
        return;
    }
    const double volume = tj_coasting_volume(slow_edge, start);
    const double tau = ref_diffusion_time(extinction * volume, 1, slow_edge);
    double found[LAYERED_TIMES];
    double exact[LAYERED_TIMES];
    for (int i = 0; i < LAYERED_TIMES; i++) {
        const double time = 0.25 * pow(10, i / (LAYERED_TIMES - 1.0));
        exact[i] = heat * volume * start / (tau * tau) * ref_cooling_sphere(time);
        found[i] = tj_thermal_seen(table, &config, 1, time * tau).luminosity;
    }
    const double error = tj_light_error(trial, LAYERED_TIMES, LAYERED_TIMES / 2, found, exact);
    tj_check_noise(tj_check_at_most(trial, error, 0.05, "layers of Ye: error of the luminosity"),
                   0.005);
    tj_thermal_table_free(table);
}

static ref_glow ball_of(ref_radioactivity ejecta) {
    return (ref_glow){ejecta.mass * TJ_UNIT_MASS, 0, ejecta.speed * sqrt(5.0 / 3), 0, TJ_PI};
}

static tj_cgs_gas uniform(const void *ejecta, const double velocity[3]) {
    const ref_glow ball = ball_of(*(const ref_radioactivity *)ejecta);
    const double rho =
        ball.mass / (tj_coasting_volume(ball.outer, start) * tj_lorentz_at(velocity));
    return (tj_cgs_gas){rho, 1e10 * rho, layers[1].ye};
}

static tj_thermal_table *shine(tj_trial *trial, const ref_radioactivity *ejecta,
                               tj_radiation_config *config) {
    const double edge = ball_of(*ejecta).outer;
    const tj_homologous_flow flow = {
        start, {0.02 * edge, edge}, TJ_PI / 2, .gas = uniform, .context = ejecta};
    if (!tj_trial_coast(trial, &flow, mesh)) {
        return NULL;
    }
    *config = tj_trial_thermal_config(trial, PACKETS);
    return tj_trial_thermal(trial, config);
}

static double time_at(int index) {
    return ldexp(0.25 * TJ_CGS_DAY, index);
}

static double heating_at(double age, void *ejecta) {
    return ref_radioactive_heating(*(const ref_radioactivity *)ejecta, age);
}

/* With next to no opacity, the light is the heating. */
static void check_heating(tj_trial *trial, const tj_thermal_table *table,
                          tj_radiation_config config, ref_radioactivity ejecta) {
    config.thermal.opacity_scale = 1e-6;
    double error = 0;
    for (int i = 0; i < TIMES; i++) {
        const double exact = ref_glow_luminosity(
            ball_of(ejecta), (gsl_function){heating_at, &ejecta}, 1, time_at(i));
        const double found = tj_thermal_seen(table, &config, 1, time_at(i)).luminosity;
        error = tj_worst(error, tj_relative_error(found, exact));
    }
    tj_check_at_most(trial, error, 0.02, "%g M_sun: error of the heating", ejecta.mass);
}

static void check_scale(tj_trial *trial, const tj_thermal_table *light,
                        const tj_thermal_table *heavy, const tj_radiation_config *config) {
    tj_radiation_config scaled = *config;
    scaled.energy_scale = ref_heavy_ejecta.mass / ref_light_ejecta.mass;
    double days[TIMES];
    double found[TIMES];
    double wanted[TIMES];
    double error = 0;
    double kelvin = 0;
    for (int i = 0; i < TIMES; i++) {
        const tj_thermal_light mine = tj_thermal_seen(light, &scaled, 1, time_at(i));
        const tj_thermal_light real = tj_thermal_seen(heavy, config, 1, time_at(i));
        days[i] = time_at(i) / TJ_CGS_DAY;
        found[i] = mine.luminosity;
        wanted[i] = real.luminosity;
        error = tj_worst(error, tj_relative_error(found[i], wanted[i]));
        kelvin = tj_worst(kelvin, tj_relative_error(mine.temperature, real.temperature));
    }
    tj_check_noise(tj_check_at_most(trial, error, 0.05, "energy_scale: error of the luminosity"),
                   0.005);
    tj_check_noise(tj_check_at_most(trial, kelvin, 0.02, "energy_scale: error of the temperature"),
                   0.005);
    tj_figure *figure = tj_figure_plot(trial, (tj_axes){"scale", "A kilonova of 0.05 M_sun", "days",
                                                        "erg/s", .log_x = true, .log_y = true});
    tj_figure_series(figure, TJ_DRAW_POINTS, "scaled from 0.01", TIMES, days, found);
    tj_figure_series(figure, TJ_DRAW_LINE, "run with that mass", TIMES, days, wanted);
}

/* As between two runs of a bank, which differ here by a factor of 5 in mass. */
static void check_mix(tj_trial *trial, const tj_thermal_table *light, const tj_thermal_table *heavy,
                      const tj_radiation_config *config) {
    const tj_thermal_mix mix = {2, {light, heavy}, {0.25, 0.75}};
    tj_thermal_viewer viewer;
    tj_thermal_viewer_init(&viewer, &mix, config, 1);
    tj_radiation_config between = *config;
    between.energy_scale = pow(ref_heavy_ejecta.mass / ref_light_ejecta.mass, mix.weight[1]);
    double found[TIMES];
    double wanted[TIMES];
    for (int i = 0; i < TIMES; i++) {
        found[i] = tj_thermal_viewer_source(&viewer, time_at(i)).luminosity;
        wanted[i] = tj_thermal_seen(light, &between, 1, time_at(i)).luminosity;
    }
    const double error = tj_light_error(trial, TIMES, TIMES, found, wanted);
    tj_check_noise(
        tj_check_at_most(trial, error, 0.15, "a mix of two masses: error of the luminosity"),
        0.015);
}

static void run_case(tj_trial *trial, tj_tier tier) {
    (void)tier;
    check_opacity(trial);
    tj_radiation_config config;
    tj_thermal_table *light = shine(trial, &ref_light_ejecta, &config);
    tj_thermal_table *heavy = light ? shine(trial, &ref_heavy_ejecta, &config) : NULL;
    if (heavy != NULL) {
        check_heating(trial, light, config, ref_light_ejecta);
        check_heating(trial, heavy, config, ref_heavy_ejecta);
        check_scale(trial, light, heavy, &config);
        check_mix(trial, light, heavy, &config);
    }
    tj_thermal_table_free(light);
    tj_thermal_table_free(heavy);
}

const tj_case tj_thermal_matter_case = {
    .name = "thermal_matter",
    .summary = "r-process heating and the opacity of Ye, against published fits; a scaled mass",
    .cost = {[TJ_TIER_GATE] = 1.5, [TJ_TIER_PAPER] = 80},
    .run = run_case,
    .part = &tj_thermal_part,
};
