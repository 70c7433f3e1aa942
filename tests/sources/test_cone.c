#include "base/units.h"
#include "reference/cone.h"
#include "sources/cone.h"
#include "tests/suite.h"

static tj_direction leaning_by(double tilt) {
    return (tj_direction){sin(tilt) * cos(2.5), sin(tilt) * sin(2.5), cos(tilt)};
}

static tj_wedge wedge_of(int ring, int rings, int sector, int sectors) {
    const tj_wedge whole = tj_wedge_make(TJ_PI * ring / rings, TJ_PI * (ring + 1) / rings);
    return tj_wedge_sector(whole, 2 * TJ_PI * (sector + 0.5) / sectors, 2 * TJ_PI / sectors);
}

static double filled_sphere(const tj_engine_config *config, double tilt, int rings) {
    double sum = 0;
    for (int ring = 0; ring < rings; ring++) {
        for (int sector = 0, sectors = 1 + ring % 5; sector < sectors; sector++) {
            const tj_wedge wedge = wedge_of(ring, rings, sector, sectors);
            sum += wedge.solid_angle * tj_cone_filling(config, leaning_by(tilt), &wedge);
        }
    }
    return sum;
}

START_TEST(any_cone_fills_the_same_area_however_it_leans) {
    static const double angles[] = {0.01, 0.2, 1.5};
    static const double indices[] = {2.5, 4, 12, 300, INFINITY};
    static const double tilts[] = {0, 1e-12, 0.01, 0.199, 0.21, 1, TJ_PI / 2, 2};
    for (int a = 0; a < 3; a++) {
        for (int b = 0; b < 5; b++) {
            const tj_engine_config config = {.angle = angles[a], .wing_index = indices[b]};
            const double core = ref_cone_share((ref_cone){angles[a], indices[b]}, angles[a]);
            const double exact = 4 * TJ_PI * (1 - cos(angles[a])) / core;
            for (int k = 0; k < 16; k++) {
                const double miss =
                    filled_sphere(&config, tilts[k / 2], k % 2 ? 23 : 2) / exact - 1;
                ck_assert_msg(fabs(miss) < 2e-4, "angle %g, index %g, tilt %g: off by %g",
                              angles[a], indices[b], tilts[k / 2], miss);
            }
        }
    }
}
END_TEST

static double counted_filling(const tj_engine_config *config, tj_direction axis, tj_wedge wedge) {
    enum { POINTS = 100 };
    double filled = 0;
    double whole = 0;
    for (int j = 0; j < POINTS; j++) {
        const double theta = wedge.lower + (wedge.upper - wedge.lower) * (j + 0.5) / POINTS;
        for (int k = 0; k < POINTS; k++) {
            const double phi = wedge.phi + wedge.breadth * ((k + 0.5) / POINTS - 0.5);
            const double psi = acos(
                fabs(sin(theta) * (axis.x * cos(phi) + axis.y * sin(phi)) + axis.z * cos(theta)));
            filled += sin(theta) * fmin(pow(psi / config->angle, -config->wing_index), 1);
            whole += sin(theta);
        }
    }
    return filled / whole;
}

START_TEST(each_track_gets_the_mean_of_the_shape) {
    for (int k = 0; k < 2 * 6 * 7; k++) {
        const tj_engine_config config = {.angle = 0.6, .wing_index = k % 2 ? 3 : INFINITY};
        const tj_wedge wedge = wedge_of(k / 2 % 6, 6, k / 12, 7);
        ck_assert_double_eq_tol(tj_cone_filling(&config, leaning_by(0.5), &wedge),
                                counted_filling(&config, leaning_by(0.5), wedge), 5e-3);
    }
}
END_TEST

TEST_SUITE("cone", any_cone_fills_the_same_area_however_it_leans,
           each_track_gets_the_mean_of_the_shape)
