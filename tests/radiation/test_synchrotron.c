#include "base/units.h"
#include "radiation/synchrotron/crossing.h"
#include "reference/electrons.h"
#include "tests/suite.h"

static const tj_microphysics usual = {.epsilon_e = 0.1, .epsilon_b = 0.01, .p = 2.5, .xi = 1};
static const double rest_energy = TJ_CGS_PROTON_MASS * TJ_CGS_LIGHT_SPEED * TJ_CGS_LIGHT_SPEED;

static tj_synchrotron physics;
static tj_layer_block layer;

static void choose(tj_radiation_model model, tj_microphysics micro) {
    const tj_radiation_config config = {
        .model = model, .physics = {micro}, .energy_scale = 1, .density_scale = 1};
    tj_synchrotron_init(&physics, &config, TJ_FORWARD);
}

/* Gas at rest, whose electrons have cooled for between `youth` times `age` and `age`, in seconds.
 */
static void fill(double electrons, double heat, double age, double youth) {
    layer.at[TJ_AT_TIME][0] = age / TJ_UNIT_TIME;
    layer.at[TJ_AT_SLACK][0] = 1;
    layer.at[TJ_AT_LOG_DENSITY][0] = log2(electrons);
    layer.at[TJ_AT_LOG_HEAT][0] = log2(heat);
    layer.at[TJ_AT_LOG_AGE][0] = log2(heat * age);
    layer.at[TJ_AT_LOG_YOUTH][0] = log2(youth);
    layer.at[TJ_AT_PER_AGE][0] = 1 / (1 - youth);
}

/* Behind a shock that moves one proton a cm^3 at this Lorentz factor. */
static void shock(double lorentz, double age) {
    fill(4 * lorentz, (lorentz - 1) * 4 * lorentz * rest_energy, age, 0.5);
}

static tj_plasma plasma;

static double power_at(double frequency) {
    const double log_frequency = log2(frequency);
    tj_synchrotron_emit(&physics, &layer, 1, &log_frequency, &plasma);
    return plasma.power[0];
}

/* The optical depth of a cm, over all the layer's parts. */
static double absorption_at(double frequency) {
    (void)power_at(frequency);
    tj_crossings parts = {.path = {1}};
    double depth = 0;
    for (int number = 0; tj_crossings_divide(&parts, &layer, &plasma, 1, number); number++) {
        tj_crossings_trace(&parts, &physics, &layer, &plasma, 1);
        depth += parts.optical_depth[0];
    }
    return depth;
}

static double slope(double frequency) {
    return log(power_at(1.001 * frequency) / power_at(frequency)) / log(1.001);
}

static void assert_breaks(double lower, double upper, double middle) {
    assert_close(slope(0.996 * lower), 1.0 / 3, 1e-6);
    assert_close(slope(1.003 * lower), middle, 1e-6);
    assert_close(slope(0.996 * upper), middle, 1e-6);
    assert_close(slope(1.003 * upper), -1.25, 1e-6);
}

/* gamma_m = 0.1 / 3 * 1836.15 * 99, in a field of 3.868 G, whose gyrofrequency is 2.799 MHz/G. An
 * electron cools in 7.74e8 / (gamma B^2) seconds. */
START_TEST(test_the_simple_breaks_have_their_textbook_values_and_slopes) {
    const double unit = 1.5 * 2.799e6 * 3.868;
    choose(TJ_MODEL_SIMPLE, usual);
    shock(100, 1e2);
    assert_breaks(unit * tj_square(6059.3), unit * tj_square(7.74e6 / 14.96), -0.75);
    shock(100, 1e6);
    assert_breaks(unit * tj_square(7.74e2 / 14.96), unit * tj_square(6059.3), -0.5);
}
END_TEST

/* There, the flux goes as the energy times B^((p + 1) / 2), whatever the number of electrons. */
START_TEST(test_deep_newtonian_emission_follows_the_energy) {
    for (int model = TJ_MODEL_FULL; model <= TJ_MODEL_SIMPLE; model++) {
        choose((tj_radiation_model)model, usual);
        shock(1.0004, 1e3);
        const double faster = power_at(1e9);
        shock(1.0001, 1e3);
        const double slow = power_at(1e9);
        choose((tj_radiation_model)model, (tj_microphysics){0.1, 0.01, 2.5, 0.5, INFINITY});
        assert_close(power_at(1e9), slow, 1e-12);
        assert_close(log(faster / slow), (1 + 3.5 / 4) * log(4), 1e-3);
    }
}
END_TEST

/* Eichler and Waxman's degeneracy: f times the gas, with xi and the epsilons over f, looks alike.
 */
START_TEST(test_the_accelerated_fraction_is_degenerate) {
    for (int k = 0; k < 32; k++) {
        const tj_radiation_model model = k % 2 ? TJ_MODEL_FULL : TJ_MODEL_SIMPLE;
        const double frequency = pow(10, 6 + 0.5 * k);
        choose(model, usual);
        fill(32, 0.5, 131072, 0.125);
        const double plain = power_at(frequency);
        choose(model, (tj_microphysics){0.1 / 8, 0.01 / 8, 2.5, 1.0 / 8, INFINITY});
        fill(256, 4, 131072, 0.125);
        assert_close(power_at(frequency), plain, 1e-9);
    }
}
END_TEST

/* The mean over ages from 0, in their logarithm. */
static ref_coefficients mean_of(const ref_electrons *electrons, ref_hydrogen gas,
                                double frequency) {
    const double step = 0.1;
    const double oldest = gas.age;
    ref_coefficients mean = {0};
    for (int i = 0; i < 400; i++) {
        const double share = exp(-step * (i + 0.5));
        gas.age = share * oldest;
        const ref_coefficients here = ref_electrons_at(electrons, gas, frequency);
        mean.emission += share * step * here.emission;
        mean.absorption += share * step * here.absorption;
    }
    return mean;
}

/* The ages reach past both ends of the table. Its entries are an octave apart, so it errs near a
 * break, but to both sides: a flux sums many emitters, and has only the mean error. */
START_TEST(test_the_full_spectrum_is_that_of_the_reference) {
    static ref_kernel kernel;
    ck_assert(ref_kernel_tabulate(&kernel));
    for (int k = 0; k < 3; k++) {
        const double p = 2.05 + 0.6 * k;
        ref_electrons electrons;
        ck_assert(
            ref_electrons_prepare(&electrons, &kernel, (ref_emission){0.1, 0.01, p, 1, 1, 0, 0}));
        choose(TJ_MODEL_FULL, (tj_microphysics){0.1, 0.01, p, 1, INFINITY});
        for (int age = -8; age <= 8; age += 2) {
            const ref_hydrogen gas = {400, 4e6, pow(10, age)};
            fill(gas.density, gas.heat * rest_energy, gas.age, 1e-18);
            double light = 0;
            double depth = 0;
            for (int decade = 0; decade < 40; decade++) {
                const double frequency = pow(10, 0.9 * decade);
                const ref_coefficients exact = mean_of(&electrons, gas, frequency);
                assert_close(power_at(frequency), 4 * TJ_PI * exact.emission, 0.05);
                assert_close(absorption_at(frequency), exact.absorption, 0.05);
                light += power_at(frequency) / (4 * TJ_PI * exact.emission) / 40;
                depth += absorption_at(frequency) / exact.absorption / 40;
            }
            assert_close(light, 1, 0.005);
            assert_close(depth, 1, 0.005);
        }
    }
}
END_TEST

/* The largest error of a spectrum, and the mean of the signed ones. */
typedef struct {
    double worst, sum;
    int count;
} errors;

static void note(errors *seen, double value, double exact) {
    seen->worst = fmax(seen->worst, fabs(value / exact - 1));
    seen->sum += value / exact - 1;
    seen->count++;
}

/* From the radio to three times the frequency of gamma_max, in a field of 39 G. */
static void compare_cut_off(const ref_electrons *electrons, ref_hydrogen gas, errors *seen) {
    fill(gas.density, gas.heat * rest_energy, gas.age, 1e-18);
    const double highest = 1.5 * 2.799e6 * 38.9 * tj_square(electrons->emission.gamma_max);
    for (int k = 0; k < 12; k++) {
        const double frequency = 3 * highest * exp(-0.3 * k * k);
        const ref_coefficients exact = mean_of(electrons, gas, frequency);
        note(seen, power_at(frequency), 4 * TJ_PI * exact.emission);
        note(seen, absorption_at(frequency), exact.absorption);
    }
}

/* The mean gamma is 1.8e6, or 180, which is deep Newtonian for the lowest p. */
START_TEST(test_a_cut_off_spectrum_is_that_of_the_reference) {
    static ref_kernel kernel;
    ck_assert(ref_kernel_tabulate(&kernel));
    const double indices[] = {1.1, 1.6, 2, 4};
    const struct { double gamma_max, density; } ranges[] = {{1e7, 400}, {1e11, 400}, {1e6, 4e6}};
    for (int k = 0; k < 12; k++) {
        const double p = indices[k / 3];
        const double gamma_max = ranges[k % 3].gamma_max;
        ref_electrons electrons;
        ck_assert(ref_electrons_prepare(&electrons, &kernel,
                                        (ref_emission){0.1, 0.01, p, 1, 1, 0, gamma_max}));
        choose(TJ_MODEL_FULL, (tj_microphysics){0.1, 0.01, p, 1, gamma_max});
        errors seen = {0};
        for (int age = -8; age <= 7; age += 5) {
            compare_cut_off(&electrons, (ref_hydrogen){ranges[k % 3].density, 4e6, pow(10, age)},
                            &seen);
        }
        ck_assert_double_le(seen.worst, 0.05);
        ck_assert_double_le(fabs(seen.sum / seen.count), 0.01);
    }
}
END_TEST

/* Slopes in p to each side of 2 agree, however close to it they are taken. */
START_TEST(test_the_light_is_smooth_through_p_of_2) {
    const double offsets[] = {-1e-3, -1e-13, 0, 1e-13, 1e-3};
    shock(100, 1e2);
    for (int model = TJ_MODEL_FULL; model <= TJ_MODEL_SIMPLE; model++) {
        double power[5];
        for (int k = 0; k < 5; k++) {
            choose((tj_radiation_model)model, (tj_microphysics){0.1, 0.01, 2 + offsets[k], 1, 1e8});
            power[k] = power_at(1e10);
        }
        assert_close(power[1], power[2], 1e-5);
        assert_close(power[3], power[2], 1e-5);
        assert_close(power[4] - power[2], power[2] - power[0], 0.02);
    }
}
END_TEST

START_TEST(test_a_distant_gamma_max_changes_nothing) {
    shock(100, 1e2);
    for (int decade = 6; decade <= 24; decade += 3) {
        choose(TJ_MODEL_FULL, usual);
        const double endless = power_at(pow(10, decade));
        choose(TJ_MODEL_FULL, (tj_microphysics){0.1, 0.01, 2.5, 1, 1e15});
        assert_close(power_at(pow(10, decade)), endless, 2e-3);
    }
}
END_TEST

START_TEST(test_light_far_past_the_cut_off_is_faint_but_not_zero) {
    fill(400, 4e4 * rest_energy, 1e2, 1e-18);
    for (int model = TJ_MODEL_FULL; model <= TJ_MODEL_SIMPLE; model++) {
        choose((tj_radiation_model)model, (tj_microphysics){0.1, 0.01, 1.6, 1, 1e6});
        ck_assert_double_lt(power_at(1e30), 1e-25 * power_at(1e19));
        ck_assert_double_gt(power_at(1e30), 1e-40 * power_at(1e19));
    }
}
END_TEST

/* A layer in which the flow's field has `share` of the heat, and has had since it was shocked. */
static double magnetised_power(tj_microphysics micro, double share, double age, double frequency) {
    const tj_radiation_config config = {
        .physics = {micro}, .inverse_compton = true, .energy_scale = 3, .density_scale = 7};
    tj_synchrotron_init(&physics, &config, TJ_FORWARD);
    fill(120, 3480 * rest_energy, age, 1e-12);
    layer.at[TJ_AT_LOG_SHELL][0] =
        layer.at[TJ_AT_LOG_AGE][0] + layer.at[TJ_AT_LOG_HEAT][0] - layer.at[TJ_AT_LOG_DENSITY][0];
    layer.magnetised = share > 0;
    if (layer.magnetised) {
        layer.by[TJ_BY_LOG_ENERGY][0] = layer.at[TJ_AT_LOG_HEAT][0] + log2(share);
        layer.by[TJ_BY_LOG_AGE][0] = layer.at[TJ_AT_LOG_AGE][0] + log2(share);
        layer.by[TJ_BY_LOG_YOUTH][0] = layer.at[TJ_AT_LOG_YOUTH][0];
        layer.by[TJ_BY_LOG_SHELL][0] = layer.at[TJ_AT_LOG_SHELL][0] + log2(share);
        tj_synchrotron_magnetise(&physics, &layer, 1);
    }
    const double power = power_at(frequency);
    layer.magnetised = false;
    return power;
}

START_TEST(test_the_stronger_field_shines_cools_and_scatters) {
    for (int k = 0; k < 2 * 8 * 4; k++) {
        tj_microphysics weak = {0.3, 1e-5, 2.5, 1, k % 2 ? 1e9 : HUGE_VAL};
        tj_microphysics strong = weak;
        strong.epsilon_b = 0.003;
        const double age = pow(10, k / 2 % 8);
        const double frequency = 1e9 * pow(1e3, k >> 4);
        const double due = magnetised_power(strong, 0, age, frequency);
        assert_close(magnetised_power(weak, strong.epsilon_b, age, frequency) / due, 1, 0.01);
        assert_close(magnetised_power(strong, weak.epsilon_b, age, frequency) / due, 1, 1e-9);
    }
}
END_TEST

TEST_SUITE("synchrotron", test_the_stronger_field_shines_cools_and_scatters,
           test_light_far_past_the_cut_off_is_faint_but_not_zero,
           test_the_light_is_smooth_through_p_of_2, test_a_distant_gamma_max_changes_nothing,
           test_a_cut_off_spectrum_is_that_of_the_reference,
           test_the_simple_breaks_have_their_textbook_values_and_slopes,
           test_deep_newtonian_emission_follows_the_energy,
           test_the_accelerated_fraction_is_degenerate,
           test_the_full_spectrum_is_that_of_the_reference)
