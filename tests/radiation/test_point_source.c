/* The ejecta as a point in an image that does not hold the explosion. */
#include <stdlib.h>

#include "radiation/observer/point_source.h"
#include "tests/suite.h"

enum { PIXELS = 64 };

/* 2 mJy, spread evenly from 3 to 4 in x and from -0.5 to 0.5 in y. */
static tj_image square(void) {
    tj_image image = {.light = {.flux = 2, .centroid = 3.5},
                      .size_along = sqrt(1.0 / 12),
                      .size_across = sqrt(1.0 / 12),
                      PIXELS,
                      .x_min = 3,
                      .y_min = -0.5,
                      .step = 1.0 / PIXELS,
                      .intensity = calloc((size_t)PIXELS * PIXELS, sizeof(double))};
    for (int k = 0; image.intensity && k < PIXELS * PIXELS; k++) {
        image.intensity[k] = 2;
    }
    return image;
}

static double moment(const tj_image *image, int power) {
    double sum = 0;
    for (int k = 0; k < PIXELS * PIXELS; k++) {
        const double x = image->x_min + (k % PIXELS + 0.5) * image->step;
        sum += image->intensity[k] * image->step * image->step * pow(x, power);
    }
    return sum;
}

START_TEST(test_the_square_widens_and_keeps_its_light) {
    tj_image image = square();
    ck_assert(tj_image_add_point(&image, &(tj_light){.flux = 8, .thermal = 6}, 1));
    assert_close(moment(&image, 0), 8, 1e-12);
    assert_close(moment(&image, 1), 2 * 3.5, 0.03);
    const double square_of_x = 2 * (pow(4, 3) - pow(3, 3)) / 3;
    assert_close(moment(&image, 2), square_of_x, 1e-3);
    assert_close(image.size_along, sqrt(square_of_x / 8 - pow(2 * 3.5 / 8, 2)), 1e-12);
    assert_close(image.size_across, sqrt(2.0 / 8 / 12), 1e-12);
    free(image.intensity);
}
END_TEST

START_TEST(test_a_faint_point_leaves_the_square_alone) {
    tj_image image = square();
    ck_assert(tj_image_add_point(&image, &(tj_light){.flux = 2 + 1e-6, .thermal = 1e-6}, 1));
    ck_assert_double_eq(image.x_min, 3);
    assert_close(moment(&image, 0), 2, 1e-12);
    free(image.intensity);
}
END_TEST

START_TEST(test_a_dark_image_gets_a_square) {
    tj_image image = {.pixels = PIXELS,
                      .intensity = calloc((size_t)PIXELS * PIXELS, sizeof(double))};
    ck_assert(tj_image_add_point(&image, &(tj_light){.flux = 6, .thermal = 6}, 4));
    ck_assert_double_eq(image.x_min, -2);
    assert_close(moment(&image, 0), 6, 1e-12);
    free(image.intensity);
}
END_TEST

TEST_SUITE("point source", test_the_square_widens_and_keeps_its_light,
           test_a_faint_point_leaves_the_square_alone, test_a_dark_image_gets_a_square)
