#include "physics/riemann.h"
#include "tests/random.h"
#include "tests/suite.h"

enum { TRIALS = 300 };

static void pose(tj_riemann_block *block, int i, tj_prim left, tj_prim right, double coupling) {
    tj_rows_set_prim(&tj_fluid_variables, tj_block_rows(&block->left), i, left);
    tj_rows_set_prim(&tj_fluid_variables, tj_block_rows(&block->right), i, right);
    block->coupling[i] = coupling;
}

static tj_prim wild_gas(gsl_rng *rng) {
    return random_gas(rng, log_between(rng, 1e-8, 1e8), log_between(rng, 1e-10, 1e4),
                      log_between(rng, 1e-3, 1e3));
}

START_TEST(a_face_rides_a_contact_exactly) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < TRIALS; trial++) {
        const tj_riemann_solver solver = {.eos = test_gases[trial % TEST_GASES]};
        tj_riemann_block block = {0};
        for (int i = 0; i < TJ_LANES; i++) {
            const tj_prim left = wild_gas(rng);
            tj_prim right = left;
            right.rho *= log_between(rng, 1e-4, 1e4);
            pose(&block, i, left, right, TJ_COUPLING_FULL);
        }
        tj_riemann_waves(&solver, TJ_LANES, &block);
        tj_riemann_solve(&solver, TJ_LANES, &block);
        for (int i = 0; i < TJ_LANES; i++) {
            const tj_prim gas = tj_rows_prim(&tj_fluid_variables, tj_block_rows(&block.left), i);
            const double v = gas.u[0] / sqrt(1 + gas.u[0] * gas.u[0] + gas.u[1] * gas.u[1] +
                                             gas.u[2] * gas.u[2]);
            assert_close(block.drift[i], v, 1e-14);
            ck_assert(block.flux.q[TJ_MASS][i] == 0 && block.flux.q[TJ_S_PHI][i] == 0);
            /* An error of round-off in the speed, times the impedance. */
            const double h =
                1 + tj_eos_enthalpy(solver.eos, gas.rho, gas.pressure).thermal / gas.rho;
            ck_assert_double_eq_tol(block.flux.q[TJ_S_R][i], gas.pressure,
                                    1e-8 * sqrt(gas.pressure * gas.rho * h * 1e4));
        }
    }
    gsl_rng_free(rng);
}
END_TEST

static tj_prim reversed(tj_prim prim) {
    prim.u[TJ_R] = -prim.u[TJ_R];
    return prim;
}

START_TEST(a_mirrored_problem_has_the_mirrored_flux) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < TRIALS; trial++) {
        const tj_riemann_solver solver = {.eos = test_gases[trial % TEST_GASES],
                                          .kind = trial % 2 ? TJ_HLLC : TJ_HLLE};
        tj_riemann_block block = {0};
        for (int i = 0; i < TJ_LANES; i += 2) {
            const tj_prim a = random_gas(rng, between(rng, 0.1, 9), between(rng, 0.01, 2), 1);
            const tj_prim b = random_gas(rng, between(rng, 0.1, 9), between(rng, 0.01, 2), 2);
            pose(&block, i, a, b, 0);
            pose(&block, i + 1, reversed(b), reversed(a), 0);
        }
        tj_riemann_waves(&solver, TJ_LANES, &block);
        tj_riemann_solve(&solver, TJ_LANES, &block);
        for (int i = 0; i < TJ_LANES; i += 2) {
            for (int v = 0; v < TJ_VARIABLES; v++) {
                ck_assert_double_eq_tol(block.flux.q[v][i],
                                        (v == TJ_S_R ? 1 : -1) * block.flux.q[v][i + 1], 1e-10);
            }
        }
    }
    gsl_rng_free(rng);
}
END_TEST

START_TEST(any_two_gases_give_a_finite_flux_and_a_causal_face) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < TRIALS; trial++) {
        const tj_riemann_solver solver = {.eos = test_gases[trial % TEST_GASES],
                                          .kind = trial % 2 ? TJ_HLLC : TJ_HLLE};
        tj_riemann_block block = {0};
        for (int i = 0; i < TJ_BLOCK; i++) {
            const tj_prim left = wild_gas(rng);
            pose(&block, i, left, wild_gas(rng), i % 2 ? TJ_COUPLING_FULL : 0);
        }
        tj_riemann_waves(&solver, TJ_BLOCK, &block);
        tj_riemann_solve(&solver, TJ_BLOCK, &block);
        bool sound = true;
        for (int i = 0; i < TJ_BLOCK; i++) {
            sound &= fabs(block.drift[i]) <= 1 + 1e-14;
            for (int v = 0; v < TJ_VARIABLES; v++) {
                sound &= isfinite(block.flux.q[v][i]) != 0;
            }
        }
        ck_assert(sound);
    }
    gsl_rng_free(rng);
}
END_TEST

START_TEST(faces_can_ignore_slow_gas_and_inflow) {
    static const double speeds[TJ_LANES] = {-0.5, -0.05, 0, 0.05, 0.1, 0.15, 0.2, 0.5};
    static const double followed[TJ_LANES] = {0, 0, 0, 0, 0, 0.075, 0.2, 0.5};
    const tj_riemann_solver solver = {.eos = test_gases[0], .outflow_only = true};
    tj_riemann_block block = {0};
    for (int i = 0; i < TJ_LANES; i++) {
        const tj_prim gas = {.rho = 1,
                             .u = {speeds[i] / sqrt(1 - speeds[i] * speeds[i])},
                             .pressure = 1,
                             .tracer = 0};
        pose(&block, i, gas, gas, 10);
    }
    tj_riemann_waves(&solver, TJ_LANES, &block);
    tj_riemann_solve(&solver, TJ_LANES, &block);
    for (int i = 0; i < TJ_LANES; i++) {
        ck_assert_double_eq_tol(block.drift[i], followed[i], 1e-14);
    }
}
END_TEST

TEST_SUITE("hllc", a_face_rides_a_contact_exactly, a_mirrored_problem_has_the_mirrored_flux,
           any_two_gases_give_a_finite_flux_and_a_causal_face, faces_can_ignore_slow_gas_and_inflow)
