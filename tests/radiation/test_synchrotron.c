#include "base/units.h"
#include "radiation/synchrotron.h"
#include "tests/suite.h"

static const tj_microphysics physics = {.epsilon_e = 0.1, .epsilon_b = 0.01, .p = 2.5, .xi = 1};

/* Behind a shock that moves one proton a cm^3 at this Lorentz factor. */
static tj_spectrum shocked(const tj_microphysics *with, double lorentz, double age) {
    const double electrons = 4 * lorentz;
    const double rest_energy = TJ_CGS_PROTON_MASS * tj_square(TJ_CGS_LIGHT_SPEED);
    return tj_synchrotron_spectrum(with, electrons, (lorentz - 1) * electrons * rest_energy, age);
}

static double slope(const tj_spectrum *spectrum, double frequency) {
    return (tj_spectrum_at(spectrum, frequency + 0.01) - tj_spectrum_at(spectrum, frequency)) /
           0.01;
}

static void assert_slopes(const tj_spectrum *spectrum, double middle) {
    assert_close(slope(spectrum, spectrum->lower - 1), 1.0 / 3, 1e-9);
    assert_close(slope(spectrum, 0.5 * (spectrum->lower + spectrum->upper)), middle, 1e-9);
    assert_close(slope(spectrum, spectrum->upper + 1), -1.25, 1e-9);
    assert_close(tj_spectrum_at(spectrum, spectrum->lower), spectrum->peak, 1e-12);
}

START_TEST(test_slow_and_fast_cooling_have_their_slopes) {
    const tj_spectrum slow = shocked(&physics, 100, 1e2);
    const tj_spectrum fast = shocked(&physics, 100, 1e6);
    assert_slopes(&slow, -0.75);
    assert_slopes(&fast, -0.5);
    assert_close(fast.upper, slow.lower, 1e-14);
}
END_TEST

/* gamma_m = 0.1 / 3 * 1836.15 * 99, in a field of 3.868 G, whose gyrofrequency is 2.799 MHz/G. */
START_TEST(test_the_breaks_have_their_textbook_values) {
    const tj_spectrum spectrum = shocked(&physics, 100, 1e2);
    assert_close(exp(spectrum.lower), 1.5 * 2.799e6 * 3.868 * tj_square(6059.3), 1e-3);
    /* An electron cools in 7.74e8 / (gamma B^2) seconds. */
    assert_close(exp(spectrum.upper), 1.5 * 2.799e6 * 3.868 * tj_square(7.74e6 / 14.96), 2e-3);
}
END_TEST

/* There, the flux goes as the energy times B^((p + 1) / 2), whatever the number of electrons. */
START_TEST(test_deep_newtonian_emission_follows_the_energy) {
    tj_microphysics fewer = physics;
    fewer.xi = 0.5;
    const double radio = log(1e9);
    const tj_spectrum slow = shocked(&physics, 1.0001, 1e9);
    const tj_spectrum slow_and_few = shocked(&fewer, 1.0001, 1e9);
    const tj_spectrum faster = shocked(&physics, 1.0004, 1e9);
    assert_close(tj_spectrum_at(&slow_and_few, radio), tj_spectrum_at(&slow, radio), 1e-14);
    assert_close(tj_spectrum_at(&faster, radio) - tj_spectrum_at(&slow, radio),
                 (1 + 3.5 / 4) * log(4), 1e-3);
}
END_TEST

/* Eichler and Waxman's degeneracy: f times the gas, with xi and the epsilons over f, looks alike.
 */
START_TEST(test_the_accelerated_fraction_is_degenerate) {
    const tj_microphysics diluted = {.epsilon_e = 0.01, .epsilon_b = 0.001, .p = 2.5, .xi = 0.1};
    const tj_spectrum plain = tj_synchrotron_spectrum(&physics, 40, 0.5, 1e5);
    const tj_spectrum scaled = tj_synchrotron_spectrum(&diluted, 400, 5, 1e5);
    for (int decade = 6; decade < 22; decade++) {
        const double frequency = decade * log(10);
        assert_close(tj_spectrum_at(&scaled, frequency), tj_spectrum_at(&plain, frequency), 1e-13);
    }
}
END_TEST

TEST_SUITE("synchrotron", test_slow_and_fast_cooling_have_their_slopes,
           test_the_breaks_have_their_textbook_values,
           test_deep_newtonian_emission_follows_the_energy,
           test_the_accelerated_fraction_is_degenerate)
