/* What a fit does beyond one table and one minimum, on a model that is a formula: an error floor, a
 * host, a band, dense data, a second minimum, a key that the data leave open, and a poor fit. */
#include <math.h>
#include <string.h>

#include "base/units.h"
#include "verify/formula.h"
#include "verify/norms.h"
#include "verify/scratch.h"

static const struct { double energy, p, host; } truth = {7, 2.3, 0.02};
static const char columns[] = "time [d],frequency [GHz],flux [mJy],error [mJy]";

static void check_near(tj_trial *trial, const char *json, const char *path, double exact,
                       double limit) {
    tj_check_margin(tj_check_at_most(trial, tj_relative_error(tj_json_value(json, path, 0), exact),
                                     limit, "relative error of %s", path),
                    1);
}

/* The radio data are denser than the model is worked out, and include the host. The other table has
 * the flux from 10 to 10,000 GHz, which is 2.6 times what its middle would suggest. */
static void check_host_and_band(tj_trial *trial) {
    enum { DENSE = 60, BANDED = 4 };
    double radio[DENSE][4];
    for (int i = 0; i < DENSE; i++) {
        const double days = 5 * pow(100, i / (DENSE - 1.0));
        const double flux = tj_formula_flux(truth.energy, truth.p, days, 3) + truth.host;
        memcpy(radio[i], (double[]){days, 3, flux, 1e-3 * flux}, sizeof radio[i]);
    }
    double banded[BANDED][3];
    const double power = 1.5 - 0.5 * truth.p;
    for (int i = 0; i < BANDED; i++) {
        const double days = 10 * (i + 1);
        const double flux = 1e-26 * 1e9 * tj_formula_flux(truth.energy, truth.p, days, 1) *
                            (pow(1e4, power) - pow(10, power)) / power;
        memcpy(banded[i], (double[]){days, flux, 1e-3 * flux}, sizeof banded[i]);
    }
    tj_trial_request asked = tj_formula_request(
        "energy_scale,p", tj_trial_table(trial, "radio.csv", columns, DENSE, radio[0]), NULL);
    asked.options.tables.own[1].path = tj_trial_table(
        trial, "band.csv", "time [d],flux [erg/s/cm2],error [erg/s/cm2]", BANDED, banded[0]);
    asked.options.tables.shared.band = "10 GHz, 1e4 GHz";
    asked.options.host = "3 GHz";
    const char *json = tj_trial_fit(trial, &asked);
    if (json != NULL) {
        check_near(trial, json, "best/radiation.energy_scale", truth.energy, 1e-3);
        check_near(trial, json, "best/radiation.p", truth.p, 1e-3);
        check_near(trial, json, "host/host.3GHz", truth.host, 1e-3);
    }
}

/* Two data 20% to each side of a flux, with errors of 3% of it. A floor of 4% of each weighs them
 * unequally. */
static void check_floor(tj_trial *trial) {
    const double flux = tj_formula_flux(truth.energy, 2.8, 10, 1);
    const double rows[2][4] = {{10, 1, 0.8 * flux, 0.03 * flux}, {10, 1, 1.2 * flux, 0.03 * flux}};
    const double variance[2] = {0.03 * 0.03 + pow(0.04 * 0.8, 2), 0.03 * 0.03 + pow(0.04 * 1.2, 2)};
    tj_trial_request asked = tj_formula_request(
        "energy_scale", tj_trial_table(trial, "floor.csv", columns, 2, rows[0]), NULL);
    asked.options.tables.shared.error_floor = "4%";
    const char *json = tj_trial_fit(trial, &asked);
    if (json != NULL) {
        check_near(trial, json, "chi2_flux", 0.4 * 0.4 / (variance[0] + variance[1]), 1e-3);
        tj_check_at_least(trial, strstr(json, "A poor fit") != NULL, 1, "a poor fit is called one");
    }
}

/* One offset is matched from two angles, whose half-angles' tangents multiply to
 * (1 - v) / (1 + v). */
static void check_minima(tj_trial *trial, const char *fluxes) {
    const double days = 300;
    const double speed = 1 - 1e-4 * days;
    const double theta = 0.5;
    const double twin = 2 * atan((1 - speed) / (1 + speed) / tan(theta / 2));
    const double offset[4] = {days, 5, tj_formula_offset(theta, days), 0.1};
    const tj_trial_request asked = tj_formula_request(
        "energy_scale,theta_obs", fluxes,
        tj_trial_table(trial, "offset.csv", "time [d],frequency [GHz],offset [mas],error [mas]", 1,
                       offset));
    const char *json = tj_trial_fit(trial, &asked);
    if (json != NULL) {
        const double best = tj_json_value(json, "best/radiation.theta_obs", 0);
        const double other = tj_json_value(json, "other_minima/radiation.theta_obs", 0);
        tj_check_margin(tj_check_at_most(trial,
                                         tj_worst(tj_relative_error(fmax(best, other), theta),
                                                  tj_relative_error(fmin(best, other), twin)),
                                         0.005, "the angles of two equal minima"),
                        1);
        tj_check_at_least(trial, strstr(json, "a second minimum") != NULL, 1,
                          "the second minimum is named");
    }
}

/* One flux of 10% says nothing of the angle. It fixes only a product of the scales, so the energy
 * runs from where the density is at its upper bound, 1e6, to its own, 1e3. */
static void check_open_keys(tj_trial *trial, const char *fluxes) {
    const tj_trial_request asked =
        tj_formula_request("theta_obs,energy_scale,density_scale", fluxes, NULL);
    const char *json = tj_trial_fit(trial, &asked);
    if (json != NULL) {
        const char *angle = "free/radiation.theta_obs/interval";
        const char *energy = "free/radiation.energy_scale/interval";
        tj_check_at_least(trial, tj_json_value(json, angle, 1) - tj_json_value(json, angle, 0),
                          TJ_PI / 2, "the interval of an angle that does not matter");
        tj_check_at_least(trial, tj_json_value(json, energy, 1), 1e3,
                          "the upper end of a degenerate energy");
        tj_check_margin(
            tj_check_at_most(trial,
                             fabs(log(tj_json_value(json, energy, 0) / (0.9e-3 * truth.energy))),
                             0.5, "error of the logarithm of its lower end"),
            1);
        tj_check_at_most(trial, strstr(json, "second minimum") || strstr(json, "A poor fit"), 0,
                         "warnings of a valley that fits");
    }
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const double flux = tj_formula_flux(truth.energy, 2.8, 10, 1);
    const char *one =
        tj_trial_table(trial, "one.csv", columns, 1, (double[]){10, 1, flux, 0.1 * flux});
    check_host_and_band(trial);
    check_floor(trial);
    check_minima(trial, one);
    check_open_keys(trial, one);
}

const tj_case tj_fit_options_case = {
    .name = "fit_options",
    .summary = "fits with a host, a band, an error floor, two minima and open keys, in closed form",
    .cost = {0.05},
    .run = run,
};
