#include <stdlib.h>

#include "base/units.h"
#include "diagnostics/core.h"
#include "run/observation.h"
#include "tests/scratch.h"
#include "tests/simulate.h"
#include "tests/suite.h"

#define COASTING                                                                                   \
    "radiation.frequencies=;problem.start=coasting;problem.theta_jet=0.13;problem.shell_duration=" \
    "1000 s;problem.shell_load=0.01;"

static void measure_when_ripe(void *context, const tj_sim *sim, bool last) {
    (void)last;
    tj_explosion *explosion = context;
    if (isnan(explosion->energy) && tj_explosion_is_ripe(sim)) {
        ck_assert_int_gt(sim->clock.step, 0);
        *explosion = tj_explosion_measure(sim);
    }
}

static void measure_at_start(void *context, const tj_sim *sim, bool last) {
    (void)last;
    if (sim->clock.step == 0)
        *(tj_explosion *)context = tj_explosion_measure(sim);
}

static void expect_jet(tj_explosion found, double energy_iso, double energy, double angle,
                       double tolerance) {
    assert_close(found.energy_iso, energy_iso, tolerance);
    assert_close(found.energy, energy, tolerance);
    assert_close(found.opening_angle, angle, tolerance);
}

/* The integral of exp(-theta^2 / 2 a^2) sin(theta), to order a^6. */
static double gaussian_share(double a) {
    return a * a * (1 - a * a / 3 + pow(a, 4) / 15);
}

START_TEST(a_top_hat_s_edge_may_lie_anywhere_in_a_ring) {
    for (int k = 0; k < 20; k++) {
        const double angle = 0.11 + 0.013 * k;
        tj_jet_ring rings[16];
        for (int j = 0; j < 16; j++) {
            const tj_wedge wedge = tj_wedge_make(0.05 * j, 0.05 * (j + 1));
            const double filled = 2 * TJ_PI * (cos(wedge.lower) - cos(angle)) / wedge.solid_angle;
            rings[j] = (tj_jet_ring){wedge.lower, wedge.upper, wedge.solid_angle,
                                     7 * fmin(fmax(filled, 0), 1)};
        }
        const tj_jet_core core = tj_jet_core_fit(rings, 16);
        assert_close(core.energy_iso, 7, 1e-3);
        assert_close(core.angle, angle, 1e-3);
    }
}
END_TEST

/* Axisymmetry piles gas on the axis. Here the first ring has 60 times its share, 15% of all. */
START_TEST(a_spike_on_the_axis_is_not_the_core) {
    enum { RINGS = 60 };
    tj_jet_ring rings[RINGS];
    for (int j = 0; j < RINGS; j++) {
        const tj_wedge wedge = tj_wedge_make(0.01 * j, 0.01 * (j + 1));
        const double gaussian = exp(-0.5 * pow(0.01 * (j + 0.5) / 0.13, 2));
        rings[j] = (tj_jet_ring){wedge.lower, wedge.upper, wedge.solid_angle, j ? gaussian : 60};
    }
    const tj_jet_core core = tj_jet_core_fit(rings, RINGS);
    assert_close(core.energy_iso, 1, 0.02);
    assert_close(core.angle, 0.13, 0.02);
}
END_TEST

START_TEST(a_coasting_top_hat_is_measured_as_it_was_made) {
    tj_explosion found = TJ_UNKNOWN_EXPLOSION;
    simulate("afterglow", measure_when_ripe, &found,
             COASTING "mesh.n_theta=12;mesh.theta_max=0.6;problem.lorentz=50;time.end=40 d");
    expect_jet(found, 1e53, 1e53 * (1 - cos(0.13)), 0.13, 0.01);
}
END_TEST

START_TEST(and_so_is_a_gaussian) {
    tj_explosion found = TJ_UNKNOWN_EXPLOSION;
    simulate("afterglow", measure_when_ripe, &found,
             COASTING "mesh.n_theta=12;mesh.theta_max=0.6;problem.lorentz=50;time.end=80 d;"
                      "problem.profile=gaussian");
    expect_jet(found, 1e53, 1e53 * gaussian_share(0.13), 0.13, 0.02);
}
END_TEST

START_TEST(a_tilted_jet_is_measured_about_its_own_axis) {
    tj_explosion found = TJ_UNKNOWN_EXPLOSION;
    simulate("afterglow", measure_at_start, &found,
             "radiation.frequencies=;problem.profile=gaussian;mesh.n_theta=12;mesh.n_phi=24;"
             "problem.lorentz=10;"
             "mesh.axis_focus=1;start.tilt=0.4;time.max_steps=1");
    expect_jet(found, 1e53, 1e53 * gaussian_share(0.2), 0.2, 0.05);
}
END_TEST

START_TEST(a_slow_sphere_counts_whole) {
    tj_explosion found = TJ_UNKNOWN_EXPLOSION;
    simulate("blast", measure_at_start, &found,
             "problem.start=point;problem.energy=1e45 erg;mesh.n_theta=4;time.max_steps=1");
    expect_jet(found, 1e45, 1e45, TJ_PI / 2, 0.01);
}
END_TEST

typedef struct {
    const tj_setup *setup;
    tj_explosion explosion;
} report;

static void ask_run(void *context, const tj_sim *sim, bool last) {
    (void)last;
    report *to = context;
    to->explosion = tj_explosion_of_run(&(tj_bookmark){0}, to->setup, sim);
}

/* Also gives what the run's record would tell by itself. */
static tj_explosion explosion_of(const char *preset, const char *const *overrides,
                                 tj_explosion *recorded) {
    tj_error error = {0};
    tj_setup *setup = tj_setup_load(preset, overrides, &error);
    ck_assert_msg(setup, "%s", error.text);
    report found = {.setup = setup};
    tj_record record = {0};
    const tj_run_options options = {
        .quiet = true, .observer = ask_run, .context = &found, .light = &record};
    ck_assert_msg(tj_run(setup, &options, &error) == TJ_OK, "%s", error.text);
    char *parameters = tj_setup_print(setup);
    *recorded = tj_explosion_of_record(
        &record, &(tj_provenance){.problem = preset, .parameters = parameters});
    free(parameters);
    tj_record_free(&record);
    tj_setup_free(setup);
    return found.explosion;
}

START_TEST(a_stated_jet_and_its_wind_are_exact) {
    tj_explosion recorded;
    const tj_explosion found = explosion_of(
        "afterglow",
        (const char *[]){"problem.profile=gaussian", "problem.medium=wind", "mesh.n_theta=4",
                         "time.end=100 d", "problem.lorentz=20", NULL},
        &recorded);
    const double density = 5e11 / 1e34 / 1.67262192369e-24;
    expect_jet(found, 1e53, 1e53 * gaussian_share(0.2), 0.2, 1e-6);
    expect_jet(recorded, 1e53, 1e53 * gaussian_share(0.2), 0.2, 1e-6);
    assert_close(found.density, density, 1e-9);
    assert_close(found.slope, 2, 1e-9);
    assert_close(recorded.density, density, 0.01);
    assert_close(recorded.slope, 2, 0.01);
}
END_TEST

START_TEST(a_table_s_angle_is_its_core_s) {
    scratch_file table = scratch_with("theta, energy_iso [erg]\n0, 2e52\n0.17, 2e52\n");
    char file[96];
    snprintf(file, sizeof file, "problem.file=%s", table.path);
    tj_explosion recorded;
    const tj_explosion found = explosion_of(
        "afterglow",
        (const char *[]){"problem.profile=table", file, "mesh.n_theta=4", "time.max_steps=1", NULL},
        &recorded);
    expect_jet(found, 2e52, 2e52 * (1 - cos(0.17)), 0.17, 1e-4);
    ck_assert(isnan(recorded.energy));
}
END_TEST

START_TEST(an_engine_that_is_on_has_no_figures_yet) {
    tj_explosion recorded;
    const tj_explosion found = explosion_of(
        "merger", (const char *[]){"mesh.n_theta=4", "time.max_steps=1", NULL}, &recorded);
    ck_assert(isnan(found.energy_iso) && isnan(found.energy) && isnan(found.opening_angle));
    assert_close(found.density, 1e-2, 1e-9);
    ck_assert_double_eq_tol(found.slope, 0, 1e-9);
}
END_TEST

TEST_SUITE("explosion", a_top_hat_s_edge_may_lie_anywhere_in_a_ring,
           a_spike_on_the_axis_is_not_the_core, a_coasting_top_hat_is_measured_as_it_was_made,
           and_so_is_a_gaussian, a_tilted_jet_is_measured_about_its_own_axis,
           a_slow_sphere_counts_whole, a_stated_jet_and_its_wind_are_exact,
           a_table_s_angle_is_its_core_s, an_engine_that_is_on_has_no_figures_yet)
