/* Tables as observers hold them: magnitudes, filters, bands, dates, flags and Swift's files. */
#include <math.h>
#include <string.h>

#include "input/dates.h"
#include "input/fluxes.h"
#include "input/photometry.h"
#include "tests/scratch.h"
#include "tests/suite.h"

#define DAY 86400.0
#define KEV 2.417989242e17
#define ANGSTROM 2.99792458e18 /* over a wavelength, its frequency */
#define XRT_WIDTH (9.7 * KEV * 1e-26)
#define XRT_MIDDLE (1.7320508 * KEV)
#define AB_20 0.03630781
#define RADIO "time [d],frequency [GHz],"
#define FROM(...) .source = {.path = __VA_ARGS__}
#define QDP "READ TERR 1 2\n"

/* A path with a line end in it stands for a file with that text. */
static tj_status attempt(tj_fluxes *fluxes, tj_flux_source source, tj_error *error) {
    char path[512];
    const scratch_file file = scratch_with(source.path);
    (void)snprintf(path, sizeof path, TEST_DATA "/inputs/%s", source.path);
    source.path = strchr(source.path, '\n') ? file.path : path;
    const tj_status status = tj_fluxes_read(fluxes, source, error);
    (void)fclose(file.file);
    return status;
}

typedef struct {
    tj_flux_source source;
    size_t count, limits, skipped;
    double day, frequency, flux, lower; /* of the first point */
    const char *warning;                /* part of one; NULL if there must be none */
} example;

static void check(const example *examples, size_t count) {
    for (const example *e = examples; e < examples + count; e++) {
        const char *name = e->source.path;
        tj_fluxes f;
        tj_error error = {0};
        ck_assert_msg(attempt(&f, e->source, &error) == TJ_OK, "%s: %s", name, error.text);
        ck_assert_msg(f.count == e->count && f.limits == e->limits && f.skipped == e->skipped,
                      "%s: %zu, %zu, %zu", name, f.count, f.limits, f.skipped);
        const tj_flux p = f.point[0];
        const double got[] = {p.time / DAY, p.frequency, p.flux, p.lower};
        const double wanted[] = {e->day, e->frequency, e->flux, e->lower};
        for (int k = 0; k < 4; k++) {
            ck_assert_msg(fabs(got[k] - wanted[k]) <= 1e-4 * wanted[k], "%s: %g for %g", name,
                          got[k], wanted[k]);
        }
        const char *warnings = f.notes.warnings.text;
        ck_assert_msg(e->warning ? strstr(warnings, e->warning) != NULL : !warnings[0], "%s: '%s'",
                      name, warnings);
        tj_fluxes_free(&f);
    }
}

#define CHECK(examples) check(examples, sizeof(examples) / sizeof *(examples))

/* An error of 0.1 mag is 8.7989% below, or 9.2103% to first order. */
START_TEST(magnitudes_keep_their_own_units_and_systems) {
    static const example examples[] = {
        {FROM("mag_as_mjy.csv", .frequency = "r"), 3, 0, 0, 1, ANGSTROM / 6176, 0.0363,
         0.0363 * 0.092103},
        {FROM("mag_comment.csv", .frequency = "600 nm"), 3, 0, 0, 1, ANGSTROM / 6000, AB_20,
         AB_20 * 0.087989},
        {FROM("e_magnitude.csv", .frequency = "5e14"), 2, 0, 0, 1, 5e14, AB_20, AB_20 * 0.087989},
        {FROM("mag_err_flux.csv"), 1, 0, 0, 60, ANGSTROM / 6200, 5.25e-3, 0.48354e-3},
        {FROM("mag99.csv"), 1, 0, 4, 60, ANGSTROM / 6200, 5.24807e-3, 5.24807e-3 * 0.087989,
         "skipped 4"},
        {FROM("bands.csv"), 2, 0, 0, 1, ANGSTROM / 4702, AB_20, AB_20 * 0.087989},
        {FROM("vega.csv"), 1, 0, 0, 100, ANGSTROM / 22000, 640e-5, 640e-5 * 0.087989},
        {FROM("t [d],filter,mag,system\n1,Rc,20,Vega\n2,R,20,AB\n"), 2, 0, 0, 1, ANGSTROM / 6410,
         3064e-5},
        {FROM("t [d],band,mag [Vega]\n1,Ks,20\n"), 1, 0, 0, 1, ANGSTROM / 21638, 668e-5},
        {FROM("t [d],band,mag_AB\n1,K,20\n"), 1, 0, 0, 1, ANGSTROM / 21900, AB_20},
        {FROM("t [d],band,mag\n1,J,20\n"), 1, 0, 0, 1, ANGSTROM / 12200, AB_20, 0, "often Vega"},
        {FROM("# converted from Vega\nt [d],band,mag\n1,r',20\n"), 1, 0, 0, 1, ANGSTROM / 6176,
         AB_20, 0, "mentions Vega"},
        {FROM("t [d],band,mag\n1,r,20\n2,clear,20\n"), 1, 0, 1, 1, ANGSTROM / 6176, AB_20, 0,
         "clear is not known"},
        {FROM("t [d],band,mag,flux [uJy]\n1,r,20,\n2,r,20,0.036\n"), 2, 0, 0, 1, ANGSTROM / 6176,
         AB_20, 0, "line 3: the flux"},
    };
    CHECK(examples);
}
END_TEST

START_TEST(columns_and_comments_that_matter_are_read_or_named) {
    static const example examples[] = {
        {FROM("limit_flag.csv"), 2, 1, 0, 60, 3e9, 0.1, 0.01},
        {FROM("limit_word.csv"), 2, 1, 0, 60, 3e9, 0.1, 0.01},
        {FROM("limit_det.csv"), 2, 1, 0, 60, 3e9, 0.1, 0.01},
        {FROM("unit_column.csv"), 2, 0, 0, 60, 3e9, 0.1, 0.01},
        {FROM("units_comment.csv"), 1, 0, 0, 60, 3e9, 0.1, 0.01},
        {FROM("bare_flux.csv"), 1, 0, 0, 60, 3e9, 0.1, 0.01, "has no unit"},
        {FROM("dt_column.csv"), 2, 0, 0, 60, 3e9, 0.1, 0.01},
        {FROM("masked.ecsv"), 2, 1, 1, 20.5, 3e9, 0.02, 0.004, "skipped 1"},
        {FROM("zero_time.csv", .frequency = "3 GHz"), 2, 0, 1, 2, 3e9, 0.2, 0.02,
         "before the burst"},
        {FROM("time,time_unit,freq,freq_unit,flux,unit\n2,hours,3,GHz,1,Jy\n"), 1, 0, 0, 2 / 24.0,
         3e9, 1e3},
        {FROM(RADIO "flux,flux_density [uJy]\n1,3,5,5000\n"), 1, 0, 0, 1, 3e9, 5},
        {FROM("time,mag,band\nMJD,mag,-\n60002.0,20,r\n", .epoch = "60000"), 1, 0, 0, 2,
         ANGSTROM / 6176, AB_20},
        {FROM("1,3e9,5,d\n2,3e9,5,UL\n", "t [d], nu, flux, flag"), 2, 1, 0, 1, 3e9, 5},
        {FROM(RADIO "flux [Jy]\nd,GHz,Jy\n1,3,5\n"), 1, 0, 0, 1, 3e9, 5e3},
        {FROM(RADIO "mag\n1,3,20\n2,3,inf\n"), 1, 0, 1, 1, 3e9, AB_20, 0, "skipped 1"},
        {FROM(RADIO "flux,use\n1,3,5,True\n2,3,5,False\n"), 2, 0, 0, 1, 3e9, 5, 0, "column use"},
        {FROM("t,nu,flux,in\n86400,3e9,5,days\n"), 1, 0, 0, 1, 3e9, 5, 0, "column in"},
        {FROM(RADIO "mag,system\n1,3,20,SDSS\n"), 1, 0, 0, 1, 3e9, AB_20, 0, "column system"},
        {FROM("# Vega mags for UBV only\n" RADIO "mag\n1,3,20\n"), 1, 0, 0, 1, 3e9, AB_20, 0,
         "mentions Vega"},
        {FROM("# UNITS: DAYS, GHZ, UJY\nt,nu,flux\n1,3,5\n"), 1, 0, 0, 1, 3e9, 5e-3},
        {FROM("# FLUXES IN UJY\n" RADIO "flux\n1,3,5\n"), 1, 0, 0, 1, 3e9, 5e-3},
        {FROM(RADIO "flux,flag\n1,3,5,0\n2,3,5,1\n"), 2, 0, 0, 1, 3e9, 5, 0, "column flag"},
        {FROM(RADIO "flux,note\n1,3,5,RFI\n2,3,5,UL\n"), 2, 0, 0, 1, 3e9, 5, 0, "column note"},
        {FROM(RADIO "flux,frame\n1,3,5,rest\n"), 1, 0, 0, 1, 3e9, 5, 0, "column frame"},
        {FROM(RADIO "flux,zp\n1,3,5,25\n"), 1, 0, 0, 1, 3e9, 5, 0, "column zp"},
        {FROM(RADIO "flux\n1,3,5 # upper limit\n"), 1, 0, 0, 1, 3e9, 5, 0, "line 2 is taken"},
        {FROM(RADIO "flux\n1,3,5\n# limits:\n2,3,5\n"), 2, 0, 0, 1, 3e9, 5, 0,
         "line 3 mentions limits"},
        {FROM("# everything in uJy\n" RADIO "flux\n1,3,5\n"), 1, 0, 0, 1, 3e9, 5, 0,
         "line 1 names a unit"},
        {FROM("# errors are 90%\n" RADIO "flux\n1,3,5\n"), 1, 0, 0, 1, 3e9, 5, 0,
         "confidence level"},
        {FROM("phase [d],dt [d],nu,flux\n60,2,3e9,5\n"), 1, 0, 0, 2, 3e9, 5, 0, "column phase"},
        {FROM(RADIO "flux\n1,3,5\n", .frequency = "1 keV"), 1, 0, 0, 1, 3e9, 5, 0,
         "--frequency is not used"},
        {FROM("t [d],band,flux\n1,K,5\n", .frequency = "22 GHz"), 1, 0, 0, 1, 22e9, 5},
        {FROM("t [d],band,flux\n1,K,5\n1,r,5\n"), 2, 0, 0, 1, ANGSTROM / 21900, 5, 0, "radio band"},
    };
    CHECK(examples);
}
END_TEST

START_TEST(dates_become_ages) {
    static const example examples[] = {
        {FROM("mjd.txt", "time, mag, error", "r", .epoch = "59999.5"), 2, 0, 0, 1.5,
         ANGSTROM / 6176, AB_20, AB_20 * 0.087989},
        {FROM("time_mjd.ecsv", .epoch = "2017-09-04T12:00"), 3, 0, 0, 2.5, 3e9, 0.02, 0.004},
        {FROM("time_delta.ecsv"), 3, 0, 0, 20.5, 3e9, 0.02, 0.004},
        {FROM("dates_filters.dat", .epoch = "2030-01-01T18:00:00Z"), 3, 1, 0, 0.25, 3e9, AB_20,
         AB_20 * 0.087989},
        {FROM("# T0 = MJD 60000.25\nJD,nu,flux\n2460002.75,3e9,5\n"), 1, 0, 0, 2, 3e9, 5},
        {FROM("# T0 for this burst is Swift MET=1.5, = 2030 Jan 01 at 06:00:00.0 "
              "UT\ndate,nu,flux\n2030-Jan-03.5,3e9,5\n"),
         1, 0, 0, 2.25, 3e9, 5},
        {FROM("date,nu,flux\n2030-01-03,3e9,5\n", .epoch = "2030-01-01"), 1, 0, 0, 2, 3e9, 5, 0,
         "no time of day"},
        {FROM("mjd,time [d],nu,flux\n60005.5,2,3e9,5\n", .epoch = "60000"), 1, 0, 0, 2, 3e9, 5, 0,
         "5.5 d after"},
        {FROM("time,nu,flux,time (days)\n60002,3e9,5,2\n"), 1, 0, 0, 2, 3e9, 5},
        {FROM("time,nu,flux\n43200,3e9,5\n70000,3e9,5\n", .epoch = "60000"), 2, 0, 0, 0.5, 3e9, 5},
    };
    CHECK(examples);
    /* J2000 is JD 2451545. */
    static const char *const spellings[] = {"2000-01-01T12:00:00", "2000/01/01 12:00 UTC",
                                            "2000 January 1.5",    "1 Jan 2000 12:00",
                                            "JD 2451545",          "51544.5"};
    double mjd;
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        ck_assert_str_eq(tj_date_scan(spellings[i], &mjd), "");
        assert_close(mjd, 51544.5, 1e-12);
    }
    ck_assert_ptr_null(tj_date_scan("2023-02-29", &mjd));
    ck_assert_ptr_null(tj_date_scan("01/02/2024", &mjd));
}
END_TEST

START_TEST(fluxes_over_a_band_become_means) {
    static const example examples[] = {
        {FROM("swift_flux.qdp"), 3, 0, 0, 2000 / DAY, XRT_MIDDLE, 4e-11 / XRT_WIDTH,
         4e-12 / XRT_WIDTH},
        {FROM("band_flux.csv"), 2, 0, 0, 2000 / DAY, XRT_MIDDLE, 4e-11 / XRT_WIDTH,
         4e-12 / XRT_WIDTH, "is assumed"},
        {FROM("band_flux.csv", .band = "1 keV, 4 keV"), 2, 0, 0, 2000 / DAY, 2 * KEV,
         4e15 / (3 * KEV), 4e14 / (3 * KEV)},
        {FROM("two_blocks.qdp"), 3, 0, 0, 2000 / DAY, 10 * KEV, 4e-3, 4e-4, "in Jy at 10 keV"},
        {FROM("t [d],Flux (1-4 keV) [erg/s/cm2]\n1,3e-12\n"), 1, 0, 0, 1, 2 * KEV, 1e14 / KEV},
        {FROM("# fluxes are 1 to 4 keV\nt [d],flux [W/m2]\n1,3e-15\n"), 1, 0, 0, 1, 2 * KEV,
         1e14 / KEV},
        {FROM("t [d],flux [erg / (cm2 s)],band\n1,3e-12,1\u20134keV\n"), 1, 0, 0, 1, 2 * KEV,
         1e14 / KEV},
        {FROM("t [d],flux [erg/s/cm2],band_low [eV],band_high [keV]\n1,3e-12,1000,4\n",
              .band = "2-10 keV"),
         1, 0, 0, 1, 2 * KEV, 1e14 / KEV, 0, "--band is not used"},
        {FROM("! The soft band is 0.3-1.5 keV\n" QDP
              "! WT data\n!Time T_+ve T_-ve Flux Fluxpos Fluxneg\n864 1 -1 4e-11 2e-12 -1e-12\n"
              "NO NO NO NO NO NO\n! PC Upper limit\n9000 1 -1 4e-13 0 0\nNO NO NO NO NO NO\n! PC "
              "data\n9900 1 -1 4e-13 1e-13 -1e-13\n"),
         3, 1, 0, 0.01, XRT_MIDDLE, 4e-11 / XRT_WIDTH, 1e-12 / XRT_WIDTH},
        {FROM(QDP "! xrtpcgamma\n864 1 -1 1.6 0.1 -0.1\nNO NO NO NO NO NO\n! xrtpcflux\n864 1 -1 "
                  "4e-11 2e-12 -1e-12\n"),
         1, 0, 0, 0.01, XRT_MIDDLE, 4e-11 / XRT_WIDTH, 1e-12 / XRT_WIDTH, "skipped the block"},
        {FROM("Time,TimePos,TimeNeg,Flux,FluxPos,FluxNeg,Gamma\n864,1,-1,4e-11,2e-12,-1e-12,2\n",
              .band = "0.3-10 keV"),
         1, 0, 0, 0.01, XRT_MIDDLE, 4e-11 / XRT_WIDTH, 1e-12 / XRT_WIDTH},
    };
    CHECK(examples);
    tj_fluxes fluxes;
    tj_error error = {0};
    ck_assert_int_eq(attempt(&fluxes, (tj_flux_source){.path = "swift_flux.qdp"}, &error), TJ_OK);
    assert_close(fluxes.point[2].band_low, 0.3 * KEV, 1e-8);
    assert_close(fluxes.point[2].band_high, 10 * KEV, 1e-8);
    tj_fluxes_free(&fluxes);
}
END_TEST

START_TEST(refusals_say_what_to_do) {
    static const struct {
        tj_flux_source source;
        const char *advice;
    } faults[] = {
        {FROM("aas_mrt.txt"), "machine-readable table. Python"},
        {FROM("table.tex"), "LaTeX table. Python"},
        {FROM("plus_minus.txt"), "tetrajet.read_fluxes"},
        {FROM("time_mjd.ecsv"), "--epoch"},
        {FROM("dates_filters.dat"), "--epoch"},
        {FROM("mjd.txt", "time, mag, error", "r"), "--epoch"},
        {FROM("mjd.txt", "time [d], mag, error", "r"), "--epoch"},
        {FROM("time_mjd.ecsv", .epoch = "170817"), "not a date"},
        {FROM("date,nu,flux\n2030-01-02T10:00+02:00,3e9,5\n", .epoch = "60000"),
         "not a date in UTC"},
        {FROM("band_flux.csv", .band = "0.3, 10"), "two ends with a unit"},
        {FROM("# 0.3-10 keV or 2-10 keV\nt,flux [erg/s/cm2]\n1,1e-12\n"), "--band"},
        {FROM("t,band,flux\n1,K,5\n"), "radio band"},
        {FROM("t,band,flux\n1,r,5\n1,X,5\n"), "radio band"},
        {FROM("t,lambda [nm],mag [Vega]\n1,900,20\n"), "needs its filter"},
        {FROM(RADIO "flux [mJy],flux_unit\n1,3,5,uJy\n"), "this row says 'uJy'"},
        {FROM(RADIO "flux,flag\n1,3,5,>\n"), "a lower limit"},
        {FROM(QDP "!Time T_+ve T_-ve Rate Ratepos Rateneg\n900 1 -1 0.4 0.1 -0.1\n"),
         "count rates"},
        {FROM(QDP "900 1 -1 0.4 0.1 -0.1\n"), "count rates"},
        {FROM("t,flux [counts/s]\n1,2\n"), "count rates"},
    };
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        tj_fluxes none;
        tj_error error = {0};
        ck_assert_msg(attempt(&none, faults[i].source, &error) == TJ_BAD_INPUT, "%s is accepted",
                      faults[i].source.path);
        ck_assert_msg(strstr(error.text, faults[i].advice), "'%s' lacks '%s'", error.text,
                      faults[i].advice);
    }
}
END_TEST

START_TEST(seconds_too_many_for_days_are_not_doubted) {
    tj_fluxes fluxes;
    tj_error error = {0};
    ck_assert(attempt(&fluxes, (tj_flux_source){.path = "seconds.csv", .frequency = "R"}, &error) ==
              TJ_OK);
    tj_fluxes_doubt_times(&fluxes, "", 1e3, 1e10);
    tj_fluxes_doubt_times(&fluxes, "", 1e5, 1e10);
    ck_assert_str_eq(fluxes.notes.warnings.text, "");
    tj_fluxes_free(&fluxes);
}
END_TEST

/* AB minus Vega, from Blanton & Roweis 2007 and, for UVOT, Breeveld et al. 2011. */
START_TEST(zero_points_agree_with_published_offsets) {
    static const struct {
        const char *filter;
        double offset;
    } published[] = {{"U", 0.79},     {"B", -0.09},     {"V", 0.02},       {"Rc", 0.21},
                     {"I", 0.45},     {"u'", 0.91},     {"g", -0.08},      {"r\u2032", 0.16},
                     {"sdssi", 0.37}, {"z-band", 0.54}, {"2MASS.J", 0.91}, {"H", 1.39},
                     {"K_s", 1.85},   {"UVW2", 1.73},   {"uvm2", 1.69},    {"uvot::uvw1", 1.51},
                     {"white", 0.80}};
    tj_error error = {0};
    double flux;
    for (size_t i = 0; i < sizeof published / sizeof *published; i++) {
        ck_assert(tj_flux_parse("20 Vega mag", published[i].filter, &flux, &error) == TJ_OK);
        ck_assert_double_eq_tol(2.5 * log10(AB_20 / flux), published[i].offset, 0.035);
    }
    ck_assert(tj_flux_parse("20 mag", "r", &flux, &error) == TJ_OK);
    assert_close(flux, AB_20, 1e-6);
    ck_assert(tj_flux_parse("3 uJy", "R", &flux, &error) == TJ_OK);
    assert_close(flux, 3e-3, 1e-12);
    ck_assert(tj_flux_parse("20 mag", "R", &flux, &error) == TJ_BAD_INPUT);
    ck_assert(tj_frequency_parse("C", &flux, &error) == TJ_BAD_INPUT);
    ck_assert_ptr_nonnull(strstr(error.text, "radio band"));
}
END_TEST

TEST_SUITE("observers", magnitudes_keep_their_own_units_and_systems,
           columns_and_comments_that_matter_are_read_or_named, dates_become_ages,
           fluxes_over_a_band_become_means, refusals_say_what_to_do,
           seconds_too_many_for_days_are_not_doubted, zero_points_agree_with_published_offsets)
