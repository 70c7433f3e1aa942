/* Fits whose whole answer is known in closed form. The model is a formula, and the data come in
 * pairs that pull on it equally from both sides, so the best fit is the model that made them. */
#include <math.h>
#include <string.h>

#include "verify/formula.h"
#include "verify/norms.h"
#include "verify/scratch.h"

static const struct { double energy, p, theta; } truth = {7, 2.3, 0.5};

enum { MOST_ROWS = 16, FLUX_COLUMNS = 6, OFFSET_COLUMNS = 5 };

/* The data so far, and what they add up to at the truth. */
typedef struct {
    int fluxes, offsets;
    double flux[MOST_ROWS][FLUX_COLUMNS], offset[MOST_ROWS][OFFSET_COLUMNS];
    double chi2_flux, chi2_centroid, limit_penalty;
    double ee, ep, pp, tt; /* Fisher's matrix, in ln(energy), p and theta */
} survey;

typedef struct {
    double days, gigahertz;
} epoch;

/* `row` is in units of the true flux, and `slope` is that of the residual against it. */
static void add_flux(survey *data, epoch at, const double row[3], bool limit, double slope) {
    const double unit = 1e3 * tj_formula_flux(truth.energy, truth.p, at.days, at.gigahertz);
    const double values[FLUX_COLUMNS] = {at.days,       at.gigahertz,  row[0] * unit,
                                         row[1] * unit, row[2] * unit, limit};
    memcpy(data->flux[data->fluxes++], values, sizeof values);
    const double per_p = -0.5 * log(at.gigahertz);
    data->ee += slope * slope;
    data->ep += slope * slope * per_p;
    data->pp += slope * slope * per_p * per_p;
}

/* It pulls the model up by excess / error^2. The error on its far side must not count. */
static void add_detection(survey *data, epoch at, double excess, double error) {
    const double row[] = {1 + excess, excess > 0 ? error : 3 * error,
                          excess > 0 ? 3 * error : error};
    add_flux(data, at, row, false, 1 / error);
    data->chi2_flux += pow(excess / error, 2);
}

/* A 3 sigma limit costs -2 ln Phi(z), and a detection above the model makes up for its push. */
static void add_limit(survey *data, epoch at, double limit, double error) {
    const double noise = limit / 3;
    const double z = (limit - 1) / noise;
    const double chance = 0.5 * erfc(-z / sqrt(2));
    const double push = exp(-0.5 * z * z) / sqrt(8 * atan(1)) / (chance * noise);
    const double penalty = -2 * log(chance);
    add_flux(data, at, (const double[]){limit, noise, noise}, true, push / sqrt(penalty));
    add_detection(data, at, push * error * error, error);
    data->limit_penalty += penalty;
}

static void add_offsets(survey *data, double days, double since, double miss, double error) {
    const double exact =
        tj_formula_offset(truth.theta, days) - tj_formula_offset(truth.theta, since);
    const double slope =
        tj_formula_offset_slope(truth.theta, days) - tj_formula_offset_slope(truth.theta, since);
    for (int side = -1; side <= 1; side += 2) {
        const double values[OFFSET_COLUMNS] = {days, since, 5, exact + side * miss, error};
        memcpy(data->offset[data->offsets++], values, sizeof values);
        data->chi2_centroid += pow(miss / error, 2);
        data->tt += pow(slope / error, 2);
    }
}

static const char *write_fluxes(tj_trial *trial, const survey *data) {
    return tj_trial_table(trial, "fluxes.csv",
                          "time [d],frequency [GHz],flux [uJy],error_lower,error_upper,upper_limit",
                          data->fluxes, data->flux[0]);
}

/* The search stops at gains of 0.01 in chi^2, which is 0.1 sigma. The interval is one sigma each
 * way in ln(value - origin). */
static void check_key(tj_trial *trial, const char *json, const char *name, double exact,
                      double sigma, double origin) {
    const double best = tj_json_value(json, tj_trial_text(trial, "best/radiation.%s", name), 0);
    const char *error = tj_trial_text(trial, "free/radiation.%s/error", name);
    const char *interval = tj_trial_text(trial, "free/radiation.%s/interval", name);
    const double reach = sigma / (exact - origin);
    const double low = (best - origin) / (tj_json_value(json, interval, 0) - origin);
    const double high = (tj_json_value(json, interval, 1) - origin) / (best - origin);
    tj_check_at_most(trial, fabs(best - exact) / sigma, 0.1,
                     "%s: miss of the best value, in sigmas", name);
    tj_check_at_most(trial, tj_relative_error(tj_json_value(json, error, 0), sigma), 0.005,
                     "%s: its error", name);
    tj_check_at_most(
        trial, tj_worst(tj_relative_error(log(low), reach), tj_relative_error(log(high), reach)),
        0.005, "%s: its interval", name);
}

static void check_figure(tj_trial *trial, const char *json, const char *path, double exact) {
    tj_check_at_most(trial, tj_relative_error(tj_json_value(json, path, 0), exact), 0.005, "%s",
                     path);
}

/* It starts in the false minimum. */
static void check_determined(tj_trial *trial) {
    survey data = {0};
    const epoch epochs[] = {{10, 0.5}, {40, 8}, {200, 3000}};
    for (int i = 0; i < 3; i++) {
        const double error = 0.03 + 0.01 * i;
        add_detection(&data, epochs[i], 0.5 * error, error);
        add_detection(&data, epochs[i], -2 * error, 2 * error);
    }
    add_limit(&data, (epoch){5, 100}, 0.8, 0.1);
    add_limit(&data, (epoch){500, 1}, 1.5, 0.2);
    add_offsets(&data, 100, 0, 0.1, 0.08);
    add_offsets(&data, 300, 100, 0.1, 0.2);
    const tj_trial_request asked = tj_formula_request(
        "energy_scale,p,theta_obs", write_fluxes(trial, &data),
        tj_trial_table(trial, "centroids.csv",
                       "time [d],reference_time [d],frequency [GHz],offset [mas],error [mas]",
                       data.offsets, data.offset[0]));
    const char *json = tj_trial_fit(trial, &asked);
    if (json == NULL) {
        return;
    }
    const double determinant = data.ee * data.pp - data.ep * data.ep;
    check_key(trial, json, "energy_scale", truth.energy, truth.energy * sqrt(data.pp / determinant),
              0);
    check_key(trial, json, "p", truth.p, sqrt(data.ee / determinant), 2);
    check_key(trial, json, "theta_obs", truth.theta, 1 / sqrt(data.tt), -0.1);
    tj_check_at_most(trial,
                     fabs(tj_json_value(json, "free/radiation.p/correlations", 0) +
                          data.ep / sqrt(data.ee * data.pp)),
                     0.005, "correlation of the energy and p");
    check_figure(trial, json, "chi2_flux", data.chi2_flux);
    check_figure(trial, json, "chi2_centroid", data.chi2_centroid);
    check_figure(trial, json, "limit_penalty", data.limit_penalty);
    check_figure(trial, json, "limits_violated", 1);
    check_figure(trial, json, "converged", 1);
}

/* Only energy sqrt(density) matters. Two data come after the model's last time. The detection is
 * charged for a model that is brighter by (t / horizon)^2. The limit is far above it, and its
 * residual grows by 2 ln(t / horizon) times its 3 sigmas. */
static void check_degenerate(tj_trial *trial) {
    survey data = {0};
    const double error = 0.05;
    const double lateness = 1.05;
    add_detection(&data, (epoch){10, 1}, 0, 0.01 * error);
    add_flux(&data, (epoch){lateness * TJ_FORMULA_DAYS, 1}, (const double[]){1, error, error},
             false, 1 / error);
    add_flux(&data, (epoch){2 * TJ_FORMULA_DAYS, 1}, (const double[]){1e6, 1, 1}, true, 0);
    const double clear = sqrt(-2 * log(0.5 * erfc(-3 / sqrt(2))));
    const tj_trial_request asked =
        tj_formula_request("energy_scale,density_scale", write_fluxes(trial, &data), NULL);
    const char *json = tj_trial_fit(trial, &asked);
    if (json == NULL) {
        return;
    }
    const double product = tj_json_value(json, "best/radiation.energy_scale", 0) *
                           sqrt(tj_json_value(json, "best/radiation.density_scale", 0));
    const char *ways = strstr(json, "\"degenerate\": [");
    const double slope = ways == NULL ? (double)NAN
                                      : tj_json_value(ways, "radiation.energy_scale", 0) /
                                            tj_json_value(ways, "radiation.density_scale", 0);
    tj_check_at_most(trial, tj_relative_error(product, truth.energy), 1e-3,
                     "degenerate keys: their product");
    tj_check_at_most(trial, tj_relative_error(slope, -0.5), 0.005,
                     "degenerate keys: the way that the data do not notice");
    check_figure(trial, json, "uncovered/detections", 1);
    check_figure(trial, json, "uncovered/penalty",
                 pow((lateness * lateness - 1) / error, 2) + pow(clear + 6 * log(2), 2) -
                     clear * clear);
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    check_determined(trial);
    check_degenerate(trial);
}

const tj_case tj_fit_exact_case = {
    .name = "fit_exact",
    .summary =
        "fits to fluxes, limits and centroids, against their best values and errors in closed form",
    .cost = {0.02},
    .run = run,
};
