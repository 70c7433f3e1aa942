/* Half a ball of ejecta drives a blast into a dense medium, so that both kinds of light count. What
 * the run and an observation give must be the afterglow plus a black body at the explosion. The
 * other cases check the luminosity and temperature of that body. */
#include <math.h>
#include <stdlib.h>

#include "bank/light.h"
#include "base/units.h"
#include "io/lightcurve.h"
#include "reference/black_body.h"
#include "verify/norms.h"
#include "verify/thermal.h"
#include "verify/trial.h"

enum { PACKETS = 10000, TIMES = 6, PIXELS = 16 };

static const double start = 1e3;
static const double edge = 0.4;
static const double frequency = 3e14;
static const double redshift = 0.3;

static tj_cgs_gas gas(const void *context, const double velocity[3]) {
    (void)context;
    (void)velocity;
    const double rho = 0.01 * TJ_UNIT_MASS / tj_coasting_volume(edge, start);
    return (tj_cgs_gas){.rho = rho, .pressure = 1e10 * rho};
}

/* In mJy, at the observer's time. */
static double black_body_flux(const tj_thermal_curve *curve, const tj_radiation_config *config,
                              double time) {
    const tj_thermal_light light = tj_thermal_curve_at(curve, time / (1 + redshift));
    const double unit_kelvin = ref_black_body_temperature((ref_black_body){light.luminosity, 1});
    const ref_black_body body = {light.luminosity, tj_square(unit_kelvin / light.temperature)};
    const double magnitude =
        ref_black_body_magnitude(body, frequency, config->distance * TJ_UNIT_LENGTH, redshift);
    return pow(10, 0.4 * (16.4 - magnitude));
}

static tj_status check_points(tj_trial *trial, const tj_model *model, tj_view view,
                              const tj_thermal_curve *curve, tj_error *error) {
    tj_image images[2][TIMES] = {0};
    tj_status status = TJ_OK;
    for (int k = 0; k < 2 * TIMES && status == TJ_OK; k++) {
        tj_image *image = &images[k / TIMES][k % TIMES];
        const double time = ldexp(0.25 * TJ_CGS_DAY, k % TIMES);
        *image = (tj_image){.light = {.time = time, .frequency = frequency}, .pixels = PIXELS};
        view.radiation.with_thermal = k / TIMES;
        status = tj_model_image(model, &view, image, error);
    }
    double flux = 0;
    double shape = 0;
    double evenness = 0;
    for (int i = 0; i < TIMES && status == TJ_OK; i++) {
        const tj_image *alone = &images[0][i];
        const tj_image *both = &images[1][i];
        tj_light point = {.time = alone->light.time, .frequency = frequency};
        status = tj_model_observe(model, &view, 1, &point, error);
        const double sum = alone->light.flux + black_body_flux(curve, &view.radiation, point.time);
        const double share = alone->light.flux / sum;
        double pixels = 0;
        for (int k = 0; k < PIXELS * PIXELS; k++) {
            pixels += both->intensity[k] * tj_square(both->step);
        }
        flux = tj_worst(flux, tj_relative_error(point.flux, sum));
        flux = tj_worst(flux, tj_relative_error(pixels, sum));
        shape =
            tj_worst(shape, tj_relative_error(both->light.centroid, share * alone->light.centroid));
        shape = tj_worst(shape, tj_relative_error(
                                    hypot(both->size_along, both->light.centroid),
                                    sqrt(share) * hypot(alone->size_along, alone->light.centroid)));
        evenness = fmax(evenness, fmin(share, 1 - share));
    }
    for (int k = 0; k < 2 * TIMES; k++) {
        free(images[k / TIMES][k % TIMES].intensity);
    }
    tj_check_margin(tj_check_at_most(trial, flux, 0.01, "error of the summed flux"), 2);
    tj_check_margin(tj_check_at_most(trial, shape, 0.01, "error of the centroid and size"), 2);
    tj_check_margin(tj_check_at_least(trial, evenness, 0.1, "largest share of the fainter light"),
                    0.5);
    return status;
}

/* The run's own file holds means over bins. */
static tj_status check_file(tj_trial *trial, const tj_radiation_config *config,
                            const tj_thermal_curve *curve, tj_error *error) {
    enum { POINTS = 32 };
    tj_table file = {0};
    const tj_status status = tj_lightcurve_read(&file, trial->output, error);
    const double factor = pow(10, 1.0 / config->bins_per_decade);
    double worst = 0;
    for (size_t row = 0; status == TJ_OK && row < file.rows; row++) {
        const double begin = file.column[TJ_LIGHT_TIME][row] / sqrt(factor);
        double mean = 0;
        for (int k = 0; k < POINTS; k++) {
            mean +=
                black_body_flux(curve, config, begin * (1 + (factor - 1) * (k + 0.5) / POINTS)) /
                POINTS;
        }
        worst = tj_worst(worst, fabs(file.column[TJ_LIGHT_THERMAL][row] - mean) /
                                    file.column[TJ_LIGHT_FLUX][row]);
    }
    tj_check_margin(
        tj_check_at_least(trial, (double)file.rows, 10, "rows of the run's light curve"), 0.2);
    /* So few packets leave wiggles, which the run's coarser points do not follow. */
    tj_check_noise(tj_check_at_most(trial, worst, 0.03, "error of their thermal part"), 0.004);
    tj_table_free(&file);
    return status;
}

static void run_case(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const tj_homologous_flow flow = {start,      {0.1 * edge, edge}, TJ_PI / 2,
                                     .gas = gas, .medium = 1e-19,    .end = 30 * TJ_CGS_DAY};
    const char *overrides = tj_trial_text(
        trial,
        "mesh.n_theta=1 mesh.n_r=64 radiation.frequencies=%g radiation.redshift=%g "
        "radiation.theta_obs=1 radiation.counter_jet=false radiation.time_min=3 h "
        "radiation.time_max=10 d radiation.thermal=true thermal.opacity=3 thermal.packets=%d",
        frequency, redshift, PACKETS);
    if (!tj_trial_coast(trial, &flow, overrides)) {
        return;
    }
    const tj_radiation_config config = tj_trial_radiation(trial);
    tj_thermal_table *table = tj_trial_thermal(trial, &config);
    if (table == NULL) {
        return;
    }
    tj_thermal_curve curve;
    tj_thermal_curve_make(&curve, table, &config, config.theta_obs.value[0]);
    tj_model model = {0};
    tj_notes notes = {0};
    tj_error error = {0};
    tj_status status = tj_model_open(&model, trial->output, (tj_model_use){0}, &notes, &error);
    if (status == TJ_OK) {
        const tj_view view = tj_model_own_view(&model);
        status = tj_model_add_thermal(&model, trial->output, &view, NULL, &notes, &error);
        status = status == TJ_OK ? check_points(trial, &model, view, &curve, &error) : status;
    }
    if (status != TJ_OK || check_file(trial, &config, &curve, &error) != TJ_OK) {
        tj_trial_fail(trial, "%s", error.text);
    }
    tj_model_close(&model);
    tj_thermal_table_free(table);
}

const tj_case tj_thermal_sky_case = {
    .name = "thermal_sky",
    .summary = "thermal light beside an afterglow, against the sum of a black body and that",
    .cost = {0.5},
    .run = run_case,
    .part = &tj_thermal_part,
};
