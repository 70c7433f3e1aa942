#include <math.h>

#include "io/lightcurve.h"
#include "page/band_curve.h"
#include "tests/suite.h"

/* The spectrum is flat up to 2 Hz, and then falls as 1 / nu. */
START_TEST(a_broken_power_law_is_integrated_exactly) {
    tj_table model = {.rows = 4};
    model.column[TJ_LIGHT_ANGLE] = (double[]){0, 0, 0, 0};
    model.column[TJ_LIGHT_TIME] = (double[]){5, 5, 5, 5};
    model.column[TJ_LIGHT_FREQUENCY] = (double[]){8, 1, 2, 100};
    model.column[TJ_LIGHT_FLUX] = (double[]){0.25, 1, 1, 7};
    double flux[1];
    ck_assert_uint_eq(tj_band_curve(&model, 0, (tj_band){0.5, 10}, flux).count, 1);
    assert_close(flux[0], (1.5 + 2 * log(5)) / 9.5, 1e-12);
    ck_assert_uint_eq(tj_band_curve(&model, 0, (tj_band){5, 10}, flux).count, 0);
}
END_TEST

TEST_SUITE("band curve", a_broken_power_law_is_integrated_exactly)
