/* The blast starts with the energy that was asked for. */
#include <string.h>

#include "run/run.h"
#include "tests/suite.h"

static void note_energy(void *context, const tj_sim *sim, bool last) {
    (void)last;
    /* The wedge is one hemisphere. */
    *(double *)context = 2 * tj_sim_totals(sim).held.q[TJ_TAU];
}

static double starting_energy(const char *start, const char *slope) {
    const char *const overrides[] = {start,
                                     slope,
                                     "problem.energy=3",
                                     "problem.rho_ambient=1",
                                     "problem.r_ambient=1",
                                     "problem.ball_radius=0.01",
                                     "problem.temperature=1e-13",
                                     "mesh.r_min=1e-5",
                                     "mesh.r_max=0.1",
                                     "time.max_steps=0",
                                     NULL};
    tj_error error = {0};
    tj_setup *setup = tj_setup_load("blast", overrides, &error);
    ck_assert_msg(setup != NULL, "%s", error.text);
    double energy = NAN;
    const tj_run_options options = {.quiet = true, .observer = note_energy, .context = &energy};
    ck_assert_msg(tj_run(setup, &options, &error) == TJ_OK, "%s", error.text);
    tj_setup_free(setup);
    return energy;
}

START_TEST(ball_holds_the_energy) {
    assert_close(starting_energy("problem.start=point", "problem.slope=0"), 3, 1e-10);
    assert_close(starting_energy("problem.start=point", "problem.slope=2"), 3, 1e-10);
}
END_TEST

/* The similarity solution leaves out terms of order 1 / Lorentz factor. */
START_TEST(wave_holds_the_energy) {
    assert_close(starting_energy("problem.start=blandford_mckee", "problem.slope=0"), 3, 0.01);
    assert_close(starting_energy("problem.start=blandford_mckee", "problem.slope=2"), 3, 0.01);
}
END_TEST

START_TEST(wave_outside_the_domain_is_refused) {
    tj_error error = {0};
    ck_assert_ptr_null(
        tj_setup_load("blast", (const char *const[]){"problem.energy=1e56 erg", NULL}, &error));
    ck_assert_ptr_nonnull(strstr(error.text, "must enclose"));
}
END_TEST

TEST_SUITE("blast", ball_holds_the_energy, wave_holds_the_energy,
           wave_outside_the_domain_is_refused)
