/* Tubes that open a near-vacuum or collide at Lorentz factor 1000 must finish, and be right. */
#include <stdio.h>

#include "reference/riemann.h"
#include "run/run.h"
#include "tests/suite.h"

#define LORENTZ_1000 0.9999995

typedef struct {
    ref_gas left, right;
    double tolerance; /* of Sum |rho - exact| dx / Sum exact dx */
} tube;

typedef struct {
    ref_riemann exact;
    double error, mass, residual;
} outcome;

static void measure(void *context, const tj_sim *sim, bool last) {
    outcome *result = context;
    const tj_track *track = &sim->mesh.tracks[0];
    for (int i = 0; last && i < track->count; i++) {
        const tj_prim gas = tj_state_prim(&track->now, i);
        ck_assert(gas.rho > 0 && gas.pressure > 0 && isfinite(gas.pressure + gas.u[TJ_R]));
        const double from = (track->now.face[i] - 1e6) / sim->clock.time;
        const double to = (track->now.face[i + 1] - 1e6) / sim->clock.time;
        const double exact = ref_riemann_mean_rho(&result->exact, from, to);
        result->error += fabs(gas.rho - exact) * (to - from);
        result->mass += exact * (to - from);
    }
    if (last) {
        const tj_totals totals = tj_sim_totals(sim);
        result->residual = tj_totals_residual(&totals, TJ_MASS) / totals.held.q[TJ_MASS];
    }
}

static void assert_solved(tube given, const char *motion, const char *solver) {
    const char *const keys[] = {"left_rho",  "left_pressure",  "left_v",
                                "right_rho", "right_pressure", "right_v"};
    const double values[] = {given.left.rho,  given.left.pressure,  given.left.v,
                             given.right.rho, given.right.pressure, given.right.v};
    char text[6][64];
    for (int i = 0; i < 6; i++) {
        (void)snprintf(text[i], sizeof text[i], "problem.%s=%.17g", keys[i], values[i]);
    }
    const char *const overrides[] = {text[0], text[1], text[2], text[3], text[4],
                                     text[5], motion,  solver,  NULL};
    outcome result = {0};
    ck_assert(ref_riemann_solve(&result.exact, 4.0 / 3, given.left, given.right));
    tj_error error = {0};
    tj_setup *setup = tj_setup_load("riemann", overrides, &error);
    ck_assert_msg(setup != NULL, "%s", error.text);
    const tj_run_options options = {.quiet = true, .observer = measure, .context = &result};
    ck_assert_msg(tj_run(setup, &options, &error) == TJ_OK, "%s", error.text);
    tj_setup_free(setup);
    ck_assert_msg(result.error < given.tolerance * result.mass, "%s %s: relative L1 of %g", motion,
                  solver, result.error / result.mass);
    ck_assert_double_eq_tol(result.residual, 0, 1e-11);
}

static void assert_always_solved(tube given) {
    assert_solved(given, "mesh.motion=fixed", "hydro.riemann=hllc");
    assert_solved(given, "mesh.motion=fixed", "hydro.riemann=hlle");
    assert_solved(given, "mesh.motion=moving", "hydro.riemann=hllc");
    assert_solved(given, "mesh.motion=moving", "hydro.riemann=hlle");
}

START_TEST(streams_collide_at_lorentz_factor_1000) {
    assert_always_solved((tube){{1, 1e-3, LORENTZ_1000, 0}, {1, 1e-3, -LORENTZ_1000, 0}, 0.03});
}
END_TEST

START_TEST(streams_part_at_lorentz_factor_1000) {
    assert_always_solved((tube){{1, 1, -LORENTZ_1000, 0}, {0.1, 0.1, LORENTZ_1000, 0}, 0.05});
}
END_TEST

START_TEST(cold_streams_open_a_vacuum) {
    assert_always_solved((tube){{1, 1e-3, -0.9, 0}, {1, 1e-3, 0.9, 0}, 0.05});
}
END_TEST

START_TEST(hot_gas_expands_into_a_near_vacuum) {
    assert_always_solved((tube){{1, 1, 0, 0}, {1e-12, 1e-14, 0, 0}, 0.01});
}
END_TEST

TEST_SUITE("extreme tubes", streams_collide_at_lorentz_factor_1000,
           streams_part_at_lorentz_factor_1000, cold_streams_open_a_vacuum,
           hot_gas_expands_into_a_near_vacuum)
