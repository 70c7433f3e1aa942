/* The kilonova's ejecta: that they escape in any slicing. The gate checks their layout. */
#include "evolve/escape.h"
#include "tests/simulate.h"
#include "tests/suite.h"

#define QUIET "engine.power=0;radiation.frequencies=;radiation.thermal=false;"
#define WIND_ALONE QUIET "problem.dynamical_mass=0;problem.tail_mass=0;problem.wind_mass=0.05;"

typedef struct {
    double mass, slow_mass; /* of all the gas, and of that below W v = 0.2 at infinity */
    double innermost_energy;
} census;

static void count(void *context, const tj_sim *sim, bool last) {
    census *seen = context;
    *seen = (census){0};
    for (int j = 0; last && j < sim->mesh.n_tracks; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        const double theta = tj_wedge_point(&track->wedge, 1).theta;
        for (int i = 0; i < track->count; i++) {
            const tj_prim gas = tj_state_prim(&track->now, i);
            const tj_metric_point metric =
                tj_spacetime_at(&sim->spacetime, tj_state_centroid(&track->now, i), theta);
            const double u = sqrt(tj_square(tj_orbit_energy(&metric, gas.u)) - 1);
            const double mass = 2 * track->now.cons[TJ_MASS][i];
            seen->innermost_energy =
                i == 0 ? tj_orbit_energy(&metric, gas.u) : seen->innermost_energy;
            seen->mass += mass;
            seen->slow_mass += u < 0.2 ? mass : 0;
        }
    }
}

START_TEST(test_the_gas_is_just_unbound_in_every_slicing) {
    static const char *const metrics[] = {"minkowski", "isotropic", "trumpet", "kerr_schild"};
    for (int i = 0; i < 4; i++) {
        census seen;
        simulate("kilonova", count, &seen,
                 WIND_ALONE "spacetime.metric=%s;mesh.n_theta=24;time.max_steps=0", metrics[i]);
        assert_close(seen.mass, 0.05, 2e-3);
        ck_assert_double_lt(fabs(seen.innermost_energy - 1), 1e-4);
    }
}
END_TEST

/* With a slope of 7, Int u (1 + u^4)^(-3/2) du = u^2 / (2 sqrt(1 + u^4)): 1 / sqrt(2) of the mass
 * is below the break. */
START_TEST(test_the_wind_escapes_the_hole_with_the_speed_that_it_was_given) {
    census seen;
    const outcome end = simulate("kilonova", count, &seen,
                                 WIND_ALONE "problem.wind_speed=0.2;problem.wind_slope=7;"
                                            "problem.wind_polar=1;problem.entropy=1;"
                                            "mesh.n_theta=1;mesh.n_r=600;mesh.axis_focus=1;"
                                            "time.end=100 s");
    assert_close(2 * end.last.held.q[TJ_MASS], 0.05, 0.01);
    assert_close(seen.slow_mass / seen.mass, sqrt(0.5), 0.02);
}
END_TEST

TEST_SUITE("kilonova", test_the_gas_is_just_unbound_in_every_slicing,
           test_the_wind_escapes_the_hole_with_the_speed_that_it_was_given)
