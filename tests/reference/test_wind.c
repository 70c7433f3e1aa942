#include "reference/wind.h"
#include "tests/suite.h"

static const ref_wind wind = {4.0 / 3, 1, {1, 2, 2}};

static ref_wind_state gas_at(double r) {
    ref_wind_state gas;
    ck_assert(ref_wind_at(&wind, r, &gas));
    return gas;
}

/* r^2 T^rr */
static double momentum_flux(double r) {
    const ref_wind_state gas = gas_at(r);
    return r * r * ((gas.rho + 4 * gas.pressure) * gas.u * gas.u + gas.pressure);
}

/* The solution is built without this equation: d(r^2 T^rr)/dr = 2 r P. */
START_TEST(it_obeys_the_momentum_equation) {
    for (int i = 0; i < 8; i++) {
        const double r = 1.1 * pow(2, i);
        const double step = 1e-4 * r;
        assert_close((momentum_flux(r + step) - momentum_flux(r - step)) / (2 * step),
                     2 * r * gas_at(r).pressure, 1e-6);
    }
}
END_TEST

START_TEST(it_starts_at_the_base_and_coasts_at_h_w) {
    assert_close(gas_at(1).u, 2, 1e-14);
    assert_close(gas_at(1e15).u, sqrt(81 * 5 - 1), 1e-8);
}
END_TEST

START_TEST(a_subsonic_base_is_refused) {
    ref_wind_state gas;
    ck_assert(!ref_wind_at(&(ref_wind){4.0 / 3, 1, {1, 2, 0.5}}, 2, &gas));
    ck_assert(!ref_wind_at(&wind, 0.9, &gas));
}
END_TEST

TEST_SUITE("wind", it_obeys_the_momentum_equation, it_starts_at_the_base_and_coasts_at_h_w,
           a_subsonic_base_is_refused)
