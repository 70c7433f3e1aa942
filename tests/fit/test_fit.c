/* The fit, on a closed-form afterglow that has the similarities of the real one. tests/cli/fit.sh
 * does the same on a run. */
#include <gsl/gsl_randist.h>
#include <omp.h>
#include <string.h>

#include "base/units.h"
#include "fit/fit.h"
#include "fit/misfit.h"
#include "fit/words.h"
#include "tests/random.h"
#include "tests/suite.h"

enum { EPOCHS = 12, BANDS = 4, OFFSETS = 3 };

/* The days that the unscaled flow covers. */
static double covered_until = 1e6;

static double stretch(const tj_radiation_config *config) {
    return TJ_CGS_DAY * cbrt(config->energy_scale / config->density_scale);
}

static double horizon(const tj_model *runs, const tj_view *view) {
    (void)runs;
    return covered_until * stretch(&view->radiation);
}

static void shine(const tj_radiation_config *config, double theta, tj_light *light) {
    const tj_microphysics *physics = &config->physics[TJ_FORWARD];
    const double age = light->time / stretch(config);
    const double phase = age / (3 + 300 * theta * theta);
    const double field = sqrt(physics->epsilon_b * config->density_scale);
    const double lowest = pow(physics->epsilon_e / physics->xi * (physics->p - 2), 2) * field;
    const double above_lowest = light->frequency / (3e14 * lowest * pow(age, -1.5));
    const double above_cooling = light->frequency * pow(field, 3) * pow(stretch(config), 2) / 1e21;
    light->flux = 1e3 * config->energy_scale * physics->xi * field /
                  (pow(phase, -2) + pow(phase, 0.7)) /
                  (pow(above_lowest, -1.0 / 3) + pow(above_lowest, 0.5 * (physics->p - 1))) /
                  sqrt(1 + above_cooling);
    light->centroid = stretch(config) / TJ_CGS_DAY * 6 * theta * phase / sqrt(1 + phase);
    light->covered = age <= covered_until;
    light->flux *= light->covered ? 1 : pow(covered_until / age, 2);
}

static tj_status observe(const tj_model *runs, const tj_view *view, int count, tj_light *points,
                         tj_error *error) {
    (void)runs;
    const tj_radiation_config *config = &view->radiation;
    const double theta = config->theta_obs.value[0];
    for (int i = 0; i < count; i++) {
        shine(config, theta, &points[i]);
    }
    return tj_radiation_check(config, error);
}

static const tj_radiation_config guess = {
    .frequencies = {1, {1e9}},
    .theta_obs = {1, {0}},
    .physics = {{0.1, 0.01, 2.5, 1, INFINITY}, {0.1, 0.01, 2.5, 1, INFINITY}},
    .energy_scale = 1,
    .density_scale = 1,
    .time_min = 1,
    .time_max = 1e10};

static tj_radiation_config truth(void) {
    tj_radiation_config config = guess;
    config.theta_obs.value[0] = 0.4;
    config.energy_scale = 0.3;
    config.density_scale = 0.01;
    config.physics[TJ_FORWARD] = (tj_microphysics){0.03, 0.002, 2.2, 1, INFINITY};
    return config;
}

typedef struct {
    tj_datum datum[EPOCHS * BANDS + OFFSETS];
    tj_fit_data data;
    double chi2; /* of the truth */
    tj_fit_space space;
    tj_fit fit;
} trial;

static tj_light true_light(double days, double frequency) {
    const tj_radiation_config config = truth();
    tj_light light = {.time = days * TJ_CGS_DAY, .frequency = frequency};
    shine(&config, config.theta_obs.value[0], &light);
    return light;
}

static void measure(trial *self, gsl_rng *rng, tj_datum datum) {
    const double noise = gsl_ran_ugaussian(rng);
    datum.lower = datum.upper;
    datum.value += noise * datum.upper;
    if (datum.kind == TJ_LIMIT) {
        datum.value = TJ_LIMIT_SIGMAS * datum.upper;
    } else {
        self->chi2 += noise * noise;
    }
    self->datum[self->data.count++] = datum;
    self->data.of_kind[datum.kind]++;
}

/* Errors of 5%, from 2 to 1000 days. The first epoch is too shallow for a detection. */
static void make_data(trial *self, gsl_rng *rng) {
    static const double frequencies[BANDS] = {1e8, 6e9, 5e14, 1e19};
    *self = (trial){.data.datum = self->datum};
    for (int i = 0; i < EPOCHS * BANDS; i++) {
        const int epoch = i / BANDS;
        const tj_light light = true_light(2 * pow(1.76, epoch), frequencies[i % BANDS]);
        measure(self, rng,
                (tj_datum){epoch ? TJ_DETECTION : TJ_LIMIT, light.time, light.frequency,
                           .value = light.flux, .upper = (epoch ? 0.05 : 2) * light.flux});
    }
    const tj_light from = true_light(20, 6e9);
    for (int i = 1; i <= OFFSETS; i++) {
        const tj_light light = true_light(80 * i, 6e9);
        measure(self, rng,
                (tj_datum){TJ_OFFSET, light.time, light.frequency, from.time,
                           light.centroid - from.centroid, .upper = 0.1});
    }
}

static void make_usual_data(trial *self) {
    gsl_rng *rng = seeded();
    make_data(self, rng);
    gsl_rng_free(rng);
}

static void fit_from(trial *self, const tj_radiation_config *start, const char *keys) {
    tj_error error = {0};
    tj_notes notes = {0};
    const tj_fit_task task = {{NULL, observe, horizon}, &self->data, &self->space, NULL};
    const tj_view view = {.radiation = *start};
    ck_assert_msg(tj_fit_space_make(&self->space, (tj_fit_choice){&view, .list = keys}, &notes,
                                    &error) == TJ_OK &&
                      tj_fit_find(&self->fit, &task, &error) == TJ_OK,
                  "%s", error.text);
    tj_fit_free(&self->fit);
}

static double total(const tj_fit *fit) {
    return fit->chi2[TJ_DETECTION] + fit->chi2[TJ_OFFSET];
}

/* Over several draws of the noise, the misses are as large as the errors say. */
START_TEST(recovers_the_truth_within_its_errors) {
    enum { DRAWS = 6 };
    const tj_fit_setting wanted = {.view.radiation = truth()};
    gsl_rng *rng = seeded();
    double squares = 0;
    trial self;
    for (int draw = 0; draw < DRAWS; draw++) {
        make_data(&self, rng);
        fit_from(&self, &guess, TJ_FIT_USUAL_KEYS);
        ck_assert(self.fit.minima.candidate->settled);
        ck_assert_double_lt(total(&self.fit), self.chi2);
        ck_assert_int_eq(self.fit.uncertainty.degeneracies, 0);
        for (int k = 0; k < self.space.count; k++) {
            const tj_fitted *found = &self.fit.fitted[k];
            const double miss = found->value - tj_fit_key_get(&self.space.key[k], &wanted);
            ck_assert_double_lt(fabs(miss), 4 * found->error);
            squares += pow(miss / found->error, 2) / (DRAWS * self.space.count);
        }
    }
    ck_assert_msg(squares > 0.4 && squares < 2, "the mean square miss is %g errors", squares);
    gsl_rng_free(rng);
}
END_TEST

/* Eichler & Waxman (2005): nothing changes if xi and the epsilons fall as energy and density rise.
 */
START_TEST(names_the_exact_degeneracy) {
    trial self;
    make_usual_data(&self);
    fit_from(&self, &guess, TJ_FIT_USUAL_KEYS ",radiation.xi");
    ck_assert_double_lt(total(&self.fit), self.chi2);
    ck_assert_int_eq(self.fit.uncertainty.degeneracies, 1);
    const double *slope = self.fit.uncertainty.degeneracy[0].slope;
    const double exact[] = {0, -1, -1, 1, 1, 0, 1};
    for (int k = 0; k < self.space.count; k++) {
        ck_assert_double_eq_tol(slope[k] / slope[6], exact[k], 0.02);
    }
    ck_assert_double_lt(self.fit.fitted[0].error, 0.03);
}
END_TEST

/* An angle of 0.5 +- 0.02, and an energy that is free by a factor of 20, along one degeneracy. */
START_TEST(a_measured_key_is_not_called_degenerate) {
    tj_fit fit = {.uncertainty = {.covariance = {{pow(5 * 0.02 / 0.6, 2)}, {0, 9}},
                                  .degeneracies = 1,
                                  .degeneracy = {{.leader = 1, .slope = {0.03, 1}}}}};
    ck_assert_ptr_null(strstr(tj_fit_remark(&fit, 0).text, "degenerate"));
    fit.fitted[1].bound = TJ_ON_UPPER_BOUND;
    ck_assert_ptr_nonnull(strstr(tj_fit_remark(&fit, 1).text, "degenerate, on its upper bound"));
}
END_TEST

START_TEST(is_the_same_on_any_threads) {
    trial self;
    make_usual_data(&self);
    omp_set_num_threads(1);
    fit_from(&self, &guess, TJ_FIT_USUAL_KEYS);
    const tj_fit alone = self.fit;
    omp_set_num_threads(3);
    fit_from(&self, &guess, TJ_FIT_USUAL_KEYS);
    for (int k = 0; k < self.space.count; k++) {
        ck_assert(alone.fitted[k].value == self.fit.fitted[k].value);
    }
}
END_TEST

/* With too few electrons for the data, epsilon_b takes what a large epsilon_e leaves. */
START_TEST(stops_on_a_bound) {
    trial self;
    make_usual_data(&self);
    tj_radiation_config start = truth();
    start.energy_scale *= 1e-4;
    start.density_scale *= 1e-4;
    start.physics[TJ_FORWARD].epsilon_e = 0.75;
    start.physics[TJ_FORWARD].xi = 0.1;
    fit_from(&self, &start, "epsilon_b");
    ck_assert_int_eq(self.fit.fitted[0].bound, TJ_ON_UPPER_BOUND);
    ck_assert(self.fit.fitted[0].value == 0.25);
}
END_TEST

/* The last fluxes are made far too faint. A model that ended before them would match them. */
START_TEST(gains_nothing_beyond_the_horizon) {
    trial self;
    make_usual_data(&self);
    for (int i = (EPOCHS - 1) * BANDS; i < EPOCHS * BANDS; i++) {
        self.datum[i].value *= 0.6;
    }
    fit_from(&self, &guess, TJ_FIT_USUAL_KEYS);
    const double honest = total(&self.fit);
    covered_until =
        1.02 * self.datum[EPOCHS * BANDS - 1].time / stretch(&self.fit.setting.view.radiation);
    fit_from(&self, &guess, TJ_FIT_USUAL_KEYS);
    ck_assert_double_gt(total(&self.fit) + self.fit.surcharge, honest - 0.5);

    covered_until /= 3;
    const tj_radiation_config start = truth();
    fit_from(&self, &start, "p");
    ck_assert_int_eq(self.fit.uncovered[TJ_DETECTION], 2 * BANDS);
    covered_until = 1e6;
}
END_TEST

START_TEST(charges_each_kind_of_datum) {
    const tj_datum detection = {TJ_DETECTION, .value = 10, .lower = 1, .upper = 4};
    assert_close(tj_fit_residual(&detection, 8, TJ_MISFIT_PLAIN), -2, 1e-14);
    assert_close(tj_fit_residual(&detection, 12, TJ_MISFIT_PLAIN), 0.5, 1e-14);
    /* The normal distribution has 0.99865 below 3, 0.5 below 0, and 0.0013499 below -3. */
    const tj_datum limit = {TJ_LIMIT, .value = 6, .lower = 2, .upper = 2};
    const double chances[] = {0.9986501, 0.5, 0.0013499};
    for (int i = 0; i < 3; i++) {
        assert_close(pow(tj_fit_residual(&limit, 6 * i, TJ_MISFIT_PLAIN), 2), -2 * log(chances[i]),
                     1e-4);
    }
    ck_assert(isfinite(tj_fit_residual(&limit, 1e300, TJ_MISFIT_PLAIN)));
    /* Missing light could take the model from 0.5 to 2.5 errors above the datum. */
    tj_modelled early = {12, .above = 8, .gap = TJ_GAP_EARLY};
    assert_close(pow(tj_fit_surcharge(&detection, &early, TJ_MISFIT_PLAIN), 2), 6.25 - 0.25, 1e-14);
    early.gap = TJ_GAP_NONE;
    ck_assert(tj_fit_surcharge(&detection, &early, TJ_MISFIT_PLAIN) == 0);
}
END_TEST

TEST_SUITE("fit", recovers_the_truth_within_its_errors, names_the_exact_degeneracy,
           a_measured_key_is_not_called_degenerate, is_the_same_on_any_threads, stops_on_a_bound,
           gains_nothing_beyond_the_horizon, charges_each_kind_of_datum)
