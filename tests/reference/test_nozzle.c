#include "base/units.h"
#include "reference/nozzle.h"
#include "tests/suite.h"

static const ref_nozzle paper = {2e51 / TJ_UNIT_POWER, 0.1 / TJ_UNIT_TIME, 100, 5, 88, 0};

START_TEST(the_paper_s_engine_gives_its_energy) {
    const ref_injection added = ref_nozzle_injection(&paper, 1e-3, 0.03 / TJ_UNIT_TIME);
    assert_close(added.energy * TJ_UNIT_ENERGY, 2e50 * (1 - exp(-0.3)), 1e-12);
    assert_close(added.mass, added.energy / 100, 1e-12);
    /* Int x^3 exp(-x^2 / 2) from sqrt(2) on is 2 / e of the whole. */
    assert_close(ref_nozzle_injection(&paper, 88 * sqrt(2), 0.03 / TJ_UNIT_TIME).energy,
                 added.energy * 2 / exp(1), 1e-12);
}
END_TEST

START_TEST(momentum_has_its_cold_and_hot_limits) {
    ref_nozzle nozzle = paper;
    nozzle.eta = 5 + 1e-9;
    ref_injection added = ref_nozzle_injection(&nozzle, 1e-3, 1);
    assert_close(added.momentum / added.energy, sqrt(24) / 5, 1e-9);
    nozzle.eta = 1e7;
    added = ref_nozzle_injection(&nozzle, 1e-3, 1);
    assert_close(added.momentum / added.energy, 4 * 5 * sqrt(24) / (4 * 25 - 1), 1e-9);
}
END_TEST

/* The nozzle's means of 1 / r and 1 / r^2 are sqrt(pi / 8) / radius and 1 / (2 radius^2). */
START_TEST(a_black_hole_lowers_the_index_with_psi_squared) {
    ref_nozzle nozzle = paper;
    nozzle.mass = 3;
    assert_close(ref_nozzle_injection(&nozzle, 1e-6, 1).momentum /
                     ref_nozzle_injection(&paper, 1e-6, 1).momentum,
                 1 + 3 * sqrt(TJ_PI / 8) / 88 + 9.0 / (8 * 88 * 88), 1e-12);
}
END_TEST

TEST_SUITE("nozzle", the_paper_s_engine_gives_its_energy, momentum_has_its_cold_and_hot_limits,
           a_black_hole_lowers_the_index_with_psi_squared)
