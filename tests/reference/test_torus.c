#include <gsl/gsl_math.h>

#include "reference/torus.h"
#include "tests/suite.h"

START_TEST(matches_independent_values) {
    /* Computed with SciPy. */
    ref_torus torus;
    ck_assert(ref_torus_init(&torus, (ref_torus_config){0, 6, 12, 1e-3, 4.0 / 3}));
    const ref_torus_state peak = ref_torus_at(&torus, 12, M_PI_2);
    ck_assert_double_eq_tol(torus.l, 4.618802, 5e-7);
    ck_assert_double_eq_tol(exp(peak.log_enthalpy), 1.00075998, 5e-9);
    ck_assert_double_eq_tol(peak.rho, 6.85857e-3, 5e-9);
    ck_assert_double_eq_tol(torus.r_cusp, 7.07, 5e-3);
    ck_assert_double_eq_tol(torus.r_inner, 9.506, 5e-4);
    ck_assert_double_eq_tol(torus.r_outer, 15.049, 5e-4);
    assert_close(peak.omega, pow(12, -1.5), 1e-13);
    ck_assert(ref_torus_at(&torus, 5, M_PI_2).rho == 0);

    ck_assert(ref_torus_init(&torus, (ref_torus_config){0, 6, 16, 1e-3, 4.0 / 3}));
    ck_assert_double_eq_tol(torus.l, 4.923077, 5e-7);
    ck_assert_double_eq_tol(exp(ref_torus_at(&torus, 16, M_PI_2).log_enthalpy), 1.015416, 5e-7);
    ck_assert_double_eq_tol(torus.r_outer, 73.64, 5e-3);
}

/* (u^t)^-2 for rotation at omega, from the Boyer-Lindquist line element. */
static double norm(double a, double omega, double r, double theta) {
    const double sin2 = gsl_pow_2(sin(theta));
    const double sigma = r * r + a * a * (1 - sin2);
    return 1 - 2 * r * gsl_pow_2(1 - a * sin2 * omega) / sigma -
           (r * r + a * a) * sin2 * omega * omega;
}

/* For circular flow, grad ln h = grad ln u^t at fixed omega. */
START_TEST(solves_the_euler_equation_with_spin) {
    const double a = 0.9;
    const double step = 1e-4;
    ref_torus torus;
    ck_assert(ref_torus_init(&torus, (ref_torus_config){a, 4, 7, 1e-3, 4.0 / 3}));
    assert_close(ref_torus_at(&torus, 7, M_PI_2).omega, 1 / (pow(7, 1.5) + a), 1e-13);
    for (int i = 0; i < 8; i++) {
        const double r = 5 + 0.9 * i;
        const double theta = 1.2 + 0.03 * i;
        const double dr = i % 2 ? step : 0;
        const double dt = (step - dr) / r;
        const double omega = ref_torus_at(&torus, r, theta).omega;
        assert_close(
            ref_torus_at(&torus, r + dr, theta + dt).log_enthalpy -
                ref_torus_at(&torus, r - dr, theta - dt).log_enthalpy,
            log(norm(a, omega, r - dr, theta - dt) / norm(a, omega, r + dr, theta + dt)) / 2, 1e-7);
    }
}

START_TEST(refuses_what_is_not_a_closed_torus) {
    const ref_torus_config bad[] = {{0, 6, 8, 1, 1.5},  {0, 13, 12, 1, 1.5}, {0, 6, 30, 1, 1.5},
                                    {0, 4, 12, 1, 1.5}, {0, 1, 12, 1, 1.5},  {1.5, 6, 12, 1, 1.5}};
    for (int i = 0; i < 6; i++) {
        ref_torus torus;
        ck_assert_msg(!ref_torus_init(&torus, bad[i]), "torus %d was accepted", i);
    }
}

TEST_SUITE("Fishbone-Moncrief torus", matches_independent_values,
           solves_the_euler_equation_with_spin, refuses_what_is_not_a_closed_torus)
