/* A top-hat jet that leans by 20 degrees must shine as the upright one does, to an observer at the
 * same angle from its own axis. */
#include <math.h>

#include "base/units.h"
#include "reference/turning.h"
#include "verify/figure.h"

enum { VIEWS = 4, TIMES = 10, BANDS = 2, POINTS = TIMES * BANDS };

static const double tilt = TJ_PI / 9;
static const double bands[BANDS] = {3e10, 2.418e17};
static const double first_day = 30, last_day = 300;

/* Along the jet, across the pole from it, to its side, and beyond it. */
static const struct {
    double theta, phi;
} views[VIEWS] = {{TJ_PI / 9, 0}, {0.3, TJ_PI}, {0.5, 1.3}, {1.1, -0.2}};

static bool look(tj_trial *trial, double theta, double phi, tj_light light[POINTS]) {
    const tj_emitter_history *history = tj_trial_emitter_history(trial);
    tj_radiation_config config = tj_trial_radiation(trial);
    config.phi_obs = phi;
    for (int k = 0; k < POINTS; k++) {
        const double days = first_day * pow(last_day / first_day, k % TIMES / (TIMES - 1.0));
        light[k] = (tj_light){.time = days * 86400, .frequency = bands[k / TIMES]};
    }
    tj_error error = {0};
    if (history != NULL && tj_observe(history, &config, theta, POINTS, light, &error) != TJ_OK) {
        tj_trial_fail(trial, "%s", error.text);
    }
    return history != NULL && error.count == 0;
}

static void run(tj_trial *trial, tj_tier tier) {
    const int rings = tier == TJ_TIER_GATE ? 9 : 18;
    static const char jet[] =
        "mesh.axis_focus=1 problem.theta_jet=pi/6 problem.lorentz=8 time.end=4 yr "
        "radiation.counter_jet=false refine.crossing_min=0.15";
    tj_light upright[VIEWS][POINTS];
    bool seen = tj_trial_run(trial, "afterglow", NULL, NULL, "mesh.n_theta=%d %s", rings, jet);
    for (int v = 0; seen && v < VIEWS; v++) {
        seen = look(trial, ref_angle_between(views[v].theta, views[v].phi, tilt, 0), 0, upright[v]);
    }
    seen = seen && tj_trial_run(trial, "afterglow", NULL, NULL,
                                "mesh.n_theta=%d mesh.n_phi=%d start.tilt=pi/9 %s", rings,
                                8 * rings / 3, jet);
    for (int v = 0; seen && v < VIEWS; v++) {
        tj_light tilted[POINTS];
        seen = look(trial, views[v].theta, views[v].phi, tilted);
        double worst = 0;
        int rows = 0;
        for (int k = 0; seen && k < POINTS; k++) {
            if (tilted[k].covered && upright[v][k].covered) {
                worst = tj_worst(worst, tj_relative_error(tilted[k].flux, upright[v][k].flux));
                rows++;
            }
        }
        const double degrees =
            ref_angle_between(views[v].theta, views[v].phi, tilt, 0) * 180 / TJ_PI;
        tj_check_margin(tj_check_at_most(trial, rows > 0 ? worst : (double)NAN, 0.1,
                                         "flux against the upright jet's, from %.0f degrees",
                                         degrees),
                        0.2);
    }
}

const tj_case tj_tilted_jet_case = {
    .name = "tilted_jet",
    .summary = "the light of a top-hat jet tilted by 20 degrees, in 3D, against the upright one's",
    .cost = {4, 30},
    .run = run,
};
