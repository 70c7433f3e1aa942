#include "base/units.h"
#include "mesh/tiling.h"
#include "sources/nozzle_shape.h"
#include "tests/suite.h"

static void check_track(const tj_tiling *tiling, int track) {
    const tj_neighbours around = tj_tiling_neighbours(tiling, track);
    const tj_wedge wedge = tj_tiling_wedge(tiling, track);
    double sides[2] = {0};
    for (const tj_neighbour *next = around.at; next < around.at + around.count; next++) {
        sides[next->direction > 0] += next->breadth;
        const tj_neighbours back = tj_tiling_neighbours(tiling, next->track);
        int mutual = 0;
        for (const tj_neighbour *other = back.at; other < back.at + back.count; other++) {
            mutual += other->track == track && other->normal == next->normal &&
                      other->direction == -next->direction && other->breadth == next->breadth &&
                      other->offset == next->their_offset && other->their_offset == next->offset;
        }
        const bool pole = tiling->rings[tiling->indices[next->track].ring].opposite;
        const double apart = tj_tiling_wedge(tiling, next->track).phi + next->their_offset -
                             wedge.phi - next->offset + (pole ? TJ_PI : 0);
        if (mutual != 1 || fabs(remainder(apart, 2 * TJ_PI)) > 1e-12) {
            ck_abort_msg("tracks %d and %d do not share one face", track, next->track);
        }
    }
    if (fabs(sides[0] + sides[1] - 2 * wedge.breadth) + fabs(sides[0] - sides[1]) > 1e-12 ||
        tj_tiling_track_at(tiling, tj_tiling_ring_at(tiling, wedge.centre),
                           wedge.phi - 4 * TJ_PI) != track) {
        ck_abort_msg("track %d is not closed, or is not found", track);
    }
}

START_TEST(any_tiling_closes_and_its_neighbours_are_mutual) {
    for (int n_phi = 2; n_phi < 300; n_phi += 1 + n_phi / 8) {
        const double theta_max = n_phi % 3 ? TJ_PI : TJ_PI / 2;
        const tj_tiling_config config = {
            2 + 7 * n_phi % 37,
            n_phi,
            {0, theta_max, n_phi % 5 ? 1 : 50, n_phi % 2, n_phi % 4 > 1}};
        tj_tiling tiling;
        ck_assert(tj_tiling_init(&tiling, &config));
        double area = 0;
        for (int track = 0; track < tiling.n_tracks; track++) {
            check_track(&tiling, track);
            area += tj_tiling_wedge(&tiling, track).solid_angle;
        }
        assert_close(area, 4 * theta_max, 1e-12);
        ck_assert_int_eq(tiling.rings[tj_tiling_ring_at(&tiling, TJ_PI / 2)].count, n_phi);
        tj_tiling_free(&tiling);
    }
}
END_TEST

/* The step is halved where a track is half as broad as its ring is high: see evolve/wave_speeds.h.
 */
START_TEST(no_track_is_narrow_enough_to_halve_the_step) {
    for (int n_phi = 4; n_phi <= 128; n_phi++) {
        tj_tiling tiling;
        ck_assert(
            tj_tiling_init(&tiling, &(tj_tiling_config){32, n_phi, {0, TJ_PI / 2, .focus = 1}}));
        double narrowest = INFINITY;
        for (int ring = 0; ring < tiling.n_rings; ring++) {
            const tj_wedge wedge = tj_tiling_wedge(&tiling, tiling.rings[ring].tracks[0]);
            narrowest = fmin(narrowest, wedge.breadth * tj_wedge_side_sin(&wedge) /
                                            (wedge.upper - wedge.lower));
        }
        ck_assert_double_gt(narrowest, 0.5);
        tj_tiling_free(&tiling);
    }
}
END_TEST

START_TEST(a_wobble_has_its_size_and_is_smooth) {
    const tj_engine_config engine = {
        .precession_period = INFINITY, .wobble = 0.01, .wobble_time = 2, .seed = 7};
    enum { TIMES = 40000 };
    double mean2 = 0;
    double largest_step = 0;
    tj_direction last = tj_nozzle_axis(&engine, 0);
    for (int k = 1; k <= TIMES; k++) {
        const tj_direction axis = tj_nozzle_axis(&engine, 0.1 * k);
        mean2 += (axis.x * axis.x + axis.y * axis.y) / TIMES;
        largest_step = fmax(largest_step, hypot(axis.x - last.x, axis.y - last.y));
        last = axis;
    }
    assert_close(sqrt(mean2), 0.01, 0.05);
    ck_assert_double_lt(largest_step, 0.005);
}
END_TEST

TEST_SUITE("tiling", any_tiling_closes_and_its_neighbours_are_mutual,
           no_track_is_narrow_enough_to_halve_the_step, a_wobble_has_its_size_and_is_smooth)
