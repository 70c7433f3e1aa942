#include "base/draw.h"
#include "evolve/integrator.h"
#include "evolve/substeps.h"
#include "tests/simulate.h"
#include "tests/suite.h"

/* A mesh whose fastest cell has these rates along the tracks and across them. */
static tj_sim sim_with(double radial, double transverse, int most) {
    tj_sim sim = {.integrator = &tj_integrators[TJ_HANCOCK], .mesh.n_tracks = 2};
    sim.config.hydro = (tj_hydro_config){.cfl = 0.4, .substeps = most};
    sim.stats.rate = radial + transverse;
    sim.stats.long_rate = radial + tj_substeps_most(&sim) * transverse;
    return sim;
}

START_TEST(a_plan_is_odd_and_keeps_the_courant_condition) {
    for (int seed = 0; seed < 500; seed++) {
        const double transverse = pow(10, -3 * tj_draw(seed, 0, 0, 0));
        const int most = 1 + seed % 12;
        const tj_sim sim = sim_with(1, transverse, most);
        const tj_substeps plan = tj_substeps_plan(&sim, INFINITY);
        ck_assert(plan.count % 2 == 1 && plan.count <= most);
        ck_assert_double_eq_tol(plan.length / plan.count + plan.length * transverse, 0.4, 1e-12);
    }
}
END_TEST

START_TEST(only_thin_cells_get_substeps) {
    tj_sim sim = sim_with(1, 1, 9);
    ck_assert_int_eq(tj_substeps_plan(&sim, INFINITY).count, 1);
    sim = sim_with(1, 1e-3, 9);
    ck_assert_int_eq(tj_substeps_plan(&sim, INFINITY).count, 9);
    ck_assert_int_eq(tj_substeps_plan(&sim, 1).count, 3);
    ck_assert_double_eq(tj_substeps_plan(&sim, 1).length, 1);
    sim.integrator = &tj_integrators[TJ_RK2];
    ck_assert_int_eq(tj_substeps_plan(&sim, INFINITY).count, 1);
}
END_TEST

START_TEST(the_middle_substep_takes_the_transverse_terms) {
    const tj_substep expected[] = {{2, 0, 2}, {1, 0, 1}, {1, 7, 1}, {2, 0, 2}, {1, 0, 1}};
    tj_substeps left = {7, 7, 7};
    for (int k = 0; k < 5; k++) {
        const tj_substep next = tj_substeps_next(&left, 1, 2.5);
        ck_assert_double_eq(next.dt, expected[k].dt);
        ck_assert_double_eq(next.transverse, expected[k].transverse);
        ck_assert_int_eq(next.count, expected[k].count);
        tj_substeps_spend(&left, next, true);
    }
    ck_assert_int_eq(left.count, 0);
}
END_TEST

static void find_longest_apart(void *context, const tj_sim *sim, bool last) {
    (void)last;
    double *longest = context;
    *longest = fmax(*longest, tj_substeps_apart(sim));
}

START_TEST(self_gravity_keeps_the_tracks_in_step) {
    double longest = 0;
    simulate("sod", find_longest_apart, &longest,
             "mesh.n_theta=2;time.max_steps=2;spacetime.self_gravity=true");
    ck_assert_double_eq(longest, 0);
    simulate("sod", find_longest_apart, &longest, "mesh.n_theta=2;time.max_steps=2");
    ck_assert(isinf(longest));
}
END_TEST

START_TEST(no_time_is_lost_when_signals_grow_or_substeps_are_halved) {
    for (int seed = 0; seed < 500; seed++) {
        tj_substeps left = {9, 9, 9};
        double radial = 0;
        double transverse = 0;
        for (int k = 0; left.count > 0; k++) {
            const double allowed = 0.3 + tj_draw(seed, k, 0, 0);
            tj_substep next = tj_substeps_next(&left, allowed, 6 * tj_draw(seed, k, 2, 0));
            const bool whole = next.transverse == 0 || tj_draw(seed, k, 1, 0) > 0.3;
            ck_assert(k < 200 && next.dt <= 1.1 * allowed * next.count);
            next.dt *= whole ? 1 : 0.5;
            tj_substeps_spend(&left, next, whole);
            radial += next.dt;
            transverse += next.dt * next.transverse;
        }
        ck_assert_double_eq_tol(radial, 9, 1e-12);
        ck_assert_double_eq_tol(transverse, 9, 1e-12);
    }
}
END_TEST

static void find_longest(void *context, const tj_sim *sim, bool last) {
    (void)last;
    double *share = context;
    const tj_substeps plan = tj_substeps_plan(sim, INFINITY);
    *share = plan.count > 1 ? fmax(*share, plan.length / sim->clock.time) : *share;
}

START_TEST(substeps_do_not_thin_out_the_samples_of_the_light) {
    double share = 0;
    simulate("afterglow", find_longest, &share,
             "mesh.n_theta=4;time.max_steps=600;radiation.sample_interval=0.01");
    ck_assert_double_gt(share, 0);
    ck_assert_double_le(share, 0.005);
}
END_TEST

TEST_SUITE("substeps", a_plan_is_odd_and_keeps_the_courant_condition, only_thin_cells_get_substeps,
           the_middle_substep_takes_the_transverse_terms, self_gravity_keeps_the_tracks_in_step,
           no_time_is_lost_when_signals_grow_or_substeps_are_halved,
           substeps_do_not_thin_out_the_samples_of_the_light)
