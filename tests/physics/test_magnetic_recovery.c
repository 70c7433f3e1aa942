#include <float.h>

#include "mesh/cells.h"
#include "physics/magnetic_temperature.h"
#include "tests/plasma.h"
#include "tests/suite.h"

static const tj_floors lowest_floors = {.temperature = 1e-30, .lorentz = 1e6};
static const double inner = 3;
static const double outer = 3.5;

/* How many roundings a result may gather. */
static const double roundings = 20;

static tj_wedge the_wedge(void) {
    return tj_wedge_make(0.7, 0.8);
}

static tj_metric_point metric_of(const tj_gas *gas) {
    return tj_spacetime_at(gas->spacetime, tj_centroid(inner, outer), the_wedge().centre);
}

/* The cell's integrals, as variables.h defines them. */
static tj_cons exact_integrals(const tj_gas *gas, tj_prim prim) {
    const tj_wedge wedge = the_wedge();
    const tj_metric_point metric = metric_of(gas);
    const long double r = tj_centroid(inner, outer);
    plasma_vector held = plasma_at(&metric, gas->eos, prim).density;
    held.q[TJ_S_THETA] *= r;
    held.q[TJ_S_PHI] *= r * wedge.mean_sin;
    held.q[TJ_MAGNETIC_FLUX] /= 2 * TJ_PI * r * wedge.mean_sin;
    tj_cons cons = {0};
    for (int v = 0; v <= TJ_B; v++) {
        cons.q[v] = (double)(held.q[v] * wedge.solid_angle * tj_shell_volume(inner, outer));
    }
    return cons;
}

/* The largest relative difference. The momenta are measured against their sum. */
static double distance(tj_cons a, tj_cons b) {
    const double momentum = fabs(b.q[TJ_S_R]) + fabs(b.q[TJ_S_THETA]) + fabs(b.q[TJ_S_PHI]);
    double most = 0;
    for (int v = 0; v <= TJ_B; v++) {
        const double scale = v >= TJ_S_R && v <= TJ_S_PHI ? momentum : fabs(b.q[v]);
        const double difference = a.q[v] == b.q[v] ? 0 : fabs(a.q[v] - b.q[v]) / scale;
        most = isnan(difference) ? HUGE_VAL : fmax(most, difference);
    }
    return most;
}

typedef struct {
    tj_cons cons;
    tj_prim prim;
    tj_cell_health health;
    tj_ledger ledger;
} recovered;

static recovered recover(const tj_gas *gas, tj_cons cons, double adiabat, tj_prim guess) {
    const tj_wedge wedge = the_wedge();
    recovered result = {.cons = cons, .prim = guess};
    result.health = tj_cells_recover(gas, &wedge, inner, outer, &result.cons, adiabat, &result.prim,
                                     &result.ledger);
    return result;
}

/* A quarter of the draws are at the upper end. */
static double up_to(gsl_rng *rng, double low, double high) {
    return between(rng, 0, 1) < 0.25 ? high : log_between(rng, low, high);
}

/* Some of it moves almost along the field, and some almost across it. */
static tj_prim any_plasma(gsl_rng *rng) {
    const double rho = log_between(rng, 1e-45, 1e5);
    const double theta = log_between(rng, 1e-10, 1e4);
    tj_prim gas = random_gas(rng, rho, theta, 1);
    gas.u[TJ_PHI] *= between(rng, 0, 1) < 0.5 ? 1 : log_between(rng, 1e-8, 1e8);
    const double factor = up_to(rng, 1e-6, 1e3) /
                          sqrt(tj_square(gas.u[0]) + tj_square(gas.u[1]) + tj_square(gas.u[2]));
    for (int axis = 0; axis < TJ_DIMENSIONS; axis++) {
        gas.u[axis] *= factor;
    }
    return magnetised(rng, gas, up_to(rng, 1e-12, 1e4));
}

/* The relative errors that one rounding of each conserved variable can cause.
 *
 * In the gas's frame the energy of unit rest mass changes by W (de - v ds), where e and s are about
 * (h + sigma) W and the field holds sigma at rest. All of that goes to the heat. The gas's momentum
 * is what the field leaves, a share h / (h + sigma), and its speed follows from that and from h. */
typedef struct {
    double temperature, others;
} conditioning;

static conditioning conditioning_of(tj_eos eos, tj_prim gas, double lorentz) {
    const double theta = gas.pressure / gas.rho;
    const double sigma = gas.b * gas.b / gas.rho;
    const double h = 1 + tj_eos_specific(eos, gas.rho, theta).thermal;
    const double stiff = eos.gamma == 2 ? h : 1; /* where sound is as fast as light */
    const double heat =
        DBL_EPSILON * stiff * (theta + sigma + (lorentz * lorentz - 1) * (h + sigma));
    /* With radiation Newton's slope is a little off, so its last step leaves more than round-off.
     */
    const double least = tj_eos_is_perfect(eos) ? DBL_EPSILON : 1e-11;
    const double others = least * (1 + sigma / h) + 4 * heat / h;
    return (conditioning){heat / theta + others, others};
}

typedef struct {
    tj_variables variables;
    tj_spacetime spacetimes[4];
} world;

static world world_make(void) {
    return (world){tj_variables_make(true),
                   {named_spacetime("minkowski", 0), named_spacetime("isotropic", 0),
                    named_spacetime("kerr_schild", 0.9), twisted_spacetime}};
}

static void world_free(world *all) {
    for (int k = 0; k < 3; k++) {
        tj_spacetime_free(&all->spacetimes[k]);
    }
}

/* Every 28 trials have each gas in each metric. */
static tj_gas gas_of(const world *all, int trial, tj_floors floors) {
    return tj_gas_make(&all->spacetimes[trial % 4], test_gases[trial % TEST_GASES], floors,
                       &all->variables);
}

static double lorentz_of(const tj_gas *gas, tj_prim prim) {
    const tj_metric_point metric = metric_of(gas);
    return tj_metric_lorentz(&metric, prim.u);
}

/* The field depends on the covariant u_phi, whose terms are as large as W. */
START_TEST(a_cell_holds_what_the_stress_energy_tensor_gives) {
    gsl_rng *rng = seeded();
    world all = world_make();
    const tj_wedge wedge = the_wedge();
    for (int trial = 0; trial < 5000; trial++) {
        const tj_gas gas = gas_of(&all, trial, lowest_floors);
        const tj_prim prim = any_plasma(rng);
        ck_assert_double_le(distance(tj_cells_conserve(&gas, &wedge, inner, outer, prim),
                                     exact_integrals(&gas, prim)),
                            roundings * DBL_EPSILON * lorentz_of(&gas, prim));
    }
    world_free(&all);
    gsl_rng_free(rng);
}
END_TEST

/* In units of what the conditioning allows. */
static double error_of(const tj_gas *gas, tj_prim found, tj_prim prim) {
    const conditioning unit = conditioning_of(gas->eos, prim, lorentz_of(gas, prim));
    double slip = 0;
    double speed = 0;
    for (int axis = 0; axis < TJ_DIMENSIONS; axis++) {
        slip += fabs(found.u[axis] - prim.u[axis]);
        speed += fabs(prim.u[axis]);
    }
    const double others = fabs(found.rho / prim.rho - 1) + fabs(found.b / prim.b - 1) +
                          fabs(found.tracer - prim.tracer) + slip / speed;
    return fabs(found.pressure / prim.pressure - 1) / unit.temperature + others / unit.others;
}

/* Every third guess is another plasma altogether. Where the heat is lost in round-off the gas is
 * ill determined, but must still hold what the cell does. */
START_TEST(round_trips_are_as_good_as_conditioning_allows) {
    gsl_rng *rng = seeded();
    world all = world_make();
    int64_t bracketed[2] = {0};
    for (int trial = 0; trial < 30000; trial++) {
        const tj_gas gas = gas_of(&all, trial, lowest_floors);
        const tj_prim prim = any_plasma(rng);
        const bool wild = trial % 3 == 0;
        tj_prim guess = wild ? any_plasma(rng) : prim;
        guess.pressure *= between(rng, 0.9, 1.1);
        const tj_cons cons = exact_integrals(&gas, prim);
        const recovered result = recover(&gas, cons, 0, guess);
        const double error = error_of(&gas, result.prim, prim);
        const double residual = distance(exact_integrals(&gas, result.prim), cons);
        ck_assert_msg(result.health == TJ_CELL_SOUND && distance(result.cons, cons) == 0 &&
                          result.prim.pressure > 0 && error < roundings &&
                          (!tj_eos_is_perfect(gas.eos) ||
                           residual < roundings * DBL_EPSILON * lorentz_of(&gas, prim)),
                      "trial %d: health %d, error %g, residual %g", trial, result.health, error,
                      residual);
        bracketed[wild] += result.ledger.events[TJ_EVENT_BRACKETED];
    }
    ck_assert_int_lt(bracketed[false], 100);
    ck_assert_int_gt(bracketed[true], 1000);
    world_free(&all);
    gsl_rng_free(rng);
}
END_TEST

START_TEST(the_bracketed_solve_needs_no_guess) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < 20000; trial++) {
        const tj_eos eos = test_gases[trial % TEST_GASES];
        const tj_prim prim = any_plasma(rng);
        const plasma_vector held = plasma_at(&flat_point, eos, prim).density;
        const long double *q = held.q;
        const tj_magnetic_totals cell = {
            (double)q[TJ_MASS], (double)(hypotl(q[TJ_S_R], q[TJ_S_THETA]) / q[TJ_MASS]),
            (double)(fabsl(q[TJ_S_PHI]) / q[TJ_MASS]), (double)(q[TJ_B] * q[TJ_B] / q[TJ_MASS]),
            (double)(q[TJ_TAU] / q[TJ_MASS])};
        const tj_magnetic_root root = tj_magnetic_bracketed(eos, cell, 0, 1e-30);
        const double lorentz = tj_metric_lorentz(&flat_point, prim.u);
        const conditioning unit = conditioning_of(eos, prim, lorentz);
        const double thermal = tj_eos_specific(eos, prim.rho, prim.pressure / prim.rho).thermal;
        assert_close(tj_candidate_thermal(eos, root.unknown), thermal,
                     roundings * unit.temperature);
        assert_close(root.z, (1 + thermal) * lorentz, roundings * unit.others);
    }
    gsl_rng_free(rng);
}
END_TEST

/* A block of cells that are all at the same place. */
typedef struct {
    tj_block old, cons, prim;
    tj_cold_block cold;
    unsigned char health[TJ_BLOCK];
} cell_block;

static void block_set(const tj_gas *gas, cell_block *block, int i, tj_cons cons, tj_prim guess) {
    tj_rows_set_prim(gas->variables, tj_block_rows(&block->old), i, guess);
    for (int v = 0; v <= TJ_B; v++) {
        block->cons.q[v][i] = cons.q[v];
    }
}

static tj_recovery block_recover(const tj_gas *gas, cell_block *block) {
    const tj_wedge wedge = the_wedge();
    tj_cell_block cells = {.mean_sin = wedge.mean_sin};
    for (int i = 0; i < TJ_BLOCK; i++) {
        cells.volume[i] = wedge.solid_angle * tj_shell_volume(inner, outer);
        cells.radius[i] = tj_centroid(inner, outer);
    }
    tj_spacetime_sample(gas->spacetime, TJ_BLOCK, cells.radius, wedge.angle, &cells.metric);
    tj_recovery recovery = {0};
    gas->equations->recover(gas, &cells, &block->cold, TJ_BLOCK, tj_block_rows(&block->old),
                            tj_block_rows(&block->cons), tj_block_rows(&block->prim), block->health,
                            &recovery);
    return recovery;
}

/* Newton's steps go on until the whole block has settled. */
START_TEST(a_cell_does_not_depend_on_the_others_of_its_block) {
    gsl_rng *rng = seeded();
    world all = world_make();
    for (int trial = 0; trial < 140; trial++) {
        const tj_gas gas = gas_of(&all, trial, lowest_floors);
        cell_block block = {0};
        tj_prim prim[TJ_BLOCK];
        for (int i = 0; i < TJ_BLOCK; i++) {
            prim[i] = any_plasma(rng);
            block_set(&gas, &block, i, exact_integrals(&gas, prim[i]),
                      i % 2 ? prim[i] : any_plasma(rng));
        }
        const int broken = trial % TJ_BLOCK;
        block.cons.q[TJ_TAU][broken] = NAN;
        const tj_recovery recovery = block_recover(&gas, &block);
        ck_assert(recovery.broken == 1 && recovery.floored == 0);
        ck_assert_int_eq(block.health[broken], TJ_CELL_BROKEN);
        for (int i = 0; i < TJ_BLOCK; i++) {
            const tj_prim own = tj_rows_prim(gas.variables, tj_block_rows(&block.prim), i);
            ck_assert_msg(i == broken || error_of(&gas, own, prim[i]) < roundings,
                          "trial %d, cell %d", trial, i);
        }
    }
    world_free(&all);
    gsl_rng_free(rng);
}
END_TEST

/* The gas may be hot, so long as its heat is small beside the field's energy. The error of the
 * energy is up to a hundred times that heat, of either sign, and b varies by 10% within a cell. */
START_TEST(magnetised_gas_keeps_its_entropy_whatever_the_error_of_its_energy) {
    gsl_rng *rng = seeded();
    world all = world_make();
    for (int trial = 0; trial < 56; trial++) {
        const tj_gas gas = gas_of(&all, trial, lowest_floors);
        cell_block block = {0};
        tj_prim prim[TJ_BLOCK];
        for (int i = 0; i < TJ_BLOCK; i++) {
            const double sigma = log_between(rng, 1, 1e4);
            const double theta = sigma * log_between(rng, 1e-6, 1e-3);
            const double rho = log_between(rng, 1e-20, 1);
            prim[i] = magnetised(rng, random_gas(rng, rho, theta, between(rng, 0, 1)), sigma);
            tj_cons cons = exact_integrals(&gas, prim[i]);
            cons.q[TJ_TAU] *= 1 + between(rng, -1e-4, 1e-4) / (1 + theta);
            tj_prim guess = prim[i];
            guess.pressure *= between(rng, 0.99, 1.01);
            block_set(&gas, &block, i, cons, guess);
            block.cold.adiabat[i] = tj_cell_adiabat(gas.eos, cons.q[TJ_MASS], rho, rho * theta);
            block.cold.field_spread[i] = 0.01 * sigma * rho;
        }
        const tj_block given = block.cons;
        const tj_recovery recovery = block_recover(&gas, &block);
        ck_assert(recovery.cold == TJ_BLOCK && recovery.floored == 0);
        for (int i = 0; i < TJ_BLOCK; i++) {
            ck_assert(block.cons.q[TJ_TAU][i] == given.q[TJ_TAU][i]);
            /* The guess's error is allowed for to first order, which leaves its square. */
            assert_close(block.prim.q[TJ_PRESSURE][i], prim[i].pressure, 1e-4);
            assert_close(block.prim.q[TJ_RHO][i], prim[i].rho, 1e-4);
            assert_close(block.prim.q[TJ_B][i], prim[i].b, 1e-4);
        }
    }
    world_free(&all);
    gsl_rng_free(rng);
}
END_TEST

/* The cell is left with a physical gas and its integrals, and the ledger has the change. */
static void assert_floored(const tj_gas *gas, tj_cons given, const recovered *result) {
    const tj_prim prim = result->prim;
    const double lorentz = lorentz_of(gas, prim);
    ck_assert(result->health == TJ_CELL_FLOORED || result->health == TJ_CELL_UNPHYSICAL);
    ck_assert_int_eq(result->ledger.events[TJ_EVENT_FLOOR], 1);
    ck_assert(prim.rho > 0 && prim.pressure > 0 && lorentz < gas->floors.lorentz * (1 + 1e-12));
    /* Where the gas runs along the field, the field's momentum comes from a small difference. */
    ck_assert_double_le(distance(result->cons, exact_integrals(gas, prim)),
                        roundings * DBL_EPSILON * lorentz * lorentz);
    for (int v = 0; v <= TJ_B; v++) {
        ck_assert(result->ledger.account[TJ_ACCOUNT_FLOOR][v] == result->cons.q[v] - given.q[v]);
    }
}

static tj_prim ordinary_plasma(gsl_rng *rng) {
    const double theta = log_between(rng, 1e-8, 10);
    const tj_prim gas = random_gas(rng, 1, theta, log_between(rng, 1e-2, 100));
    return magnetised(rng, gas, log_between(rng, 1e-4, 1e4));
}

/* Too little energy, too much momentum or too much field. No gas has more momentum than energy,
 * nor less energy than its field at rest. */
static tj_cons spoiled(gsl_rng *rng, int way, tj_cons cons, tj_prim prim) {
    const double factor = log_between(rng, 1, 1e6);
    if (way == 0) {
        cons.q[TJ_TAU] *= -1e-3 * factor;
        cons.q[TJ_TAU] -= 0.1 * cons.q[TJ_MASS];
    } else if (way == 1) {
        cons.q[TJ_S_R + (int)between(rng, 0, 3)] = 20 * factor * (cons.q[TJ_TAU] + cons.q[TJ_MASS]);
    } else {
        cons.q[TJ_MAGNETIC_FLUX] *=
            factor * sqrt(1e3 * (1 + (prim.rho + prim.pressure) * 1e4 / (prim.b * prim.b)));
    }
    return cons;
}

START_TEST(an_unphysical_cell_is_floored_and_keeps_its_mass_and_flux) {
    gsl_rng *rng = seeded();
    world all = world_make();
    for (int trial = 0; trial < 4200; trial++) {
        const tj_gas gas = gas_of(&all, trial, (tj_floors){.temperature = 1e-14, .lorentz = 1e4});
        const tj_prim prim = ordinary_plasma(rng);
        const tj_cons given = spoiled(rng, trial % 3, exact_integrals(&gas, prim), prim);
        const recovered result = recover(&gas, given, 0, prim);
        assert_floored(&gas, given, &result);
        assert_close(result.cons.q[TJ_MASS], given.q[TJ_MASS], 1e-12);
        assert_close(result.cons.q[TJ_MAGNETIC_FLUX], given.q[TJ_MAGNETIC_FLUX], 1e-12);
        /* It gains energy only if it has too little even at rest, or if it holds radiation, whose
         * share changes with the density. */
        const bool may_gain = lorentz_of(&gas, result.prim) == 1 || !tj_eos_is_perfect(gas.eos);
        ck_assert_msg(may_gain || result.cons.q[TJ_TAU] < given.q[TJ_TAU] * (1 + 1e-12),
                      "trial %d: its energy grew by %g", trial,
                      result.cons.q[TJ_TAU] / given.q[TJ_TAU] - 1);
    }
    world_free(&all);
    gsl_rng_free(rng);
}
END_TEST

START_TEST(the_floors_of_speed_and_density_keep_the_flux) {
    gsl_rng *rng = seeded();
    world all = world_make();
    for (int trial = 0; trial < 560; trial++) {
        const tj_gas gas = gas_of(&all, trial, (tj_floors){1e-14, 10, 1e-3});
        const bool fast = trial % 3 == 0;
        const tj_prim prim = magnetised(rng, random_gas(rng, fast ? 1 : 1e-5, 0.5, fast ? 50 : 2),
                                        log_between(rng, 1e-2, 1e2));
        const tj_cons given = exact_integrals(&gas, prim);
        const recovered result = recover(&gas, given, 0, prim);
        assert_floored(&gas, given, &result);
        ck_assert_int_eq(result.health, fast ? TJ_CELL_UNPHYSICAL : TJ_CELL_FLOORED);
        assert_close(fast ? lorentz_of(&gas, result.prim) : result.prim.rho, fast ? 10 : 1e-3,
                     1e-9);
        assert_close(result.cons.q[TJ_MAGNETIC_FLUX], given.q[TJ_MAGNETIC_FLUX], 1e-13);
    }
    world_free(&all);
    gsl_rng_free(rng);
}
END_TEST

/* Here alone the floors change the flux: without its gas the field could have any sigma. */
START_TEST(a_cell_that_has_lost_its_mass_keeps_its_sigma) {
    gsl_rng *rng = seeded();
    world all = world_make();
    for (int trial = 0; trial < 280; trial++) {
        const tj_gas gas = gas_of(&all, trial, lowest_floors);
        const tj_prim prim = ordinary_plasma(rng);
        tj_cons given = exact_integrals(&gas, prim);
        given.q[TJ_MASS] *= trial % 3 ? -1 : 0;
        const recovered result = recover(&gas, given, 0, prim);
        assert_floored(&gas, given, &result);
        ck_assert_int_eq(result.health, TJ_CELL_UNPHYSICAL);
        assert_close(tj_square(result.prim.b) / result.prim.rho, tj_square(prim.b) / prim.rho,
                     1e-14);
    }
    world_free(&all);
    gsl_rng_free(rng);
}
END_TEST

START_TEST(a_nan_in_any_variable_is_never_repaired_away) {
    gsl_rng *rng = seeded();
    world all = world_make();
    static const double faults[] = {NAN, INFINITY, -INFINITY};
    for (int trial = 0; trial < 280; trial++) {
        const tj_gas gas = gas_of(&all, trial, lowest_floors);
        const tj_prim prim = ordinary_plasma(rng);
        for (int v = 0; v <= TJ_B; v++) {
            tj_cons cons = exact_integrals(&gas, prim);
            const double adiabat =
                tj_cell_adiabat(gas.eos, cons.q[TJ_MASS], prim.rho, prim.pressure);
            cons.q[v] = faults[trial % 3];
            ck_assert_msg(recover(&gas, cons, trial % 5 ? adiabat : 0, prim).health ==
                              TJ_CELL_BROKEN,
                          "trial %d, variable %d", trial, v);
        }
    }
    world_free(&all);
    gsl_rng_free(rng);
}
END_TEST

TEST_SUITE("magnetic recovery", a_cell_holds_what_the_stress_energy_tensor_gives,
           round_trips_are_as_good_as_conditioning_allows, the_bracketed_solve_needs_no_guess,
           a_cell_does_not_depend_on_the_others_of_its_block,
           magnetised_gas_keeps_its_entropy_whatever_the_error_of_its_energy,
           an_unphysical_cell_is_floored_and_keeps_its_mass_and_flux,
           the_floors_of_speed_and_density_keep_the_flux,
           a_cell_that_has_lost_its_mass_keeps_its_sigma,
           a_nan_in_any_variable_is_never_repaired_away)
