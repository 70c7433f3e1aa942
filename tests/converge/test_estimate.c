#include <gsl/gsl_randist.h>

#include "converge/cocoon.h"
#include "tests/suite.h"

static const double width[TJ_LEVELS] = {1, 16.0 / 9, 8.0 / 3};

/* A sequence whose limit is 10, and whose fine value is off by `miss`. */
static tj_estimate of_order(double order, double miss) {
    double value[TJ_LEVELS];
    for (tj_level level = 0; level < TJ_LEVELS; level++)
        value[level] = 10 + miss * pow(width[level], order);
    return tj_estimate_error(value, width);
}

START_TEST(a_power_law_gives_its_order_and_its_error) {
    const double orders[] = {0.7, 1, 1.5, 2};
    for (size_t k = 0; k < sizeof orders / sizeof *orders; k++) {
        const tj_estimate estimate = of_order(orders[k], k % 2 ? 0.4 : -0.4);
        assert_close(estimate.order, orders[k], 1e-7);
        assert_close(estimate.error, 1.25 * 0.4, 1e-7);
        ck_assert(tj_is_converged(10, estimate));
    }
}
END_TEST

START_TEST(an_order_above_the_schemes_is_reported_and_not_believed) {
    const tj_estimate estimate = of_order(5, 0.01);
    assert_close(estimate.order, 5, 1e-7);
    ck_assert_double_gt(estimate.error, 0.01 * (pow(width[TJ_MEDIUM], 5) - 1));
}
END_TEST

START_TEST(growth_without_limit_does_not_converge) {
    const tj_estimate estimate = of_order(-1, 1);
    assert_close(estimate.order, -1, 1e-7);
    ck_assert(!tj_is_converged(11, estimate));
    ck_assert_double_gt(estimate.error, 1); /* the change on doubling the resolution */
}
END_TEST

START_TEST(an_oscillation_has_no_order_and_converges_only_if_it_is_small) {
    const tj_estimate large = tj_estimate_error((double[]){10, 11, 9}, width);
    const tj_estimate small = tj_estimate_error((double[]){10, 10.01, 9.99}, width);
    ck_assert(isnan(large.order) && large.error > 1 && !tj_is_converged(10, large));
    ck_assert(isnan(small.order) && tj_is_converged(10, small));
}
END_TEST

START_TEST(the_coarse_value_counts_when_the_others_agree_by_chance) {
    ck_assert_double_gt(tj_estimate_error((double[]){10, 10, 12}, width).error, 1);
}
END_TEST

START_TEST(missing_values_leave_the_order_unknown) {
    const tj_estimate two = tj_estimate_error((double[]){10, 11, NAN}, width);
    const tj_estimate one = tj_estimate_error((double[]){-10, NAN, NAN}, width);
    ck_assert(isnan(two.order) && two.error > 1 && two.error < 2);
    ck_assert(isnan(one.order) && one.error == 10 && !tj_is_converged(-10, one));
}
END_TEST

/* As in a turbulent flow, where each resolution is a fresh draw. */
START_TEST(twice_the_error_covers_pure_noise_without_dwarfing_it) {
    enum { TRIALS = 10000 };
    gsl_rng *generator = gsl_rng_alloc(gsl_rng_mt19937);
    int covered = 0;
    double errors = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        double value[TJ_LEVELS + 1];
        for (int k = 0; k <= TJ_LEVELS; k++)
            value[k] = 100 + gsl_ran_ugaussian(generator);
        const double error = tj_estimate_error(value, width).error;
        covered += fabs(value[TJ_LEVELS] - value[TJ_FINE]) <= 2 * error;
        errors += error;
    }
    gsl_rng_free(generator);
    ck_assert_int_gt(covered, 0.8 * TRIALS);
    ck_assert_double_lt(errors / TRIALS, 2.5);
}
END_TEST

START_TEST(a_dip_in_the_errors_is_bridged_and_a_slope_is_kept) {
    double dip[] = {2, 0, 3};
    double slope[] = {10, 0.1, 1e-3};
    tj_errors_bridge(3, (double[]){10, 10, 10}, dip);
    tj_errors_bridge(3, (double[]){100, 1, 0.01}, slope);
    ck_assert(dip[0] == 2 && dip[1] == 2 && dip[2] == 3);
    assert_close(slope[1], 0.1, 1e-14);
}
END_TEST

/* The last point of a curve in time, from runs on 12, 18 and 32 tracks. */
static tj_estimate last_of(size_t count, const double (*rows)[1 + TJ_LEVELS], bool *converged) {
    tj_comparison comparison = {.resolution = {32, 18, 12}};
    const tj_subject subject = {TJ_SHOCK_RADIUS, TJ_ALONG_TIME, NAN, NAN, NAN};
    tj_series *series = tj_comparison_add(&comparison, subject, count);
    for (size_t i = 0; i < count; i++)
        tj_series_append(series, rows[i][0], &rows[i][1]);
    ck_assert(tj_comparison_estimate(&comparison));
    const tj_estimate estimate = {series->error[count - 1], series->order[count - 1]};
    *converged = tj_series_converged(series, count - 1);
    tj_comparison_free(&comparison);
    return estimate;
}

/* The jet's radius on the axis, in 1e12 cm. At 1000 s, 96 tracks give 2.62. */
START_TEST(runs_that_were_apart_do_not_converge_by_meeting) {
    const double radius[][1 + TJ_LEVELS] = {{30, 0.534, 0.454, 0.377},
                                            {100, 0.88, 0.757, 0.641},
                                            {300, 1.3, 1.21, 1.16},
                                            {1000, 1.92, 1.84, 1.68}};
    bool converged = false;
    const tj_estimate alone = last_of(1, &radius[3], &converged);
    ck_assert(converged && 3 * alone.error < 2.62 - radius[3][1]);
    const tj_estimate recalled = last_of(4, radius, &converged);
    ck_assert(!converged && 3 * recalled.error > 2.62 - radius[3][1]);
    ck_assert_double_eq(recalled.order, alone.order);
}
END_TEST

START_TEST(a_brief_or_distant_disagreement_is_forgotten) {
    const double brief[][1 + TJ_LEVELS] = {{1, 10, 8, 3}, {2, 10, 9.9, 9.8}, {3, 10, 9.9, 9.8}};
    const double distant[][1 + TJ_LEVELS] = {{1, 10, 8, 3}, {2, 10, 8, 3}, {300, 10, 9.9, 9.8}};
    bool converged = false;
    const double alone = last_of(1, &brief[2], &converged).error;
    assert_close(last_of(3, brief, &converged).error, alone, 1e-14);
    ck_assert(converged);
    assert_close(last_of(3, distant, &converged).error, alone, 1e-14);
    ck_assert(converged);
}
END_TEST

static void add_figure(tj_comparison *comparison, int figure, const double *value) {
    const tj_subject subject = {TJ_FIRST_FIGURE + figure, TJ_ALONG_TIME, NAN, NAN, NAN};
    tj_series_append(tj_comparison_add(comparison, subject, 1), NAN, value);
}

/* Every value converges at first order, with an error of 1.25%. */
START_TEST(a_breakout_leaves_the_cocoon_in_doubt_and_the_jet_by_its_share) {
    const double value[TJ_LEVELS] = {0.1, 0.101, 0.103};
    const double jet[TJ_LEVELS] = {0.4, 0.404, 0.412};
    for (int broke_out = 0; broke_out < 2; broke_out++) {
        tj_comparison comparison = {.resolution = {32, 16, 8}};
        const tj_subject subject = {TJ_ENERGY_ISO, TJ_ALONG_THETA, 20, NAN, NAN};
        tj_series *profile = tj_comparison_add(&comparison, subject, 3);
        tj_series_append(profile, 0.05, value);
        tj_series_append(profile, 0.5, value);
        tj_series_append(profile, 3.1, value); /* in the southern jet */
        add_figure(&comparison, TJ_FIGURE_COCOON, value);
        add_figure(&comparison, TJ_FIGURE_JET, jet);
        add_figure(&comparison, TJ_FIGURE_ANGLE, value);
        if (broke_out)
            add_figure(&comparison, TJ_FIGURE_BREAKOUT, value);
        ck_assert(tj_comparison_estimate(&comparison));
        tj_doubt_cocoon(&comparison);
        const tj_series *series = comparison.series;
        ck_assert(tj_series_converged(series, 0) && tj_series_converged(series, 2));
        ck_assert_int_eq(tj_series_converged(series, 1), !broke_out);
        ck_assert_int_eq(tj_series_converged(series + 1, 0), !broke_out);
        assert_close(series[0].error[2], broke_out ? 0.02 : 0.00125, 1e-6);
        assert_close(series[1].error[0], broke_out ? 0.1 : 0.00125, 1e-6);
        assert_close(series[2].error[0], broke_out ? 0.08 : 0.005, 1e-6);
        assert_close(series[3].error[0], 0.00125, 1e-6);
        tj_comparison_free(&comparison);
    }
}
END_TEST

TEST_SUITE("estimate", a_power_law_gives_its_order_and_its_error,
           an_order_above_the_schemes_is_reported_and_not_believed,
           growth_without_limit_does_not_converge,
           an_oscillation_has_no_order_and_converges_only_if_it_is_small,
           the_coarse_value_counts_when_the_others_agree_by_chance,
           missing_values_leave_the_order_unknown,
           twice_the_error_covers_pure_noise_without_dwarfing_it,
           a_dip_in_the_errors_is_bridged_and_a_slope_is_kept,
           runs_that_were_apart_do_not_converge_by_meeting,
           a_brief_or_distant_disagreement_is_forgotten,
           a_breakout_leaves_the_cocoon_in_doubt_and_the_jet_by_its_share)
