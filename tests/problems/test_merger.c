/* The merger, from the black hole to the Newtonian phase, on a coarse mesh. */
#include "base/units.h"
#include "tests/simulate.h"
#include "tests/suite.h"

typedef struct {
    double floors_at_cut;
    double fast_early, fast_late; /* the energy above W v = 1, at 1 s and at 10 days */
    double rho_low, rho_high;     /* at the start */
} milestones;

static double fast_energy(const tj_sim *sim) {
    double energy = 0;
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        for (int i = 0; i < track->count; i++) {
            energy += track->now.prim[TJ_U_R][i] > 1 ? track->now.cons[TJ_TAU][i] : 0;
        }
    }
    return energy;
}

static void note(void *context, const tj_sim *sim, bool last) {
    (void)last;
    milestones *seen = context;
    const double seconds = sim->clock.time * TJ_UNIT_TIME;
    if (sim->clock.step == 0) {
        const tj_track *axis = sim->mesh.tracks;
        seen->rho_low = axis->now.prim[TJ_RHO][axis->count - 1];
        seen->rho_high = tj_sim_totals(sim).rho_max;
    }
    if (sim->clock.time == sim->config.boundary.cut_time) {
        seen->floors_at_cut = tj_sim_totals(sim).ledger.account[TJ_ACCOUNT_FLOOR][TJ_TAU];
    }
    if (seconds > 1 && seen->fast_early == 0) {
        seen->fast_early = fast_energy(sim);
    }
    if (seconds > 864000 && seen->fast_late == 0) {
        seen->fast_late = fast_energy(sim);
    }
}

START_TEST(test_the_shell_coasts_and_its_energy_is_accounted_for) {
    milestones seen = {.floors_at_cut = NAN};
    const outcome end = simulate("merger", note, &seen, "mesh.n_theta=6");
    const double engine = end.last.ledger.account[TJ_ACCOUNT_ENGINE][TJ_TAU];
    const double floors = end.last.ledger.account[TJ_ACCOUNT_FLOOR][TJ_TAU] - seen.floors_at_cut;
    assert_close(seen.rho_low * TJ_UNIT_DENSITY, 1e-2 * TJ_CGS_PROTON_MASS,
                 1e-4); /* a mean over the cell */
    ;
    ck_assert_double_gt(seen.rho_high, 1e35 * seen.rho_low);
    ck_assert_double_lt(fabs(floors) + fabs(tj_totals_residual(&end.last, TJ_TAU)), 0.02 * engine);
    ck_assert_double_gt(seen.fast_early, 0.5 * engine);
    assert_close(seen.fast_late, seen.fast_early, 0.02);
    ck_assert_double_gt((end.time - end.stats.shock_radius) * TJ_UNIT_TIME, 1200 * 86400.0);
}
END_TEST

TEST_SUITE("merger", test_the_shell_coasts_and_its_energy_is_accounted_for)
