#include "run/schedule.h"
#include "tests/suite.h"

static void expect_series(const tj_schedule_config *schedule, const double *times, int count) {
    double time = schedule->start;
    for (int k = 0; k < count; k++) {
        time = tj_schedule_next_snapshot(schedule, time);
        assert_close(time, times[k], 1e-14);
    }
    ck_assert(isinf(tj_schedule_next_snapshot(schedule, time)));
}

START_TEST(a_linear_series_leaves_the_end_to_the_final_snapshot) {
    expect_series(&(tj_schedule_config){.start = 1, .end = 3, .snapshots = 4},
                  (double[]){1.5, 2, 2.5}, 3);
    expect_series(&(tj_schedule_config){.end = 3, .snapshots = 1}, NULL, 0);
    expect_series(&(tj_schedule_config){.end = 3}, NULL, 0);
}
END_TEST

START_TEST(a_log_series_has_equal_ratios) {
    tj_schedule_config schedule = {.end = 1000, .snapshots = 4, .spacing = TJ_CADENCE_LOG};
    schedule.first = 1;
    expect_series(&schedule, (double[]){1, 10, 100}, 3);
    schedule.first = 0;
    schedule.snapshots = 3;
    expect_series(&schedule, (double[]){0.1, 10}, 2);
}
END_TEST

START_TEST(listed_times_join_the_series_in_order_and_once) {
    const tj_schedule_config schedule = {
        .end = 0.9, .snapshots = 3, .times = {5, {0.7, 0.1 + 0.2, 5, 0.05, 0.9}}};
    expect_series(&schedule, (double[]){0.05, 0.3, 0.6, 0.7}, 4);
}
END_TEST

static void check_history(int substeps) {
    const tj_schedule_config schedule = {.history_every = 128};
    int64_t rows = 0;
    int64_t last = 0;
    for (int64_t step = 0; step <= 1000000; step++) {
        const tj_clock clock = {.step = step, .substeps = substeps * step};
        if (!tj_schedule_history_due(&schedule, &clock, substeps))
            continue;
        if (step - last > 128 || (step <= 500 && rows != step))
            ck_abort_msg("too few rows before step %ld", (long)step);
        last = step;
        rows++;
    }
    ck_assert_int_lt(rows, 10000);
}

START_TEST(the_history_is_dense_at_first_and_sparse_later) {
    check_history(1);
    check_history(9);
}
END_TEST

START_TEST(long_steps_after_many_short_ones_keep_the_history_dense) {
    const tj_schedule_config schedule = {.history_every = 128};
    int rows = 0;
    for (tj_clock clock = {.step = 8192, .substeps = 8192}; clock.substeps < 16384;
         clock.substeps += 9, clock.step++)
        rows += tj_schedule_history_due(&schedule, &clock, 9);
    ck_assert_int_ge(rows, 256);
}
END_TEST

TEST_SUITE("schedule", a_linear_series_leaves_the_end_to_the_final_snapshot,
           a_log_series_has_equal_ratios, listed_times_join_the_series_in_order_and_once,
           the_history_is_dense_at_first_and_sparse_later,
           long_steps_after_many_short_ones_keep_the_history_dense)
