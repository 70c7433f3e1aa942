#include <math.h>

#include "io/lightcurve.h"
#include "page/band_curve.h"
#include "tests/suite.h"

/* The spectrum is flat up to 2 Hz, and then falls as 1 / nu. One curve begins before the rest. */
START_TEST(a_broken_power_law_is_integrated_exactly) {
    tj_table model = {.rows = 5};
    model.column[TJ_LIGHT_ANGLE] = (double[]){0, 0, 0, 0, 0};
    model.column[TJ_LIGHT_TIME] = (double[]){5, 4, 5, 5, 5};
    model.column[TJ_LIGHT_FREQUENCY] = (double[]){8, 1, 1, 2, 100};
    model.column[TJ_LIGHT_FLUX] = (double[]){0.25, 3, 1, 1, 7};
    double flux[2];
    ck_assert_uint_eq(tj_band_curve(&model, 0, (tj_band){0.5, 10}, flux).count, 2);
    ck_assert_double_nan(flux[0]);
    assert_close(flux[1], (1.5 + 2 * log(5)) / 9.5, 1e-12);
    ck_assert_uint_eq(tj_band_curve(&model, 0, (tj_band){5, 10}, flux).count, 0);
}
END_TEST

TEST_SUITE("band curve", a_broken_power_law_is_integrated_exactly)
