/* Tubes that open a near-vacuum or collide at Lorentz factor 1000 must finish, and be right. */
#include <stdio.h>

#include "reference/magnetic_riemann.h"
#include "reference/riemann.h"
#include "run/run.h"
#include "tests/random.h"
#include "tests/suite.h"

#define LORENTZ_1000 0.9999995

typedef struct {
    ref_plasma left, right;
    double tolerance; /* of Sum |rho - exact| dx / Sum exact dx */
} tube;

typedef struct {
    bool magnetised;
    ref_riemann exact;
    ref_magnetic_riemann magnetic;
    double error, mass;
} outcome;

static void assert_ledgers_close(const tj_sim *sim) {
    const tj_totals totals = tj_sim_totals(sim);
    const tj_track *track = &sim->mesh.tracks[0];
    const int closed[] = {TJ_MASS, TJ_TAU, TJ_MAGNETIC_FLUX};
    for (int k = 0; k < (totals.magnetised ? 3 : 1); k++) {
        /* Flux has either sign. */
        double scale = 0;
        for (int i = 0; i < track->count; i++) {
            scale += fabs(track->now.cons[closed[k]][i]);
        }
        ck_assert_double_eq_tol(tj_totals_residual(&totals, closed[k]), 0, 1e-11 * scale);
    }
}

static void measure(void *context, const tj_sim *sim, bool last) {
    outcome *result = context;
    const tj_track *track = &sim->mesh.tracks[0];
    for (int i = 0; last && i < track->count; i++) {
        const tj_prim gas = tj_state_prim(&track->now, i);
        ck_assert(gas.rho > 0 && gas.pressure > 0 && isfinite(gas.pressure + gas.u[TJ_R] + gas.b));
        const double from = (track->now.face[i] - 1e6) / sim->clock.time;
        const double to = (track->now.face[i + 1] - 1e6) / sim->clock.time;
        const double exact = result->magnetised
                                 ? ref_magnetic_riemann_mean_rho(&result->magnetic, from, to)
                                 : ref_riemann_mean_rho(&result->exact, from, to);
        result->error += fabs(gas.rho - exact) * (to - from);
        result->mass += exact * (to - from);
    }
    if (last) {
        assert_ledgers_close(sim);
    }
}

static ref_gas gas_of(ref_plasma plasma) {
    return (ref_gas){plasma.rho, plasma.pressure, plasma.v, plasma.vt};
}

static void assert_solved(tube given, const char *motion, const char *solver) {
    const char *const keys[] = {"rho", "pressure", "v", "vt", "b"};
    outcome result = {.magnetised = given.left.field != 0 || given.right.field != 0};
    const char *overrides[14] = {motion, solver,
                                 result.magnetised ? "hydro.field=toroidal" : "hydro.field=none"};
    char text[10][64];
    for (int i = 0; i < (result.magnetised ? 10 : 8); i++) {
        const ref_plasma side = i % 2 ? given.right : given.left;
        const double values[] = {side.rho, side.pressure, side.v, side.vt, side.field};
        (void)snprintf(text[i], sizeof text[i], "problem.%s_%s=%.17g", i % 2 ? "right" : "left",
                       keys[i / 2], values[i / 2]);
        overrides[3 + i] = text[i];
    }
    ck_assert(
        result.magnetised
            ? ref_magnetic_riemann_solve(&result.magnetic, 4.0 / 3, given.left, given.right)
            : ref_riemann_solve(&result.exact, 4.0 / 3, gas_of(given.left), gas_of(given.right)));
    tj_error error = {0};
    tj_setup *setup = tj_setup_load("riemann", overrides, &error);
    ck_assert_msg(setup != NULL, "%s", error.text);
    const tj_run_options options = {.quiet = true, .observer = measure, .context = &result};
    ck_assert_msg(tj_run(setup, &options, &error) == TJ_OK, "%s", error.text);
    tj_setup_free(setup);
    ck_assert_msg(result.error < given.tolerance * result.mass, "%s %s %s: relative L1 of %g",
                  text[0], motion, solver, result.error / result.mass);
}

static void assert_always_solved(tube given) {
    assert_solved(given, "mesh.motion=fixed", "hydro.riemann=hllc");
    assert_solved(given, "mesh.motion=fixed", "hydro.riemann=hlle");
    assert_solved(given, "mesh.motion=moving", "hydro.riemann=hllc");
    assert_solved(given, "mesh.motion=moving", "hydro.riemann=hlle");
}

START_TEST(streams_collide_at_lorentz_factor_1000) {
    assert_always_solved(
        (tube){{1, 1e-3, LORENTZ_1000, 0, 0}, {1, 1e-3, -LORENTZ_1000, 0, 0}, 0.03});
}
END_TEST

START_TEST(streams_part_at_lorentz_factor_1000) {
    assert_always_solved((tube){{1, 1, -LORENTZ_1000, 0, 0}, {0.1, 0.1, LORENTZ_1000, 0, 0}, 0.05});
}
END_TEST

START_TEST(cold_streams_open_a_vacuum) {
    assert_always_solved((tube){{1, 1e-3, -0.9, 0, 0}, {1, 1e-3, 0.9, 0, 0}, 0.05});
}
END_TEST

START_TEST(hot_gas_expands_into_a_near_vacuum) {
    assert_always_solved((tube){{1, 1, 0, 0, 0}, {1e-12, 1e-14, 0, 0, 0}, 0.01});
}
END_TEST

/* The field has the sign of sigma. u and ut are W v. */
static ref_plasma plasma(double rho, double theta, double sigma, double u, double ut) {
    const double lorentz = sqrt(1 + u * u + ut * ut);
    const double b = copysign(sqrt(fabs(sigma) * rho), sigma);
    return (ref_plasma){rho, rho * theta, u / lorentz, ut / lorentz,
                        b * lorentz / sqrt(1 + ut * ut)};
}

START_TEST(plasmas_collide_at_lorentz_factor_1000) {
    assert_always_solved((tube){plasma(1, 1e-3, 10, 1000, 0), plasma(1, 1e-3, 10, -1000, 0), 0.03});
}
END_TEST

START_TEST(plasmas_part_at_lorentz_factor_1000) {
    const ref_plasma left = plasma(1, 1, 10, -1000, 0);
    const ref_plasma right = plasma(0.1, 1, 10, 1000, 0);
    assert_solved((tube){left, right, 0.1}, "mesh.motion=fixed", "hydro.riemann=hllc");
    assert_solved((tube){left, right, 0.01}, "mesh.motion=moving", "hydro.riemann=hllc");
}
END_TEST

/* The hoop stress at this radius moves it by a trace, which a fixed mesh takes for reconnection. */
START_TEST(a_current_sheet_at_rest_stays_as_it_is) {
    const tube given = {plasma(1, 1e-3, 1e4, 0, 0), plasma(1, 1e-3, -1e4, 0, 0), 1e-4};
    assert_solved(given, "mesh.motion=fixed", "hydro.riemann=hllc");
    assert_solved(given, "mesh.motion=moving", "hydro.riemann=hllc");
}
END_TEST

static ref_plasma any_plasma(gsl_rng *rng, bool rotating) {
    const double rho = log_between(rng, 1e-4, 1);
    const double theta = log_between(rng, 1e-6, 10);
    const double sigma = log_between(rng, 1e-3, 1e3);
    const double u = log_between(rng, 1e-2, 100);
    const int signs = (int)between(rng, 0, 8);
    return plasma(rho, theta, signs / 2 ? sigma : -sigma, signs % 2 ? u : -u,
                  rotating ? between(rng, -2, 2) : 0);
}

/* A fixed mesh need only finish. A jump in a strong field that crosses its cells at W of 10 or more
 * is smeared into heat, and may then drive a false shock. */
START_TEST(seeded_plasmas_finish_and_are_right_on_a_moving_mesh) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < 12; trial++) {
        const char *solver = trial % 2 ? "hydro.riemann=hlle" : "hydro.riemann=hllc";
        const ref_plasma left = any_plasma(rng, trial % 3 == 0);
        const ref_plasma right = any_plasma(rng, trial % 3 == 0);
        assert_solved((tube){left, right, HUGE_VAL}, "mesh.motion=fixed", solver);
        assert_solved((tube){left, right, 0.05}, "mesh.motion=moving", solver);
    }
    gsl_rng_free(rng);
}
END_TEST

TEST_SUITE("extreme tubes", streams_collide_at_lorentz_factor_1000,
           streams_part_at_lorentz_factor_1000, cold_streams_open_a_vacuum,
           hot_gas_expands_into_a_near_vacuum, plasmas_collide_at_lorentz_factor_1000,
           plasmas_part_at_lorentz_factor_1000, a_current_sheet_at_rest_stays_as_it_is,
           seeded_plasmas_finish_and_are_right_on_a_moving_mesh)
