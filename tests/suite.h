/* What every Check program shares. TEST_DATA is the path of tests/data. */
#ifndef TJ_TESTS_SUITE_H
#define TJ_TESTS_SUITE_H

#include <check.h>
#include <math.h>

/* Each program defines this, usually through TEST_SUITE. */
Suite *test_suite(void);

/* A suite of `tests`, which end with NULL. */
Suite *suite_of(const char *name, const TTest *const *tests);

/* Ends a test file: TEST_SUITE("name", first_test, second_test) */
#define TEST_SUITE(name, ...)                                                                      \
    Suite *test_suite(void) {                                                                      \
        return suite_of(name, (const TTest *const[]){__VA_ARGS__, NULL});                          \
    }

/* Fails unless `value` is within the fraction `tolerance` of `expected`; NaN always fails. */
#define assert_close(value, expected, tolerance)                                                   \
    assert_close_at(__FILE__, __LINE__, #value, value, expected, tolerance)
void assert_close_at(const char *file, int line, const char *name, double value, double expected,
                     double tolerance);

#endif
