#include "reference/riemann.h"
#include "tests/suite.h"

typedef struct {
    double gamma;
    ref_gas left, right;
    double pressure, v, rho_left, rho_right; /* of the star region, from SciPy; 0 if not known */
} tube;

static const tube tubes[] = {
    {4.0 / 3, {1, 1, 0, 0}, {0.1, 0.1, 0, 0}, 0.3084948, 0.4205138, 0.4139386, 0.2273327},
    {4.0 / 3, {1, 1, 0.9, 0}, {1, 10, 0, 0}, 17.79165, 0.2425386, 6.596607, 1.535920},
    {5.0 / 3, {1, 10, -0.6, 0}, {10, 20, 0.5, 0}, 3.548061, -0.1951137, 0.5370252, 3.543045},
    {5.0 / 3, {10, 40.0 / 3, 0, 0}, {1, 2e-6 / 3, 0, 0}, 1.447944, 0.7140208, 2.639294, 5.070782},
    {5.0 / 3, {1, 1000, 0, 0}, {1, 0.01, 0, 0}, 18.59708, 0.9604096, 0.09155179, 10.41558},
    {5.0 / 3, {1, 1000, 0, 0}, {1, 0.01, 0, 0.99}, 126.5696, 0.7667059, 0.2893328, 23.55493},
    {5.0 / 3, {1, 1000, 0, 0.9}, {1, 0.01, 0, 0.9}, 0, 0, 0, 0},
    {4.0 / 3, {1, 2, 0.5, 0.7}, {3, 1, -0.4, -0.6}, 0, 0, 0, 0},
    {5.0 / 3, {1, 0.01, -0.7, 0.3}, {2, 0.01, 0.6, -0.5}, 0, 0, 0, 0},
};

enum { TABULATED = 6, TUBES = sizeof tubes / sizeof tubes[0], LAWS = 4 };

static ref_riemann solved(int index) {
    ref_riemann solution;
    ck_assert(
        ref_riemann_solve(&solution, tubes[index].gamma, tubes[index].left, tubes[index].right));
    return solution;
}

static void assert_seven_digits(double value, double printed) {
    ck_assert_double_eq_tol(value, printed, 0.5001 * pow(10, floor(log10(fabs(printed))) - 6));
}

START_TEST(star_states_match_the_table) {
    for (int i = 0; i < TABULATED; i++) {
        const ref_riemann solution = solved(i);
        assert_seven_digits(solution.left.star.pressure, tubes[i].pressure);
        assert_seven_digits(solution.left.star.v, tubes[i].v);
        assert_seven_digits(solution.left.star.rho, tubes[i].rho_left);
        assert_seven_digits(solution.right.star.rho, tubes[i].rho_right);
        ck_assert_double_eq_tol(solution.left.star.v, solution.right.star.v, 1e-14);
    }
}
END_TEST

/* F - speed U for rest mass, normal and tangential momentum, and energy. Returns their scale. */
static double flux_through_ray(double gamma, ref_gas gas, double speed, double flux[LAWS]) {
    const double lorentz2 = 1 / (1 - gas.v * gas.v - gas.vt * gas.vt);
    const double inertia = (gas.rho + gamma / (gamma - 1) * gas.pressure) * lorentz2;
    flux[0] = gas.rho * sqrt(lorentz2) * (gas.v - speed);
    flux[1] = inertia * gas.v * (gas.v - speed) + gas.pressure;
    flux[2] = inertia * gas.vt * (gas.v - speed);
    flux[3] = inertia * (gas.v - speed) + gas.pressure * speed;
    return inertia;
}

static void assert_same_flux(double gamma, ref_gas a, ref_gas b, double speed, double tolerance) {
    double flux_a[LAWS];
    double flux_b[LAWS];
    const double scale =
        flux_through_ray(gamma, a, speed, flux_a) + flux_through_ray(gamma, b, speed, flux_b);
    for (int law = 0; law < LAWS; law++) {
        ck_assert_double_eq_tol(flux_a[law], flux_b[law], tolerance * scale);
    }
}

/* A shock keeps F - speed U. So does a thin slice of a fan, to third order in its width. */
static void assert_conservative(const ref_riemann *solution, const ref_wave *wave) {
    if (wave->star.pressure > wave->ahead.pressure) {
        assert_same_flux(solution->gamma, wave->ahead, wave->star, wave->head, 1e-13);
        return;
    }
    for (int i = 1; i < 10; i++) {
        const double speed = wave->head + 0.1 * i * (wave->tail - wave->head);
        const double step = 1e-6 * fabs(wave->tail - wave->head);
        assert_same_flux(solution->gamma, ref_riemann_at(solution, speed - step),
                         ref_riemann_at(solution, speed + step), speed, 1e-12);
    }
}

START_TEST(every_wave_obeys_the_conservation_laws) {
    for (int i = 0; i < TUBES; i++) {
        const ref_riemann solution = solved(i);
        assert_conservative(&solution, &solution.left);
        assert_conservative(&solution, &solution.right);
    }
}
END_TEST

START_TEST(fan_keeps_its_closed_form_invariant) {
    const ref_riemann solution = solved(4);
    const double root = sqrt(solution.gamma - 1);
    double invariant[2];
    for (int i = 0; i < 2; i++) {
        const ref_gas gas = i == 0 ? solution.left.ahead : solution.left.star;
        const double theta = gas.pressure / gas.rho;
        const double excess = solution.gamma * theta / (solution.gamma - 1);
        invariant[i] = atanh(gas.v) + 2 / root * atanh(sqrt(excess / (1 + excess)));
    }
    assert_close(invariant[1], invariant[0], 1e-12);
}
END_TEST

START_TEST(cold_streams_open_a_vacuum) {
    const ref_riemann solution = solved(TUBES - 1);
    ck_assert_double_eq(solution.left.star.pressure, 0);
    ck_assert_double_lt(solution.left.tail, solution.right.tail);
    ck_assert_double_eq(ref_riemann_at(&solution, 0).rho, 0);
}
END_TEST

START_TEST(cold_streams_collide_at_lorentz_factor_1000) {
    const double lorentz = 1000;
    const double v = sqrt(1 - 1 / (lorentz * lorentz));
    ref_riemann solution;
    ck_assert(ref_riemann_solve(&solution, 4.0 / 3, (ref_gas){1, 1e-12, v, 0},
                                (ref_gas){1, 1e-12, -v, 0}));
    assert_close(solution.left.star.rho, 4 * lorentz + 3, 1e-9);
    assert_close(solution.right.head, lorentz * v / (3 * (lorentz + 1)), 1e-9);
}
END_TEST

START_TEST(cell_means_add_up) {
    const ref_riemann solution = solved(0);
    enum { POINTS = 20000 };
    double sum = 0;
    for (int i = 0; i < POINTS; i++) {
        sum += ref_riemann_at(&solution, 2 * (i + 0.5) / POINTS - 1).rho;
    }
    assert_close(ref_riemann_mean_rho(&solution, -1, 1), sum / POINTS, 3e-5);
    assert_close(ref_riemann_mean_rho(&solution, -1, 1),
                 0.35 * ref_riemann_mean_rho(&solution, -1, -0.3) +
                     0.65 * ref_riemann_mean_rho(&solution, -0.3, 1),
                 1e-13);
}
END_TEST

START_TEST(equal_states_stay_and_bad_ones_are_refused) {
    const ref_gas gas = {2, 3, 0.4, 0.5};
    ref_riemann solution;
    ck_assert(ref_riemann_solve(&solution, 1.4, gas, gas));
    assert_close(ref_riemann_at(&solution, 0.3).vt, gas.vt, 1e-13);
    assert_close(ref_riemann_at(&solution, 0.5).pressure, gas.pressure, 1e-13);
    ck_assert(!ref_riemann_solve(&solution, 1.4, gas, (ref_gas){1, 1, 0.8, 0.8}));
    ck_assert(!ref_riemann_solve(&solution, 2.5, gas, gas));
}
END_TEST

TEST_SUITE("exact Riemann solver", star_states_match_the_table,
           every_wave_obeys_the_conservation_laws, fan_keeps_its_closed_form_invariant,
           cold_streams_open_a_vacuum, cold_streams_collide_at_lorentz_factor_1000,
           cell_means_add_up, equal_states_stay_and_bad_ones_are_refused)
