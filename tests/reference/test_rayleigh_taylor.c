#include "reference/rayleigh_taylor.h"
#include "tests/suite.h"

/* A short ripple sees a flat, incompressible fluid of inertia rho h, in the local gravity, and its
 * rate is redshifted. The corrections fall as one over the wavenumber. */
START_TEST(tends_to_the_local_rate_for_short_ripples) {
    const double degree = 1e5;
    const ref_layers layers = {3.999, 4, 4.001, 4.0 / 3, 0.2, 3, degree * degree};
    const double lapse = sqrt(0.5);
    const double above = 3 * (1 + 4 * 0.2);
    const double below = 1 + 4 * 0.6;
    const double local2 = (above - below) / (above + below) * (degree / 4) / (16 * lapse);
    assert_close(ref_layers_growth_rate(&layers), lapse * sqrt(local2), 2e-5);
}

/* Far from the hole and in hot gas, potential flow in r^l and r^-(l+1) between the walls. */
START_TEST(tends_to_the_newtonian_rate_in_a_spherical_shell) {
    const double r = 1e10;
    const double l = 2;
    const double theta = 1e-4;
    const ref_layers layers = {r / 2, r, 2 * r, 2, theta, 5, l * (l + 1)};
    const double q = pow(2, 2 * l + 1);
    const double above = 5 * (1 + 2 * theta);
    const double below = 1 + 10 * theta;
    const double inertia =
        (above * (1 / l + q / (l + 1)) + below * (q / l + 1 / (l + 1))) / (q - 1);
    assert_close(ref_layers_growth_rate(&layers), sqrt((above - below) / (inertia * r * r * r)),
                 1e-6);
}

START_TEST(refuses_stable_or_impossible_layers) {
    ck_assert(isnan(ref_layers_growth_rate(&(ref_layers){4, 5, 6, 1.5, 0.1, 0.5, 6})));
    ck_assert(isnan(ref_layers_growth_rate(&(ref_layers){4, 5, 60, 1.5, 1e-3, 2, 6})));
    ck_assert(isnan(ref_layers_growth_rate(&(ref_layers){1, 5, 6, 1.5, 0.1, 2, 6})));
}

TEST_SUITE("Rayleigh-Taylor rate", tends_to_the_local_rate_for_short_ripples,
           tends_to_the_newtonian_rate_in_a_spherical_shell, refuses_stable_or_impossible_layers)
