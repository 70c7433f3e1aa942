#include <gsl/gsl_math.h>

#include "reference/tov.h"
#include "tests/suite.h"

START_TEST(matches_independent_values) {
    /* Computed with SciPy. */
    ref_tov star;
    ck_assert(ref_tov_init(&star, 1.28e-3, 100, 2));
    ck_assert_double_eq_tol(star.mass, 1.400160, 5e-7);
    ck_assert_double_eq_tol(star.baryon_mass, 1.506176, 5e-7);
    ck_assert_double_eq_tol(star.areal_radius, 9.585624, 5e-7);
    ck_assert_double_eq_tol(star.isotropic_radius, 8.125144, 5e-7);
    ck_assert_double_eq_tol(star.central_lapse, 0.669861, 5e-7);
    ck_assert_double_eq_tol(REF_KILOHERTZ * ref_tov_frequency(&star, 0), 2.686, 5e-4);
    ck_assert_double_eq_tol(REF_KILOHERTZ * ref_tov_frequency(&star, 1), 4.549, 5e-4);
    ck_assert_double_eq_tol(REF_KILOHERTZ * ref_tov_frequency(&star, 2), 6.341, 5e-4);
}

/* A very light star with gamma = 2 has rho = rho_c sin(x) / x, with r = x sqrt(kappa / 2 pi). */
START_TEST(tends_to_the_lane_emden_solution) {
    ref_tov star;
    ck_assert(ref_tov_init(&star, 1e-15, 2 * M_PI, 2));
    assert_close(star.areal_radius, M_PI, 1e-12);
    assert_close(star.mass, 4e-15 * M_PI * M_PI, 1e-12);
    assert_close(ref_tov_at(&star, 2).rho, 1e-15 * sin(2) / 2, 1e-12);
    assert_close(ref_tov_at(&star, 0).rho, 1e-15, 1e-12);
}

START_TEST(solves_the_equations_in_their_usual_form) {
    const double gamma = 5.0 / 3;
    ref_tov star;
    ck_assert(ref_tov_init(&star, 2e-3, 10, gamma));
    for (int i = 1; i < 4; i++) {
        const double r = star.isotropic_radius * i / 4;
        const ref_tov_state at = ref_tov_at(&star, r);
        const ref_tov_state in = ref_tov_at(&star, r * (1 - 1e-5));
        const ref_tov_state out = ref_tov_at(&star, r * (1 + 1e-5));
        const double step = out.areal - in.areal;
        const double energy = at.rho + at.pressure / (gamma - 1);
        const double gravity = (at.mass + 4 * M_PI * gsl_pow_3(at.areal) * at.pressure) /
                               (at.areal * (at.areal - 2 * at.mass));
        assert_close((out.mass - in.mass) / step, 4 * M_PI * gsl_pow_2(at.areal) * energy, 1e-7);
        assert_close((in.pressure - out.pressure) / step, (energy + at.pressure) * gravity, 1e-7);
        assert_close(log(out.lapse / in.lapse) / step, gravity, 1e-7);
        assert_close(step / (2e-5 * at.areal), sqrt(1 - 2 * at.mass / at.areal), 1e-7);
    }
    assert_close(ref_tov_at(&star, star.isotropic_radius * (1 - 1e-10)).lapse,
                 ref_tov_at(&star, star.isotropic_radius).lapse, 1e-10);
}

START_TEST(refuses_a_star_without_a_surface) {
    ref_tov star;
    ck_assert(!ref_tov_init(&star, 1e-3, 1, 1.1));
}

TEST_SUITE("TOV star", matches_independent_values, tends_to_the_lane_emden_solution,
           solves_the_equations_in_their_usual_form, refuses_a_star_without_a_surface)
