/* Miscompilations that configure works around. */
#include "tests/suite.h"

typedef struct {
    double a, b, c, d;
} quartet;

static double second_half(quartet values) {
    return values.c + values.d;
}

START_TEST(constant_keeps_its_trailing_zeros) {
    double (*volatile out_of_sight)(quartet) = second_half;
    ck_assert_double_eq(out_of_sight((quartet){0.1, 0.1, 0, 0}), 0);
}
END_TEST

TEST_SUITE("compiler", constant_keeps_its_trailing_zeros)
