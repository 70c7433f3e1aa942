#include <stdlib.h>
#include <string.h>

#include "base/units.h"
#include "physics/black_hole.h"
#include "physics/star.h"
#include "reference/slicing.h"
#include "reference/tov.h"
#include "tests/suite.h"

static tj_spacetime open_spacetime(const char *name, double mass, double spin) {
    tj_spacetime_config config = {0, mass, spin, 1.28e-3, 100, 2, false};
    while (strcmp(tj_metric_at(config.metric)->name, name) != 0) {
        config.metric++;
    }
    tj_spacetime spacetime;
    tj_error error = {0};
    ck_assert_int_eq(tj_spacetime_init(&spacetime, &config, &error), TJ_OK);
    return spacetime;
}

static tj_metric_gradient gradient_at(const tj_spacetime *spacetime, double r, double theta) {
    const double row[TJ_LANES] = {r, r, r, r, r, r, r, r};
    tj_metric_gradient gradient = {0};
    spacetime->metric->gradient(spacetime, TJ_LANES, row, (tj_angle){sin(theta), cos(theta)},
                                &gradient);
    return gradient;
}

enum { COMPONENTS = 2 + TJ_DIMENSIONS + TJ_SYMMETRIC };

static double component(const tj_metric_block *block, int index) {
    if (index < 2) {
        return index == 0 ? block->lapse[0] : block->psi2[0];
    }
    const int vector = index - 2;
    return vector < TJ_DIMENSIONS ? block->shift[vector][0]
                                  : block->gamma[vector - TJ_DIMENSIONS][0];
}

static double sampled(const tj_spacetime *spacetime, double r, double theta, int index) {
    const double row[TJ_LANES] = {r, r, r, r, r, r, r, r};
    tj_metric_block block = {0};
    spacetime->metric->sample(spacetime, TJ_LANES, row, (tj_angle){sin(theta), cos(theta)}, &block);
    return component(&block, index);
}

static void assert_gradient(const tj_spacetime *of, double r, double theta) {
    const double step = 1e-5;
    const tj_metric_gradient gradient = gradient_at(of, r, theta);
    for (int k = 0; k < COMPONENTS; k++) {
        const double value = sampled(of, r, theta, k);
        const double tolerance = 2e-8 * (1 + fabs(value));
        ck_assert_double_eq_tol(component(&gradient.value, k), value, 1e-6 * tolerance);
        ck_assert_double_eq_tol(
            r * component(&gradient.d_r, k),
            (sampled(of, r * (1 + step), theta, k) - sampled(of, r * (1 - step), theta, k)) /
                (2 * step),
            tolerance);
        ck_assert_double_eq_tol(
            component(&gradient.d_theta, k),
            (sampled(of, r, theta + step, k) - sampled(of, r, theta - step, k)) / (2 * step),
            tolerance);
    }
}

START_TEST(gradients_match_finite_differences) {
    tj_spacetime all[] = {open_spacetime("isotropic", 1, 0), open_spacetime("trumpet", 3, 0),
                          open_spacetime("kerr_schild", 2, 0.9), open_spacetime("tov", 1, 0)};
    for (int k = 0; k < 4; k++) {
        for (int i = 0; i < 60; i++) {
            assert_gradient(&all[k], 0.6 * pow(1.1, i), 0.05 * (i + 1));
        }
        tj_spacetime_free(&all[k]);
    }
}

START_TEST(trumpet_matches_its_closed_form) {
    const double mass = 3;
    tj_spacetime trumpet = open_spacetime("trumpet", mass, 0);
    for (int i = 0; i < 2000; i++) {
        const double r = 0.003 * pow(1.017, i);
        const ref_slice exact = ref_slice_at(REF_TRUMPET, r);
        const tj_metric_point at = tj_spacetime_at(&trumpet, mass * r, 1);
        ck_assert_double_eq_tol(at.lapse, exact.lapse, 2e-11);
        assert_close(at.shift[TJ_R], exact.shift, 2e-11);
        assert_close(sqrt(at.gamma[TJ_RR]), exact.stretch, 2e-11);
    }
    tj_spacetime_free(&trumpet);
}

/* 2 lapse K_ij = Lie_beta gamma_ij must give K_rr = -2 psi^4 C / R^3 and K_theta_theta = C / R. */
START_TEST(trumpet_has_the_curvature_of_a_maximal_slice) {
    const double mass = 2;
    const double c = 0.75 * sqrt(3) * mass * mass;
    tj_spacetime trumpet = open_spacetime("trumpet", mass, 0);
    for (int i = 0; i < 40; i++) {
        const double r = 0.2 * pow(1.3, i);
        const tj_metric_gradient at = gradient_at(&trumpet, r, 1);
        const double psi4 = tj_square(at.value.psi2[0]);
        const double shift = at.value.shift[TJ_R][0];
        const double advected = shift * at.value.psi2[0] * at.d_r.psi2[0];
        const double areal = tj_areal_radius(&trumpet, r);
        assert_close((advected + psi4 * at.d_r.shift[TJ_R][0]) / at.value.lapse[0],
                     -2 * psi4 * c / pow(areal, 3), 1e-10);
        assert_close(r * (r * advected + psi4 * shift) / at.value.lapse[0], c / areal, 1e-10);
    }
    tj_spacetime_free(&trumpet);
}

/* The four-metric is flat space in spheroidal coordinates plus z l l, with l null. */
START_TEST(kerr_schild_is_flat_space_plus_a_null_square) {
    const double mass = 2;
    const double a = 0.9 * mass;
    const double r = 3.1;
    const double theta = 0.7;
    const double sigma = r * r + tj_square(a * cos(theta));
    const double z = 2 * mass * r / sigma;
    const double sin2 = tj_square(sin(theta));
    const double arm = r * sin(theta);
    tj_spacetime kerr = open_spacetime("kerr_schild", mass, 0.9);
    const tj_metric_point at = tj_spacetime_at(&kerr, r, theta);
    const double shift = at.shift[TJ_R];
    assert_close(at.gamma[TJ_RR] * shift * shift - at.lapse * at.lapse, z - 1, 1e-13);
    assert_close(at.gamma[TJ_RR] * shift, z, 1e-14);
    assert_close(at.gamma[TJ_RP] * shift * arm, -z * a * sin2, 1e-14);
    assert_close(at.gamma[TJ_RR], 1 + z, 1e-14);
    assert_close(at.gamma[TJ_RP] * arm, -a * sin2 - z * a * sin2, 1e-14);
    assert_close(at.gamma[TJ_TT] * r * r, sigma, 1e-14);
    assert_close(at.gamma[TJ_PP] * arm * arm, (r * r + a * a + z * a * a * sin2) * sin2, 1e-14);
    assert_close(at.lapse * tj_metric_volume(&at) * r * r, sigma, 1e-14);
    tj_spacetime_free(&kerr);
}

START_TEST(star_matches_the_areal_solution) {
    ref_tov exact;
    ck_assert(ref_tov_init(&exact, 1.28e-3, 100, 2));
    tj_spacetime star = open_spacetime("tov", 1, 0);
    assert_close(star.mass, exact.mass, 1e-10);
    assert_close(tj_star_radius(&star), exact.isotropic_radius, 1e-10);
    for (int i = 0; i < 30; i++) {
        const double r = 0.001 + 0.3385 * i;
        const ref_tov_state at = ref_tov_at(&exact, r);
        assert_close(tj_spacetime_at(&star, -r, 1).lapse, at.lapse, 1e-10);
        assert_close(tj_areal_radius(&star, r), at.areal, 1e-10);
        ck_assert_double_eq_tol(tj_star_state(&star, r).rho, at.rho, 1e-13);
        ck_assert_double_eq_tol(tj_star_state(&star, r).pressure, at.pressure, 1e-13);
    }
    tj_spacetime_free(&star);
}

START_TEST(a_star_without_a_surface_is_refused) {
    tj_spacetime star = open_spacetime("tov", 1, 0);
    tj_spacetime_config config = star.config;
    tj_spacetime_free(&star);
    config.star_gamma = 1.1;
    config.star_kappa = 0.01;
    tj_error error = {0};
    ck_assert_int_eq(tj_spacetime_init(&star, &config, &error), TJ_BAD_INPUT);
    ck_assert_ptr_nonnull(strstr(error.text, "no surface"));
}

/* The lanes past the end of a row may hold anything. */
START_TEST(tables_survive_any_radius) {
    const double row[TJ_LANES] = {NAN, INFINITY, -INFINITY, 0, -1e-320, 1e308, -NAN, 2};
    tj_spacetime all[] = {open_spacetime("trumpet", 1, 0), open_spacetime("tov", 1, 0)};
    for (int k = 0; k < 2; k++) {
        tj_metric_gradient gradient;
        all[k].metric->gradient(&all[k], TJ_LANES, row, (tj_angle){1, 0}, &gradient);
        all[k].metric->sample(&all[k], TJ_LANES, row, (tj_angle){1, 0}, &gradient.value);
        assert_close(gradient.value.lapse[7], tj_spacetime_at(&all[k], 2, 1).lapse, 1e-15);
        tj_spacetime_free(&all[k]);
    }
}

TEST_SUITE("metrics", gradients_match_finite_differences, trumpet_matches_its_closed_form,
           trumpet_has_the_curvature_of_a_maximal_slice,
           kerr_schild_is_flat_space_plus_a_null_square, star_matches_the_areal_solution,
           a_star_without_a_surface_is_refused, tables_survive_any_radius)
