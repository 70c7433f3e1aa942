#include <string.h>

#include "input/fluxes.h"
#include "tests/scratch.h"
#include "tests/suite.h"

#define INPUTS TEST_DATA "/inputs/"
#define DAY 86400.0

static tj_fluxes fluxes;

static void read_file(tj_flux_source source) {
    tj_error error = {0};
    tj_fluxes_free(&fluxes);
    ck_assert_msg(tj_fluxes_read(&fluxes, source, &error) == TJ_OK, "%s", error.text);
}

static void read_text(const char *text, const char *names) {
    const scratch_file file = scratch_with(text);
    read_file((tj_flux_source){file.path, .names = names});
    (void)fclose(file.file);
}

static void assert_point(size_t index, tj_flux expected) {
    ck_assert_uint_lt(index, fluxes.count);
    const tj_flux point = fluxes.point[index];
    assert_close(point.time, expected.time, 1e-6);
    assert_close(point.frequency, expected.frequency, 1e-6);
    assert_close(point.flux, expected.flux, 1e-6);
    assert_close(point.lower, expected.lower, 1e-6);
    assert_close(point.upper, expected.upper, 1e-6);
    ck_assert_int_eq(point.is_limit, expected.is_limit);
}

static const tj_flux detection = {20.5 * DAY, 3e9, 0.020, 0.005, 0.005, .is_limit = false};

START_TEST(published_layouts_give_the_same_points) {
    static const struct {
        const char *path;
        size_t count;
        double limit_day, limit;
    } files[] = {{INPUTS "seen.ecsv", 3, 0, 0},
                 {INPUTS "seen_ujy.csv", 2, 0, 0},
                 {INPUTS "seen_limit_flag.csv", 3, 5, 0.3},
                 {INPUTS "seen_minus9.txt", 3, 5.5, 0.030},
                 {INPUTS "seen_less_than.txt", 3, 5.5, 0.030}};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        read_file((tj_flux_source){.path = files[i].path});
        ck_assert_uint_eq(fluxes.count, files[i].count);
        ck_assert_uint_eq(fluxes.limits, files[i].limit > 0);
        if (fluxes.limits > 0) {
            assert_point(0, (tj_flux){files[i].limit_day * DAY, 3e9, files[i].limit, 0, 0,
                                      .is_limit = true});
        }
        assert_point(fluxes.limits, detection);
        ck_assert(!fluxes.bare_times);
        ck_assert_str_eq(fluxes.notes.warnings.text, "");
    }
}
END_TEST

START_TEST(any_unit_gives_the_same_point) {
    static const char *const layouts[][2] = {
        {"time_s,frequency_hz,flux_mjy,error_mjy\n1771200,3e9,0.02,0.005\n"},
        {"t [h],nu [MHz],flux [Jy],error [nJy]\n492,3000,2e-5,5000\n"},
        {"t_days freq_GHz flux_\u00b5Jy flux_err\n20.5 3 20 5\n"},
        {"t [d],nu,F_nu [erg/s/cm2/Hz],err [W m-2 Hz-1]\n20.5,3e9,2e-28,5e-32\n"},
        {"t [d],wavelength [m],flux [erg / (cm2 Hz s)],err\n20.5,0.0999308193,2e-28,5e-29\n"},
        {"# (1) T = Time since the burst (days)\n# (2) FluxD = Flux density (micro Jansky)\n"
         "# The exposure time in s is not given.\nT,Freq,FluxD,FluxDErr\n20.5,3e9,20,5\n"},
        {"date,a,b,c,d\n2030-Jan-21,20.5,3,20,5\n",
         "-, time [d], frequency [GHz], flux [uJy], error"},
    };
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++) {
        read_text(layouts[i][0], layouts[i][1]);
        assert_point(0, detection);
        ck_assert(!fluxes.bare_times);
    }
}
END_TEST

/* AB magnitude 23.9 is 1 uJy, and 0.752575 magnitudes are a factor of 2. */
START_TEST(magnitudes_become_fluxes) {
    read_text("t,nu,mag,mag_err\n1,5e14,23.9,0.752575\n2,5e14,>21.4,\n", NULL);
    assert_point(0, (tj_flux){1, 5e14, 1e-3, 0.5e-3, 1e-3, .is_limit = false});
    assert_point(1, (tj_flux){2, 5e14, 1e-2, 0, 0, .is_limit = true});
    read_text("t,nu,flux [AB mag],error_plus,error_minus\n1,5e14,23.9,2.5,-0.752575\n", NULL);
    assert_point(0, (tj_flux){1, 5e14, 1e-3, 0.9e-3, 1e-3, .is_limit = false});
}
END_TEST

START_TEST(one_frequency_serves_a_file_and_errors_have_two_sides) {
    read_file((tj_flux_source){INPUTS "seen_one_band.csv", .frequency = "2.4e17"});
    assert_point(1, (tj_flux){900, 2.4e17, 6e-5, 2e-5, 2e-5, .is_limit = false});
    ck_assert_str_eq(fluxes.notes.warnings.text, "");
    read_text("t,nu,flux,flux_err_lo,flux_err_hi\n1,2,3,0.1,0.2\n", NULL);
    assert_point(0, (tj_flux){1, 2, 3, 0.1, 0.2, .is_limit = false});
}
END_TEST

START_TEST(rows_with_gaps_are_skipped_and_counted) {
    read_text("t,nu,flux,error,detected\n1,2,,1,yes\n2,2,NaN,1,yes\n3,--,1,1,yes\n4,2,1\n"
              "5,2,7,,False\n6,2,-1,2,\n7,2,<8\n",
              NULL);
    ck_assert_uint_eq(fluxes.skipped, 4);
    assert_point(0, (tj_flux){5, 2, 7, 0, 0, .is_limit = true});
    assert_point(1, (tj_flux){6, 2, -1, 2, 2, .is_limit = false});
    assert_point(2, (tj_flux){7, 2, 8, 0, 0, .is_limit = true});
    ck_assert_ptr_nonnull(strstr(fluxes.notes.warnings.text, "skipped 4 rows"));
}
END_TEST

START_TEST(doubtful_columns_and_times_are_named) {
    read_text("t,nu,flux,rms,limit\n1,2,3,1,22.5\n", NULL);
    ck_assert_ptr_nonnull(strstr(fluxes.notes.warnings.text, "column rms is ignored"));
    ck_assert_ptr_nonnull(strstr(fluxes.notes.warnings.text, "column limit is ignored"));
    read_text("t,nu,flux\n1,3e9,3\n2,4.5,3\n", NULL);
    ck_assert_ptr_nonnull(strstr(fluxes.notes.warnings.text, "nu [GHz]"));
    read_text("t,nu [Hz],flux\n1,4.5,3\n", NULL);
    ck_assert_str_eq(fluxes.notes.warnings.text, "");
    read_file((tj_flux_source){.path = INPUTS "seen_days_flux_err.csv"});
    assert_point(0, (tj_flux){20.5, 3e9, 0.020, 0.005, 0.005, .is_limit = false});
    tj_fluxes_doubt_times(&fluxes, "", 1, 1e3);
    ck_assert_str_eq(fluxes.notes.warnings.text, "");
    tj_fluxes_doubt_times(&fluxes, "", 1e4, 1e8);
    ck_assert_ptr_nonnull(strstr(fluxes.notes.warnings.text, "3 of 3 miss the run"));
}
END_TEST

START_TEST(faults_are_named) {
    static const char *const faults[][2] = {
        {"1,2,3\n", "--columns"},
        {"t,flux\n1,2\n", "--frequency"},
        {"t,lambda,flux\n1,500,2\n", "needs a unit"},
        {"t,nu,flux [erg/s/cm2]\n1,2,3\n", "--band"},
        {"t,nu,flux [MJy]\n1,2,3\n", "not a unit of flux density"},
        {"t,nu,flux\n1,2,3\n1,2,x\n", "line 3, column 3"},
        {"t,nu,flux\n-1,2,3\n", "at or before the burst"},
        {"t,nu,flux\n1,2,>3\n", "line 2: a lower limit"},
        {"t,nu,flux\n1,2,nan\n", "every row"},
        {"by,t,nu,flux,error\n\"A\nB\",1,2,3\n", "line 2, column 2: the row has 1 field"},
        {"t nu flux error\n1 2 3\n", "the row has 3 fields"},
    };
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        const scratch_file file = scratch_with(faults[i][0]);
        tj_error error = {0};
        tj_fluxes none;
        ck_assert_int_eq(tj_fluxes_read(&none, (tj_flux_source){.path = file.path}, &error),
                         TJ_BAD_INPUT);
        ck_assert_msg(strstr(error.text, faults[i][1]), "'%s' lacks '%s'", error.text,
                      faults[i][1]);
        (void)fclose(file.file);
    }
}
END_TEST

TEST_SUITE("fluxes", published_layouts_give_the_same_points, any_unit_gives_the_same_point,
           magnitudes_become_fluxes, one_frequency_serves_a_file_and_errors_have_two_sides,
           rows_with_gaps_are_skipped_and_counted, doubtful_columns_and_times_are_named,
           faults_are_named)
