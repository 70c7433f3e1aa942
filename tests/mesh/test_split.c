#include <gsl/gsl_integration.h>

#include "base/units.h"
#include "mesh/refine/split.h"
#include "tests/plasma.h"
#include "tests/suite.h"

enum { CELLS = 12 };

static double moment(double theta, void *which) {
    const double weights[] = {1, theta, sin(theta), 1 / tan(theta)};
    return weights[*(int *)which] * sin(theta);
}

START_TEST(wedges_hold_their_integrals) {
    static const double edges[][2] = {{0, 1e-4}, {0, 0.3}, {0.5, 0.51}, {1, 3}, {3.1, TJ_PI}};
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(16);
    for (size_t k = 0; k < sizeof edges / sizeof *edges; k++) {
        double integral[4];
        for (int which = 0; which < 4; which++) {
            const gsl_function f = {moment, &which};
            integral[which] = gsl_integration_glfixed(&f, edges[k][0], edges[k][1], rule);
        }
        const tj_wedge wedge = tj_wedge_make(edges[k][0], edges[k][1]);
        assert_close(wedge.solid_angle, 2 * TJ_PI * integral[0], 1e-12);
        assert_close(wedge.centre, integral[1] / integral[0], 1e-12);
        assert_close(wedge.mean_sin, integral[2] / integral[0], 1e-12);
        assert_close(wedge.mean_cot, integral[3] / integral[0], 1e-12);
    }
    gsl_integration_glfixed_table_free(rule);
}
END_TEST

static tj_track uneven_track(gsl_rng *rng, const tj_variables *variables, double width) {
    tj_track track = {.wedge = tj_wedge_make(0.4, 0.5), .count = CELLS, .variables = variables};
    ck_assert(tj_track_reserve(&track, 8 * CELLS));
    track.now.face[-TJ_GHOSTS] = 3;
    for (int i = -TJ_GHOSTS; i < CELLS + TJ_GHOSTS; i++) {
        track.now.face[i + 1] = track.now.face[i] + width * between(rng, 0.2, 1);
    }
    return track;
}

static void set_cell(const tj_gas *gas, const tj_track *track, int i, tj_prim prim) {
    const double *face = track->now.face + i;
    tj_state_set_prim(&track->now, i, prim);
    tj_state_set_cons(&track->now, i,
                      tj_cells_conserve(gas, &track->wedge, face[0], face[1], prim));
}

static double total(const tj_track *track, int v, bool absolute) {
    double sum = 0;
    for (int i = 0; i < track->count; i++) {
        sum += absolute ? fabs(track->now.cons[v][i]) : track->now.cons[v][i];
    }
    return sum;
}

static void check_splits_and_merges(bool field) {
    const tj_variables variables = tj_variables_make(field);
    gsl_rng *rng = seeded();
    tj_spacetime kerr = named_spacetime("kerr_schild", 0.9);
    for (int trial = 0; trial < 100; trial++) {
        const tj_gas gas = tj_gas_make(&kerr, test_gases[trial % TEST_GASES],
                                       (tj_floors){1e-14, 1e4, 0}, &variables);
        const bool wild = trial % 2;
        tj_track track = uneven_track(rng, &variables, 0.1);
        for (int i = -TJ_GHOSTS; i < CELLS + TJ_GHOSTS; i++) {
            const double theta = log_between(rng, wild ? 1e-9 : 0.1, 10);
            const double u = log_between(rng, 1e-2, wild ? 100 : 1);
            const tj_prim prim = random_gas(rng, log_between(rng, 1e-6, 1), theta, u);
            set_cell(&gas, &track, i,
                     field ? magnetised(rng, prim, log_between(rng, 1e-4, wild ? 1e4 : 1)) : prim);
        }
        tj_cons before;
        for (int v = 0; v < variables.count; v++) {
            before.q[v] = total(&track, v, false);
        }
        for (int change = 0; change < 2 * CELLS; change++) {
            const int i = (int)between(rng, 0, track.count - 1);
            const double *face = track.now.face + i;
            if (change % 2) {
                tj_merge_cells(&gas, &track, i);
            } else {
                tj_split_cell(&gas, &track, i,
                              face[0] + between(rng, 0.2, 0.8) * (face[1] - face[0]));
            }
        }
        ck_assert_int_eq(track.count, CELLS);
        ck_assert(wild || track.ledger.events[TJ_EVENT_FLOOR] == 0);
        for (int v = 0; v < variables.count; v++) {
            ck_assert_double_eq_tol(total(&track, v, false),
                                    before.q[v] + track.ledger.account[TJ_ACCOUNT_FLOOR][v],
                                    1e-14 * total(&track, v, true));
        }
        ck_assert_double_le(fabs(track.ledger.account[TJ_ACCOUNT_FLOOR][TJ_MAGNETIC_FLUX]),
                            field ? 1e-13 * total(&track, TJ_MAGNETIC_FLUX, true) : 0);
        for (int i = 0; i < CELLS; i++) {
            const tj_prim prim = tj_state_prim(&track.now, i);
            ck_assert(prim.rho > 0 && prim.pressure > 0 && prim.tracer >= 0 && prim.tracer <= 1);
            ck_assert(track.now.face[i] < track.now.face[i + 1]);
        }
        tj_track_free(&track);
    }
    tj_spacetime_free(&kerr);
    gsl_rng_free(rng);
}

START_TEST(splits_and_merges_conserve) {
    check_splits_and_merges(false);
    check_splits_and_merges(true);
}
END_TEST

static tj_prim smooth_gas(const tj_track *track, int i) {
    const double r = tj_centroid(track->now.face[i], track->now.face[i + 1]);
    return (tj_prim){
        .rho = exp(-r), .u = {0.1 * r, 0, 1 / r}, .pressure = 0.3 / (r * r), .b = -2 / r};
}

/* Halving a cell at first order would leave an error of a quarter of its width. */
static void check_order_of_splits(bool field) {
    const tj_variables variables = tj_variables_make(field);
    gsl_rng *rng = seeded();
    tj_spacetime hole = named_spacetime("isotropic", 0);
    const tj_gas gas =
        tj_gas_make(&hole, (tj_eos){.kind = TJ_EOS_RC}, (tj_floors){1e-14, 1e4, 0}, &variables);
    const double width = 1e-3;
    tj_track track = uneven_track(rng, &variables, width);
    for (int i = -TJ_GHOSTS; i < CELLS + TJ_GHOSTS; i++) {
        set_cell(&gas, &track, i, smooth_gas(&track, i));
    }
    for (int i = CELLS - 1; i >= 0; i--) {
        tj_split_cell(&gas, &track, i, 0.5 * (track.now.face[i] + track.now.face[i + 1]));
    }
    for (int i = 0; i < 2 * CELLS; i++) {
        const tj_prim exact = smooth_gas(&track, i);
        assert_close(track.now.prim[TJ_RHO][i], exact.rho, width * width);
        assert_close(track.now.prim[TJ_PRESSURE][i], exact.pressure, width * width);
        assert_close(track.now.prim[TJ_U_PHI][i], exact.u[TJ_PHI], width * width);
        if (field) {
            assert_close(track.now.prim[TJ_B][i], exact.b, width * width);
        }
    }
    tj_track_free(&track);
    gsl_rng_free(rng);
}

START_TEST(a_split_is_second_order) {
    check_order_of_splits(false);
    check_order_of_splits(true);
}
END_TEST

/* The heat is at most 1e-8 of the field's energy, far below the error of that in such wide cells.
 */
START_TEST(cold_plasma_keeps_its_entropy_through_splits_and_merges) {
    gsl_rng *rng = seeded();
    const tj_variables variables = tj_variables_make(true);
    tj_spacetime flat = named_spacetime("minkowski", 0);
    for (int trial = 0; trial < 40; trial++) {
        const tj_gas gas =
            tj_gas_make(&flat, test_gases[1], (tj_floors){1e-14, 1e4, 0}, &variables);
        const double sigma = log_between(rng, 1, 1e3);
        const double u = trial % 2 ? log_between(rng, 0.1, 100) : 0;
        tj_track track = uneven_track(rng, &variables, 0.05);
        for (int i = -TJ_GHOSTS; i < CELLS + TJ_GHOSTS; i++) {
            const double rho = 9 / tj_square(tj_state_centroid(&track.now, i));
            set_cell(&gas, &track, i,
                     (tj_prim){.rho = rho,
                               .u = {u},
                               .pressure = 1e-8 * pow(rho, 5.0 / 3),
                               .b = sqrt(sigma * rho)});
        }
        for (int change = 0; change < CELLS; change++) {
            const int i = (int)between(rng, 0, track.count - 1);
            if (change % 2) {
                tj_merge_cells(&gas, &track, i);
            } else {
                tj_split_cell(&gas, &track, i, 0.5 * (track.now.face[i] + track.now.face[i + 1]));
            }
        }
        ck_assert_int_eq(track.ledger.events[TJ_EVENT_FLOOR], 0);
        for (int i = 0; i < CELLS; i++) {
            const tj_prim prim = tj_state_prim(&track.now, i);
            assert_close(prim.pressure, 1e-8 * pow(prim.rho, 5.0 / 3), 1e-3);
        }
        tj_track_free(&track);
    }
    gsl_rng_free(rng);
}
END_TEST

TEST_SUITE("split", wedges_hold_their_integrals, splits_and_merges_conserve,
           a_split_is_second_order, cold_plasma_keeps_its_entropy_through_splits_and_merges)
