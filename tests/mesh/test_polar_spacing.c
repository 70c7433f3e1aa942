#include <math.h>

#include "base/units.h"
#include "mesh/tiling.h"
#include "tests/suite.h"

static const double foci[] = {1, 1 + 1e-9, 1 + 2e-6, 1.01, 3, 8, 100};
enum { FOCI = sizeof foci / sizeof *foci, MOST_RINGS = 64 };

START_TEST(a_cubic_has_its_faces) {
    /* With a focus of 4, theta is (x + 3 x^3) / 4 of the range. */
    const double share[] = {0, 19.0 / 256, 7.0 / 32, 129.0 / 256, 1};
    const tj_polar_spacing wedge = {0.5, 1.5, 4, TJ_FOCUS_CUBIC, true};
    const tj_polar_spacing north = {0, TJ_PI, 4, TJ_FOCUS_CUBIC, false};
    const tj_polar_spacing both = {0, TJ_PI, 4, TJ_FOCUS_CUBIC, true};
    for (int i = 0; i <= 4; i++) {
        ck_assert_double_eq_tol(tj_polar_face(&wedge, i, 4), 0.5 + share[i], 1e-15);
        ck_assert_double_eq_tol(tj_polar_face(&north, i, 4), TJ_PI * share[i], 1e-15);
        ck_assert_double_eq_tol(tj_polar_face(&both, i, 8), TJ_PI / 2 * share[i], 1e-15);
    }
}
END_TEST

/* The focus is sinh(k) / k: here from 1 + 1.5e-6 to 99.7. */
START_TEST(a_sinh_has_its_faces) {
    const double growths[] = {0.003, 0.1, 1, 4, 7.28};
    for (size_t g = 0; g < sizeof growths / sizeof *growths; g++) {
        const double k = growths[g];
        const tj_polar_spacing spacing = {0, 1, sinh(k) / k, TJ_FOCUS_SINH, true};
        for (int i = 0; i <= 9; i++) {
            ck_assert_double_eq_tol(tj_polar_face(&spacing, i, 9), sinh(k * i / 9) / sinh(k),
                                    1e-13);
        }
    }
}
END_TEST

START_TEST(a_thin_ring_at_either_pole_has_the_focus) {
    enum { RINGS = 1000000 };
    for (int k = 0; k < 2 * FOCI; k++) {
        const tj_polar_spacing spacing = {0, TJ_PI, foci[k / 2], k % 2, true};
        const double width = TJ_PI / RINGS / spacing.focus;
        ck_assert_double_eq_tol(tj_polar_face(&spacing, 1, RINGS) / width, 1, 1e-8);
        ck_assert_double_eq_tol((TJ_PI - tj_polar_face(&spacing, RINGS - 1, RINGS)) / width, 1,
                                1e-7);
    }
}
END_TEST

static void check_mirror(tj_polar_spacing spacing, int rings) {
    tj_tiling tiling;
    ck_assert(tj_tiling_init(&tiling, &(tj_tiling_config){rings, 48, spacing}));
    ck_assert(tj_polar_face(&spacing, 0, rings) == 0);
    ck_assert(tj_polar_face(&spacing, rings, rings) == TJ_PI);
    for (int i = 0; i < rings; i++) {
        const double face = tj_polar_face(&spacing, i, rings);
        ck_assert_double_lt(face, tj_polar_face(&spacing, i + 1, rings));
        ck_assert_double_eq_tol(face + tj_polar_face(&spacing, rings - i, rings), TJ_PI, 2e-15);
        ck_assert_int_eq(tiling.rings[i].count, tiling.rings[rings - 1 - i].count);
    }
    tj_tiling_free(&tiling);
}

START_TEST(the_hemispheres_mirror_each_other) {
    for (int k = 0; k < 2 * FOCI; k++) {
        for (int rings = 2; rings < 20; rings++) {
            check_mirror((tj_polar_spacing){0, TJ_PI, foci[k / 2], k % 2, true}, rings);
        }
    }
}
END_TEST

/* Where the rings are too few or too even to tell the laws apart, any that has the faces will do.
 */
static void check_fit(tj_polar_spacing spacing, int rings) {
    double face[MOST_RINGS + 1];
    for (int i = 0; i <= rings; i++) {
        face[i] = tj_polar_face(&spacing, i, rings);
    }
    tj_polar_spacing found = {.theta_min = spacing.theta_min, .theta_max = spacing.theta_max};
    tj_polar_spacing_fit(&found, face, rings);
    for (int i = 0; i <= rings; i++) {
        ck_assert_double_eq_tol(tj_polar_face(&found, i, rings), face[i], 1e-5);
    }
    if (spacing.focus == 1) {
        ck_assert_double_eq(found.focus, 1);
        ck_assert(found.law == TJ_FOCUS_CUBIC && found.south);
    } else if (spacing.focus >= 3 && rings > 6) {
        ck_assert_double_eq(found.focus, spacing.focus);
        ck_assert_int_eq(found.law, spacing.law);
        ck_assert(found.south == (spacing.south || spacing.theta_max < TJ_PI));
    }
}

START_TEST(the_fit_recovers_each_law) {
    const int counts[] = {2, 3, 4, 7, 8, MOST_RINGS};
    const double ranges[][2] = {{0, TJ_PI / 2}, {0, TJ_PI}, {0.3, 1}};
    for (int k = 0; k < 4 * FOCI; k++) {
        for (size_t n = 0; n < sizeof counts / sizeof *counts; n++) {
            for (size_t r = 0; r < sizeof ranges / sizeof *ranges; r++) {
                check_fit((tj_polar_spacing){ranges[r][0], ranges[r][1], foci[k / 4], k % 2, k & 2},
                          counts[n]);
            }
        }
    }
}
END_TEST

TEST_SUITE("polar spacing", a_cubic_has_its_faces, a_sinh_has_its_faces,
           a_thin_ring_at_either_pole_has_the_focus, the_hemispheres_mirror_each_other,
           the_fit_recovers_each_law)
