/* The kilonova's ejecta: that they are what their keys say, at the start and once they coast. */
#include "base/units.h"
#include "evolve/escape.h"
#include "tests/simulate.h"
#include "tests/suite.h"

#define QUIET "engine.power=0;radiation.frequencies=;radiation.thermal=false;"
#define WIND_ALONE QUIET "problem.dynamical_mass=0;problem.tail_mass=0;problem.wind_mass=0.05;"

typedef struct {
    double mass, slow_mass, polar_mass; /* of all; below W v = 0.2 at infinity; within 60 degrees */
    double electrons, innermost_energy;
    double least_entropy, most_entropy; /* of the gas between 0.05 and 0.3 */
} census;

static void count(void *context, const tj_sim *sim, bool last) {
    census *seen = context;
    *seen = (census){.least_entropy = INFINITY};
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
            seen->polar_mass += theta < TJ_PI / 3 ? mass : 0;
            seen->electrons += mass * gas.q[sim->variables.first_scalar];
            const double pressure = gas.pressure * TJ_UNIT_PRESSURE;
            const double kelvin = pow(3 * pressure / TJ_CGS_RADIATION, 0.25);
            const double entropy = 4 * pressure * TJ_CGS_ATOMIC_MASS /
                                   (kelvin * TJ_CGS_BOLTZMANN * gas.rho * TJ_UNIT_DENSITY);
            if (u > 0.05 && u < 0.3 && gas.tracer > 0.99) {
                seen->least_entropy = fmin(seen->least_entropy, entropy);
                seen->most_entropy = fmax(seen->most_entropy, entropy);
            }
        }
    }
}

START_TEST(test_the_mesh_holds_each_part_with_its_electrons) {
    static const char *const parts[] = {"dynamical", "tail", "wind"};
    for (int i = 0; i < 3; i++) {
        census seen;
        simulate("kilonova", count, &seen,
                 WIND_ALONE "problem.wind_mass=0;problem.%s_mass=0.01;problem.%s_ye=0.2;"
                            "problem.polar_angle=1e-3;mesh.n_theta=24;time.max_steps=0",
                 parts[i], parts[i]);
        assert_close(seen.mass, 0.01, 2e-3);
        assert_close(seen.electrons, 0.2 * seen.mass, 1e-6);
    }
}
END_TEST

/* With a slope of 7, Int u (1 + u^4)^(-3/2) du = u^2 / (2 sqrt(1 + u^4)): 1 / sqrt(2) of the mass
 * is below the break. Int sin^3 from 0 to 60 degrees is 5/16 of that to 90. */
START_TEST(test_the_wind_has_its_speeds_angles_and_entropy) {
    census seen;
    simulate("kilonova", count, &seen,
             WIND_ALONE "problem.wind_speed=0.2;problem.wind_slope=7;problem.wind_polar=1e-4;"
                        "problem.fastest_speed=5;problem.entropy=30;mesh.axis_focus=1;"
                        "mesh.n_theta=150;time.max_steps=0");
    assert_close(seen.slow_mass / seen.mass, sqrt(0.5), 0.01);
    assert_close(seen.polar_mass / seen.mass, 5.0 / 16, 1e-3);
    assert_close(seen.least_entropy, 30, 0.01);
    assert_close(seen.most_entropy, 30, 0.01);
}
END_TEST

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

/* Half of a round wind is within 60 degrees of a pole. The step in Ye is smooth. */
START_TEST(test_the_poles_have_their_own_electron_fraction) {
    census seen;
    simulate("kilonova", count, &seen,
             WIND_ALONE "problem.wind_polar=1;problem.wind_ye=0.1;problem.polar_ye=0.5;"
                        "problem.polar_angle=60 deg;problem.polar_speed=0;mesh.n_theta=24;"
                        "time.max_steps=0");
    assert_close(seen.electrons / seen.mass, 0.3, 0.05);
}
END_TEST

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

TEST_SUITE("kilonova", test_the_mesh_holds_each_part_with_its_electrons,
           test_the_wind_has_its_speeds_angles_and_entropy,
           test_the_gas_is_just_unbound_in_every_slicing,
           test_the_poles_have_their_own_electron_fraction,
           test_the_wind_escapes_the_hole_with_the_speed_that_it_was_given)
