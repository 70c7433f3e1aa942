#include <gsl/gsl_math.h>

#include "reference/gas.h"
#include "reference/remnant.h"
#include "tests/suite.h"

START_TEST(test_isentropes_have_their_closed_forms) {
    const ref_gas rc = {.kind = REF_GAS_RC};
    assert_close(ref_gas_isentrope((ref_gas){REF_GAS_IDEAL, 4.0 / 3}, 1e-3), 1e-9, 1e-12);
    assert_close(ref_gas_isentrope(rc, 2), pow(16.0 / 5, 1.5) * exp(0.6 - 0.375), 1e-12);
}
END_TEST

/* Computed with SciPy. */
START_TEST(test_the_jets_torus_has_its_peak_density) {
    ref_rc_torus torus;
    ck_assert(ref_rc_torus_init(&torus, 3, 6, 16, 0.2));
    const ref_body body = ref_rc_torus_body(&torus);
    ck_assert_double_eq_tol(body.at(&torus, 1.5 * (15 + sqrt(224)), M_PI_2).rho, 6.5e-8, 0.05e-8);
}
END_TEST

START_TEST(test_a_cloud_in_flat_space_has_its_mass) {
    const ref_cloud cloud = {.mass = 0.02, .radius = 6, .slope = 3.5, .kappa = 1e-3, .gamma = 1};
    const ref_body body = ref_cloud_body(&cloud);
    const ref_inventory held = ref_inventory_of(&body, (ref_region){6, 600, 0, M_PI});
    assert_close(held.of[REF_MASS], 0.018, 1e-10);
    assert_close(held.of[REF_ENERGY], 1.5 * held.of[REF_PRESSURE], 2e-3);
}
END_TEST

START_TEST(test_slow_ejecta_escape_as_in_newtons_gravity) {
    const ref_cloud cloud = {.hole = 3, .age = 1e9};
    assert_close(ref_cloud_escape_radius(&cloud), cbrt(6e18), 1e-5);
}
END_TEST

TEST_SUITE("remnant reference", test_isentropes_have_their_closed_forms,
           test_the_jets_torus_has_its_peak_density, test_a_cloud_in_flat_space_has_its_mass,
           test_slow_ejecta_escape_as_in_newtons_gravity)
