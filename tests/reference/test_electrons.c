#include <gsl/gsl_const_cgsm.h>
#include <gsl/gsl_math.h>

#include "reference/collision.h"
#include "tests/suite.h"

static const double light = GSL_CONST_CGSM_SPEED_OF_LIGHT;
static const double electron = GSL_CONST_CGSM_MASS_ELECTRON;
static const double proton = GSL_CONST_CGSM_MASS_PROTON;
static const double charge = GSL_CONST_CGSM_ELECTRON_CHARGE * GSL_CONST_CGSM_SPEED_OF_LIGHT;

static ref_kernel kernel;

static ref_electrons electrons_with(double p) {
    ref_electrons electrons;
    ck_assert(ref_kernel_tabulate(&kernel));
    ck_assert(
        ref_electrons_prepare(&electrons, &kernel, (ref_emission){0.1, 0.01, p, 0.5, 1, 0, 0}));
    return electrons;
}

/* The mean of sin^power over a sphere. */
static double mean_sine(double power) {
    return M_SQRTPI / 2 * tgamma(1 + power / 2) / tgamma(1.5 + power / 2);
}

/* Rybicki & Lightman's equations 6.36 and 6.53, averaged over pitch angles. */
START_TEST(test_a_power_law_has_the_textbook_coefficients) {
    const double indices[] = {2.05, 2.5, 4};
    for (size_t i = 0; i < sizeof indices / sizeof indices[0]; i++) {
        const double p = indices[i];
        const ref_electrons electrons = electrons_with(p);
        const double nu = 1e22;
        const double b = sqrt(8 * M_PI * 0.01 * 300 * proton) * light;
        const double gamma_m = (p - 2) / (p - 1) * 0.1 * 300 * proton / (0.5 * 4 * electron);
        const double x = 2 * M_PI * electron * light * nu / (3 * charge * b);
        const double unit = (p - 1) * 0.5 * 4 * pow(gamma_m, p - 1) * M_SQRT3 * pow(charge, 3) * b /
                            (4 * M_PI * electron * light * light);
        const ref_coefficients found = ref_electrons_at(&electrons, (ref_hydrogen){4, 300, 0}, nu);
        assert_close(found.emission,
                     unit / (p + 1) * tgamma(p / 4 + 19.0 / 12) * tgamma(p / 4 - 1.0 / 12) *
                         pow(x, (1 - p) / 2) * mean_sine((p + 1) / 2),
                     1e-3);
        assert_close(found.absorption,
                     unit / (2 * electron * nu * nu) * tgamma((3 * p + 2) / 12) *
                         tgamma((3 * p + 22) / 12) * pow(x, -p / 2) * mean_sine((p + 2) / 2),
                     1e-3);
    }
}
END_TEST

/* Long after the shock, every electron has the energy gamma_c, and loses it at Larmor's rate. */
START_TEST(test_cooled_electrons_give_larmors_power) {
    const ref_electrons electrons = electrons_with(2.5);
    const ref_hydrogen gas = {4, 3e6, 1e5};
    const double gamma =
        1e5 * proton / (0.5 * 4 * electron) / ref_electrons_cooling(&electrons.emission, gas);
    double power = 0;
    for (int i = 0; i < 200; i++) {
        const double nu = exp(0.2 * i);
        power += 4 * M_PI * ref_electrons_at(&electrons, gas, nu).emission * nu * 0.2;
    }
    assert_close(power, 0.5 * 4 * gamma * electron * light * light / gas.age, 1e-3);
}
END_TEST

static ref_collision collision_of(double speed, ref_emission emission) {
    ref_collision source = {.radius = 1e20, .time = 1e20 / light, .emission = emission};
    ck_assert(ref_kernel_tabulate(&kernel));
    ck_assert(ref_riemann_solve(&source.flow, 4.0 / 3, (ref_gas){100, 1e-7, speed, 0},
                                (ref_gas){200, 1e-7, 0, 0}));
    return source;
}

/* Soon after the collision is seen, the disc has the area 2 pi r c T, and is half as deep on
 * average as at its centre. */
START_TEST(test_an_uncooled_collision_shines_as_its_volume) {
    const ref_collision source = collision_of(0.95, (ref_emission){0.1, 1e-8, 2.5, 1, 1e28, 0, 0});
    const ref_wave *shock = &source.flow.left;
    const double v = shock->star.v;
    const double doppler = sqrt((1 + v) / (1 - v));
    const double lag = light * 100;
    const double volume = M_PI * source.radius * lag * (lag / (1 - v) - lag / (1 - shock->head));
    ref_electrons electrons;
    ck_assert(ref_electrons_prepare(&electrons, &kernel, source.emission));
    const ref_hydrogen gas = {shock->star.rho, 3 * shock->star.pressure, 0};
    const double emission = ref_electrons_at(&electrons, gas, 1e12 / doppler).emission;
    assert_close(ref_collision_flux(&source, &kernel, 1e12, 100),
                 1e26 * doppler * doppler * emission * volume / 1e56, 1e-3);
    ck_assert_double_eq(ref_collision_flux(&source, &kernel, 1e12, -100), 0);
}
END_TEST

/* In the gas's frame, each area of the shock radiates all that it gives to electrons. */
START_TEST(test_a_collision_that_cools_fast_radiates_the_electrons_energy) {
    const ref_collision source = collision_of(0.95, (ref_emission){0.5, 0.5, 3, 1e-8, 1e28, 0, 0});
    const ref_wave *shock = &source.flow.left;
    const double v = shock->star.v;
    const double doppler = sqrt((1 + v) / (1 - v));
    const double inflow = (v - shock->head) / (1 - v * shock->head);
    const double heating = 0.5 * 3 * shock->star.pressure * proton * pow(light, 3) * inflow;
    /* A ray crosses the layer sooner since that moves against it. */
    const double intensity = pow(doppler, 4) * heating / (4 * M_PI * (1 + inflow));
    const double area = 2 * M_PI * source.radius * light * 100;
    double flux = 0;
    for (int i = 0; i < 48; i++) {
        const double nu = 1e12 * exp(1.2 * i);
        flux += ref_collision_flux(&source, &kernel, nu, 100) * nu * 1.2;
    }
    assert_close(flux, 1e26 * intensity * area / 1e56, 5e-3);
}
END_TEST

/* By the midpoint rule in ln gamma. The thinner gas is deep Newtonian, and has fewer electrons. */
START_TEST(test_a_power_law_with_an_end_has_its_number_and_energy) {
    enum { STEPS = 10000 };
    for (int k = 0; k < 8; k++) {
        const double p = 1.2 + 0.4 * (k % 4);
        const bool deep = k >= 4;
        const ref_hydrogen gas = {4, deep ? 1e-2 : 4e3, 0};
        const ref_power_law law =
            ref_power_law_of(&(ref_emission){0.1, 0.01, p, 0.5, 1, 0, 1e7}, gas);
        const double step = log(1e7 / law.gamma_m) / STEPS;
        double number = 0;
        double energy = 0;
        for (int i = 0; i < STEPS; i++) {
            const double ratio = exp((i + 0.5) * step);
            const double electrons = (p - 1) * law.amplitude * pow(ratio, 1 - p) * step;
            number += electrons;
            energy += electrons * ratio * law.gamma_m * electron;
        }
        assert_close(energy, 0.1 * gas.heat * proton, 1e-6);
        assert_close(deep ? law.gamma_m : number / (0.5 * gas.density), 1, 1e-6);
    }
}
END_TEST

TEST_SUITE("electrons reference", test_a_power_law_with_an_end_has_its_number_and_energy,
           test_a_power_law_has_the_textbook_coefficients, test_cooled_electrons_give_larmors_power,
           test_an_uncooled_collision_shines_as_its_volume,
           test_a_collision_that_cools_fast_radiates_the_electrons_energy)
