#include "base/units.h"
#include "radiation/detector.h"
#include "tests/suite.h"

enum { BINS = 40 };

static const double angles[] = {0, 0.01, 0.21, 0.35, 1, TJ_PI / 2, 2.5, TJ_PI};
enum { ANGLES = sizeof angles / sizeof angles[0] };

/* A thin shell whose spectrum is nu^-3/4 at every frequency that it is seen at. */
static tj_emitter shell(double u_r, double u_theta) {
    const double lorentz = sqrt(1 + u_r * u_r + u_theta * u_theta);
    const double r = sqrt(1 - 1 / (lorentz * lorentz));
    return (tj_emitter){.time = 1,
                        .duration = 1e-3,
                        .inner = r * (1 - 1e-7),
                        .outer = r,
                        .lorentz = lorentz,
                        .u_r = u_r,
                        .u_theta = u_theta,
                        .spectrum = {0, -50, 50, -0.75, -1.25}};
}

/* All the light that an observer gets from a wedge. */
static tj_exposure detected(const tj_emitter *emitter, double lower, double upper, double angle) {
    double edge[BINS + 1];
    for (int bin = 0; bin <= BINS; bin++) {
        edge[bin] = pow(10, 0.2 * bin - 7);
    }
    const tj_detector detector = {.bins = BINS, .edge = edge, .frequencies = 1};
    tj_exposure light[BINS] = {0};
    tj_view view;
    ck_assert(tj_view_init(&view, lower, upper, angle));
    tj_detector_expose(&detector, emitter, &view, light);
    tj_view_free(&view);
    tj_exposure sum = {0};
    for (int bin = 0; bin < BINS; bin++) {
        sum.energy += light[bin].energy;
        sum.moment += light[bin].moment;
    }
    return sum;
}

/* The same, by brute force in theta and phi. */
static tj_exposure summed(const tj_emitter *gas, double lower, double upper, double angle) {
    enum { THETAS = 60, PHIS = 600 };
    const double volume = (pow(gas->outer, 3) - pow(gas->inner, 3)) / 3;
    tj_exposure sum = {0};
    for (int j = 0; j < THETAS; j++) {
        const double theta = lower + (upper - lower) * (j + 0.5) / THETAS;
        const double area = sin(theta) * (upper - lower) / THETAS * 2 * TJ_PI / PHIS;
        for (int k = 0; k < PHIS; k++) {
            const double cos_phi = cos(TJ_PI * (k + 0.5) / PHIS);
            const double u_x = (gas->u_r * sin(theta) + gas->u_theta * cos(theta)) * cos_phi;
            const double u_z = gas->u_r * cos(theta) - gas->u_theta * sin(theta);
            const double doppler = 1 / (gas->lorentz - u_x * sin(angle) - u_z * cos(angle));
            const double energy = volume * area * gas->duration * pow(doppler, 2.75) * exp(-37.5);
            sum.energy += energy;
            sum.moment +=
                energy * gas->outer * (cos(theta) * sin(angle) - sin(theta) * cos_phi * cos(angle));
        }
    }
    return sum;
}

static void assert_wedge_matches(tj_emitter emitter, double tolerance) {
    for (int k = 0; k < ANGLES; k++) {
        const tj_exposure found = detected(&emitter, 0.2, 0.225, angles[k]);
        const tj_exposure expected = summed(&emitter, 0.2, 0.225, angles[k]);
        assert_close(found.energy, expected.energy, tolerance);
        /* Relative to the size of the image: its offset, or the radius of the wedge's ring. */
        const double offset = expected.moment / expected.energy;
        ck_assert_double_eq_tol(found.moment / found.energy, offset,
                                tolerance * fmax(fabs(offset), 0.2 * emitter.outer));
    }
}

START_TEST(test_a_wedge_gives_the_flux_and_centroid_of_a_direct_sum) {
    assert_wedge_matches(shell(0.3, 0), 0.01);
    assert_wedge_matches(shell(3, 0), 0.01);
    assert_wedge_matches(shell(30, 0), 0.01);
}
END_TEST

START_TEST(test_sideways_motion_turns_the_beam) {
    assert_wedge_matches(shell(3, 0.3), 0.02);
    assert_wedge_matches(shell(3, -0.3), 0.02);
}
END_TEST

/* Int D^n dOmega = 2 pi [(W + u)^(n - 1) - (W - u)^(n - 1)] / ((n - 1) u). */
START_TEST(test_a_sphere_in_wedges_is_the_same_from_every_side) {
    enum { WEDGES = 16 };
    const tj_emitter gas = shell(100, 0);
    const double boost = pow(gas.lorentz + gas.u_r, 1.75);
    const double exact = (pow(gas.outer, 3) - pow(gas.inner, 3)) / 3 * gas.duration * exp(-37.5) *
                         2 * TJ_PI * (boost - 1 / boost) / (1.75 * gas.u_r);
    for (int k = 0; k < ANGLES; k++) {
        tj_exposure sum = {0};
        for (int j = 0; j < WEDGES; j++) {
            const tj_exposure part =
                detected(&gas, TJ_PI * j / WEDGES, TJ_PI * (j + 1) / WEDGES, angles[k]);
            sum.energy += part.energy;
            sum.moment += part.moment;
        }
        assert_close(sum.energy, exact, 0.005);
        ck_assert_double_eq_tol(sum.moment / sum.energy, 0, 1e-4);
    }
}
END_TEST

TEST_SUITE("detector", test_a_wedge_gives_the_flux_and_centroid_of_a_direct_sum,
           test_sideways_motion_turns_the_beam, test_a_sphere_in_wedges_is_the_same_from_every_side)
