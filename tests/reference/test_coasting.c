#include "reference/coasting.h"
#include "tests/suite.h"

static const ref_coasting ejecta = {0.95, 1};

static double lab_density(double time, double r) {
    const ref_coasting_gas gas = ref_coasting_at(ejecta, time, r, 0.4);
    return gas.rho / sqrt(1 - gas.v * gas.v);
}

static double mass_flux(double time, double r) {
    return r * r * lab_density(time, r) * ref_coasting_at(ejecta, time, r, 0.4).v;
}

START_TEST(it_obeys_the_continuity_equation) {
    const double step = 1e-5;
    for (int i = 1; i < 9; i++) {
        const double r = 0.2 * i;
        assert_close(r * r * (lab_density(2 + step, r) - lab_density(2 - step, r)),
                     mass_flux(2, r - step) - mass_flux(2, r + step), 1e-6);
    }
}
END_TEST

START_TEST(each_shell_keeps_its_entropy) {
    const ref_coasting_gas early = ref_coasting_at(ejecta, 1, 0.5, 1);
    const ref_coasting_gas late = ref_coasting_at(ejecta, 1e4, 0.5e4, 1);
    assert_close(late.pressure / early.pressure, pow(late.rho / early.rho, 5.0 / 3), 1e-12);
}
END_TEST

START_TEST(its_energy_is_the_sum_over_its_shells) {
    double sum = 0;
    for (int i = 0; i < 2000; i++) {
        const double v = 0.05 + 0.9 * (i + 0.5) / 2000;
        const double lorentz = 1 / sqrt(1 - v * v);
        for (int j = 0; j < 100; j++) {
            const double rho = ref_coasting_at(ejecta, 1, v, acos((j + 0.5) / 100)).rho;
            sum += 4 * acos(-1) * v * v * rho * lorentz * (lorentz - 1) * 0.9 / 2000 / 100;
        }
    }
    assert_close(ref_coasting_energy(ejecta, 0.05), sum, 1e-4);
}
END_TEST

TEST_SUITE("coasting", it_obeys_the_continuity_equation, each_shell_keeps_its_entropy,
           its_energy_is_the_sum_over_its_shells)
