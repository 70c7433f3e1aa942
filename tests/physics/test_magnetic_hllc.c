#include <float.h>

#include "physics/riemann.h"
#include "reference/magnetic_riemann.h"
#include "tests/plasma.h"
#include "tests/suite.h"

enum { TRIALS = 280 };

static void pose(tj_riemann_block *block, int i, tj_prim left, tj_prim right) {
    for (int v = 0; v <= TJ_B; v++) {
        block->left.q[v][i] = left.q[v];
        block->right.q[v][i] = right.q[v];
    }
}

static void solve(const tj_riemann_solver *solver, int count, tj_riemann_block *block) {
    tj_magnetic_waves(solver, count, block);
    tj_magnetic_solve(solver, count, block);
}

/* Every 28 trials have each gas with each solver, on each kind of face. */
static tj_riemann_solver solver_of(int trial) {
    return (tj_riemann_solver){.eos = test_gases[trial % TEST_GASES],
                               .kind = trial % 4 < 2 ? TJ_HLLC : TJ_HLLE,
                               .normal = trial % 2 ? TJ_THETA : TJ_R};
}

static tj_prim wild_plasma(gsl_rng *rng) {
    const double rho = log_between(rng, 1e-8, 1e8);
    const double theta = log_between(rng, 1e-10, 1e4);
    const tj_prim gas = random_gas(rng, rho, theta, log_between(rng, 1e-3, 1e3));
    return magnetised(rng, gas, log_between(rng, 1e-10, 1e4));
}

static tj_prim mild_plasma(gsl_rng *rng) {
    const double rho = log_between(rng, 0.1, 10);
    const double theta = log_between(rng, 1e-3, 10);
    const tj_prim gas = random_gas(rng, rho, theta, log_between(rng, 0.1, 3));
    return magnetised(rng, gas, log_between(rng, 1e-2, 100));
}

static double lorentz_of(tj_prim gas) {
    return tj_metric_lorentz(&flat_point, gas.u);
}

static double total_pressure(tj_prim gas) {
    return gas.pressure + gas.b * gas.b / 2;
}

/* E + P, which no density or flux exceeds. */
static double inertia_of(tj_eos eos, tj_prim gas) {
    const plasma_vector held = plasma_at(&flat_point, eos, gas).density;
    return (double)(held.q[TJ_MASS] + held.q[TJ_TAU]) + total_pressure(gas);
}

/* Other gas at the same total pressure and normal velocity. */
static tj_prim beyond_contact(gsl_rng *rng, tj_prim gas, tj_axis normal) {
    tj_prim other = random_gas(rng, gas.rho * log_between(rng, 1e-4, 1e4), 1, between(rng, 0, 3));
    const double beta = log_between(rng, 1e-6, 1e6);
    other.pressure = total_pressure(gas) * beta / (1 + beta);
    other.b = copysign(sqrt(2 * other.pressure / beta), between(rng, -1, 1));
    const double u = gas.u[normal];
    gas.u[normal] = other.u[normal] = 0;
    other.u[normal] = u * lorentz_of(other) / lorentz_of(gas);
    return other;
}

/* Round-off in the two speeds makes a pressure of that times the lighter side's impedance, and
 * round-off in the two pressures makes a speed of that over the heavier side's. */
START_TEST(a_face_rides_a_contact_exactly) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < TRIALS; trial++) {
        tj_riemann_solver solver = solver_of(trial);
        solver.kind = TJ_HLLC;
        tj_riemann_block block = {0};
        tj_prim gas[TJ_LANES];
        double inertia[TJ_LANES];
        for (int i = 0; i < TJ_LANES; i++) {
            gas[i] = wild_plasma(rng);
            const tj_prim other = beyond_contact(rng, gas[i], solver.normal);
            inertia[i] = fmin(inertia_of(solver.eos, gas[i]), inertia_of(solver.eos, other));
            pose(&block, i, gas[i], other);
            block.coupling[i] = TJ_COUPLING_FULL;
        }
        solve(&solver, TJ_LANES, &block);
        for (int i = 0; i < TJ_LANES; i++) {
            const double speed = gas[i].u[solver.normal] / lorentz_of(gas[i]);
            const double pressure = total_pressure(gas[i]);
            ck_assert_double_eq_tol(block.drift[i], speed, 10 * DBL_EPSILON);
            for (int v = 0; v <= TJ_B; v++) {
                const bool pushed = v == TJ_S_R + (int)solver.normal;
                if (pushed || v == TJ_TAU) {
                    ck_assert_double_eq_tol(block.flux.q[v][i], pressure * (pushed ? 1 : speed),
                                            10 * DBL_EPSILON * inertia[i]);
                } else {
                    ck_assert(block.flux.q[v][i] == 0);
                }
            }
        }
    }
    gsl_rng_free(rng);
}
END_TEST

/* What leaks is round-off in the contact's speed, times what either side holds. HLLE, which has no
 * contact, shows that the jumps are there to be lost. */
START_TEST(a_contact_at_rest_stays_on_a_fixed_face) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < TRIALS; trial++) {
        const tj_riemann_solver solver = solver_of(trial);
        tj_prim left = wild_plasma(rng);
        left.u[solver.normal] = 0;
        const tj_prim right = beyond_contact(rng, left, solver.normal);
        tj_riemann_block block = {0};
        for (int i = 0; i < TJ_LANES; i++) {
            pose(&block, i, left, right);
        }
        solve(&solver, TJ_LANES, &block);
        const plasma_vector a = plasma_at(&flat_point, solver.eos, left).density;
        const plasma_vector b = plasma_at(&flat_point, solver.eos, right).density;
        double leak = 0;
        for (int v = 0; v <= TJ_B; v++) {
            const double push =
                v == TJ_S_R + (int)solver.normal || v == TJ_TAU ? total_pressure(left) : 0;
            const double flux = block.flux.q[v][0] - (v == TJ_TAU ? 0 : push);
            leak += fabs(flux) / (double)(fabsl(a.q[v]) + fabsl(b.q[v]) + push);
        }
        ck_assert_msg((leak < 20 * DBL_EPSILON) == (solver.kind == TJ_HLLC), "trial %d: %g leaks",
                      trial, leak);
    }
    gsl_rng_free(rng);
}
END_TEST

/* F - V U, in units of the largest that it could be. */
static double flux_error(const tj_riemann_solver *solver, const tj_riemann_block *block, int i,
                         tj_prim gas) {
    const plasma exact = plasma_at(&flat_point, solver->eos, gas);
    double error = 0;
    for (int v = 0; v <= TJ_B; v++) {
        const long double flux =
            exact.flux[solver->normal].q[v] - block->base_speed[i] * exact.density.q[v];
        const bool pushed = v >= TJ_S_R && v <= TJ_TAU;
        const long double scale = pushed ? inertia_of(solver->eos, gas) : fabsl(exact.density.q[v]);
        const double miss = (double)(fabsl(block->flux.q[v][i] - flux) / scale);
        error = isnan(miss) ? HUGE_VAL : fmax(error, miss);
    }
    return error;
}

START_TEST(uniform_gas_has_the_flux_of_its_stress_energy_tensor) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < TRIALS; trial++) {
        const tj_riemann_solver solver = solver_of(trial);
        tj_riemann_block block = {0};
        tj_prim gas[TJ_LANES];
        for (int i = 0; i < TJ_LANES; i++) {
            gas[i] = wild_plasma(rng);
            pose(&block, i, gas[i], gas[i]);
            block.base_speed[i] = i % 2 ? between(rng, -1, 1) : 0;
        }
        solve(&solver, TJ_LANES, &block);
        for (int i = 0; i < TJ_LANES; i++) {
            ck_assert_double_le(flux_error(&solver, &block, i, gas[i]), 50 * DBL_EPSILON);
        }
    }
    gsl_rng_free(rng);
}
END_TEST

/* What the gas between faces i and i + 1 holds. */
static double held_between(const tj_riemann_block *block, int v, int i) {
    return (block->flux.q[v][i] - block->flux.q[v][i + 1]) /
           (block->base_speed[i + 1] - block->base_speed[i]);
}

/* The flux F - V U of one state is linear in V. So the flux through a face that moves ever faster
 * has no jump only if each of the three waves meets its jump conditions. The gas beside the contact
 * must also have the momentum of its speed, (E + P) v. */
START_TEST(every_wave_meets_its_jump_conditions) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < TRIALS; trial++) {
        const tj_riemann_solver solver = solver_of(trial);
        const tj_prim left = mild_plasma(rng);
        const tj_prim right = mild_plasma(rng);
        tj_riemann_block block = {0};
        for (int i = 0; i < TJ_LANES; i++) {
            pose(&block, i, left, right);
            block.coupling[i] = TJ_COUPLING_FULL;
        }
        solve(&solver, TJ_LANES, &block);
        const double waves[] = {fmin(block.left_waves.slowest[0], block.right_waves.slowest[0]),
                                block.drift[0],
                                fmax(block.left_waves.fastest[0], block.right_waves.fastest[0])};
        for (int i = 0; i < TJ_LANES; i++) {
            block.base_speed[i] = waves[i / 2 % 3] + (i % 2 ? 1e-13 : -1e-13);
            block.coupling[i] = 0;
        }
        solve(&solver, TJ_LANES, &block);
        ck_assert_double_le(flux_error(&solver, &block, 0, left), 50 * DBL_EPSILON);
        ck_assert_double_le(flux_error(&solver, &block, 5, right), 50 * DBL_EPSILON);
        const double scale = inertia_of(solver.eos, left) + inertia_of(solver.eos, right);
        for (int i = 0; i < 6; i += 2) {
            for (int v = 0; v <= TJ_B; v++) {
                ck_assert_double_eq_tol(block.flux.q[v][i], block.flux.q[v][i + 1], 1e-9 * scale);
            }
        }
        const int normal = TJ_S_R + (int)solver.normal;
        for (int i = 1; solver.kind == TJ_HLLC && i <= 3; i += 2) {
            const double inertia = held_between(&block, TJ_MASS, i) +
                                   held_between(&block, TJ_TAU, i) + block.flux.q[normal][2];
            ck_assert_double_eq_tol(held_between(&block, normal, i), inertia * waves[1],
                                    1e-9 * scale);
        }
    }
    gsl_rng_free(rng);
}
END_TEST

static ref_plasma plasma_of(tj_prim gas) {
    const double lorentz = lorentz_of(gas);
    const double field = (double)plasma_at(&flat_point, test_gases[0], gas).density.q[TJ_B];
    return (ref_plasma){gas.rho, gas.pressure, gas.u[TJ_R] / lorentz, gas.u[TJ_PHI] / lorentz,
                        field};
}

/* A fan's head moves at the exact speed of the fast wave. Gas that moves along the field has a
 * slower wave than the solver takes, which must then be outside. */
START_TEST(the_speeds_bound_the_fast_waves) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < TRIALS; trial++) {
        const tj_riemann_solver solver = {.eos = test_gases[trial % 3]};
        tj_prim gas = mild_plasma(rng);
        gas.u[TJ_THETA] = 0;
        gas.u[TJ_PHI] *= trial % 2;
        tj_riemann_block block = {0};
        for (int i = 0; i < TJ_LANES; i++) {
            pose(&block, i, gas, gas);
        }
        solve(&solver, TJ_LANES, &block);
        const ref_plasma dense = plasma_of(gas);
        const ref_plasma thin = {dense.rho, dense.pressure / 2, dense.v, dense.vt, dense.field / 2};
        ref_magnetic_riemann inward;
        ref_magnetic_riemann outward;
        ck_assert(ref_magnetic_riemann_solve(&inward, solver.eos.gamma, dense, thin));
        ck_assert(ref_magnetic_riemann_solve(&outward, solver.eos.gamma, thin, dense));
        const double margin[] = {inward.left.head - block.left_waves.slowest[0],
                                 block.right_waves.fastest[0] - outward.right.head};
        for (int k = 0; k < 2; k++) {
            ck_assert_msg(margin[k] > -1e-12 && (trial % 2 || margin[k] < 1e-12), "trial %d: %g",
                          trial, margin[k]);
        }
        ck_assert_double_ge(block.signal_left[0], -inward.left.head - 1e-12);
        ck_assert_double_ge(block.signal_right[0], outward.right.head - 1e-12);
    }
    gsl_rng_free(rng);
}
END_TEST

START_TEST(the_sign_of_the_field_changes_its_own_flux_alone) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < TRIALS; trial++) {
        const tj_riemann_solver solver = solver_of(trial);
        tj_riemann_block block = {0};
        for (int i = 0; i < TJ_LANES; i += 2) {
            tj_prim left = wild_plasma(rng);
            tj_prim right = wild_plasma(rng);
            pose(&block, i, left, right);
            left.b *= -1;
            right.b *= -1;
            pose(&block, i + 1, left, right);
        }
        solve(&solver, TJ_LANES, &block);
        for (int i = 0; i < TJ_LANES; i += 2) {
            for (int v = 0; v <= TJ_B; v++) {
                ck_assert(block.flux.q[v][i] == (v == TJ_B ? -1 : 1) * block.flux.q[v][i + 1]);
            }
        }
    }
    gsl_rng_free(rng);
}
END_TEST

START_TEST(any_two_plasmas_give_a_finite_flux_and_a_causal_face) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < TRIALS; trial++) {
        const tj_riemann_solver solver = solver_of(trial);
        tj_riemann_block block = {0};
        for (int i = 0; i < TJ_BLOCK; i++) {
            const tj_prim left = wild_plasma(rng);
            pose(&block, i, left, wild_plasma(rng));
            block.coupling[i] = i % 2 ? TJ_COUPLING_FULL : 0;
        }
        solve(&solver, TJ_BLOCK, &block);
        bool sound = true;
        for (int i = 0; i < TJ_BLOCK; i++) {
            sound &= fabs(block.drift[i]) <= 1 + 1e-14 && isfinite(block.adiabat[i]);
            sound &= block.left_waves.fastest[i] <= 1 + 1e-14;
            sound &= block.left_waves.slowest[i] >= -1 - 1e-14;
            for (int v = 0; v <= TJ_B; v++) {
                sound &= isfinite(block.flux.q[v][i]) != 0;
            }
        }
        ck_assert_msg(sound, "trial %d", trial);
    }
    gsl_rng_free(rng);
}
END_TEST

TEST_SUITE("magnetic hllc", a_face_rides_a_contact_exactly, a_contact_at_rest_stays_on_a_fixed_face,
           uniform_gas_has_the_flux_of_its_stress_energy_tensor,
           every_wave_meets_its_jump_conditions, the_speeds_bound_the_fast_waves,
           the_sign_of_the_field_changes_its_own_flux_alone,
           any_two_plasmas_give_a_finite_flux_and_a_causal_face)
