/* How checks are judged. */
#include <string.h>

#include "io/file.h"
#include "tests/suite.h"
#include "verify/figure.h"
#include "verify/figure_data.h"
#include "verify/scratch.h"
#include "verify/trial.h"

static tj_verdict verdict_of(void (*run)(tj_trial *, tj_tier), tj_tier tier) {
    const tj_case subject = {.name = "mock", .run = run};
    tj_trial trial;
    tj_trial_conduct(&trial, &subject, tier, false);
    const tj_verdict verdict = tj_trial_verdict(&trial);
    tj_trial_free(&trial);
    return verdict;
}

START_TEST(limits_have_a_direction_and_nan_fails) {
    tj_trial trial = {0};
    ck_assert(tj_check_verdict(tj_check_at_most(&trial, 1, 1, "a")) == TJ_VERDICT_PASS);
    ck_assert(tj_check_verdict(tj_check_at_most(&trial, 1.001, 1, "b")) == TJ_VERDICT_FAIL);
    ck_assert(tj_check_verdict(tj_check_at_least(&trial, 2, 1.8, "c")) == TJ_VERDICT_PASS);
    ck_assert(tj_check_verdict(tj_check_at_least(&trial, 1.7, 1.8, "d")) == TJ_VERDICT_FAIL);
    ck_assert(tj_check_verdict(tj_check_at_most(&trial, NAN, 1, "e")) == TJ_VERDICT_FAIL);
    ck_assert(tj_check_verdict(tj_check_at_least(&trial, INFINITY, 1, "f")) == TJ_VERDICT_FAIL);
    ck_assert(tj_check_verdict(tj_check_at_most(&trial, 0, NAN, "g")) == TJ_VERDICT_FAIL);
    ck_assert(tj_check_verdict(tj_record_norm(&trial, NAN, "h")) == TJ_VERDICT_FAIL);
    ck_assert(tj_check_verdict(tj_record_norm(&trial, 5, "i")) == TJ_VERDICT_NOTED);
    tj_trial_free(&trial);
}
END_TEST

static void fall_short(tj_trial *trial, tj_tier tier) {
    (void)tier;
    tj_check_shortfall(tj_check_at_most(trial, 2, 1, "error"), "a known cause");
}

START_TEST(a_shortfall_is_no_pass_and_fails_the_gate) {
    ck_assert(verdict_of(fall_short, TJ_TIER_FULL) == TJ_VERDICT_SHORTFALL);
    ck_assert(verdict_of(fall_short, TJ_TIER_GATE) == TJ_VERDICT_FAIL);
}
END_TEST

static void check_nothing(tj_trial *trial, tj_tier tier) {
    (void)tier;
    tj_record_value(trial, 1, "a number");
}

static void repeat_a_name(tj_trial *trial, tj_tier tier) {
    (void)tier;
    tj_check_at_most(trial, 0, 1, "error %d", 1);
    tj_check_at_most(trial, 0, 1, "error 1");
}

static void ask_too_much(tj_trial *trial, tj_tier tier) {
    (void)tier;
    tj_check_at_most(trial, 0, 1, "error");
    ck_assert_ptr_null(tj_trial_alloc(trial, SIZE_MAX / 2, 4));
}

static void run_bad_input(tj_trial *trial, tj_tier tier) {
    (void)tier;
    tj_check_at_most(trial, 0, 1, "error");
    ck_assert(!tj_trial_run(trial, "uniform", NULL, NULL, "mesh.n_theta=-1"));
    ck_assert_ptr_nonnull(strstr(trial->checks->next->detail, "mesh.n_theta"));
}

static void never_end(tj_trial *trial, tj_tier tier) {
    (void)tier;
    ck_assert(!tj_trial_run(trial, "uniform", NULL, NULL,
                            "mesh.n_theta=1 mesh.n_r=1000 mesh.motion=fixed time.end=1e4"));
    ck_assert_ptr_nonnull(strstr(trial->checks->detail, "given up"));
}

START_TEST(a_broken_case_fails) {
    ck_assert(verdict_of(check_nothing, TJ_TIER_FULL) == TJ_VERDICT_FAIL);
    ck_assert(verdict_of(repeat_a_name, TJ_TIER_FULL) == TJ_VERDICT_FAIL);
    ck_assert(verdict_of(ask_too_much, TJ_TIER_FULL) == TJ_VERDICT_FAIL);
    ck_assert(verdict_of(never_end, TJ_TIER_FULL) == TJ_VERDICT_FAIL);
    ck_assert(verdict_of(run_bad_input, TJ_TIER_FULL) == TJ_VERDICT_FAIL);
}
END_TEST

START_TEST(the_baseline_has_a_margin) {
    tj_trial trial = {.tier = TJ_TIER_FULL};
    tj_check *norm = tj_record_norm(&trial, 1.01, "norm");
    norm->baseline = 1;
    ck_assert(tj_check_verdict(norm) == TJ_VERDICT_NOTED);
    norm->value = 1.03;
    ck_assert(tj_check_verdict(norm) == TJ_VERDICT_WORSE);
    ck_assert(tj_check_verdict(tj_check_margin(norm, 0.1)) == TJ_VERDICT_NOTED);

    tj_check *order = tj_check_at_least(&trial, 1.9, 1.8, "order");
    order->baseline = 2;
    ck_assert(tj_check_verdict(order) == TJ_VERDICT_WORSE);
    order->baseline = 1.85;
    ck_assert(tj_check_verdict(order) == TJ_VERDICT_PASS);

    tj_check *miss = tj_check_shortfall(tj_check_at_most(&trial, 3, 1, "miss"), "known");
    miss->baseline = 2;
    ck_assert(tj_check_verdict(miss) == TJ_VERDICT_WORSE);
    ck_assert(!tj_check_is_held(tj_check_at_most(&trial, 1e-15, 1e-12, "round-off")));
    tj_trial_free(&trial);
}
END_TEST

START_TEST(a_power_law_gives_its_order) {
    const double resolution[] = {16, 32, 100};
    double error[3];
    for (int i = 0; i < 3; i++) {
        error[i] = 7 * pow(resolution[i], -1.75);
    }
    tj_trial trial = {0};
    tj_figure *figure = tj_figure_plot(&trial, (tj_axes){.name = "order"});
    assert_close(tj_figure_convergence(figure, "L1", 3, resolution, error), 1.75, 1e-12);
    ck_assert_str_eq(figure->series->label, "L1: order 1.75");
    assert_close(figure->series->next->y[2], error[2], 1e-12);
    ck_assert(isnan(tj_worst(NAN, 1)) && isnan(tj_worst(1, NAN)));
    tj_trial_free(&trial);
}
END_TEST

static double two_outside_half(const void *context, const tj_probe *cell) {
    (void)context;
    return cell->r > 0.5 ? 2 : NAN;
}

static void measure(void *context, const tj_sim *sim, bool last) {
    (void)last;
    *(tj_norms *)context = tj_error_norms(sim, TJ_RHO, two_outside_half, NULL);
    ck_assert(tj_misalignment(sim) == 0);
}

START_TEST(norms_skip_the_cells_without_an_answer) {
    tj_trial trial = {.subject = &(tj_case){0}};
    tj_norms norms = {0};
    ck_assert(tj_trial_run(&trial, "uniform", measure, &norms,
                           " mesh.n_theta=4  mesh.n_r=%d time.end=1 ms problem.jitter=0 "
                           "problem.rho=5 time.max_steps=0",
                           16));
    ck_assert_int_eq(norms.cells, 32);
    assert_close(norms.l1, 3, 1e-12);
    assert_close(norms.relative_l1, 1.5, 1e-12);
    assert_close(norms.max, 3, 1e-12);
    tj_trial_free(&trial);
}
END_TEST

static const char *scratch_table;

static void shine_from_a_table(tj_trial *trial, tj_tier tier) {
    (void)tier;
    scratch_table =
        tj_trial_table(trial, "gas.csv", "r,rho,pressure", 2, (const double[]){1, 1, 1, 2, 1, 1});
    ck_assert(tj_trial_run(trial, "table", NULL, NULL,
                           "problem.file=%s mesh.n_theta=2 time.max_steps=1 radiation.p=2.25 "
                           "radiation.frequencies=1e9",
                           scratch_table));
    tj_check_at_most(trial, tj_trial_light(trial)->config.physics[TJ_FORWARD].p, 2.25, "p");
}

START_TEST(a_case_has_scratch_tables_and_its_runs_light) {
    const tj_case subject = {.name = "mock", .run = shine_from_a_table};
    tj_trial trial;
    tj_trial_conduct(&trial, &subject, TJ_TIER_GATE, false);
    ck_assert(tj_trial_verdict(&trial) == TJ_VERDICT_PASS);
    ck_assert(!tj_file_exists(scratch_table) && trial.folder == NULL);
    tj_trial_free(&trial);
    ck_assert(tj_trial_light(&trial) == NULL && tj_trial_verdict(&trial) == TJ_VERDICT_FAIL);
    tj_trial_free(&trial);
}
END_TEST

TEST_SUITE("trial", a_case_has_scratch_tables_and_its_runs_light,
           limits_have_a_direction_and_nan_fails, a_shortfall_is_no_pass_and_fails_the_gate,
           a_broken_case_fails, the_baseline_has_a_margin, a_power_law_gives_its_order,
           norms_skip_the_cells_without_an_answer)
