/* The smooth flows with a toroidal field, against the four-dimensional laws that they claim to
 * solve, and against values from elsewhere. */
#include <gsl/gsl_math.h>

#include "reference/conservation.h"
#include "reference/fast_wave.h"
#include "reference/magnetic_torus.h"
#include "reference/magnetic_wind.h"
#include "reference/pinch.h"
#include "tests/suite.h"

enum { GASES = 4 };

/* In the last, radiation has about half of the pressure where P / rho is 0.1. */
static const ref_matter gases[GASES] = {{.perfect = {REF_GAS_IDEAL, 4.0 / 3}},
                                        {.perfect = {REF_GAS_TM, 0}},
                                        {.perfect = {REF_GAS_RC, 0}},
                                        {.mu = 0.6, .unit = 2e9}};

/* Flat space has no mass. */
static ref_event kerr_schild(double mass, double a, const double x[4]) {
    const double sin2 = gsl_pow_2(sin(x[2]));
    const double sigma = x[1] * x[1] + a * a * (1 - sin2);
    const double z = 1 + 2 * mass * x[1] / sigma;
    return (ref_event){.lapse = 1 / sqrt(z),
                       .shift = {1 - 1 / z},
                       .gamma = {{z, 0, -a * z * sin2},
                                 {0, sigma, 0},
                                 {-a * z * sin2, 0, sin2 * (sigma + a * a * z * sin2)}}};
}

static ref_event wave_event(const void *wave, const double x[4]) {
    const ref_wave_state gas = ref_fast_wave_at(wave, x[0], x[1]);
    return (ref_event){.lapse = 1,
                       .gamma = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
                       .rho = gas.rho,
                       .pressure = gas.pressure,
                       .b = gas.b,
                       .u = {gas.u}};
}

START_TEST(a_fast_wave_obeys_the_laws) {
    for (int k = 0; k < GASES; k++) {
        const ref_fast_wave wave = {gases[k], {1, 0.1, k - 1.5, -0.2}, k % 2 ? 0.5 : 2, 0.5};
        const double x[4] = {0.6, 0.4};
        ck_assert(ref_fast_wave_breaking(&wave) > x[0]);
        ck_assert_double_lt(ref_conservation_residual(gases[k], wave_event, &wave, x), 1e-6);
    }
}

/* In cold plasma the rapidity is 2 asinh(sqrt(sigma)) plus a constant (Lyutikov 2010). */
START_TEST(a_cold_wave_has_its_closed_form) {
    const ref_fast_wave wave = {gases[0], {1, 1e-14, 2, 0}, 3, 0.1};
    const ref_wave_state behind = ref_fast_wave_at(&wave, 0.1, -9);
    assert_close(behind.b, 6, 1e-12);
    assert_close(asinh(behind.u), 2 * (asinh(sqrt(12)) - asinh(2)), 1e-12);
}

/* Where sigma is small, the speed of a weak wave rises by 3 c / 2 for each unit of ln rho. */
START_TEST(a_weak_wave_breaks_when_it_should) {
    const ref_fast_wave wave = {gases[0], {1, 1e-14, 1e-2, 0}, exp(1e-3), 0.1};
    assert_close(ref_fast_wave_breaking(&wave), 0.1 / (1.5e-2 * 0.5e-3), 2e-3);
}

static ref_event pinch_event(const void *pinch, const double x[4]) {
    const ref_pinch_state gas = ref_pinch_at(pinch, x[1], x[2]);
    ref_event at = kerr_schild(0, 0, x);
    at.rho = gas.rho;
    at.pressure = gas.pressure;
    at.b = gas.b;
    at.u[0] = gas.u_r;
    at.u[1] = gas.u_theta / x[1];
    at.u[2] = gas.u_phi / (x[1] * sin(x[2]));
    return at;
}

static ref_event pinch_with_a_weak_field(const void *pinch, const double x[4]) {
    ref_event at = pinch_event(pinch, x);
    at.b *= 0.99;
    return at;
}

START_TEST(a_column_is_in_balance) {
    for (int k = 0; k < GASES; k++) {
        const ref_pinch pinch = {gases[k], 0.8, 2, 0.1, .spin = 0.5 * k, 0.7, 1.5};
        const double x[4] = {0, 1.3, 0.3 + 0.7 * k};
        ck_assert_double_lt(ref_conservation_residual(gases[k], pinch_event, &pinch, x), 1e-6);
        ck_assert_double_gt(ref_conservation_residual(gases[k], pinch_with_a_weak_field, &pinch, x),
                            1e-4);
    }
}

static ref_event wind_event(const void *context, const double x[4]) {
    const ref_magnetic_wind *wind = context;
    ref_event at = kerr_schild(!wind->flat, wind->spin, x);
    if (!wind->flat && wind->slicing != REF_KERR_SCHILD) {
        const ref_slice slice = ref_slice_at(wind->slicing, x[1]);
        at = (ref_event){.lapse = slice.lapse,
                         .shift = {slice.shift},
                         .gamma = {{gsl_pow_2(slice.stretch)},
                                   {0, gsl_pow_2(slice.areal)},
                                   {0, 0, gsl_pow_2(slice.areal * sin(x[2]))}}};
    }
    const ref_magnetic_wind_state gas = ref_magnetic_wind_at(wind, x[1]);
    at.rho = gas.rho;
    at.pressure = gas.pressure;
    at.b = gas.b;
    at.u[0] = gas.u_r;
    at.u[2] = gas.u_phi / x[1];
    return at;
}

/* Its fluxes are constants, so their differences are all round-off. */
START_TEST(a_wind_obeys_the_laws) {
    const ref_magnetic_wind_state base = {1, 0.1, 1, 2, 3};
    const ref_magnetic_wind winds[] = {{gases[0], false, REF_KERR_SCHILD, 0.9, 3, base},
                                       {gases[1], false, REF_TRUMPET, 0, 3, base},
                                       {gases[2], false, REF_ISOTROPIC, 0, 3, base},
                                       {gases[3], true, .areal = 3, base}};
    for (int k = 0; k < GASES; k++) {
        const double x[4] = {0, 4, M_PI_2};
        ck_assert_double_lt(ref_conservation_residual(gases[k], wind_event, &winds[k], x), 1e-5);
    }
    const ref_magnetic_wind_state again = ref_magnetic_wind_at(&winds[3], 3);
    assert_close(again.u_r, base.u_r, 1e-12);
    assert_close(again.b, base.b, 1e-12);
    ck_assert(isnan(ref_magnetic_wind_at(&winds[3], 0.5).rho));
}

static const ref_magnetic_torus_config komissarov = {0.9, 2.8, -0.03, 0.1, 4.0 / 3};

START_TEST(the_torus_matches_independent_values) {
    ref_magnetic_torus torus;
    ck_assert(ref_magnetic_torus_init(&torus, komissarov));
    /* Computed with SciPy. */
    ck_assert_double_eq_tol(torus.r_cusp, 1.583362, 5e-7);
    ck_assert_double_eq_tol(torus.r_centre, 4.622449, 5e-7);
    const ref_magnetic_torus_state centre = ref_magnetic_torus_at(&torus, torus.r_centre, M_PI_2);
    assert_close(centre.omega, 1 / (pow(torus.r_centre, 1.5) + 0.9), 1e-13);
    assert_close(centre.rho + 4 * centre.pressure, 1, 1e-13);
    assert_close(2 * centre.pressure / gsl_pow_2(centre.b), 0.1, 1e-13);
    ck_assert(ref_magnetic_torus_at(&torus, 1.5, M_PI_2).rho == 0);
}

static ref_event torus_event(const void *torus, const double x[4]) {
    const ref_magnetic_torus_state gas = ref_magnetic_torus_at(torus, x[1], x[2]);
    ref_event at = kerr_schild(1, komissarov.spin, x);
    const double v[] = {at.shift[0] / at.lapse, 0, gas.omega / at.lapse};
    const double lorentz = 1 / sqrt(1 - at.gamma[0][0] * v[0] * v[0] -
                                    (2 * at.gamma[0][2] * v[0] + at.gamma[2][2] * v[2]) * v[2]);
    at.rho = gas.rho;
    at.pressure = gas.pressure;
    at.b = gas.b;
    at.u[0] = lorentz * v[0];
    at.u[2] = lorentz * v[2];
    return at;
}

START_TEST(the_torus_is_in_balance) {
    ref_magnetic_torus torus;
    ck_assert(ref_magnetic_torus_init(&torus, komissarov));
    for (int k = 0; k < 6; k++) {
        const double x[4] = {0, 3.2 + 1.5 * k, 1.4 - 0.1 * k};
        ck_assert_double_lt(ref_conservation_residual(gases[0], torus_event, &torus, x), 1e-6);
    }
}

START_TEST(what_is_not_a_closed_torus_is_refused) {
    const ref_magnetic_torus_config bad[] = {{0.9, 2.4, -0.03, 1, 1.5}, {0.9, 2.8, 0.01, 1, 1.5},
                                             {0.9, 2.8, -0.2, 1, 1.5},  {0.9, 2.55, -0.03, 1, 1.5},
                                             {1.1, 2.8, -0.03, 1, 1.5}, {0.9, 2.8, -0.03, 0, 1.5}};
    for (int i = 0; i < 6; i++) {
        ref_magnetic_torus torus;
        ck_assert_msg(!ref_magnetic_torus_init(&torus, bad[i]), "torus %d was accepted", i);
    }
}

TEST_SUITE("magnetised flows", a_fast_wave_obeys_the_laws, a_cold_wave_has_its_closed_form,
           a_weak_wave_breaks_when_it_should, a_column_is_in_balance, a_wind_obeys_the_laws,
           the_torus_matches_independent_values, the_torus_is_in_balance,
           what_is_not_a_closed_torus_is_refused)
