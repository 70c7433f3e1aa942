/* What the gate's cases of thermal light do not hold: single packets, continuity, and the ends of
 * ranges.
 */
#include <gsl/gsl_integration.h>
#include <stdlib.h>

#include "radiation/thermal/walk.h"
#include "tests/radiation/homologous.h"
#include "tests/suite.h"

static double hollow_cone(tj_xyz v) {
    return v.z > 0.9 * tj_xyz_length(v) ? 1e-3 : 1 + 0.5 * v.x / 0.3;
}

static const homologous lopsided = {hollow_cone,         .mass = 0.02, .speed = 0.3, .age = 50,
                                    .temperature = 1e-4, .cells = 16,  .rings = 8,   .sectors = 6};

/* Light that is even in the frame of gas of speed v has the mean cosine
 * 1 / v - (1 / v^2 - 1) artanh(v) with that motion, and W times its own energy. */
START_TEST(packets_from_fast_gas_are_beamed_and_boosted) {
    enum { PACKETS = 100000 };
    const homologous shape = {
        .mass = 1, .speed = 0.7, .age = 1, .cells = 50, .rings = 90, .sectors = 1};
    const tj_radiation_config config = thermal_keys(1e-20, 1, PACKETS);
    tj_flow_cells flow = homologous_flow(shape);
    tj_ejecta *ejecta = NULL;
    ck_assert(tj_ejecta_make(&flow, &config.thermal, &ejecta, &(tj_error){0}) == TJ_OK);
    tj_walk_cell *cells = tj_walk_cells(ejecta);
    const int outermost = ejecta->grid.count[TJ_R] - 1; /* of the ring on the axis */
    const double tau = 1000;
    double cosine = 0;
    double energy = 0;
    for (int k = 0; k < PACKETS; k++) {
        tj_random random = tj_random_of(1, k);
        const tj_escape escape = tj_walk(&ejecta->grid, cells, outermost, tau, &random);
        cosine += escape.direction.z / PACKETS;
        energy += tau / escape.arrival / PACKETS;
    }
    const double v = shape.speed;
    assert_close(cosine, 1 / v - (1 / (v * v) - 1) * atanh(v), 0.01);
    assert_close(energy, 1 / sqrt(1 - v * v), 0.005);
    free(cells);
    tj_ejecta_free(ejecta);
    homologous_free(&flow);
}
END_TEST

START_TEST(the_harmonics_are_orthonormal) {
    enum { DEGREE = 5, COUNT = (DEGREE + 1) * (DEGREE + 1), POINTS = 12 };
    tj_harmonics set;
    tj_harmonics_init(&set, DEGREE, false, false);
    ck_assert_int_eq(set.count, COUNT);
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(POINTS);
    double products[COUNT * COUNT] = {0};
    for (int k = 0; k < POINTS * POINTS; k++) {
        double mu = 0;
        double weight = 0;
        double values[COUNT];
        const int turn = k / POINTS;
        gsl_integration_glfixed_point(-1, 1, (size_t)(k % POINTS), &mu, &weight, rule);
        tj_harmonics_at(&set, tj_triad_at(acos(mu), 2 * TJ_PI * turn / POINTS).axis[0], values);
        for (int pair = 0; pair < COUNT * COUNT; pair++) {
            products[pair] += values[pair / COUNT] * values[pair % COUNT] * weight / (2 * POINTS);
        }
    }
    for (int pair = 0; pair < COUNT * COUNT; pair++) {
        ck_assert_double_eq_tol(products[pair], pair / COUNT == pair % COUNT, 1e-9);
    }
    gsl_integration_glfixed_table_free(rule);
}
END_TEST

static tj_thermal_light seen(const tj_thermal_table *table, const tj_radiation_config *config,
                             double theta, double seconds) {
    tj_thermal_curve curve;
    tj_thermal_curve_make(&curve, table, config, theta);
    return tj_thermal_curve_at(&curve, seconds);
}

static void assert_near(tj_thermal_light a, tj_thermal_light b, double tolerance) {
    ck_assert(a.luminosity > 0 && a.temperature > 0 && a.noise >= 0 && a.noise <= 1);
    assert_close(a.luminosity, b.luminosity, tolerance);
    assert_close(a.temperature, b.temperature, tolerance);
}

START_TEST(the_light_is_continuous) {
    tj_radiation_config config = thermal_keys(1, TJ_HEATING_R_PROCESS, 100000);
    tj_thermal_table *table = homologous_table(lopsided, &config);
    tj_thermal_curve curve;
    tj_thermal_curve_make(&curve, table, &config, 1);
    const double step = 0.002;
    for (int k = 0; k < 10000; k++) {
        const double time = 10 * exp(k * step);
        const tj_thermal_light light = tj_thermal_curve_at(&curve, time);
        /* Where hardly a packet arrives the curve is steep, but it has no step either. */
        assert_near(light, tj_thermal_curve_at(&curve, time * exp(step)),
                    (light.noise < 0.5 ? 10 : 40) * step);
    }
    /* Across each pole, and where the azimuth wraps round. */
    const double pairs[][4] = {{1e-6, 0.3, 1e-6, 3},
                               {TJ_PI, 0.3, TJ_PI - 1e-6, 4},
                               {1, 1e-6, 1, -1e-6},
                               {1, TJ_PI - 1e-6, 1, TJ_PI + 1e-6}};
    for (int k = 0; k < 4; k++) {
        config.phi_obs = pairs[k][1];
        const tj_thermal_light one = seen(table, &config, pairs[k][0], TJ_CGS_DAY);
        config.phi_obs = pairs[k][3];
        assert_near(one, seen(table, &config, pairs[k][2], TJ_CGS_DAY), 1e-4);
    }
    tj_thermal_table_free(table);
}
END_TEST

/* The light at 30 minutes is nearly all from the heat, and that at 2 days from the decays. */
START_TEST(a_scaled_table_is_the_table_of_scaled_ejecta) {
    homologous shape = {.mass = 0.02,
                        .speed = 0.2,
                        .age = 5,
                        .temperature = 1e-1,
                        .cells = 30,
                        .rings = 1,
                        .sectors = 1};
    tj_radiation_config config = thermal_keys(3, TJ_HEATING_R_PROCESS, 20000);
    tj_thermal_table *table = homologous_table(shape, &config);
    shape.mass *= 4;
    shape.age *= 2;
    const tj_radiation_config plain = thermal_keys(0.6, TJ_HEATING_R_PROCESS, 20000);
    tj_thermal_table *scaled = homologous_table(shape, &plain);
    config.energy_scale = 4;
    config.density_scale = 0.5;
    config.thermal.opacity = 2;
    config.thermal.opacity_scale = 0.3;
    const double days[] = {0.02, 2, 200};
    for (int k = 0; k < 3; k++) {
        assert_near(seen(table, &config, 0, days[k] * TJ_CGS_DAY),
                    seen(scaled, &plain, 0, days[k] * TJ_CGS_DAY), 0.02);
    }
    tj_thermal_table_free(table);
    tj_thermal_table_free(scaled);
}
END_TEST

/* A slow sphere gives out what it is given, long after its peak: through the times at which the
 * direct sum takes over from the packets, too. */
START_TEST(no_light_is_lost_as_the_gas_clears) {
    const homologous shape = {
        .mass = 0.02, .speed = 0.03, .age = 5, .cells = 30, .rings = 1, .sectors = 1};
    const tj_radiation_config config = thermal_keys(1, 1e9, 200000);
    tj_thermal_table *table = homologous_table(shape, &config);
    double mean = 0;
    for (int k = 0; k < 40; k++) {
        const tj_thermal_light light =
            seen(table, &config, 0, table->times.clearing * exp(0.07 * k));
        const double ratio = light.luminosity / (1e9 * shape.mass * TJ_UNIT_MASS);
        assert_close(ratio, 1, 0.01 + 3.5 * light.noise);
        mean += ratio / 40;
    }
    assert_close(mean, 1, 0.015);
    tj_thermal_table_free(table);
}
END_TEST

START_TEST(cold_gas_with_no_heating_is_dark) {
    homologous shape = lopsided;
    shape.temperature = 0;
    const double opacities[] = {1e-20, 1, 1e10};
    for (int k = 0; k < 3; k++) {
        const tj_radiation_config config = thermal_keys(opacities[k], TJ_HEATING_NONE, 1000);
        tj_thermal_table *table = homologous_table(shape, &config);
        for (int decade = -10; decade <= 30; decade += 4) {
            const tj_thermal_light light = seen(table, &config, 2, pow(10, decade));
            ck_assert(light.luminosity == 0 && light.temperature == 0);
            ck_assert(tj_thermal_flux(&light, &config, 1e15) == 0);
        }
        tj_thermal_table_free(table);
    }
}
END_TEST

START_TEST(thermalisation_goes_on_smoothly_beyond_its_table) {
    const double week = 7 * TJ_CGS_DAY;
    double lighter = 0;
    for (int k = 0; k < 600; k++) {
        const double mass = 1e-5 * exp(0.02 * k);
        const double share = tj_thermalised_share(tj_thermalisation_of(mass, 0.45), week);
        ck_assert(share > lighter && share < 0.72 && (k == 0 || share < 1.03 * lighter));
        ck_assert(share < tj_thermalised_share(tj_thermalisation_of(mass, 0.05), week));
        lighter = share;
    }
}
END_TEST

TEST_SUITE("thermal", packets_from_fast_gas_are_beamed_and_boosted, the_harmonics_are_orthonormal,
           the_light_is_continuous, a_scaled_table_is_the_table_of_scaled_ejecta,
           no_light_is_lost_as_the_gas_clears, cold_gas_with_no_heating_is_dark,
           thermalisation_goes_on_smoothly_beyond_its_table)
