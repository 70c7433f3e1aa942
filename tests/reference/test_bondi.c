#include <gsl/gsl_math.h>

#include "reference/bondi.h"
#include "tests/suite.h"

START_TEST(matches_independent_values) {
    /* r, R, lapse, shift, rho and u^R, computed with SciPy. */
    const double rows[][6] = {{0.4, 1.7058069, 0.1638357, 0.1046869, 3.104684e-6, -0.8808723},
                              {2, 3.1118784, 0.6126144, 0.08621524, 1.405034e-6, -0.5848682},
                              {10, 11.024819, 0.9048234, 0.009694099, 3.218644e-7, -0.2034109}};
    ref_bondi flow;
    ck_assert(ref_bondi_init(&flow, 4.0 / 3, 10, 1e-4));
    assert_close(flow.kappa, 7.559589, 1e-7);
    assert_close(ref_trumpet_radius(2), 0.779327, 7e-7);
    for (int i = 0; i < 3; i++) {
        const ref_slice slice = ref_slice_at(REF_TRUMPET, rows[i][0]);
        const ref_bondi_state gas = ref_bondi_at(&flow, slice.areal);
        assert_close(slice.areal, rows[i][1], 5e-8);
        assert_close(slice.lapse, rows[i][2], 3e-7);
        assert_close(slice.shift, rows[i][3], 5e-7);
        assert_close(gas.rho, rows[i][4], 4e-7);
        assert_close(gas.u, rows[i][5], 3e-7);
    }
}

static double bernoulli(const ref_bondi *flow, double areal) {
    const ref_bondi_state gas = ref_bondi_at(flow, areal);
    const double enthalpy = 1 + gas.pressure / gas.rho * flow->gamma / (flow->gamma - 1);
    return enthalpy * sqrt(1 - 2 / areal + gas.u * gas.u);
}

START_TEST(conserves_mass_and_energy_on_the_accreting_branch) {
    const double gammas[] = {1.1, 4.0 / 3, 5.0 / 3};
    for (int k = 0; k < 3; k++) {
        ref_bondi flow;
        ck_assert(ref_bondi_init(&flow, gammas[k], 8, 2));
        for (int i = -20; i < 60; i++) {
            const double areal = 8 * exp2(i / 5.0);
            const ref_bondi_state gas = ref_bondi_at(&flow, areal);
            assert_close(4 * M_PI * areal * areal * gas.rho * gas.u, -2, 1e-13);
            assert_close(bernoulli(&flow, areal), bernoulli(&flow, 8), 1e-13);
            const double theta = gas.pressure / gas.rho;
            const double sound2 = 1 / (1 / (gammas[k] * theta) + 1 / (gammas[k] - 1));
            const double speed2 = gas.u * gas.u / (1 - 2 / areal + gas.u * gas.u);
            ck_assert(i == 0 || (speed2 > sound2) == (i < 0));
        }
    }
}

START_TEST(keeps_its_digits_at_the_sonic_point) {
    ref_bondi flow;
    ck_assert(ref_bondi_init(&flow, 4.0 / 3, 10, 1e-4));
    const double slope =
        (ref_bondi_at(&flow, 10 + 1e-4).rho - ref_bondi_at(&flow, 10 - 1e-4).rho) / 2e-4;
    for (int digits = 6; digits < 17; digits++) {
        const double offset = pow(-0.1, digits);
        assert_close(ref_bondi_at(&flow, 10 + offset).rho, flow.rho_sonic + slope * offset, 1e-13);
    }
}

/* -u_t = lapse W - beta_r W v^r is the same in every slicing. */
START_TEST(gives_the_same_energy_in_every_slicing) {
    const double u = -0.95;
    const double radii[] = {[REF_ISOTROPIC] = 0.7, [REF_TRUMPET] = 0.4, [REF_KERR_SCHILD] = 2};
    for (ref_slicing slicing = REF_ISOTROPIC; slicing <= REF_KERR_SCHILD; slicing++) {
        const ref_slice slice = ref_slice_at(slicing, radii[slicing]);
        const double proper = slice.stretch * ref_bondi_velocity(slice, u);
        assert_close(slice.lapse * hypot(1, proper) - slice.stretch * slice.shift * proper,
                     sqrt(1 - 2 / slice.areal + u * u), 1e-13);
    }
}

START_TEST(refuses_a_sonic_point_that_the_gas_cannot_reach) {
    ref_bondi flow;
    ck_assert(!ref_bondi_init(&flow, 4.0 / 3, 2.9, 1e-4));
    ck_assert(!ref_bondi_init(&flow, 1, 10, 1e-4));
}

TEST_SUITE("Michel flow", matches_independent_values,
           conserves_mass_and_energy_on_the_accreting_branch, keeps_its_digits_at_the_sonic_point,
           gives_the_same_energy_in_every_slicing, refuses_a_sonic_point_that_the_gas_cannot_reach)
