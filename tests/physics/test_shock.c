#include "physics/shock.h"
#include "reference/piston.h"
#include "reference/riemann.h"
#include "tests/suite.h"

static tj_stream stream(ref_gas gas) {
    return (tj_stream){gas.rho, gas.pressure, gas.v / sqrt(1 - gas.v * gas.v), 0};
}

START_TEST(a_lone_shock_is_exact_in_warm_moving_gas) {
    const ref_gas ahead = {1, 0.01, -0.4, 0};
    ref_riemann exact;
    ck_assert(ref_riemann_solve(&exact, 5.0 / 3, (ref_gas){1, 10, 0.5, 0}, ahead));
    const tj_stream behind = stream(exact.right.star);
    const tj_shock shock =
        tj_shock_solve((tj_eos){.kind = TJ_EOS_IDEAL, .gamma = 5.0 / 3}, behind, stream(ahead));
    assert_close(shock.speed, exact.right.head, 1e-6);
    assert_close(shock.shocked.rho, behind.rho, 1e-6);
    assert_close(shock.shocked.pressure, behind.pressure, 1e-6);
    assert_close(shock.shocked.u, behind.u, 1e-6);
}
END_TEST

START_TEST(a_heavy_piston_drives_the_shock_of_its_own_speed) {
    const double speeds[] = {0.01, 0.3, 0.9, 0.999};
    for (size_t k = 0; k < sizeof speeds / sizeof *speeds; k++) {
        ref_piston exact;
        ck_assert(ref_piston_solve(speeds[k], &exact));
        const tj_stream piston = stream((ref_gas){1e30, 1e10, exact.behind.v, 0});
        const tj_shock shock =
            tj_shock_solve((tj_eos){.kind = TJ_EOS_RC}, piston, (tj_stream){1, 1e-14, 0, 0});
        assert_close(1 - shock.speed, 1 - exact.shock_speed, 1e-5);
        assert_close(shock.shocked.rho, exact.behind.rho, 1e-5);
        assert_close(shock.shocked.pressure, exact.behind.pressure, 1e-5);
    }
}
END_TEST

START_TEST(gases_that_part_make_no_shock) {
    const tj_shock shock = tj_shock_solve(
        (tj_eos){.kind = TJ_EOS_RC}, (tj_stream){1, 1e-4, -0.5, 0}, (tj_stream){1, 1e-6, 0, 0});
    ck_assert_double_le(shock.shocked.pressure, 1e-6);
}
END_TEST

TEST_SUITE("shock", a_lone_shock_is_exact_in_warm_moving_gas,
           a_heavy_piston_drives_the_shock_of_its_own_speed, gases_that_part_make_no_shock)
