/* A bank of two top hats, a factor of 1.4 apart in angle, against a direct run between
 * them: its light across the jet break, and a fit to that run's fluxes. */
#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "bank/light.h"
#include "verify/figure.h"
#include "verify/fitting.h"
#include "verify/gate.h"
#include "verify/norms.h"
#include "verify/scratch.h"

enum { NARROW, WIDE, DIRECT, RUNS };
enum { TIMES = 16, BANDS = 3, POINTS = TIMES * BANDS, VIEWS = 4 };

static const double narrowest = 0.2, spacing = 1.4, energy_iso = 1e53;
static const double direct_place = 0.42; /* near the worst, but so that the two weights differ */
static const double bands[BANDS] = {3e9, 5e14, 2.418e17};
static const char *const band_names[BANDS] = {"3 GHz", "5e14 Hz", "1 keV"};

/* Its angle is over the jet's. The break is near 5 days on the axis, and near 50 from the side. */
typedef struct {
    double angle, first_day, last_day;
} viewing;
static const viewing views[VIEWS] = {{0, 0.2, 200}, {0.6, 0.2, 200}, {1, 0.2, 200}, {2, 8, 400}};

static const tj_param key = {"problem.theta_jet", .type = TJ_PARAM_REAL, TJ_DIM_ANGLE};

static double angle_of(int run) {
    return narrowest * pow(spacing, run == DIRECT ? direct_place : run);
}

static bool make_run(tj_trial *trial, double angle, tj_observation *run) {
    if (!tj_trial_run(trial, "afterglow", NULL, NULL,
                      "mesh.n_theta=32 problem.theta_jet=%.17g time.end=6 yr", angle)) {
        return false;
    }
    run->config = tj_trial_radiation(trial);
    run->explosion = (tj_explosion){energy_iso, energy_iso * (1 - cos(angle)), angle, 1, 0};
    run->history = tj_trial_take_history(trial);
    return run->history != NULL;
}

static bool look(tj_trial *trial, const tj_model *model, const tj_view *view, viewing when,
                 tj_light points[POINTS]) {
    for (int i = 0; i < POINTS; i++) {
        points[i] =
            (tj_light){.time = 86400 * when.first_day *
                               pow(when.last_day / when.first_day, i % TIMES / (TIMES - 1.0)),
                       .frequency = bands[i / TIMES]};
    }
    tj_error error = {0};
    if (tj_model_observe(model, view, POINTS, points, &error) != TJ_OK) {
        tj_trial_fail(trial, "%s", error.text);
    }
    return error.count == 0;
}

static void draw(tj_trial *trial, const tj_light *between, const tj_light *direct) {
    tj_figure *figure = tj_figure_plot(
        trial, (tj_axes){"axis", "Between two runs of a bank, on the axis", "observer time [s]",
                         "interpolated flux / direct flux", .log_x = true});
    for (int band = 0; band < BANDS; band++) {
        double time[TIMES];
        double ratio[TIMES];
        for (int k = 0; k < TIMES; k++) {
            time[k] = direct[band * TIMES + k].time;
            ratio[k] = between[band * TIMES + k].flux / direct[band * TIMES + k].flux;
        }
        tj_figure_series(figure, TJ_DRAW_LINE, band_names[band], TIMES, time, ratio);
    }
}

static void check_light(tj_trial *trial, const tj_model *bank, const tj_model *direct,
                        viewing when) {
    const double angle = when.angle;
    tj_view view = tj_model_own_view(bank);
    view.varied[0] = angle_of(DIRECT);
    view.radiation.theta_obs = (tj_list){1, {angle * angle_of(DIRECT)}};
    tj_light between[POINTS];
    tj_light own[POINTS];
    if (!look(trial, bank, &view, when, between) || !look(trial, direct, &view, when, own)) {
        return;
    }
    double errors[POINTS];
    for (int i = 0; i < POINTS; i++) {
        errors[i] = between[i].covered && own[i].covered
                        ? tj_relative_error(between[i].flux, own[i].flux)
                        : HUGE_VAL;
    }
    tj_check_margin(tj_check_at_most(trial, gsl_stats_max(errors, 1, POINTS), 0.1,
                                     "worst error of the flux, from %g of its angle", angle),
                    0.5);
    tj_check_margin(tj_check_at_most(trial, gsl_stats_median(errors, 1, POINTS), 0.03,
                                     "median error of the flux, from %g of its angle", angle),
                    1);
    if (angle == 0) {
        draw(trial, between, own);
    }
}

/* The data are of the direct run, rescaled, with errors of 5% and no noise. */
static void check_fit(tj_trial *trial, const tj_model *bank, const tj_model *direct) {
    const double energy = 0.3;
    const double density = 2;
    tj_view view = tj_model_own_view(direct);
    view.radiation.theta_obs = (tj_list){1, {0}};
    view.radiation.self_absorption = false;
    tj_trial_request asked = {tj_fit_model_of(bank), .start = {view.radiation, .varied = {NAN}}};
    view.radiation.energy_scale = energy;
    view.radiation.density_scale = density;
    tj_light points[POINTS];
    if (!look(trial, direct, &view, views[0], points)) {
        return;
    }
    enum { STRIDE = 5, ROWS = POINTS / STRIDE };
    double rows[ROWS][4];
    for (int i = 0; i < ROWS; i++) {
        const tj_light *point = &points[(ptrdiff_t)i * STRIDE];
        rows[i][0] = point->time;
        rows[i][1] = point->frequency;
        rows[i][2] = point->flux;
        rows[i][3] = 0.05 * point->flux;
    }
    asked.options.free = "energy_scale,density_scale";
    asked.options.tables.own[0].path = tj_trial_table(
        trial, "fluxes.csv", "time [s],frequency [Hz],flux [mJy],error [mJy]", ROWS, rows[0]);
    const char *json = tj_trial_fit(trial, &asked);
    const struct {
        const char *path;
        double exact, limit;
    } figures[] = {
        {"best/problem.theta_jet", angle_of(DIRECT), 0.03},
        {"physical/opening_angle/value", angle_of(DIRECT), 0.03},
        {"physical/energy_iso/value", energy * energy_iso, 0.05},
        {"physical/energy/value", energy * energy_iso * (1 - cos(angle_of(DIRECT))), 0.05},
        {"physical/density/value", density, 0.1}};
    for (size_t k = 0; json != NULL && k < sizeof figures / sizeof *figures; k++) {
        const double found = tj_json_value(json, figures[k].path, 0);
        tj_check_margin(tj_check_at_most(trial, tj_relative_error(found, figures[k].exact),
                                         figures[k].limit, "a fit's error in %s", figures[k].path),
                        10);
    }
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    tj_observation runs[RUNS] = {0};
    bool made = true;
    for (int k = 0; k < RUNS && made; k++) {
        made = make_run(trial, angle_of(k), &runs[k]);
    }
    const tj_model bank = {{1, {{&key, .values = {2, {angle_of(NARROW), angle_of(WIDE)}}}}},
                           runs,
                           .config = runs->config};
    const tj_model direct = {.runs = &runs[DIRECT], .config = runs->config};
    for (int k = 0; k < VIEWS && made; k++) {
        check_light(trial, &bank, &direct, views[k]);
    }
    if (made) {
        check_fit(trial, &bank, &direct);
    }
    for (int k = 0; k < RUNS; k++) {
        tj_observation_close(&runs[k]);
    }
}

const tj_case tj_bank_case = {
    .name = "bank",
    .summary = "light and a fit between two top hats of a bank, against a direct run",
    .cost = {16},
    .run = run,
    .part = &tj_bank_part,
};
