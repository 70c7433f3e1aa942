/* Gas with radiation, against the reference that knows only P(rho, T), U(rho, T) and the first law.
 * The tolerance allows for the older physical constants of some versions of GSL. */
#include <float.h>

#include "mesh/cells.h"
#include "physics/shock.h"
#include "reference/lane_emden.h"
#include "reference/photon_gas.h"
#include "tests/random.h"
#include "tests/suite.h"

static const double constants = 2e-5;

typedef struct {
    tj_eos eos;
    double rho, pressure;
    ref_photon_gas exact;
} sample;

static sample sample_of(ref_photon_gas gas) {
    return (sample){{.kind = TJ_EOS_GAS_RADIATION, .mu = gas.mu},
                    gas.rho / TJ_UNIT_DENSITY,
                    ref_photon_gas_pressure(gas) / TJ_UNIT_PRESSURE,
                    gas};
}

/* P / rho is from 1e-30 to `hottest`, and rho is above 1e-130. Half have both pressures within a
 * factor of 1000, and in the rest beta goes from 1 - 1e-30 to 1e-30. */
static sample random_sample(gsl_rng *rng, double hottest) {
    const double mu = log_between(rng, 0.5, 100);
    const double reach = between(rng, 0, 1) < 0.5 ? 1e3 : 1e30;
    const double y = log_between(rng, 1 / reach, reach);
    const double t = log_between(rng, fmax(1e-30, 1e-33 * y), hottest) / (1 + y);
    const double rho = tj_radiation_constant(mu) * t * t * t / y;
    const double kelvin =
        t * mu * TJ_CGS_ATOMIC_MASS * tj_square(TJ_CGS_LIGHT_SPEED) / TJ_CGS_BOLTZMANN;
    return sample_of((ref_photon_gas){mu, rho * TJ_UNIT_DENSITY, kelvin});
}

START_TEST(the_quartic_is_solved_to_round_off) {
    assert_close(tj_quartic_share(0), 1, 2 * DBL_EPSILON);
    for (int k = -20000; k < 60000; k++) {
        const double x = k < 30000 ? exp(1e-3 * k) : pow(10, 0.01 * (k - 30000));
        const double b = tj_quartic_share(x);
        ck_assert_double_le(fabs(b + x * (b * b) * (b * b) - 1), 3e-14 * (4 - 3 * b));
    }
}
END_TEST

START_TEST(enthalpy_and_sound_follow_from_the_first_law) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < 5000; trial++) {
        const sample gas = random_sample(rng, 1e4);
        const tj_enthalpy h = tj_eos_enthalpy(gas.eos, gas.rho, gas.pressure);
        const double energy = ref_photon_gas_energy(gas.exact) / TJ_UNIT_PRESSURE;
        assert_close(h.thermal, energy + gas.pressure, constants);
        assert_close(h.beta, ref_photon_gas_beta(gas.exact), constants);

        const double u2 = tj_eos_sound_u2(h, gas.rho, gas.pressure);
        const double inertia = gas.rho + energy + gas.pressure;
        assert_close(u2 / (1 + u2), ref_photon_gas_index(gas.exact) * gas.pressure / inertia,
                     constants);
        ck_assert(u2 > 0 && u2 < 2); /* sound is slower than sqrt(2 / 3) */

        const double warmer = tj_eos_enthalpy(gas.eos, gas.rho, gas.pressure * (1 + 1e-5)).thermal;
        const double cooler = tj_eos_enthalpy(gas.eos, gas.rho, gas.pressure * (1 - 1e-5)).thermal;
        assert_close(h.slope, (warmer - cooler) / (2e-5 * gas.pressure), 1e-8);
        assert_close(tj_eos_temperature(gas.eos, gas.rho, h.thermal / gas.rho),
                     gas.pressure / gas.rho, 1e-13);
    }
    gsl_rng_free(rng);
}
END_TEST

START_TEST(without_a_density_it_is_all_radiation) {
    const tj_eos eos = {.kind = TJ_EOS_GAS_RADIATION, .mu = 0.6};
    assert_close(tj_eos_specific(eos, 0, 1e-9).thermal, 4e-9, 1e-14);
    assert_close(tj_eos_specific(tj_eos_dilute(eos), 1, 1e-9).thermal, 4e-9, 1e-14);
    assert_close(tj_eos_specific(eos, INFINITY, 1e4).thermal, 2.5e4, 1e-14);
}
END_TEST

START_TEST(the_adiabat_and_the_isentrope_are_the_first_law) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < 2000; trial++) {
        const sample from = random_sample(rng, 1e4);
        const sample to = sample_of(
            ref_photon_gas_squeezed(from.exact, from.exact.rho * log_between(rng, 1e-6, 1e3)));
        const double carried = tj_cell_adiabat(from.eos, 1, from.rho, from.pressure);
        double temperature[2];
        tj_eos_adiabat_temperatures(from.eos, 2, (double[]){from.rho, to.rho},
                                    (double[]){from.rho * carried, to.rho * carried}, temperature);
        assert_close(temperature[0], from.pressure / from.rho, 5e-9);
        assert_close(temperature[1], to.pressure / to.rho, constants);

        const tj_isentrope line = tj_isentrope_through(
            from.eos, from.rho,
            tj_eos_enthalpy(from.eos, from.rho, from.pressure).thermal / from.rho);
        const tj_gas_state found =
            tj_isentrope_at(line, tj_eos_enthalpy(to.eos, to.rho, to.pressure).thermal / to.rho);
        assert_close(found.rho, to.rho, 3 * constants);
        assert_close(found.temperature, to.pressure / to.rho, constants);
    }
    gsl_rng_free(rng);
}
END_TEST

/* The gas moves at about its sound speed, so its heat is well conditioned however cold it is. */
START_TEST(any_state_is_recovered_from_any_guess) {
    gsl_rng *rng = seeded();
    tj_spacetime flat = named_spacetime("minkowski", 0);
    const tj_wedge wedge = tj_wedge_make(0.7, 0.8);
    int64_t bracketed[2] = {0};
    for (int trial = 0; trial < 10000; trial++) {
        const sample given = random_sample(rng, 1e4);
        const tj_gas gas =
            tj_gas_make(&flat, given.eos, (tj_floors){1e-33, 1e6, 0}, &tj_fluid_variables);
        const double temperature = given.pressure / given.rho;
        const tj_prim prim = random_gas(rng, given.rho, temperature,
                                        sqrt(fmin(temperature, 1)) * log_between(rng, 0.1, 10));
        tj_prim found = prim;
        found.pressure *= trial % 2 ? between(rng, 0.5, 2) : log_between(rng, 1e-30, 1e30);
        found.rho *= trial % 2 ? between(rng, 0.5, 2) : log_between(rng, 1e-10, 1e10);
        tj_cons cons = tj_cells_conserve(&gas, &wedge, 3, 3.5, prim);
        tj_ledger ledger = {0};
        ck_assert_int_eq(tj_cells_recover(&gas, &wedge, 3, 3.5, &cons, 0, &found, &ledger),
                         TJ_CELL_SOUND);
        assert_close(found.pressure, prim.pressure, 1e-11);
        assert_close(found.rho, prim.rho, 1e-11);
        bracketed[trial % 2] += ledger.events[TJ_EVENT_BRACKETED];
    }
    ck_assert_int_gt(bracketed[0], 100);
    ck_assert_int_eq(bracketed[1], 0);
    gsl_rng_free(rng);
}
END_TEST

START_TEST(the_floor_of_temperature_holds_in_radiation) {
    tj_spacetime flat = named_spacetime("minkowski", 0);
    const tj_wedge wedge = tj_wedge_make(0.7, 0.8);
    const tj_gas gas = tj_gas_make(&flat, (tj_eos){.kind = TJ_EOS_GAS_RADIATION, .mu = 1},
                                   (tj_floors){1e-6, 1e6, 0}, &tj_fluid_variables);
    tj_prim prim = {.rho = 1e-40, .pressure = 1e-48};
    tj_cons cons = tj_cells_conserve(&gas, &wedge, 3, 3.5, prim);
    tj_ledger ledger = {0};
    tj_cells_recover(&gas, &wedge, 3, 3.5, &cons, 0, &prim, &ledger);
    assert_close(prim.pressure / prim.rho, 1e-6, 1e-12);
}
END_TEST

/* The front follows shocks that raise the pressure twentyfold. */
START_TEST(the_front_finds_taubs_shock) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < 300; trial++) {
        const sample ahead = random_sample(rng, 1);
        const double least = 5 * sqrt(ahead.pressure / ahead.rho);
        const double u = log_between(rng, least, 100);
        const sample behind = sample_of(ref_photon_gas_shocked(ahead.exact, u / sqrt(1 + u * u)));
        const tj_stream drivers[] = {{behind.rho, behind.pressure, u, 0},
                                     {1e20 * behind.rho, behind.pressure, u, 0}};
        const tj_shock shock = tj_shock_solve(ahead.eos, drivers[trial % 2],
                                              (tj_stream){ahead.rho, ahead.pressure, 0, 0});
        assert_close(shock.shocked.rho, behind.rho, constants);
        assert_close(shock.shocked.pressure, behind.pressure, constants);
        assert_close(shock.speed, behind.rho * u / (behind.rho * sqrt(1 + u * u) - ahead.rho),
                     constants);
    }
    gsl_rng_free(rng);
}
END_TEST

/* The limits of the compression are textbook ones. So is the mass of Eddington's star,
 * 18.3 sqrt(1 - beta) / (mu beta)^2 M_sun. */
START_TEST(the_reference_has_the_known_limits) {
    assert_close(ref_photon_gas_shocked((ref_photon_gas){1, 1e3, 1}, 1e-4).rho, 4e3, 1e-4);
    assert_close(ref_photon_gas_shocked((ref_photon_gas){1, 1e-20, 1}, 1e-3).rho, 7e-20, 1e-4);
    const double beta = ref_eddington_beta(0.6, 100 * TJ_UNIT_MASS);
    assert_close(18.3 * sqrt(1 - beta) / tj_square(0.6 * beta), 100, 3e-3);
    ref_polytrope star;
    ck_assert(ref_polytrope_init(&star, 3, 100, 1e7));
    const tj_eos eos = {.kind = TJ_EOS_GAS_RADIATION, .mu = 0.6};
    for (int tenth = 0; tenth < 10; tenth += 3) {
        const ref_polytrope_state gas = ref_polytrope_at(&star, 1e6 * tenth);
        assert_close(tj_eos_enthalpy(eos, gas.rho, gas.pressure).beta, beta, 3e-4);
    }
}
END_TEST

TEST_SUITE("gas_radiation", the_quartic_is_solved_to_round_off,
           enthalpy_and_sound_follow_from_the_first_law, without_a_density_it_is_all_radiation,
           the_adiabat_and_the_isentrope_are_the_first_law, any_state_is_recovered_from_any_guess,
           the_floor_of_temperature_holds_in_radiation, the_front_finds_taubs_shock,
           the_reference_has_the_known_limits)
