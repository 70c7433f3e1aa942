/* The initial data of the problems in curved spacetime, against solutions found separately. */
#include <string.h>

#include "base/units.h"
#include "problems/fishbone.h"
#include "reference/bondi.h"
#include "reference/torus.h"
#include "run/setup.h"
#include "tests/suite.h"

typedef struct {
    tj_setup *setup;
    tj_sim *sim;
    tj_error error;
} prepared;

#define OVERRIDES(...) ((const char *const[]){__VA_ARGS__, NULL})

static bool prepare(prepared *run, const char *preset, const char *const *overrides) {
    *run = (prepared){0};
    run->setup = tj_setup_load(preset, overrides, &run->error);
    if (run->setup == NULL) {
        return false;
    }
    run->sim = tj_sim_alloc(&run->setup->sim, (tj_comm){0}, &run->error);
    ck_assert_ptr_nonnull(run->sim);
    return run->setup->problem->prepare(run->setup->problem_self, run->sim, &run->error) == TJ_OK;
}

static void release(prepared *run) {
    if (run->setup != NULL) {
        tj_setup_free(run->setup);
        tj_sim_free(run->sim);
    }
}

static tj_prim gas_at(const prepared *run, double r, double theta) {
    return run->setup->problem->initial.state(run->setup->problem_self, 0, (tj_point){r, theta, 0});
}

/* -h u_t, which steady isentropic flow keeps uniform. */
static double bernoulli(const prepared *run, double r) {
    const tj_prim gas = gas_at(run, r, 1.5);
    const tj_metric_point at = tj_spacetime_at(&run->sim->spacetime, r, 1.5);
    const double heat = tj_eos_enthalpy(run->sim->config.hydro.eos, gas.rho, gas.pressure).thermal;
    return (1 + heat / gas.rho) * (at.lapse * tj_metric_lorentz(&at, gas.u) -
                                   at.gamma[TJ_RR] * at.shift[TJ_R] * gas.u[TJ_R]);
}

START_TEST(bondi_is_michel_flow_in_every_slicing_and_at_any_mass) {
    const char *const metrics[] = {[REF_ISOTROPIC] = "spacetime.metric=isotropic",
                                   [REF_TRUMPET] = "spacetime.metric=trumpet",
                                   [REF_KERR_SCHILD] = "spacetime.metric=kerr_schild"};
    ref_bondi flow;
    ck_assert(ref_bondi_init(&flow, 5.0 / 3, 10, 1e-4));
    for (ref_slicing slicing = REF_ISOTROPIC; slicing <= REF_KERR_SCHILD; slicing++) {
        prepared run;
        ck_assert(prepare(&run, "bondi",
                          OVERRIDES(metrics[slicing], "spacetime.mass=3", "mesh.r_min=2",
                                    "problem.r_sonic=30", "hydro.gamma=5/3")));
        for (int i = 0; i < 40; i++) {
            const double r = 0.55 * pow(1.2, i);
            const ref_slice slice = ref_slice_at(slicing, r);
            const ref_bondi_state exact = ref_bondi_at(&flow, slice.areal);
            const tj_prim gas = gas_at(&run, 3 * r, 1);
            assert_close(9 * gas.rho, exact.rho, 1e-10);
            assert_close(9 * gas.pressure, exact.pressure, 1e-10);
            ck_assert_double_eq_tol(gas.u[TJ_R], ref_bondi_velocity(slice, exact.u), 1e-10);
        }
        release(&run);
    }
}

START_TEST(bondi_and_the_layers_are_steady_with_any_gas) {
    prepared run;
    ck_assert(prepare(&run, "bondi", OVERRIDES("hydro.eos=rc")));
    for (int i = 0; i < 20; i++) {
        assert_close(bernoulli(&run, 0.4 * pow(1.4, i)), bernoulli(&run, 5), 1e-10);
    }
    release(&run);
    ck_assert(
        prepare(&run, "layers",
                OVERRIDES("hydro.eos=tm", "spacetime.metric=trumpet", "problem.amplitude=0")));
    assert_close(bernoulli(&run, 3.6), bernoulli(&run, 3.9), 1e-10);
    assert_close(bernoulli(&run, 4.1), bernoulli(&run, 4.4), 1e-10);
    const tj_prim below = gas_at(&run, 4 - 1e-12, 1.5);
    const tj_prim above = gas_at(&run, 4 + 1e-12, 1.5);
    assert_close(above.pressure, below.pressure, 1e-10);
    assert_close(above.rho, 4 * below.rho, 1e-10);
    release(&run);
}

START_TEST(the_torus_is_fishbone_and_moncriefs_with_spin) {
    ref_torus exact;
    ck_assert(ref_torus_init(&exact, (ref_torus_config){0.9, 4, 9, 1e-3, 4.0 / 3}));
    prepared run;
    ck_assert(prepare(&run, "torus",
                      OVERRIDES("spacetime.metric=kerr_schild", "spacetime.spin=0.9",
                                "spacetime.mass=2", "problem.r_in=8", "problem.r_peak=18")));
    for (int i = 0; i < 10; i++) {
        const double r = 2 * (5 + 0.7 * i);
        const double theta = 1.45 + 0.04 * i;
        const ref_torus_state state = ref_torus_at(&exact, r / 2, theta);
        const tj_prim gas = gas_at(&run, r, theta);
        const tj_metric_point at = tj_spacetime_at(&run.sim->spacetime, r, theta);
        const double u_t = tj_metric_lorentz(&at, gas.u) / at.lapse;
        assert_close(gas.rho, state.rho, 1e-11);
        assert_close(gas.pressure, state.pressure, 1e-11);
        assert_close(gas.u[TJ_R], u_t * at.shift[TJ_R], 1e-12);
        assert_close(gas.u[TJ_PHI] / (u_t * r * sin(theta)), state.omega / 2, 1e-12);
    }
    ck_assert(gas_at(&run, 7.9, TJ_PI / 2).tracer == 0);
    release(&run);
}

static void check_torus_mass(tj_eos eos, tj_fishbone *torus) {
    prepared run;
    ck_assert(prepare(&run, "torus",
                      OVERRIDES("spacetime.mass=3", "problem.r_in=18", "problem.r_peak=48")));
    const tj_spacetime *spacetime = &run.sim->spacetime;
    ck_assert_int_eq(tj_fishbone_init(torus, &(tj_fishbone_config){18, 48, .rest_mass = 0.2},
                                      spacetime, eos, &run.error),
                     TJ_OK);
    double mass = 0;
    for (int i = 0; i < 240; i++) {
        for (int j = 0; j < 150; j++) {
            const double r = i + 0.5;
            const double theta = 0.02 * (j + 0.5);
            tj_prim gas;
            if (tj_fishbone_state(torus, r, theta, &gas)) {
                const tj_metric_point at = tj_spacetime_at(spacetime, r, theta);
                mass += gas.rho * tj_metric_lorentz(&at, gas.u) * tj_metric_volume(&at) * r * r *
                        sin(theta) * 0.02 * 2 * TJ_PI;
            }
        }
    }
    assert_close(mass, 0.2, 1e-4);
    release(&run);
}

/* The peak density was computed with SciPy. */
START_TEST(a_torus_of_given_mass_holds_that_mass) {
    tj_fishbone torus;
    check_torus_mass((tj_eos){.kind = TJ_EOS_RC}, &torus);
    ck_assert_double_eq_tol(torus.rho_peak, 6.5e-8, 5e-10);
    check_torus_mass((tj_eos){.kind = TJ_EOS_GAS_RADIATION, .mu = 2}, &torus);
}

START_TEST(impossible_problems_name_their_cause) {
    const struct {
        const char *preset, *overrides[3], *cause;
    } bad[] = {
        {"bondi", {"spacetime.metric=minkowski"}, "needs a black hole"},
        {"bondi", {"problem.r_sonic=2.9"}, "problem.r_sonic"},
        {"rayleigh_taylor", {"spacetime.metric=kerr_schild", "spacetime.spin=0.1"}, "without spin"},
        {"torus", {"problem.r_peak=8"}, "too close"},
        {"torus", {"problem.r_peak=30"}, "not bound"},
        {"torus", {"problem.r_in=13"}, "must lie between"},
        {"torus", {"problem.r_in=5.5"}, "empty"},
        {"tov", {"hydro.eos=rc"}, "ideal gas"},
        {"tov", {"spacetime.metric=minkowski"}, "its own metric"},
        {"bondi", {"hydro.eos=gas_radiation"}, "Bondi flow is worked out"},
        {"layers", {"hydro.eos=gas_radiation"}, "gas_radiation does not"},
        {"stream", {"hydro.eos=gas_radiation", "problem.rotation=0.1"}, "gas_radiation does not"},
        {"layers", {"problem.r0=9"}, "outside the mesh"},
        {"layers", {"problem.temperature=1e-4"}, "too cold"},
        {"layers", {"spacetime.metric=trumpet", "mesh.r_min=0.5"}, "inside the horizon"},
    };
    for (size_t i = 0; i < sizeof bad / sizeof bad[0]; i++) {
        prepared run;
        ck_assert(!prepare(&run, bad[i].preset, bad[i].overrides));
        ck_assert_msg(strstr(run.error.text, bad[i].cause), "%s: %s", bad[i].cause, run.error.text);
        release(&run);
    }
}

TEST_SUITE("problems in curved spacetime", bondi_is_michel_flow_in_every_slicing_and_at_any_mass,
           bondi_and_the_layers_are_steady_with_any_gas,
           the_torus_is_fishbone_and_moncriefs_with_spin, a_torus_of_given_mass_holds_that_mass,
           impossible_problems_name_their_cause)
