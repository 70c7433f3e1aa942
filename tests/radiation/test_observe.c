/* Records of a thin shell that coasts, written by formula, against direct sums over the sphere. */
#include <stdlib.h>

#include "base/units.h"
#include "radiation/observer/observe.h"
#include "radiation/record/emitter_history.h"
#include "run/setup.h"
#include "tests/suite.h"

enum { SAMPLES = 900, LAYERS = 2 };

static const double angles[] = {0, 0.01, 0.21, 0.35, 1, TJ_PI / 2, 2.5, TJ_PI};
enum { ANGLES = sizeof angles / sizeof angles[0] };

/* It is seen at this time, in code units. Its depth is a fixed part of its age, and its gas stays
 * the same. Its spectrum is nu^-3/4 at every frequency that it is seen at. */
static const double arrival = 1e10;
static const double depth = 1e-7;
static const double density = 1e-42;
static const double heat = 1e-41;

typedef struct {
    double u_r, u_theta;
} motion;

static double lorentz_of(motion gas) {
    return sqrt(1 + gas.u_r * gas.u_r + gas.u_theta * gas.u_theta);
}

static double speed_of(motion gas) {
    return sqrt(1 - 1 / tj_square(lorentz_of(gas)));
}

/* Each ring is cut into `around` tracks. */
static tj_emitter_history *history_in_3d(motion gas, double lower, double upper, int rings,
                                         int around) {
    const int tracks = rings * around;
    const double speed = speed_of(gas);
    const tj_layer layer = {.radius = (float)speed,
                            .lag = (float)(1 - speed),
                            .depth = (float)(depth / LAYERS),
                            .cell_depth = (float)depth,
                            .log_density = (float)log(density),
                            .log_heat = (float)log(heat),
                            .u_r = (float)gas.u_r,
                            .u_theta = (float)gas.u_theta};
    tj_record record;
    ck_assert(tj_record_init(&record, tracks, LAYERS) && tj_record_reserve(&record, SAMPLES));
    record.count = SAMPLES;
    for (int k = 0; k < SAMPLES; k++) {
        const double time = 0.01 * arrival * pow(1.02, k);
        record.samples[k] = (tj_sample){time, time * (1 - speed), INFINITY};
        for (int j = 0; j < tracks; j++) {
            const double width = (upper - lower) / rings;
            const int ring = j / around;
            const double breadth = 2 * TJ_PI / around;
            record.extents[j] = (tj_extent){lower + ring * width, lower + (ring + 1) * width,
                                            j % around * breadth, (j % around + 1) * breadth};
            tj_column *column = tj_record_column(&record, k, j);
            *column = (tj_column){(float)speed, (float)log(density)};
            for (int i = 0; i < TJ_SHOCKS * LAYERS; i++) {
                column->layers[i] = i < LAYERS ? layer : (tj_layer){0};
            }
        }
    }
    tj_error error = {0};
    tj_emitter_history *history = tj_emitter_history_alloc(&record, &error);
    ck_assert_ptr_nonnull(history);
    tj_record_free(&record);
    return history;
}

static tj_emitter_history *history_of(motion gas, double lower, double upper, int tracks) {
    return history_in_3d(gas, lower, upper, tracks, 1);
}

static tj_radiation_config configuration(void) {
    const char *const overrides[] = {"radiation.model=simple", "radiation.epsilon_b=1e-12",
                                     "radiation.counter_jet=false", NULL};
    tj_error error = {0};
    tj_setup *setup = tj_setup_load("afterglow", overrides, &error);
    ck_assert_msg(setup != NULL, "%s", error.text);
    const tj_radiation_config config = setup->radiation;
    tj_setup_free(setup);
    return config;
}

static const tj_light point = {.time = 1e10 * TJ_UNIT_TIME, .frequency = 1e14};

/* In units of the light that the same gas would give at rest, from a unit of volume. */
static tj_light in_units(const tj_radiation_config *config, tj_light light) {
    const double electron = 8.187e-7; /* its rest energy */
    const double field = sqrt(8 * TJ_PI * 1e-12 * heat * TJ_UNIT_PRESSURE);
    const double gamma = 0.1 / 3 * 1836.15 * heat / density;
    const double power = 0.75 * sqrt(3) * pow(4.8032e-10, 3) * field / electron * density *
                         TJ_UNIT_NUMBER_DENSITY *
                         pow(point.frequency / (1.5 * 2.7992e6 * field * gamma * gamma), -0.75);
    const double distance = config->distance * TJ_UNIT_LENGTH;
    light.flux /= 1e26 * power * pow(TJ_UNIT_LENGTH, 3) / (4 * TJ_PI * distance * distance);
    light.centroid *= config->distance * TJ_PI / (180 * 3600e3);
    return light;
}

static tj_light observed(const tj_emitter_history *history, double angle) {
    const tj_radiation_config config = configuration();
    tj_light light = point;
    tj_error error = {0};
    ck_assert_int_eq(tj_observe(history, &config, angle, 1, &light, &error), TJ_OK);
    ck_assert(light.covered);
    return in_units(&config, light);
}

typedef struct {
    double flux, centroid, size_along, size_across;
} moments;

/* By brute force in theta and phi. */
static moments summed(motion gas, double lower, double upper, double angle) {
    enum { THETAS = 60, PHIS = 600 };
    const double speed = speed_of(gas);
    moments sum = {0};
    for (int j = 0; j < THETAS; j++) {
        const double theta = lower + (upper - lower) * (j + 0.5) / THETAS;
        const double area = sin(theta) * (upper - lower) / THETAS * 2 * TJ_PI / PHIS;
        for (int k = 0; k < PHIS; k++) {
            const double phi = TJ_PI * (k + 0.5) / PHIS;
            const double u_x = (gas.u_r * sin(theta) + gas.u_theta * cos(theta)) * cos(phi);
            const double u_z = gas.u_r * cos(theta) - gas.u_theta * sin(theta);
            const double doppler = 1 / (lorentz_of(gas) - u_x * sin(angle) - u_z * cos(angle));
            const double toward = sin(theta) * cos(phi) * sin(angle) + cos(theta) * cos(angle);
            const double time = arrival / (1 - speed * toward);
            const double r = speed * time;
            const double light = area * r * r * depth * time * time / arrival * pow(doppler, 2.75);
            const double x = r * (cos(theta) * sin(angle) - sin(theta) * cos(phi) * cos(angle));
            sum.flux += light;
            sum.centroid += light * x;
            sum.size_along += light * x * x;
            sum.size_across += light * tj_square(r * sin(theta) * sin(phi));
        }
    }
    const double centroid = sum.centroid / sum.flux;
    return (moments){sum.flux, centroid, sqrt(sum.size_along / sum.flux - centroid * centroid),
                     sqrt(sum.size_across / sum.flux)};
}

static void assert_wedge_matches(motion gas, double tolerance) {
    tj_emitter_history *history = history_of(gas, 0.2, 0.225, 1);
    for (int k = 0; k < ANGLES; k++) {
        const tj_light found = observed(history, angles[k]);
        const moments expected = summed(gas, 0.2, 0.225, angles[k]);
        assert_close(found.flux, expected.flux, tolerance);
        ck_assert_double_eq_tol(found.centroid, expected.centroid,
                                tolerance * fmax(fabs(expected.centroid),
                                                 hypot(expected.size_along, expected.size_across)));
    }
    tj_emitter_history_free(history);
}

START_TEST(test_a_wedge_gives_the_flux_and_centroid_of_a_direct_sum) {
    assert_wedge_matches((motion){0.3, 0}, 0.01);
    assert_wedge_matches((motion){3, 0}, 0.01);
    assert_wedge_matches((motion){30, 0}, 0.01);
}
END_TEST

START_TEST(test_transverse_motion_turns_the_beam) {
    assert_wedge_matches((motion){3, 0.3}, 0.02);
    assert_wedge_matches((motion){3, -0.3}, 0.02);
}
END_TEST

/* With t = T W D, the sum is over D^6.75, and
 * Int D^n dOmega = 2 pi [(W + u)^(n - 1) - (W - u)^(n - 1)] / ((n - 1) u). */
START_TEST(test_a_sphere_in_wedges_is_the_same_from_every_side) {
    const motion gas = {100, 0};
    const double boost = pow(lorentz_of(gas) + gas.u_r, 5.75);
    const double exact = depth * pow(arrival, 3) * tj_square(gas.u_r * lorentz_of(gas)) * 2 *
                         TJ_PI * (boost - 1 / boost) / (5.75 * gas.u_r);
    tj_emitter_history *history = history_of(gas, 0, TJ_PI, 16);
    for (int k = 0; k < ANGLES; k++) {
        const tj_light light = observed(history, angles[k]);
        assert_close(light.flux, exact, 0.005);
        ck_assert_double_eq_tol(light.centroid, 0, 1e-2 * gas.u_r * arrival);
    }
    tj_emitter_history_free(history);
}
END_TEST

static tj_radiation_config opaque(void) {
    tj_radiation_config config = configuration();
    config.model = TJ_MODEL_FULL;
    config.density_scale = config.energy_scale = 1e12;
    return config;
}

/* Its light is then that of its surface, however that is cut into tracks. */
START_TEST(test_an_opaque_sphere_is_the_same_from_every_side) {
    const tj_radiation_config config = opaque();
    for (int fast = 0; fast < 2; fast++) {
        const motion gas = {fast ? 5 : 0.5, 0};
        tj_emitter_history *whole = history_of(gas, 0, TJ_PI, 1);
        tj_emitter_history *wedges = history_of(gas, 0, TJ_PI, 64);
        tj_light light[2] = {{.time = point.time, .frequency = 1e4},
                             {.time = point.time, .frequency = 2e4}};
        tj_error error = {0};
        ck_assert_int_eq(tj_observe(whole, &config, 0, 2, light, &error), TJ_OK);
        assert_close(light[1].flux / light[0].flux, 4, 0.01);
        for (int k = 0; k < ANGLES; k++) {
            ck_assert_int_eq(tj_observe(wedges, &config, angles[k], 1, &light[1], &error), TJ_OK);
            assert_close(light[1].flux, 4 * light[0].flux, 0.01);
        }
        tj_emitter_history_free(whole);
        tj_emitter_history_free(wedges);
    }
}
END_TEST

static void assert_mirrored(const tj_emitter_history *north, const tj_emitter_history *south,
                            const tj_radiation_config *config, double angle) {
    tj_image image[2];
    tj_light light[2];
    for (int k = 0; k < 2; k++) {
        const double theta_obs = k == 0 ? angle : TJ_PI - angle;
        light[k] = (tj_light){.time = point.time, .frequency = 1e4};
        image[k] = (tj_image){.light = light[k], .pixels = 1};
        tj_error error = {0};
        const tj_emitter_history *history = k == 0 ? north : south;
        ck_assert_int_eq(tj_observe(history, config, theta_obs, 1, &light[k], &error), TJ_OK);
        ck_assert_int_eq(tj_observe_image(history, config, theta_obs, &image[k], &error), TJ_OK);
        free(image[k].intensity);
    }
    const double size = image[0].size_along;
    assert_close(light[1].flux, light[0].flux, 1e-6);
    assert_close(image[1].light.flux, image[0].light.flux, 1e-6);
    assert_close(image[1].size_along, size, 1e-5);
    ck_assert_double_eq_tol(light[1].centroid, -light[0].centroid, 1e-6 * size);
    ck_assert_double_eq_tol(image[1].centroid_across, image[0].centroid_across, 1e-5 * size);
}

/* A jet with its counter-jet is its own mirror image. The wider flow crosses the equator. */
START_TEST(test_an_opaque_flow_is_the_same_in_a_mirror) {
    tj_radiation_config config = opaque();
    config.counter_jet = true;
    config.phi_obs = 0.3;
    for (int around = 1; around <= 4; around += 3) {
        tj_emitter_history *jets = history_in_3d((motion){0.5, 0.1}, 0, 0.3, 3, around);
        tj_emitter_history *north = history_in_3d((motion){1, 0.1}, 0, 2, 3, around);
        tj_emitter_history *south = history_in_3d((motion){1, -0.1}, TJ_PI - 2, TJ_PI, 3, around);
        assert_mirrored(jets, jets, &config, 1);
        assert_mirrored(north, south, &config, 0.4);
        tj_emitter_history_free(jets);
        tj_emitter_history_free(north);
        tj_emitter_history_free(south);
    }
}
END_TEST

START_TEST(test_a_jets_image_has_the_sizes_of_a_direct_sum) {
    const motion gas = {3, 0};
    const tj_radiation_config config = configuration();
    const double to_length = config.distance * TJ_PI / (180 * 3600e3);
    tj_emitter_history *history = history_of(gas, 0, 0.2, 12);
    for (int k = 0; k < 4; k++) {
        const double angle = 0.25 * k;
        const moments expected = summed(gas, 0, 0.2, angle);
        tj_image image = {.light = point, .pixels = 64};
        tj_error error = {0};
        ck_assert_int_eq(tj_observe_image(history, &config, angle, &image, &error), TJ_OK);
        assert_close(in_units(&config, image.light).flux, expected.flux, 0.01);
        assert_close(image.size_along * to_length, expected.size_along, 0.03);
        assert_close(image.size_across * to_length, expected.size_across, 0.03);
        free(image.intensity);
    }
    tj_emitter_history_free(history);
}
END_TEST

TEST_SUITE("observe", test_a_wedge_gives_the_flux_and_centroid_of_a_direct_sum,
           test_transverse_motion_turns_the_beam,
           test_a_sphere_in_wedges_is_the_same_from_every_side,
           test_an_opaque_sphere_is_the_same_from_every_side,
           test_an_opaque_flow_is_the_same_in_a_mirror,
           test_a_jets_image_has_the_sizes_of_a_direct_sum)
