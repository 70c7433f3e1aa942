#include <gsl/gsl_const_cgsm.h>
#include <gsl/gsl_math.h>

#include "reference/afterglow.h"
#include "reference/granot_sari.h"
#include "tests/suite.h"

static const double day = 86400;
static const double unit_wind = 5e11 / GSL_CONST_CGSM_MASS_PROTON;

static ref_kernel kernel;

static double flux_of(ref_gs_source source, double frequency, double time) {
    return ref_gs_image(&source, &kernel, frequency, time).flux;
}

static double slope_of(ref_gs_source source, double frequency) {
    return log2(flux_of(source, 2 * frequency, 100) / flux_of(source, frequency, 100));
}

/* Where two asymptotes cross, in Hz and mJy, and how sharp the break is. */
typedef struct {
    double frequency, flux, sharpness;
} corner;

typedef struct {
    ref_gs_source source;
    corner absorption, injection, cooling;
} table_row;

/* Table 2 of Granot & Sari (2002), for 1e52 erg after a day, with the breaks far apart. */
static const double epsilon_e = 0.5;
static const double epsilon_b = 1e-12;
static const double thinness = 1e-14; /* protons per cm^3, or 5e11 g/cm of wind */

static table_row table_for(bool wind, double p) {
    const double e = epsilon_e * (p - 2) / (p - 1);
    const double a = pow((p - 1) / (3 * p + 2), 0.6) / e * pow(epsilon_b, 0.2);
    const double f =
        pow(p - 1, 1.2) / ((3 * p - 1) * pow(3 * p + 2, 0.2)) / e * pow(epsilon_b, 0.4);
    const double b = sqrt(epsilon_b);
    const double n = thinness;
    const ref_emission emission = {epsilon_e, epsilon_b, p, 1, 1e28, 0, 0};
    if (wind) {
        return (table_row){
            {1e52, n * unit_wind, 2, emission, false, false},
            {8.31e9 * a * pow(n, 1.2), 9.19 * f * pow(n, 1.4), 1.06},
            {4.02e15 * (p - 0.69) * e * e * b, 76.9 * (p + 0.12) * n * b, 1.76 - 0.38 * p},
            {4.40e10 * (3.45 - p) * exp(0.45 * p) / (b * b * b * n * n), 0, 0.80 - 0.03 * p}};
    }
    return (table_row){
        {1e52, n, 0, emission, false, false},
        {1.24e9 * a * pow(n, 0.6), 0.647 * f * pow(n, 0.7), 1.64},
        {3.73e15 * (p - 0.67) * e * e * b, 9.93 * (p + 0.14) * sqrt(n) * b, 1.84 - 0.40 * p},
        {6.37e13 * (p - 0.46) * exp(-1.16 * p) / (b * b * b * n), 0, 1.15 - 0.06 * p}};
}

static void assert_asymptote(ref_gs_source source, corner at, double factor, double slope,
                             double tolerance) {
    assert_close(flux_of(source, factor * at.frequency, day), at.flux * pow(factor, slope),
                 tolerance);
}

/* The table's sharpness is a fit to the whole of a break. */
static void assert_rounded(ref_gs_source source, corner at, double tolerance) {
    assert_close(flux_of(source, at.frequency, day), at.flux * pow(2, -1 / at.sharpness),
                 tolerance);
}

static void assert_table(bool wind, double p) {
    table_row row = table_for(wind, p);
    row.cooling.flux =
        row.injection.flux * pow(row.cooling.frequency / row.injection.frequency, (1 - p) / 2);
    assert_asymptote(row.source, row.absorption, 1e-3, 2, 0.012);
    assert_asymptote(row.source, row.absorption, 1e3, 1.0 / 3, 0.012);
    assert_asymptote(row.source, row.injection, 1e-4, 1.0 / 3, 0.012);
    assert_asymptote(row.source, row.injection, 1e4, (1 - p) / 2, 0.012);
    assert_asymptote(row.source, row.cooling, 1e12, -p / 2, 0.06);
    assert_rounded(row.source, row.absorption, 0.05);
    assert_rounded(row.source, row.injection, 0.05);
    assert_rounded(row.source, row.cooling, 0.05);
}

START_TEST(test_the_published_table_is_reproduced) {
    ck_assert(ref_kernel_tabulate(&kernel));
    assert_table(false, 2.2);
    assert_table(false, 2.5);
    assert_table(true, 2.2);
    assert_table(true, 2.5);
}
END_TEST

static const ref_gs_source fast = {1e53, 1e3, 0, {0.5, 0.1, 2.5, 1e-6, 1e28, 0, 0}, false, false};

START_TEST(test_the_other_orders_of_the_breaks_have_their_slopes) {
    ck_assert(ref_kernel_tabulate(&kernel));
    const ref_gs_source dense = {1e53, 1e4, 0, {0.5, 0.3, 2.5, 1, 1e28, 0, 0}, false, false};
    const ref_gs_source tepid = {1e62, 1e13, 0, {1e-3, 1e-29, 2.5, 1, 1e28, 0, 0}, false, false};
    ref_gs_source clear = dense;
    clear.transparent = true;
    ck_assert_double_eq_tol(slope_of(dense, 1e5), 2, 0.01);
    ck_assert_double_eq_tol(slope_of(dense, 1e11), 11.0 / 8, 0.01);
    ck_assert_double_eq_tol(slope_of(clear, 1e5), 1.0 / 3, 0.01);
    ck_assert_double_eq_tol(slope_of(fast, 1e22), -0.5, 0.01);
    ck_assert_double_eq_tol(slope_of(tepid, 1e6), 2.5, 0.01);
}
END_TEST

/* Above every break the electrons radiate what they are given, whichever break is the higher. */
START_TEST(test_fast_cooling_ends_on_the_asymptote_of_slow_cooling) {
    ck_assert(ref_kernel_tabulate(&kernel));
    ref_gs_source quick = {1e53, 1e4, 0, {0.5, 0.1, 2.5, 1, 1e28, 0, 0}, false, false};
    ref_gs_source slow = quick;
    slow.density = 1e-4;
    assert_close(flux_of(quick, 1e30, 100), flux_of(slow, 1e30, 100), 5e-3);
}
END_TEST

START_TEST(test_compton_cooling_takes_its_share) {
    ck_assert(ref_kernel_tabulate(&kernel));
    ref_gs_source scattering = fast;
    scattering.compton = true;
    assert_close(flux_of(fast, 1e22, 100) / flux_of(scattering, 1e22, 100), 0.5 + sqrt(5.25), 5e-3);

    /* In slow cooling a large Y goes as (epsilon_e^(p - 1) epsilon_B^(p - 3))^(1 / (4 - p)), and
     * without it the flux goes as epsilon_e^(p - 1). */
    ref_gs_source slow = {1e53, 1, 0, {0.1, 1e-14, 2.5, 1, 1e28, 0, 0}, false, true};
    const double flux = flux_of(slow, 1e40, 100);
    slow.emission.epsilon_e *= 4;
    assert_close(flux_of(slow, 1e40, 100) / flux, 2, 5e-3);
}
END_TEST

/* Between the breaks, the simple model differs by a constant factor alone. */
START_TEST(test_the_image_is_that_of_the_integral_over_volume) {
    ck_assert(ref_kernel_tabulate(&kernel));
    const ref_afterglow simple = {1e53, 1, {0.01, 1e-10, 2.5, 1, 1e28, 1, 0}};
    const ref_gs_source full = {1e53, 1, 0, simple.emission, false, false};
    const ref_disc disc = ref_gs_image(&full, &kernel, 1e19, 10);
    assert_close(ref_gs_lorentz(&full, 10), ref_afterglow_lorentz(&simple, 10), 1e-5);
    assert_close(disc.centroid, ref_afterglow_hemisphere(&simple, 1e19, 10).centroid, 2e-3);
    /* A thin ring has pi / sqrt(8), and a uniform disc 3 pi / 8. */
    ck_assert(M_PI / sqrt(8) < disc.size / disc.centroid);
    ck_assert(disc.size / disc.centroid < 3 * M_PI / 8);
}
END_TEST

TEST_SUITE("Granot-Sari reference", test_the_published_table_is_reproduced,
           test_the_other_orders_of_the_breaks_have_their_slopes,
           test_fast_cooling_ends_on_the_asymptote_of_slow_cooling,
           test_compton_cooling_takes_its_share, test_the_image_is_that_of_the_integral_over_volume)
