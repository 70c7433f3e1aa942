#include "reference/calculus.h"
#include "reference/gas.h"
#include "reference/piston.h"
#include "tests/suite.h"

static ref_piston solved(double speed) {
    ref_piston piston;
    ck_assert(ref_piston_solve(speed, &piston));
    return piston;
}

/* Computed with SciPy. Each tolerance is half of the last digit. */
START_TEST(test_the_flow_has_the_tabulated_values) {
    static const struct {
        double speed, shock, v, rho, rho_digit, pressure, pressure_digit, at_piston, piston_digit;
    } rows[] = {{0.3, 0.325969, 0.25041, 4.1766, 1e-4, 0.08888, 1e-5, 0.098914, 1e-6},
                {0.9, 0.916793, 0.85959, 8.1895, 1e-4, 3.7185, 1e-4, 4.234, 1e-3},
                {0.99, 0.992069, 0.98457, 23.154, 1e-3, 42.034, 1e-3, 48.756, 1e-3}};
    for (int k = 0; k < 3; k++) {
        const ref_piston piston = solved(rows[k].speed);
        const ref_piston_gas wall = ref_piston_at(&piston, piston.speed);
        ck_assert_double_eq_tol(piston.shock_speed, rows[k].shock, 5e-7);
        ck_assert_double_eq_tol(piston.behind.v, rows[k].v, 5e-6);
        ck_assert_double_eq_tol(piston.behind.rho, rows[k].rho, rows[k].rho_digit / 2);
        ck_assert_double_eq_tol(piston.behind.pressure, rows[k].pressure,
                                rows[k].pressure_digit / 2);
        ck_assert_double_eq_tol(wall.pressure, rows[k].at_piston, rows[k].piston_digit / 2);
        assert_close(wall.v, piston.speed, 1e-12);
    }
}
END_TEST

static double mass_at(double xi, void *context) {
    const ref_piston_gas gas = ref_piston_at(context, xi);
    return xi * xi * gas.rho / sqrt(1 - gas.v * gas.v);
}

static double energy_at(double xi, void *context) {
    const ref_piston_gas gas = ref_piston_at(context, xi);
    const double h = ref_gas_enthalpy((ref_gas){.kind = REF_GAS_RC}, gas.pressure / gas.rho);
    return xi * xi * (gas.rho * h / (1 - gas.v * gas.v) - gas.pressure);
}

START_TEST(test_the_shell_holds_the_swept_mass_and_the_pistons_work) {
    static const double speeds[] = {0.001, 0.3, 0.9, 0.9999};
    for (int k = 0; k < 4; k++) {
        ref_piston piston = solved(speeds[k]);
        const double from = piston.speed;
        const double to = piston.shock_speed;
        const double swept = pow(to, 3) / 3;
        const double work = ref_piston_at(&piston, from).pressure * pow(from, 3) / 3;
        assert_close(ref_panel_integral((gsl_function){mass_at, &piston}, from, to, 1), swept,
                     1e-9);
        assert_close(ref_panel_integral((gsl_function){energy_at, &piston}, from, to, 1),
                     swept + work, 1e-9);
    }
    ref_piston piston;
    ck_assert(!ref_piston_solve(1, &piston));
}
END_TEST

static ref_piston_source source_of(double speed, double cone) {
    return (ref_piston_source){solved(speed), 1, cone, {0.1, 1e-5, 2.5, 1, 1e28, 0, 0}};
}

START_TEST(test_the_flux_has_its_known_value_and_rises_as_time_cubed) {
    const ref_piston_source source = source_of(0.9, M_PI);
    const double flux = ref_piston_image(&source, 0, 1e14, 1e4).flux;
    ck_assert_double_eq_tol(flux, 7.77e-14, 0.005e-14);
    assert_close(ref_piston_image(&source, 0, 1e14, 2e4).flux, 8 * flux, 1e-12);
}
END_TEST

START_TEST(test_a_sphere_looks_the_same_from_everywhere) {
    static const double speeds[] = {0.3, 0.99};
    for (int k = 0; k < 2; k++) {
        const ref_piston_source source = source_of(speeds[k], M_PI);
        const ref_image aside = ref_piston_image(&source, 1, 1e14, 1e4);
        assert_close(aside.flux, ref_piston_image(&source, 0, 1e14, 1e4).flux, 1e-6);
        ck_assert_double_eq_tol(aside.centroid, 0, 1e-6 * 6e-6);
    }
}
END_TEST

/* A thin, slow hemisphere has its centroid at half of its radius. */
START_TEST(test_a_slow_hemisphere_has_its_centroid_halfway_out) {
    const ref_piston_source source = source_of(0.001, M_PI_2);
    const double radius = 0.5 * (source.piston.speed + source.piston.shock_speed) * 2.998e14;
    assert_close(ref_piston_image(&source, M_PI_2, 1e14, 1e4).centroid,
                 0.5 * radius / 1e28 * 2.0626e8, 5e-3);
}
END_TEST

/* There the energy sets the number of electrons, and xi does not. */
START_TEST(test_the_deep_newtonian_flux_ignores_xi) {
    ref_piston_source source = source_of(0.05, M_PI);
    const double flux = ref_piston_image(&source, 0, 1e14, 1e4).flux;
    source.emission.xi = 0.5;
    assert_close(ref_piston_image(&source, 0, 1e14, 1e4).flux, flux, 1e-12);
}
END_TEST

TEST_SUITE("piston reference", test_the_flow_has_the_tabulated_values,
           test_the_shell_holds_the_swept_mass_and_the_pistons_work,
           test_the_flux_has_its_known_value_and_rises_as_time_cubed,
           test_a_sphere_looks_the_same_from_everywhere,
           test_a_slow_hemisphere_has_its_centroid_halfway_out,
           test_the_deep_newtonian_flux_ignores_xi)
