#include "reference/magnetic_expansion.h"
#include "reference/riemann.h"
#include "tests/suite.h"

typedef struct {
    double gamma;
    ref_plasma left, right;
} tube;

static const tube tubes[] = {
    {4.0 / 3, {1, 30, 0, 0, 20}, {0.1, 1, 0, 0, 0}}, /* Komissarov (1999) */
    {4.0 / 3, {1, 0.1, 0.9, 0, 20}, {2, 0.1, -0.8, 0, -5}},
    {5.0 / 3, {1, 10, 0.2, 0.7, 8}, {0.5, 0.1, -0.3, -0.6, 2}},
    {5.0 / 3, {1, 0.01, 0, 0.99, 1}, {1, 100, 0.1, 0.5, -30}},
    {2, {1, 1, -0.5, 0.3, 1}, {3, 1, 0.5, -0.4, 4}},
    {4.0 / 3, {1, 0, 0, 0, 100}, {1e-3, 0, 0, 0.2, 0}},
    {5.0 / 3, {1, 0.01, -0.9, 0.3, 0.3}, {2, 0, 0.8, -0.5, 0.2}}, /* opens a vacuum */
};

enum { TUBES = sizeof tubes / sizeof tubes[0], LAWS = 5 };

static ref_magnetic_riemann solved(tube given) {
    ref_magnetic_riemann solution;
    ck_assert(ref_magnetic_riemann_solve(&solution, given.gamma, given.left, given.right));
    return solution;
}

/* The printed values in this file are from SciPy. */
START_TEST(komissarovs_tube_has_its_star_state) {
    const ref_magnetic_riemann solution = solved(tubes[0]);
    ck_assert_double_eq_tol(ref_plasma_total_pressure(solution.left.star), 16.11162, 5e-6);
    ck_assert_double_eq_tol(solution.right.star.pressure, 16.11162, 5e-6);
    ck_assert_double_eq_tol(solution.left.star.v, 0.8497401, 5e-8);
    ck_assert_double_eq_tol(solution.left.star.rho, 0.2409681, 5e-8);
    ck_assert_double_eq_tol(solution.right.star.rho, 0.6426397, 5e-8);
    ck_assert(!solution.left.shock && solution.right.shock);
}
END_TEST

static ref_magnetic_riemann shell_meets_medium(double sigma) {
    const ref_plasma shell = {1e4, 0, sqrt(1 - 1e-4), 0, 100 * sqrt(1e4 * sigma)};
    return solved((tube){4.0 / 3, shell, {.rho = 1}});
}

START_TEST(cold_shell_has_its_reverse_shock_below_the_critical_sigma) {
    const double sigma[] = {0.01, 0.1, 1};
    const double lorentz[] = {57.373, 61.520, 81.3195};
    const double compression[] = {5.777, 2.952, 1.325};
    for (int i = 0; i < 3; i++) {
        const ref_magnetic_wave reverse = shell_meets_medium(sigma[i]).left;
        ck_assert_double_eq_tol(ref_plasma_lorentz(reverse.star), lorentz[i], 5e-4);
        ck_assert_double_eq_tol(reverse.star.rho / reverse.ahead.rho, compression[i], 5e-4);
    }
    ck_assert_double_eq_tol(ref_plasma_lorentz(shell_meets_medium(2.66).left.star), 100, 0.01);
    ck_assert(shell_meets_medium(2.65).left.shock);
    ck_assert(!shell_meets_medium(2.67).left.shock);
}
END_TEST

/* F - speed U for rest mass, both momenta, energy and the field, from E = -v x B and Maxwell's
 * stress in the laboratory. Returns their scale. */
static double flux_through_ray(double gamma, ref_plasma gas, double speed, double flux[LAWS]) {
    const double lorentz2 = 1 / (1 - gas.v * gas.v - gas.vt * gas.vt);
    const double inertia = (gas.rho + gamma / (gamma - 1) * gas.pressure) * lorentz2;
    const double electric = gas.v * gas.field;
    const double maxwell = 0.5 * (gas.field * gas.field + electric * electric);
    const double momentum = inertia * gas.v + electric * gas.field;
    flux[0] = gas.rho * sqrt(lorentz2) * (gas.v - speed);
    flux[1] = inertia * gas.v * gas.v + gas.pressure + maxwell - speed * momentum;
    flux[2] = inertia * gas.vt * (gas.v - speed);
    flux[3] = momentum - speed * (inertia - gas.pressure + maxwell);
    flux[4] = electric - speed * gas.field;
    return inertia + maxwell;
}

static void assert_same_flux(double gamma, ref_plasma a, ref_plasma b, double speed) {
    double flux_a[LAWS];
    double flux_b[LAWS];
    const double scale =
        flux_through_ray(gamma, a, speed, flux_a) + flux_through_ray(gamma, b, speed, flux_b);
    for (int law = 0; law < LAWS; law++) {
        ck_assert_double_eq_tol(flux_a[law], flux_b[law], 1e-12 * scale);
    }
}

/* A shock keeps F - speed U. So does a thin slice of a fan, to third order in its width. */
static void assert_conservative(const ref_magnetic_riemann *solution,
                                const ref_magnetic_wave *wave) {
    if (wave->shock) {
        assert_same_flux(solution->gamma, wave->ahead, wave->star, wave->head);
        return;
    }
    for (int i = 1; i < 10; i++) {
        const double speed = wave->head + 0.1 * i * (wave->tail - wave->head);
        const double step = 1e-6 * fabs(wave->tail - wave->head);
        assert_same_flux(solution->gamma, ref_magnetic_riemann_at(solution, speed - step),
                         ref_magnetic_riemann_at(solution, speed + step), speed);
    }
}

START_TEST(every_wave_obeys_the_conservation_laws) {
    for (int i = 0; i < TUBES; i++) {
        const ref_magnetic_riemann solution = solved(tubes[i]);
        assert_conservative(&solution, &solution.left);
        assert_conservative(&solution, &solution.right);
        if (i + 1 < TUBES) {
            assert_same_flux(solution.gamma, solution.left.star, solution.right.star,
                             solution.left.star.v);
        }
    }
}
END_TEST

START_TEST(without_a_field_it_is_the_hydrodynamic_solution) {
    const ref_gas left = {1, 1000, 0.1, 0.9};
    const ref_gas right = {1, 0.01, 0, -0.9};
    ref_riemann plain;
    ck_assert(ref_riemann_solve(&plain, 5.0 / 3, left, right));
    const ref_magnetic_riemann solution =
        solved((tube){5.0 / 3, {1, 1000, 0.1, 0.9, 0}, {1, 0.01, 0, -0.9, 0}});
    for (int i = 0; i < 40; i++) {
        const double speed = 0.05 * i - 1;
        const ref_gas expected = ref_riemann_at(&plain, speed);
        const ref_plasma found = ref_magnetic_riemann_at(&solution, speed);
        assert_close(found.pressure, expected.pressure, 1e-11);
        assert_close(found.vt, expected.vt, 1e-11);
        assert_close(ref_magnetic_riemann_mean_rho(&solution, speed, speed + 0.05),
                     ref_riemann_mean_rho(&plain, speed, speed + 0.05), 1e-11);
    }
}
END_TEST

START_TEST(cell_means_add_up) {
    enum { POINTS = 2000 };
    for (int i = 3; i < TUBES; i++) {
        const ref_magnetic_riemann solution = solved(tubes[i]);
        const ref_magnetic_wave fan = solution.left.shock ? solution.right : solution.left;
        const double from = fmin(fan.head, fan.tail);
        const double to = fmax(fan.head, fan.tail);
        double sum = 0;
        for (int k = 0; k < POINTS; k++) {
            sum += ref_magnetic_riemann_at(&solution, from + (to - from) * (k + 0.5) / POINTS).rho;
        }
        assert_close(ref_magnetic_riemann_mean_rho(&solution, from, to), sum / POINTS, 1e-3);
    }
}
END_TEST

START_TEST(expansion_has_its_printed_lorentz_factors) {
    ck_assert_double_eq_tol(ref_plasma_lorentz(ref_magnetic_expansion_at(30, 0)), 2.5806, 5e-5);
    assert_close(ref_plasma_lorentz(ref_magnetic_expansion_at(30, 1)), 61, 1e-11);
    ck_assert_double_eq(ref_magnetic_expansion_at(30, 1.1).rho, 0);
    assert_close(ref_magnetic_expansion_at(30, -1.1).field, sqrt(30), 1e-14);
}
END_TEST

START_TEST(expansion_is_the_riemann_problem_with_a_vacuum) {
    const ref_magnetic_riemann solution =
        solved((tube){4.0 / 3, {.rho = 1, .field = sqrt(30)}, {.rho = 1, .v = 0.99999}});
    assert_close(ref_plasma_lorentz(solution.left.star), 61, 1e-10);
    ck_assert_double_eq(ref_magnetic_riemann_at(&solution, 0.99995).rho, 0);
    for (int i = -5; i <= 9; i++) {
        const ref_plasma expected = ref_magnetic_expansion_at(30, tanh(0.5 * i));
        const ref_plasma found = ref_magnetic_riemann_at(&solution, tanh(0.5 * i));
        assert_close(found.rho, expected.rho, 1e-10);
        assert_close(found.field, expected.field, 1e-10);
        assert_close(ref_plasma_lorentz(found), ref_plasma_lorentz(expected), 1e-10);
    }
}
END_TEST

START_TEST(equal_states_stay_and_bad_ones_are_refused) {
    const ref_plasma gas = {2, 3, 0.4, 0.5, -6};
    ref_magnetic_riemann solution = solved((tube){1.4, gas, gas});
    assert_close(ref_magnetic_riemann_at(&solution, 0.3).vt, gas.vt, 1e-13);
    assert_close(ref_magnetic_riemann_at(&solution, 0.5).field, gas.field, 1e-13);
    ck_assert(!ref_magnetic_riemann_solve(&solution, 1.4, gas, (ref_plasma){1, 1, 0.8, 0.8, 0}));
    ck_assert(!ref_magnetic_riemann_solve(&solution, 1.4, gas, (ref_plasma){1, -1, 0, 0, 9}));
    ck_assert(!ref_magnetic_riemann_solve(&solution, 1.4, gas, (ref_plasma){1, 1, 0, 0, 1e200}));
    ck_assert(!ref_magnetic_riemann_solve(&solution, 2.5, gas, gas));
}
END_TEST

TEST_SUITE("exact Riemann solver with a field", komissarovs_tube_has_its_star_state,
           cold_shell_has_its_reverse_shock_below_the_critical_sigma,
           every_wave_obeys_the_conservation_laws, without_a_field_it_is_the_hydrodynamic_solution,
           cell_means_add_up, expansion_has_its_printed_lorentz_factors,
           expansion_is_the_riemann_problem_with_a_vacuum,
           equal_states_stay_and_bad_ones_are_refused)
