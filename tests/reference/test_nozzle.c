#include "base/units.h"
#include "reference/nozzle.h"
#include "tests/suite.h"

static const ref_nozzle paper = {
    2e51 / TJ_UNIT_POWER, 0.1 / TJ_UNIT_TIME, 100, 5, 88, 0, REF_ISOTROPIC, 0};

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

/* A cold parcel with W = eta / lapse has u_R = sqrt(eta^2 - lapse^2) / lapse^2 in Schwarzschild
 * coordinates. Kerr-Schild time adds 2 M eta / (R - 2 M) to that. */
START_TEST(cold_gas_has_the_momentum_of_a_geodesic) {
    ref_nozzle nozzle = paper;
    nozzle.mass = 3;
    nozzle.eta = 5 * 0.5 * (1 + 1e-12); /* the lapse is 1/2 at R = 8, where r = 4.5 */
    const double u_areal = sqrt(6.0) * 4;
    assert_close(ref_nozzle_momentum(&nozzle, 4.5, 1), u_areal * (1 - 1.0 / 9), 1e-9);
    nozzle.slicing = REF_KERR_SCHILD;
    assert_close(ref_nozzle_momentum(&nozzle, 8, 1), u_areal + 7.5, 1e-9);
}
END_TEST

START_TEST(every_slicing_has_the_same_nozzle) {
    ref_nozzle nozzle = paper;
    nozzle.mass = 3;
    nozzle.radius = 5;
    const double energy = ref_nozzle_injection(&nozzle, 4.5, 1).energy;
    nozzle.slicing = REF_KERR_SCHILD;
    assert_close(ref_nozzle_injection(&nozzle, 8, 1).energy, energy, 1e-12);
    nozzle.slicing = REF_TRUMPET;
    assert_close(ref_nozzle_injection(&nozzle, 3 * ref_trumpet_radius(8.0 / 3), 1).energy, energy,
                 1e-12);
}
END_TEST

TEST_SUITE("nozzle", the_paper_s_engine_gives_its_energy, momentum_has_its_cold_and_hot_limits,
           cold_gas_has_the_momentum_of_a_geodesic, every_slicing_has_the_same_nozzle)
