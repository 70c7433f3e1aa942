#include "reference/blandford_mckee.h"
#include "reference/calculus.h"
#include "reference/sedov.h"
#include "tests/suite.h"

static const double slopes[] = {0, 1.25, 2};

enum { SLOPES = sizeof slopes / sizeof slopes[0] };

static ref_explosion explosion_in(double slope) {
    return (ref_explosion){.energy = 3, .rho = 0.7, .slope = slope};
}

static ref_sedov sedov(double slope, double gamma) {
    ref_sedov solution;
    ck_assert(ref_sedov_solve(&solution, explosion_in(slope), gamma));
    return solution;
}

START_TEST(sedov_constant_matches_known_values) {
    ck_assert_double_eq_tol(sedov(0, 5.0 / 3).beta, 1.15167, 5e-6);
    ck_assert_double_eq_tol(pow(sedov(0, 1.4).beta, -5), 0.851072, 5e-7);
    /* In a wind, rho, v and P are proportional to r, r and r^3, which integrates in closed form. */
    assert_close(sedov(2, 5.0 / 3).beta, cbrt(3 / (2 * M_PI)), 1e-12);
    /* A hollow wave joins on to the wind's. */
    assert_close(sedov(2.0001, 5.0 / 3).beta, cbrt(3 / (2 * M_PI)), 1e-4);
    ref_sedov unbounded;
    ck_assert(!ref_sedov_solve(&unbounded, explosion_in(3), 5.0 / 3));
}
END_TEST

/* The momentum equation is the one that the solution does not use. */
START_TEST(sedov_obeys_the_momentum_equation) {
    const double time = 2;
    const double step = 1e-5;
    for (int k = 0; k < SLOPES; k++) {
        const ref_sedov blast = sedov(slopes[k], 5.0 / 3);
        for (int i = 4; i < 10; i++) {
            const double r = 0.1 * i * ref_sedov_radius(&blast, time);
            const ref_sedov_gas gas = ref_sedov_at(&blast, time, r);
            const ref_sedov_gas in = ref_sedov_at(&blast, time, r - step);
            const ref_sedov_gas out = ref_sedov_at(&blast, time, r + step);
            const double change = ref_sedov_at(&blast, time + step, r).v -
                                  ref_sedov_at(&blast, time - step, r).v + gas.v * (out.v - in.v);
            assert_close(gas.rho * change, in.pressure - out.pressure, 1e-6);
        }
    }
}
END_TEST

static double sedov_mass(double log_r, void *context) {
    return 4 * M_PI * exp(3 * log_r) * ref_sedov_at(context, 1, exp(log_r)).rho;
}

START_TEST(sedov_holds_the_swept_up_mass) {
    for (int k = 0; k < SLOPES; k++) {
        ref_sedov blast = sedov(slopes[k], 5.0 / 3);
        const double radius = ref_sedov_radius(&blast, 1);
        const gsl_function mass = {sedov_mass, &blast};
        const double edge = log(radius);
        assert_close(ref_panel_integral(mass, edge - 9, edge - 0.5, 0.5) +
                         ref_panel_integral(mass, edge - 0.5, edge, 0.05),
                     4 * M_PI * blast.explosion.rho * pow(radius, 3 - slopes[k]) / (3 - slopes[k]),
                     1e-12);
    }
}
END_TEST

static const double shock_lorentz = 1e4;

/* Rest mass, energy less momentum, and energy, each with its flux less itself, times r^2. Along a
 * light ray, d(density)/dt = -d(flux - density)/dr. */
static void bm_laws(ref_explosion explosion, double time, double depth, double laws[3][2]) {
    const double lorentz2 = gsl_pow_2(ref_bm_lorentz(explosion, time));
    const double chi = 2 * (4 - explosion.slope) * lorentz2 * depth / time;
    const ref_bm_gas gas = ref_bm_at(explosion, time, chi);
    const double lag = 0.5 / gsl_pow_2(gas.lorentz);
    const double area = time * time;
    laws[0][0] = area * gas.rho * gas.lorentz;
    laws[0][1] = -lag * laws[0][0];
    laws[1][0] = area * gas.pressure;
    laws[1][1] = -2 * lag * laws[1][0];
    laws[2][0] = area * 4 * gas.pressure * gsl_pow_2(gas.lorentz);
    laws[2][1] = -area * gas.pressure;
}

START_TEST(blandford_mckee_obeys_the_ultrarelativistic_equations) {
    const double step = 1e-5;
    for (int k = 0; k < SLOPES; k++) {
        const ref_explosion explosion = explosion_in(slopes[k]);
        const double time = ref_bm_time(explosion, shock_lorentz);
        const double depth = 3 * (time - ref_bm_radius(explosion, time));
        double at[4][3][2];
        bm_laws(explosion, time * (1 + step), depth, at[0]);
        bm_laws(explosion, time * (1 - step), depth, at[1]);
        bm_laws(explosion, time, depth * (1 + step), at[2]);
        bm_laws(explosion, time, depth * (1 - step), at[3]);
        for (int law = 0; law < 3; law++) {
            /* Energy less momentum has the geometric source of the momentum, -2 r P. */
            const double source = law == 1 ? -2 * step * (at[0][1][0] + at[1][1][0]) : 0;
            assert_close(at[0][law][0] - at[1][law][0] - source,
                         (at[2][law][1] - at[3][law][1]) * time / depth, 1e-7);
        }
    }
}
END_TEST

static double bm_energy(double log_chi, void *context) {
    const ref_explosion *explosion = context;
    const double time = ref_bm_time(*explosion, shock_lorentz);
    const ref_bm_gas gas = ref_bm_at(*explosion, time, exp(log_chi));
    const double width = time * exp(log_chi) / ref_bm_chi(*explosion, time, 0);
    return 16 * M_PI * time * time * gas.pressure * gsl_pow_2(gas.lorentz) * width;
}

START_TEST(blandford_mckee_holds_its_energy) {
    for (int k = 0; k < SLOPES; k++) {
        ref_explosion explosion = explosion_in(slopes[k]);
        const double time = ref_bm_time(explosion, shock_lorentz);
        assert_close(ref_bm_lorentz(explosion, time), shock_lorentz, 1e-13);
        assert_close(ref_bm_chi(explosion, time, ref_bm_radius(explosion, time)), 1, 1e-6);
        assert_close(ref_panel_integral((gsl_function){bm_energy, &explosion}, 0, 30, 1),
                     explosion.energy, 1e-8);
    }
}
END_TEST

TEST_SUITE("exact blast waves", sedov_constant_matches_known_values,
           sedov_obeys_the_momentum_equation, sedov_holds_the_swept_up_mass,
           blandford_mckee_obeys_the_ultrarelativistic_equations, blandford_mckee_holds_its_energy)
