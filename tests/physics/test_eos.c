#include "tests/random.h"
#include "tests/suite.h"

static double thermal(tj_eos eos, double temperature) {
    return tj_eos_enthalpy(eos, 1, temperature).thermal;
}

static double sound2(tj_eos eos, double temperature) {
    const double u2 = tj_eos_sound_u2(tj_eos_enthalpy(eos, 3, 3 * temperature), 3, 3 * temperature);
    return u2 / (1 + u2);
}

START_TEST(gases_are_as_published) {
    const tj_eos ideal = {.kind = TJ_EOS_IDEAL, .gamma = 1.4};
    const tj_eos tm = {.kind = TJ_EOS_TM};
    const tj_eos rc = {.kind = TJ_EOS_RC};
    for (int decade = -2; decade <= 3; decade++) {
        const double t = 1.7 * pow(10, decade);
        assert_close(sound2(ideal, t), 1.4 * t / (1 + 3.5 * t), 1e-13);
        const double h = 1 + thermal(tm, t);
        assert_close((h - t) * (h - 4 * t), 1, 1e-8); /* Taub's inequality, as an equality */
        assert_close(1 + thermal(rc, t), 2 * (6 * t * t + 4 * t + 1) / (3 * t + 2), 1e-14);
        assert_close(sound2(rc, t),
                     t * (3 * t + 2) * (18 * t * t + 24 * t + 5) /
                         (3 * (6 * t * t + 4 * t + 1) * (9 * t * t + 12 * t + 2)),
                     1e-13);
    }
    assert_close(thermal(tm, 1e-20), 2.5e-20, 1e-14);
    assert_close(thermal(rc, 1e-20), 2.5e-20, 1e-14);
    assert_close(sound2(tm, 1e-20), 5e-20 / 3, 1e-14);
    assert_close(sound2(tm, 1e12), 1.0 / 3, 1e-11);
}
END_TEST

/* Along an isentrope dh = dP / rho, and the sound speed is dP / d(energy density). */
START_TEST(thermodynamics_is_consistent) {
    for (int g = 0; g < TEST_GASES; g++) {
        const tj_eos eos = test_gases[g];
        for (int decade = -8; tj_eos_is_perfect(eos) && decade <= 3; decade++) {
            const double t = pow(10, decade);
            const double up = t * (1 + 1e-5);
            const double down = t * (1 - 1e-5);
            const double rho_up = tj_eos_isentrope(eos, up);
            const double rho_down = tj_eos_isentrope(eos, down);
            const double dh = thermal(eos, up) - thermal(eos, down);
            const double dp = rho_up * up - rho_down * down;
            assert_close(tj_eos_enthalpy(eos, 1, t).slope, dh / (up - down), 1e-8);
            assert_close(dp / tj_eos_isentrope(eos, t), dh, 1e-8);
            assert_close(sound2(eos, t), dp / ((1 + thermal(eos, t)) * (rho_up - rho_down)), 1e-8);
            assert_close(tj_eos_temperature(eos, 3, thermal(eos, t)), t, 1e-14);
        }
    }
}
END_TEST

static tj_eos with_exact_adiabat(tj_eos eos) {
    eos.exact_adiabat = true;
    return eos;
}

START_TEST(the_exact_adiabat_follows_an_isentrope_at_any_temperature) {
    for (int g = 0; g < TEST_GASES; g++) {
        const tj_eos eos = with_exact_adiabat(test_gases[g]);
        /* In cold gas it is the plain one, so that a run may go from either to the other. */
        const double cold = tj_eos_is_perfect(eos) ? tj_eos_isentrope(eos, 1e-20) : 0;
        for (int k = -120; tj_eos_is_perfect(eos) && k <= 80; k++) {
            const double t = pow(10, k / 10.0);
            const double rho = tj_eos_isentrope(eos, t);
            assert_close(tj_eos_adiabat(eos, rho, rho * t, 1) / rho,
                         tj_eos_adiabat(test_gases[g], cold, cold * 1e-20, 1) / cold, 1e-9);
        }
    }
}
END_TEST

START_TEST(the_exact_adiabat_gives_its_temperature_back) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < 700; trial++) {
        const tj_eos eos = with_exact_adiabat(test_gases[trial % TEST_GASES]);
        TJ_ALIGNED double rho[TJ_LANES];
        TJ_ALIGNED double adiabat[TJ_LANES];
        TJ_ALIGNED double found[TJ_LANES];
        double t[TJ_LANES];
        for (int i = 0; i < TJ_LANES; i++) {
            t[i] = i % 2 ? log_between(rng, 1e-30, 1e10) : log_between(rng, 1e-2, 1e2);
            rho[i] = log_between(rng, 1e-30, 1e5);
            adiabat[i] =
                tj_eos_adiabat(eos, rho[i], rho[i] * t[i], tj_eos_specific(eos, rho[i], t[i]).beta);
        }
        tj_eos_adiabat_temperatures(eos, TJ_LANES, rho, adiabat, found);
        for (int i = 0; i < TJ_LANES; i++) {
            assert_close(found[i], t[i], 1e-8);
            if (tj_eos_is_perfect(eos)) {
                assert_close(tj_eos_unwarmed(eos, t[i] * tj_eos_warmth(eos, t[i])), t[i], 1e-10);
            }
        }
        ck_assert(tj_eos_unwarmed(eos, 0) == 0);
    }
    gsl_rng_free(rng);
}
END_TEST

TEST_SUITE("eos", gases_are_as_published, thermodynamics_is_consistent,
           the_exact_adiabat_follows_an_isentrope_at_any_temperature,
           the_exact_adiabat_gives_its_temperature_back)
