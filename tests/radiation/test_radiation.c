/* A narrow shell that coasts at a known speed, moved by hand in place of the solver. */
#include <stdlib.h>

#include "base/units.h"
#include "radiation/observer/curves.h"
#include "radiation/record/recorder.h"
#include "run/setup.h"
#include "tests/suite.h"

/* At the start, t = 1e10, it fills the eleventh of the mesh's twenty cells. */
#define START 1e10
#define SPEED 0.9
#define END (100 * START)
enum { ON_AXIS, OBLIQUE, SIDEWAYS, LATE_BIN = 45 };

static const tj_prim medium = {.rho = 1e-42, .pressure = 1e-51};

static tj_prim shocked_gas(void) {
    return (tj_prim){
        .rho = 1e-41, .u = {SPEED / sqrt(1 - SPEED * SPEED), 0, 0}, .pressure = 1e-41, .tracer = 0};
}

static tj_prim state(const void *shell, double time, tj_point at) {
    (void)time;
    return fabs(at.r / (SPEED * START) - 1) < 1e-4 ? *(const tj_prim *)shell : medium;
}

static tj_curves *watch(tj_prim shell, const char *override) {
    const char *const overrides[] = {"mesh.n_theta=1",
                                     "mesh.theta_max=0.002",
                                     "mesh.n_r=20",
                                     "mesh.samples=1",
                                     "mesh.spacing=uniform",
                                     "mesh.r_min=8.979e9",
                                     "mesh.r_max=9.019e9",
                                     "problem.start=point",
                                     "problem.ball_radius=9e9",
                                     "radiation.model=simple",
                                     "radiation.frequencies=1e12",
                                     "radiation.theta_obs=0,0.4,pi/2",
                                     "radiation.time_min=1e6",
                                     "radiation.time_max=1e14",
                                     override,
                                     NULL};
    tj_error error = {0};
    tj_setup *setup = tj_setup_load("blast", overrides, &error);
    ck_assert_msg(setup != NULL, "%s", error.text);
    tj_sim *sim = tj_sim_alloc(&setup->sim, (tj_comm){0}, &error);
    ck_assert_ptr_nonnull(sim);
    tj_sim_set_initial(sim, (tj_initial_state){.context = &shell, .state = state});
    sim->clock.time = START;
    ck_assert_int_eq(tj_sim_fill(sim, &error), TJ_OK);
    const tj_recording *recording = &setup->radiation.recording;
    tj_record record;
    ck_assert_int_eq(tj_recorder_begin(&record, recording, &sim->mesh, &error), TJ_OK);
    const tj_track *track = sim->mesh.tracks;
    while (sim->clock.time < END) {
        ck_assert_int_eq(tj_recorder_watch(&record, recording, sim, &error), TJ_OK);
        sim->clock.time *= 1.001;
        for (int face = 0; face <= track->count; face++) {
            track->now.face[face] *= 1.001;
        }
    }
    tj_curves *curves = tj_curves_of_record(&record, &setup->radiation, &error);
    ck_assert_ptr_nonnull(curves);
    tj_record_free(&record);
    tj_sim_free(sim);
    tj_setup_free(setup);
    return curves;
}

static tj_light seen(tj_prim shell, const char *override, int angle, int bin) {
    tj_curves *curves = watch(shell, override);
    const tj_light light = tj_curves_light(curves, angle, 0, bin);
    free(curves);
    return light;
}

START_TEST(test_the_centroid_moves_faster_than_light) {
    const tj_light light = seen(shocked_gas(), "radiation.distance=40 Mpc", OBLIQUE, LATE_BIN);
    const double apparent_speed = SPEED * sin(0.4) / (1 - SPEED * cos(0.4));
    const double one_mas = 40e6 * 1.495978707e13 / 1000; /* an AU at a parsec is an arcsecond */
    ck_assert(light.covered && apparent_speed > 2);
    /* The flux rises through the bin, which puts its mean time a little after its centre. */
    assert_close(light.centroid, apparent_speed * TJ_CGS_LIGHT_SPEED * light.time / one_mas, 0.025);
}
END_TEST

START_TEST(test_the_counter_jet_matches_the_jet_from_the_side) {
    const tj_light one = seen(shocked_gas(), "radiation.counter_jet=false", SIDEWAYS, LATE_BIN + 4);
    const tj_light both = seen(shocked_gas(), NULL, SIDEWAYS, LATE_BIN + 4);
    ck_assert(one.flux > 0 && one.centroid > 0);
    assert_close(both.flux, 2 * one.flux, 1e-6);
    ck_assert_double_eq_tol(both.centroid, 0, 1e-6 * one.centroid);
}
END_TEST

/* F(nu, T) goes as (1 + z) L((1 + z) nu, T / (1 + z)), and here L as nu^-3/4. */
START_TEST(test_redshift_stretches_times_and_angles) {
    const tj_light near = seen(shocked_gas(), "radiation.redshift=0", OBLIQUE, LATE_BIN);
    const tj_light far = seen(shocked_gas(), "radiation.redshift=9", OBLIQUE, LATE_BIN + 10);
    assert_close(far.time, 10 * near.time, 1e-12);
    assert_close(far.flux, pow(10, 0.25) * near.flux, 1e-9);
    assert_close(far.centroid, 100 * near.centroid, 1e-9);
}
END_TEST

START_TEST(test_only_the_shocked_medium_shines) {
    tj_prim cold = shocked_gas();
    tj_prim resting = shocked_gas();
    tj_prim ejecta = shocked_gas();
    tj_prim mixed = shocked_gas();
    cold.pressure = 2e-9 * cold.rho;
    resting.u[TJ_R] = 0;
    ejecta.tracer = 1;
    mixed.tracer = 0.75;
    ck_assert_double_eq(seen(cold, NULL, ON_AXIS, LATE_BIN).flux, 0);
    ck_assert_double_eq(seen(resting, NULL, ON_AXIS, LATE_BIN).flux, 0);
    ck_assert_double_eq(seen(ejecta, NULL, ON_AXIS, LATE_BIN).flux, 0);
    const double whole = seen(shocked_gas(), NULL, ON_AXIS, LATE_BIN).flux;
    ck_assert(whole > 0);
    assert_close(seen(mixed, NULL, ON_AXIS, LATE_BIN).flux, 0.25 * whole, 1e-12);
}
END_TEST

/* On the axis the shell is seen from (1 - v) START to (1 - v) END. */
START_TEST(test_times_that_the_run_misses_are_not_covered) {
    tj_curves *curves = watch(shocked_gas(), "radiation.counter_jet=false");
    for (int bin = 0; bin < curves->bins; bin++) {
        const tj_light light = tj_curves_light(curves, ON_AXIS, 0, bin);
        const double emitted = light.time / TJ_UNIT_TIME / (1 - SPEED);
        if (emitted < START || emitted > END) {
            ck_assert_msg(!light.covered, "bin %d is covered", bin);
        } else if (emitted > 1.3 * START && emitted < END / 1.3) {
            ck_assert_msg(light.covered, "bin %d is not covered", bin);
        }
    }
    free(curves);
}
END_TEST

TEST_SUITE("radiation", test_the_centroid_moves_faster_than_light,
           test_the_counter_jet_matches_the_jet_from_the_side,
           test_redshift_stretches_times_and_angles, test_only_the_shocked_medium_shines,
           test_times_that_the_run_misses_are_not_covered)
