#include "tests/suite.h"

#include <gsl/gsl_errno.h>
#include <stdlib.h>

Suite *suite_of(const char *name, const TTest *const *tests) {
    Suite *suite = suite_create(name);
    TCase *all = tcase_create(name);
    for (; *tests; tests++) {
        tcase_add_test(all, *tests);
    }
    suite_add_tcase(suite, all);
    return suite;
}

void assert_close_at(const char *file, int line, const char *name, double value, double expected,
                     double tolerance) {
    if (!(fabs(value - expected) <= tolerance * fabs(expected))) {
        ck_abort_msg("%s:%d: %s is %.17g, not %.17g within %g", file, line, name, value, expected,
                     tolerance);
    }
}

/* LeakSanitizer asks for this list. HDF5 leaks the header of an object whose checksum fails, and
 * LLVM's OpenMP drops its parent's tables in each test's forked process. */
const char *__lsan_default_suppressions(void) {
    return "leak:libhdf5\nleak:libomp";
}

int main(void) {
    /* The limit only catches a hang: a busy machine must not fail a test. */
    setenv("CK_DEFAULT_TIMEOUT", "600", 0);
    gsl_set_error_handler_off();
    SRunner *runner = srunner_create(test_suite());
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
