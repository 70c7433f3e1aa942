#include "reference/free_fall.h"
#include "reference/lane_emden.h"
#include "tests/suite.h"

START_TEST(the_polytrope_of_index_one_is_a_sine) {
    const double pi = acos(-1);
    ref_polytrope star;
    ck_assert(ref_polytrope_init(&star, 1, 2, 3));
    assert_close(star.surface, pi, 1e-12);
    assert_close(ref_polytrope_at(&star, 1.5).rho, pi * 2 / (4 * 27) * 2 / pi, 1e-12);
    assert_close(ref_polytrope_at(&star, 1.5).mass, 2 / pi, 1e-12);
}
END_TEST

START_TEST(a_polytrope_is_in_balance) {
    ref_polytrope star;
    ck_assert(ref_polytrope_init(&star, 3, 2, 3));
    for (int i = 1; i < 10; i++) {
        const double r = 0.3 * i;
        const ref_polytrope_state gas = ref_polytrope_at(&star, r);
        const double fall =
            ref_polytrope_at(&star, r - 1e-4).pressure - ref_polytrope_at(&star, r + 1e-4).pressure;
        assert_close(fall / 2e-4, gas.rho * gas.mass / (r * r), 1e-6);
    }
}
END_TEST

START_TEST(a_uniform_star_pulsates_as_a_whole) {
    ref_polytrope star;
    ck_assert(ref_polytrope_init(&star, 0, 2, 3));
    assert_close(ref_polytrope_frequency(&star, 1.8), sqrt((3 * 1.8 - 4) * 2 / 27), 1e-6);
}
END_TEST

/* Near gamma = 4/3 any star pulsates as a whole, with omega^2 = (3 gamma - 4) |W| / Int r^2 dm. */
START_TEST(a_soft_star_has_the_frequency_of_the_virial_theorem) {
    ref_polytrope star;
    ck_assert(ref_polytrope_init(&star, 3, 1, 1));
    double inertia = 0;
    for (int i = 0; i < 200; i++) {
        const double r = (i + 0.5) / 200;
        inertia += 4 * acos(-1) * pow(r, 4) * ref_polytrope_at(&star, r).rho / 200;
    }
    assert_close(ref_polytrope_frequency(&star, 4.0 / 3 + 1e-4), sqrt(3e-4 * 1.5 / inertia), 2e-4);
}
END_TEST

START_TEST(the_dust_falls_as_newton_says) {
    const double step = 1e-3;
    assert_close(ref_free_fall_size(0), 1, 1e-12);
    for (int i = 1; i < 10; i++) {
        const double size = ref_free_fall_size(0.1 * i);
        const double curve =
            ref_free_fall_size(0.1 * i + step) - 2 * size + ref_free_fall_size(0.1 * i - step);
        assert_close(curve / (step * step), -1 / (size * size), 1e-4);
    }
}
END_TEST

TEST_SUITE("newtonian stars", the_polytrope_of_index_one_is_a_sine, a_polytrope_is_in_balance,
           a_uniform_star_pulsates_as_a_whole, a_soft_star_has_the_frequency_of_the_virial_theorem,
           the_dust_falls_as_newton_says)
