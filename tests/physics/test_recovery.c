#include <float.h>

#include "mesh/cells.h"
#include "tests/random.h"
#include "tests/suite.h"

static const tj_floors lowest_floors = {.temperature = 1e-30, .lorentz = 1e6};

typedef struct {
    tj_cons cons;
    tj_prim prim;
    tj_cell_health health;
    tj_ledger ledger;
} recovered;

static tj_cons conserve(const tj_gas *gas, tj_prim prim) {
    const tj_wedge wedge = tj_wedge_make(0.7, 0.8);
    return tj_cells_conserve(gas, &wedge, 3, 3.5, prim);
}

static recovered recover_with(const tj_gas *gas, tj_cons cons, double adiabat, tj_prim guess) {
    const tj_wedge wedge = tj_wedge_make(0.7, 0.8);
    recovered result = {.cons = cons, .prim = guess};
    result.health =
        tj_cells_recover(gas, &wedge, 3, 3.5, &result.cons, adiabat, &result.prim, &result.ledger);
    return result;
}

static recovered recover(const tj_gas *gas, tj_cons cons, tj_prim guess) {
    return recover_with(gas, cons, 0, guess);
}

/* The heat is a difference of terms of size u^2 h^2 + Theta, so round-off leaves that much times
 * epsilon in it. Half of the guesses are far off, to reach the bracketed solve. */
START_TEST(round_trips_are_as_good_as_conditioning_allows) {
    gsl_rng *rng = seeded();
    tj_spacetime flat = named_spacetime("minkowski", 0);
    int64_t bracketed = 0;
    for (int trial = 0; trial < 20000; trial++) {
        const tj_gas gas =
            tj_gas_make(trial % 3 ? &flat : &twisted_spacetime, test_gases[trial % TEST_GASES],
                        lowest_floors, &tj_fluid_variables);
        const double theta = log_between(rng, 1e-10, 1e4);
        const double u = log_between(rng, 1e-6, 1e3);
        const tj_prim prim = random_gas(rng, log_between(rng, 1e-45, 1e5), theta, u);
        tj_prim guess = prim;
        guess.pressure *= trial % 2 ? between(rng, 0.9, 1.1) : log_between(rng, 1e-8, 1e8);
        const recovered result = recover(&gas, conserve(&gas, prim), guess);
        const double h = 1 + tj_eos_specific(gas.eos, prim.rho, theta).thermal;
        const double stiff = gas.eos.gamma == 2 ? h : 1; /* where sound is as fast as light */
        const double error = 100 * DBL_EPSILON * stiff * (1 + u * u * h / theta);
        const double others = 100 * DBL_EPSILON + error * fmin(4 * theta, 1);
        ck_assert_int_eq(result.health, TJ_CELL_SOUND);
        assert_close(result.prim.pressure, prim.pressure, error + others);
        assert_close(result.prim.rho, prim.rho, others);
        assert_close(result.prim.tracer, prim.tracer, 4 * DBL_EPSILON);
        for (int axis = 0; axis < TJ_DIMENSIONS; axis++) {
            ck_assert_double_eq_tol(result.prim.u[axis], prim.u[axis], others * u);
        }
        bracketed += result.ledger.events[TJ_EVENT_BRACKETED];
    }
    ck_assert_int_gt(bracketed, 100);
    gsl_rng_free(rng);
}
END_TEST

START_TEST(cold_gas_keeps_its_entropy_whatever_the_error_of_its_energy) {
    tj_spacetime flat = named_spacetime("minkowski", 0);
    const tj_gas gas =
        tj_gas_make(&flat, (tj_eos){.kind = TJ_EOS_RC}, lowest_floors, &tj_fluid_variables);
    const tj_prim prim = {.rho = 1, .u = {0.3, 0, 0}, .pressure = 1e-18, .tracer = 0};
    for (int sign = -1; sign <= 1; sign += 2) {
        tj_cons cons = conserve(&gas, prim);
        cons.q[TJ_TAU] *= 1 + sign * 1e-4;
        const double adiabat = cons.q[TJ_MASS] * pow(prim.pressure, 0.6);
        tj_prim guess = prim;
        guess.pressure *= 3;
        const recovered result = recover_with(&gas, cons, adiabat, guess);
        ck_assert_int_eq(result.health, TJ_CELL_SOUND);
        ck_assert_int_eq(result.ledger.events[TJ_EVENT_COLD], 1);
        ck_assert(result.cons.q[TJ_TAU] == cons.q[TJ_TAU]);
        assert_close(result.prim.pressure, prim.pressure, 1e-7);
        assert_close(result.prim.u[TJ_R], 0.3, 1e-12);
    }
}
END_TEST

START_TEST(a_cell_that_lacks_energy_slows_down) {
    tj_spacetime flat = named_spacetime("minkowski", 0);
    const tj_gas gas =
        tj_gas_make(&flat, (tj_eos){.kind = TJ_EOS_RC}, lowest_floors, &tj_fluid_variables);
    const tj_prim prim = {.rho = 1, .u = {0, 3, 0}, .pressure = 1e-9, .tracer = 0};
    tj_cons cons = conserve(&gas, prim);
    cons.q[TJ_S_THETA] *= 100;
    const recovered result = recover(&gas, cons, prim);
    assert_close(result.prim.u[TJ_THETA], 3, 1e-6);
    assert_close(result.cons.q[TJ_TAU], cons.q[TJ_TAU], 1e-6);
}
END_TEST

START_TEST(floors_are_counted_and_booked) {
    tj_spacetime flat = named_spacetime("minkowski", 0);

    const tj_gas gas = tj_gas_make(&flat, (tj_eos){.kind = TJ_EOS_RC},
                                   (tj_floors){.temperature = 1e-14, .lorentz = 10, .rho = 1e-3},
                                   &tj_fluid_variables);

    const tj_prim prim = {.rho = 1, .u = {2, 1, 0}, .pressure = 0.5, .tracer = 1};
    tj_cons faulty[] = {
        conserve(&gas, prim), conserve(&gas, prim),
        conserve(&gas, (tj_prim){.rho = 1, .u = {50, 0, 0}, .pressure = 0.5, .tracer = 1}),
        conserve(&gas, (tj_prim){.rho = 1e-5, .u = {0}, .pressure = 1e-5, .tracer = 1})};
    faulty[0].q[TJ_TAU] *= 0.3;
    faulty[1].q[TJ_MASS] *= -1;
    for (size_t k = 0; k < sizeof faulty / sizeof *faulty; k++) {
        const recovered result = recover(&gas, faulty[k], prim);
        ck_assert_int_eq(result.health, k < 3 ? TJ_CELL_UNPHYSICAL : TJ_CELL_FLOORED);
        ck_assert_int_eq(result.ledger.events[TJ_EVENT_FLOOR], 1);
        ck_assert(result.prim.rho >= 1e-3 && result.prim.pressure > 0 && result.prim.u[0] < 10);
        const tj_cons implied = conserve(&gas, result.prim);
        for (int v = 0; v < TJ_VARIABLES; v++) {
            const double added = result.ledger.account[TJ_ACCOUNT_FLOOR][v];
            ck_assert_double_eq_tol(result.cons.q[v], faulty[k].q[v] + added, 1e-10);
            ck_assert_double_eq_tol(result.cons.q[v], implied.q[v], 1e-10);
        }
    }
}
END_TEST

START_TEST(a_nan_in_any_variable_is_never_repaired_away) {
    tj_spacetime flat = named_spacetime("minkowski", 0);
    const tj_gas gas =
        tj_gas_make(&flat, (tj_eos){.kind = TJ_EOS_RC}, lowest_floors, &tj_fluid_variables);
    const tj_prim prim = {.rho = 1, .u = {2, 1, 0}, .pressure = 0.5, .tracer = 1};
    for (int k = 0; k < 2 * TJ_VARIABLES; k++) {
        tj_cons cons = conserve(&gas, prim);
        cons.q[k / 2] = k % 2 ? NAN : INFINITY;
        ck_assert_msg(recover(&gas, cons, prim).health == TJ_CELL_BROKEN, "variable %d", k / 2);
    }
}
END_TEST

TEST_SUITE("recovery", round_trips_are_as_good_as_conditioning_allows,
           cold_gas_keeps_its_entropy_whatever_the_error_of_its_energy,
           a_cell_that_lacks_energy_slows_down, floors_are_counted_and_booked,
           a_nan_in_any_variable_is_never_repaired_away)
