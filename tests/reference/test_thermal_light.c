#include "reference/black_body.h"
#include "reference/calculus.h"
#include "reference/diffusion.h"
#include "reference/glow.h"
#include "reference/radioactivity.h"
#include "tests/suite.h"

START_TEST(the_heated_sphere_has_its_known_values) {
    assert_close(ref_heated_sphere(0.5), 0.342966, 2e-6);
    assert_close(ref_heated_sphere(0.5 - 1e-12), 0.342966, 2e-6);
    assert_close(ref_heated_sphere(1), 0.609942, 1e-6);
    assert_close(ref_heated_sphere(2), 0.917675, 1e-6);
    /* Arnett's time, sqrt(2 kappa M / (13.8 c v)), is sqrt(2) tau. */
    assert_close(M_SQRT2 * ref_diffusion_time(2e33, 0.1, 1 / 29.9792458),
                 sqrt(2 * 0.1 * 2e33 / (13.78 * 2.99792458e10 * 1e9)), 1e-4);
}
END_TEST

static double cooling_moment(double time, void *unused) {
    (void)unused;
    return time * ref_cooling_sphere(time);
}

/* Steady heating is a sum of pulses, so dL/dt of the one is t L of the other. */
START_TEST(the_cooling_sphere_gives_up_all_of_its_heat) {
    const gsl_function moment = {cooling_moment, NULL};
    assert_close(ref_panel_integral(moment, 0, 10, 0.5), 1, 1e-12);
    for (int i = 1; i < 10; i++) {
        assert_close(ref_panel_integral(moment, 0, 0.2 * i, 0.2), ref_heated_sphere(0.2 * i),
                     1e-12);
    }
}
END_TEST

static double power_law(double age, void *slope) {
    return pow(age, *(const double *)slope);
}

START_TEST(a_thin_shell_glows_as_its_closed_forms_say) {
    const double v = 0.8;
    const ref_glow shell = {3, v - 1e-7, v + 1e-7, 0, M_PI};
    double slope = 0;
    const gsl_function power = {power_law, &slope};
    for (int i = 0; i < 4; i++) {
        slope = 0;
        assert_close(ref_glow_luminosity(shell, power, 0.5 * i, 5),
                     3 * (1 + v * v / 3) / (1 - v * v), 1e-6);
        slope = -1;
        assert_close(ref_glow_luminosity(shell, power, 0.5 * i, 5), 3 / sqrt(1 - v * v) / 5, 1e-6);
    }
    /* A bullet that comes at 0.8 c has a Doppler factor of 3. */
    const ref_glow bullet = {1, v - 1e-7, v + 1e-7, 0, 1e-5};
    assert_close(ref_glow_luminosity(bullet, power, 0, 1), 27, 1e-6);
    assert_close(ref_glow_luminosity(bullet, power, M_PI, 1), 1.0 / 27, 1e-6);
}
END_TEST

START_TEST(radioactivity_has_its_published_limits) {
    assert_close(ref_radioactive_heating(ref_heavy_ejecta, 1.3), 0.72 * 4e18 / pow(2, 1.3), 1e-4);
    /* After a day 1.96e10 erg/g/s are released, and 0.01 M_sun keep 40%. */
    assert_close(ref_radioactive_heating(ref_light_ejecta, 86400), 1.96e10 * 0.398, 5e-3);
}
END_TEST

static const ref_black_body sun = {3.828e33, 6.957e10};

static double flux_by_log(double log_frequency, void *redshift) {
    const double frequency = exp(log_frequency);
    const double magnitude = ref_black_body_magnitude(sun, frequency, 1e20, *(double *)redshift);
    return frequency * 3631e-23 * pow(10, -0.4 * magnitude);
}

START_TEST(a_black_body_gives_its_luminosity_at_any_redshift) {
    assert_close(ref_black_body_temperature(sun), 5772, 1e-4);
    for (int i = 0; i < 2; i++) {
        double redshift = i;
        assert_close(ref_panel_integral((gsl_function){flux_by_log, &redshift}, 25, 37, 0.5),
                     sun.luminosity / (4 * M_PI * 1e40), 1e-4);
    }
}
END_TEST

TEST_SUITE("thermal light", the_heated_sphere_has_its_known_values,
           the_cooling_sphere_gives_up_all_of_its_heat, a_thin_shell_glows_as_its_closed_forms_say,
           radioactivity_has_its_published_limits,
           a_black_body_gives_its_luminosity_at_any_redshift)
