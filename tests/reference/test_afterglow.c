#include "reference/afterglow.h"
#include "tests/suite.h"

static const ref_afterglow slow = {1e53, 1, {0.1, 1e-6, 2.5, 1, 1e28, 0, 0}};
static const ref_afterglow fast = {1e53, 1e4, {0.5, 0.5, 2.5, 0.01, 1e28, 0, 0}};

/* F goes as time^temporal frequency^spectral. */
static void assert_closure(const ref_afterglow *source, double frequency, double temporal,
                           double spectral) {
    const double flux = ref_afterglow_flux(source, frequency, 1);
    ck_assert_double_eq_tol(log2(ref_afterglow_flux(source, frequency, 2) / flux), temporal, 2e-3);
    ck_assert_double_eq_tol(log2(ref_afterglow_flux(source, 2 * frequency, 1) / flux), spectral,
                            2e-3);
}

START_TEST(test_each_segment_obeys_its_closure_relation) {
    assert_closure(&slow, 1e9, 0.5, 1.0 / 3);
    assert_closure(&slow, 1e21, 3 * (1 - 2.5) / 4, (1 - 2.5) / 2);
    assert_closure(&slow, 1e32, (2 - 3 * 2.5) / 4, -2.5 / 2);
    assert_closure(&fast, 1e5, 1.0 / 6, 1.0 / 3);
    assert_closure(&fast, 1e19, -0.25, -0.5);
}
END_TEST

START_TEST(test_redshift_stretches_time_and_frequency) {
    ref_afterglow distant = slow;
    distant.emission.redshift = 2;
    assert_close(ref_afterglow_flux(&distant, 1e15, 300), 3 * ref_afterglow_flux(&slow, 3e15, 100),
                 1e-6);
}
END_TEST

/* T = t / (8 Gamma^2), with 17 E = 8 pi n m_p c^5 Gamma^2 t^3: t = 5.507e6 s at Gamma = 100. */
START_TEST(test_the_line_of_sight_has_the_waves_lorentz_factor) {
    assert_close(ref_afterglow_lorentz(&slow, 5.507e6 / 8e4), 100, 1e-3);
}
END_TEST

/* The image is a disc whose radius is 5^(-5/8) R / Gamma, for the shock on the line of sight. Its
 * rim is the brighter at high frequencies. */
START_TEST(test_a_hemisphere_is_half_of_a_disc) {
    const double time = 5.507e6 / 8e4;
    const double rim = ref_image_of(&slow.emission, 0, 0.3657 * 2.998e10 * 5.507e6 / 100).centroid;
    const ref_image low = ref_afterglow_hemisphere(&slow, 1e9, time);
    const ref_image high = ref_afterglow_hemisphere(&slow, 1e32, time);
    assert_close(2 * low.flux, ref_afterglow_flux(&slow, 1e9, time), 1e-12);
    ck_assert(0.6 * rim < low.centroid / M_2_PI && low.centroid < high.centroid);
    ck_assert(high.centroid / M_2_PI < rim);
    assert_close(ref_afterglow_hemisphere(&slow, 1e9, 2 * time).centroid / low.centroid,
                 pow(2, 5.0 / 8), 1e-3);
}
END_TEST

TEST_SUITE("afterglow reference", test_a_hemisphere_is_half_of_a_disc,
           test_each_segment_obeys_its_closure_relation, test_redshift_stretches_time_and_frequency,
           test_the_line_of_sight_has_the_waves_lorentz_factor)
