/* Sources of heat, against the equations of uniform gas. */
#include <gsl/gsl_odeiv2.h>

#include "diagnostics/totals.h"
#include "run/setup.h"
#include "tests/suite.h"

static const double gamma_of_gas = 5.0 / 3;

/* Gas of unit density, whose heat e for unit mass changes at the rate `steady` - e `decay`. */
typedef struct {
    double u, temperature;
    double steady, decay;
} flow;

static double rate_of(const flow *gas, double temperature) {
    return gas->steady - gas->decay * temperature / (gamma_of_gas - 1);
}

static void heat(const void *self, const tj_source_cells *cells, double *heating) {
    for (int i = 0; i < cells->count; i++) {
        heating[i] += rate_of(self, cells->gas.q[TJ_PRESSURE][i] / cells->gas.q[TJ_RHO][i]);
    }
}

static tj_prim uniform(const void *context, double time, tj_point at) {
    (void)time;
    (void)at;
    const flow *gas = context;
    return (tj_prim){.rho = 1, .u = {0.6 * gas->u, 0, 0.8 * gas->u}, .pressure = gas->temperature};
}

/* d(h u)/dt = q u / W and d(h W - Theta / W)/dt = q, solved for the rates of y = (Theta, u). */
static int exact_rates(double time, const double *y, double *rate, void *context) {
    (void)time;
    const double slope = gamma_of_gas / (gamma_of_gas - 1);
    const double h = 1 + slope * y[0], u = y[1], w = hypot(1, u), q = rate_of(context, y[0]);
    const double a = slope * u, b = h, c = slope * w - 1 / w, d = (h + y[0] / (w * w)) * u / w;
    rate[0] = (q * u / w * d - b * q) / (a * d - b * c);
    rate[1] = (a * q - c * q * u / w) / (a * d - b * c);
    return 0;
}

typedef struct {
    double error; /* of the temperature or of W v, in the middle of the tube */
    tj_totals totals;
} outcome;

static outcome run(flow gas, int cells, const char *scheme) {
    const double end = 0.3;
    char n_r[32];
    snprintf(n_r, sizeof n_r, "mesh.n_r=%d", cells);
    tj_error error = {0};
    tj_setup *setup = tj_setup_load(
        "riemann", (const char *[]){n_r, "hydro.gamma=5/3", "refine.start_zoom=1", scheme, NULL},
        &error);
    ck_assert_msg(setup != NULL, "%s", error.text);
    tj_sim *sim = tj_sim_alloc(&setup->sim, (tj_comm){0}, &error);
    static const tj_source_term term = {.heat = heat};
    sim->sources.on[sim->sources.count++] = (tj_source){&term, &gas};
    sim->sources.heat = true;
    tj_sim_set_initial(sim, (tj_initial_state){.context = &gas, .state = uniform});
    ck_assert_msg(!tj_sim_fill(sim, &error) && !tj_sim_start(sim, &error), "%s", error.text);
    while (sim->clock.time < end) {
        ck_assert_msg(tj_sim_step(sim, end, &error) == TJ_OK, "%s", error.text);
    }

    double y[] = {gas.temperature, gas.u}, time = 0;
    gsl_odeiv2_system system = {exact_rates, NULL, 2, &gas};
    gsl_odeiv2_driver *driver =
        gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rk8pd, 1e-6, 1e-300, 1e-12);
    ck_assert_int_eq(gsl_odeiv2_driver_apply(driver, &time, end, y), 0);
    gsl_odeiv2_driver_free(driver);

    const tj_track *track = &sim->mesh.tracks[0];
    const tj_prim found = tj_state_prim(&track->now, track->count / 2);
    const outcome result = {fmax(fabs(found.pressure / found.rho / y[0] - 1),
                                 fabs(hypot(found.u[TJ_R], found.u[TJ_PHI]) - y[1])),
                            tj_sim_totals(sim)};
    ck_assert_double_eq_tol(tj_totals_residual(&result.totals, TJ_TAU), 0,
                            1e-12 * result.totals.ledger.account[TJ_ACCOUNT_INITIAL][TJ_TAU] +
                                1e-12 * result.totals.held.q[TJ_TAU]);
    ck_assert_int_eq(result.totals.ledger.events[TJ_EVENT_FLOOR], 0);
    tj_sim_free(sim);
    tj_setup_free(setup);
    return result;
}

static const char *const schemes[] = {"mesh.motion=fixed", "time.integrator=rk2"};

START_TEST(hot_and_cold_gas_follow_their_source_at_second_order) {
    const flow flows[] = {{2, 1, 0, 8}, {2, 0.5, 5, 1}, {2, 1e-9, 0, 8}, {2, 1e-9, 1e-7, 3}};
    for (int k = 0; k < 4; k++) {
        for (int s = 0; s < 2; s++) {
            const outcome coarse = run(flows[k], 64, schemes[s]);
            const outcome fine = run(flows[k], 128, schemes[s]);
            ck_assert_double_lt(fine.error, 1e-3);
            ck_assert_double_gt(coarse.error / fine.error, 3.4);
            ck_assert((fine.totals.ledger.events[TJ_EVENT_COLD] > 0) ==
                      (flows[k].temperature < 1e-3));
        }
    }
}
END_TEST

START_TEST(cold_gas_may_be_heated_manyfold_in_a_step) {
    const outcome heated = run((flow){2, 1e-20, 1e-6, 0}, 32, "mesh.motion=moving");
    ck_assert_int_gt(heated.totals.ledger.events[TJ_EVENT_COLD], 0);
    ck_assert_double_lt(heated.error, 1e-3);
}
END_TEST

/* Sound would allow a step of a thousand cooling times. The gas settles where the two terms meet.
 */
START_TEST(fast_cooling_shortens_the_step) {
    ck_assert_double_lt(run((flow){0, 1e-4, 1e-3, 500}, 16, "mesh.motion=moving").error, 1e-4);
}
END_TEST

TEST_SUITE("heating", hot_and_cold_gas_follow_their_source_at_second_order,
           cold_gas_may_be_heated_manyfold_in_a_step, fast_cooling_shortens_the_step)
