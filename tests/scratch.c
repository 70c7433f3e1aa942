#include "tests/scratch.h"

#include <check.h>

scratch_file scratch_with(const char *text) {
    scratch_file scratch = {.file = tmpfile()};
    ck_assert_ptr_nonnull(scratch.file);
    ck_assert_int_ge(fputs(text, scratch.file), 0);
    ck_assert_int_eq(fflush(scratch.file), 0);
    (void)snprintf(scratch.path, sizeof scratch.path, "/dev/fd/%d", fileno(scratch.file));
    return scratch;
}
