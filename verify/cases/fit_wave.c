/* A fit from end to end. The data are the exact light of one Blandford-McKee wave, and the model is
 * what the radiation code sees of another, which the fit must scale and dress to match. */
#include <math.h>

#include "base/units.h"
#include "reference/afterglow.h"
#include "verify/fitting.h"
#include "verify/norms.h"
#include "verify/scratch.h"
#include "verify/staged_wave.h"

enum { CELLS = 40, POINTS = 6 };

static const double model_energy = 1e53;
static const ref_afterglow source = {4e53, 1, {0.05, 1e-5, 2.3, 1, 1e28, 0, 0}};

/* Seconds and hertz: two points in each segment of the spectrum. */
static const double points[POINTS][2] = {{30, 1e11}, {60, 1e12}, {30, 1e17},
                                         {60, 1e19}, {30, 1e24}, {60, 1e27}};
static const double relative_error = 0.02;

static const char *write_fluxes(tj_trial *trial) {
    double rows[POINTS][4];
    for (int i = 0; i < POINTS; i++) {
        rows[i][0] = points[i][0];
        rows[i][1] = points[i][1];
        rows[i][2] = ref_afterglow_flux(&source, points[i][1], points[i][0]);
        rows[i][3] = relative_error * rows[i][2];
    }
    return tj_trial_table(trial, "fluxes.csv", "time [s],frequency [Hz],flux [mJy],error [mJy]",
                          POINTS, rows[0]);
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const tj_staged_wave wave = {
        {model_energy / TJ_UNIT_ENERGY, 1 / TJ_UNIT_NUMBER_DENSITY, 0}, CELLS, 0.1, CELLS - 1};
    const tj_staged_flow flow = tj_staged_wave_flow(&wave, 2000, 80);
    const char *const overrides[] = {"mesh.n_theta=1",
                                     "radiation.model=simple",
                                     "hydro.eos=ideal",
                                     "hydro.gamma=4/3",
                                     "radiation.theta_obs=0",
                                     "radiation.distance=1e28 cm",
                                     "radiation.redshift=0",
                                     "radiation.counter_jet=false",
                                     "radiation.frequencies=1e18",
                                     "radiation.time_max=2 s",
                                     NULL};
    if (tj_trial_stage(trial, &flow, overrides) == NULL) {
        return;
    }
    tj_observation staged = {.config = tj_trial_radiation(trial)};
    staged.history = tj_trial_take_history(trial);
    if (staged.history == NULL) {
        return;
    }
    const tj_model model = {.runs = &staged, .config = staged.config};
    const tj_trial_request asked = {
        tj_fit_model_of(&model),
        tj_model_own_view(&model),
        {.tables.own[0].path = write_fluxes(trial), .free = "energy_scale,epsilon_e,epsilon_b,p"}};
    const char *json = tj_trial_fit(trial, &asked);
    tj_observation_close(&staged);
    if (json == NULL) {
        return;
    }
    const struct {
        const char *name;
        double exact, limit;
    } keys[] = {{"energy_scale", source.energy / model_energy, 0.05},
                {"epsilon_e", source.emission.epsilon_e, 0.05},
                {"epsilon_b", source.emission.epsilon_b, 0.05},
                {"p", source.emission.p, 0.002}};
    for (size_t k = 0; k < sizeof keys / sizeof *keys; k++) {
        const char *path = tj_trial_text(trial, "best/radiation.%s", keys[k].name);
        tj_check_margin(
            tj_check_at_most(trial, tj_relative_error(tj_json_value(json, path, 0), keys[k].exact),
                             keys[k].limit, "relative error of %s", keys[k].name),
            1);
    }
    tj_check_margin(
        tj_check_at_most(trial, tj_json_value(json, "chi2_flux", 0), 1, "chi^2, for errors of 2%%"),
        1);
    tj_check_at_most(trial, tj_json_value(json, "uncovered/detections", 0), 0,
                     "data that the best model does not cover");
}

const tj_case tj_fit_wave_case = {
    .name = "fit_wave",
    .summary = "a fit to the exact light of a Blandford-McKee wave, against that wave's own values",
    .cost = {0.2},
    .run = run,
};
