#include "base/power.h"
#include "tests/random.h"
#include "tests/suite.h"

START_TEST(it_agrees_with_the_c_library) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < 100000; trial++) {
        const double x = log_between(rng, 1e-140, 1e140);
        const double y = between(rng, 0.5, 2);
        assert_close(tj_power(x, y), pow(x, y), 1e-10);
    }
    gsl_rng_free(rng);
}
END_TEST

START_TEST(what_would_underflow_is_tiny_and_positive) {
    ck_assert(tj_power(0, 5.0 / 3) > 0 && tj_power(0, 5.0 / 3) < 1e-299);
    ck_assert(tj_power(1e-200, 2) > 0 && tj_power(1e-200, 2) < 1e-299);
}
END_TEST

TEST_SUITE("power", it_agrees_with_the_c_library, what_would_underflow_is_tiny_and_positive)
