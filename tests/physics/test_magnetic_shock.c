#include "physics/shock.h"
#include "reference/magnetic_riemann.h"
#include "tests/random.h"
#include "tests/suite.h"

static tj_stream stream(ref_plasma gas) {
    return (tj_stream){gas.rho, gas.pressure, gas.v * ref_plasma_lorentz(gas),
                       ref_plasma_comoving_field(gas)};
}

static ref_plasma plasma_with(double rho, double theta, double sigma, double u) {
    const double lorentz = sqrt(1 + u * u);
    return (ref_plasma){rho, rho * theta, u / lorentz, 0, sqrt(sigma * rho) * lorentz};
}

/* A medium of any sigma, which may move, and whatever may drive it. */
static ref_magnetic_riemann any_problem(gsl_rng *rng, tj_eos eos) {
    const double medium[] = {log_between(rng, 1e-10, 1), log_between(rng, 1e-8, 1e4),
                             between(rng, -1, 1)};
    const double driver[] = {log_between(rng, 1e-4, 1e6), log_between(rng, 1e-8, 100),
                             log_between(rng, 1e-6, 1e3),
                             copysign(log_between(rng, 1e-3, 1e3), between(rng, -1, 4))};
    ref_magnetic_riemann exact;
    ck_assert(ref_magnetic_riemann_solve(&exact, eos.gamma,
                                         plasma_with(driver[0], driver[1], driver[2], driver[3]),
                                         plasma_with(1, medium[0], medium[1], medium[2])));
    return exact;
}

static double jump_of(ref_magnetic_wave wave) {
    return ref_plasma_total_pressure(wave.star) / ref_plasma_total_pressure(wave.ahead);
}

/* The reference keeps speeds, so within 1e-8 of light it has too few digits to judge by. */
START_TEST(a_lone_shock_is_exact_at_any_sigma) {
    gsl_rng *rng = seeded();
    int strong = 0;
    for (int trial = 0; trial < 600; trial++) {
        const tj_eos eos = test_gases[trial % 2];
        const ref_magnetic_wave wave = any_problem(rng, eos).right;
        if (jump_of(wave) < 20 || wave.head > 1 - 1e-8) {
            continue;
        }
        const tj_stream behind = stream(wave.star);
        const tj_shock shock = tj_shock_solve(eos, behind, stream(wave.ahead));
        assert_close(1 - shock.speed, 1 - wave.head, 1e-6);
        assert_close(shock.shocked.rho, behind.rho, 1e-6);
        assert_close(shock.shocked.pressure, behind.pressure, 1e-6);
        assert_close(shock.shocked.b, behind.b, 1e-6);
        ck_assert_double_eq_tol(shock.shocked.u, behind.u, 1e-6 * (1 + fabs(behind.u)));
        strong++;
    }
    ck_assert_int_gt(strong, 200);
    gsl_rng_free(rng);
}
END_TEST

/* The wave into the driver is approximate. It may hide a shock, but must not make one up. */
START_TEST(a_shock_is_never_much_stronger_than_the_exact_one) {
    gsl_rng *rng = seeded();
    int none = 0;
    for (int trial = 0; trial < 1000; trial++) {
        const tj_eos eos = test_gases[trial % 2];
        const ref_magnetic_riemann exact = any_problem(rng, eos);
        const tj_stream ahead = stream(exact.right.ahead);
        const tj_shock shock = tj_shock_solve(eos, stream(exact.left.ahead), ahead);
        const double jump = tj_stream_pressure(shock.shocked) / tj_stream_pressure(ahead);
        ck_assert_msg(jump < 1.5 * fmax(jump_of(exact.right), 1), "trial %d: a jump of %g for %g",
                      trial, jump, jump_of(exact.right));
        none += !exact.right.shock;
    }
    ck_assert_int_gt(none, 100);
    gsl_rng_free(rng);
}
END_TEST

static tj_stream wild_stream(gsl_rng *rng) {
    const double rho = log_between(rng, 1e-30, 1e5);
    const double theta = log_between(rng, 1e-14, 1e4);
    const double u = log_between(rng, 1e-6, 1e4);
    const double b = sqrt(rho * log_between(rng, 1e-30, 1e12));
    const int signs = (int)between(rng, 0, 4);
    return (tj_stream){rho, rho * theta, signs % 2 ? u : -u, signs / 2 ? b : -b};
}

START_TEST(any_two_plasmas_give_a_physical_answer) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < 20000; trial++) {
        const tj_eos eos = test_gases[trial % TEST_GASES];
        const tj_stream behind = wild_stream(rng);
        const tj_stream ahead = wild_stream(rng);
        const tj_shock shock = tj_shock_solve(eos, behind, ahead);
        const tj_stream gas = shock.shocked;
        ck_assert_msg(isfinite(shock.speed + gas.rho + gas.pressure + gas.u + gas.b) &&
                          gas.rho > 0 && gas.pressure > 0 &&
                          fabs(tj_slow_wave_speed(eos, gas)) <= 1 + 1e-14,
                      "trial %d: speed %g, rho %g, P %g, u %g, b %g", trial, shock.speed, gas.rho,
                      gas.pressure, gas.u, gas.b);
        assert_close(gas.b / gas.rho, ahead.b / ahead.rho, 1e-14);
    }
    gsl_rng_free(rng);
}
END_TEST

TEST_SUITE("magnetic shock", a_lone_shock_is_exact_at_any_sigma,
           a_shock_is_never_much_stronger_than_the_exact_one,
           any_two_plasmas_give_a_physical_answer)
