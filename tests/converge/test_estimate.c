#include <gsl/gsl_randist.h>

#include "converge/estimate.h"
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

TEST_SUITE("estimate", a_power_law_gives_its_order_and_its_error,
           an_order_above_the_schemes_is_reported_and_not_believed,
           growth_without_limit_does_not_converge,
           an_oscillation_has_no_order_and_converges_only_if_it_is_small,
           the_coarse_value_counts_when_the_others_agree_by_chance,
           missing_values_leave_the_order_unknown,
           twice_the_error_covers_pure_noise_without_dwarfing_it,
           a_dip_in_the_errors_is_bridged_and_a_slope_is_kept)
