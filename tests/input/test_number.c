#include "input/number.h"
#include "tests/suite.h"

#include <gsl/gsl_rng.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static double number(const char *text, tj_dimension dimension) {
    tj_error error = {0};
    double value = NAN;
    ck_assert_msg(tj_number_parse(text, dimension, &value, &error) == TJ_OK, "%s: %s", text,
                  error.text);
    return value;
}

static void refused(const char *text, tj_dimension dimension, const char *cause) {
    tj_error error = {0};
    double value = 0;
    ck_assert_msg(tj_number_parse(text, dimension, &value, &error) == TJ_BAD_INPUT, "%s", text);
    ck_assert_msg(strstr(error.text, cause), "%s: %s", text, error.text);
}

START_TEST(reads_every_spelling) {
    static const struct {
        const char *text;
        double value;
    } cases[] = {{"1d-3", 1e-3},
                 {"1.D+3", 1e3},
                 {".5", 0.5},
                 {"+2.", 2},
                 {"1.5-100", 1.5e-100},
                 {"\u22122e\u22123", -2e-3},
                 {"4/3", 4.0 / 3},
                 {" 4 / 3 ", 4.0 / 3},
                 {"pi/2", M_PI / 2},
                 {"-PI", -M_PI},
                 {"2pi/3", 2 * M_PI / 3},
                 {"0.5*\u03c0", M_PI / 2},
                 {"0e999999999999", 0},
                 {"inf", INFINITY},
                 {"007", 7}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ck_assert_msg(number(cases[i].text, TJ_DIM_NONE) == cases[i].value, "%s", cases[i].text);
    }
}
END_TEST

/* The code units are 1.47663 km, 4.92549 microseconds and 1.98841e33 g. */
START_TEST(converts_units) {
    assert_close(number("130 km", TJ_DIM_LENGTH), 130 / 1.476625, 1e-6);
    assert_close(number("1 Mpc", TJ_DIM_LENGTH), 3.085678e19 / 1.476625, 1e-6);
    assert_close(number("30ms", TJ_DIM_TIME), 30e-3 / 4.925491e-6, 1e-6);
    assert_close(number("2d", TJ_DIM_TIME), 172800 / 4.925491e-6, 1e-6);
    assert_close(number("1.98841e33 g", TJ_DIM_MASS), 1, 1e-5);
    assert_close(number("3.628e59 erg/s", TJ_DIM_POWER), 1, 2e-4);
    assert_close(number("3.628e52 W", TJ_DIM_POWER), 1, 2e-4);
    assert_close(number("1.787e54 ERG", TJ_DIM_ENERGY), 1, 2e-4);
    assert_close(number("5.551e38 dyn/cm^2", TJ_DIM_PRESSURE), 1, 2e-4);
    assert_close(number("1 Msun/s", TJ_DIM_MASS_RATE), 4.925491e-6, 1e-6);
    assert_close(number("29979.2458 km/s", TJ_DIM_SPEED), 0.1, 1e-14);
    assert_close(number("1 keV", TJ_DIM_FREQUENCY), 2.417989e17, 1e-6);
    assert_close(number("1e6 m-3", TJ_DIM_NUMBER_DENSITY), 1, 1e-14);
    ck_assert_double_eq(number("2 /cm3", TJ_DIM_NUMBER_DENSITY), 2);
    ck_assert_double_eq(number("1.5 h", TJ_DIM_WALL_TIME), 5400);
    ck_assert_double_eq(number("90 deg", TJ_DIM_ANGLE), M_PI / 2);
    ck_assert_double_eq(number("180\u00b0", TJ_DIM_ANGLE), M_PI);
    static const char *const densities[] = {"6.176e17 g/cm3", "6.176e17 g cm^{-3}",
                                            "6.176e17\u00a0g/cm\u00b3", "6.176e20 kg/m**3"};
    for (int i = 0; i < 4; i++) {
        assert_close(number(densities[i], TJ_DIM_DENSITY), 1, 2e-4);
    }
}
END_TEST

START_TEST(names_what_is_wrong) {
    refused("1,5", TJ_DIM_NONE, "decimal comma");
    refused("1.5x", TJ_DIM_NONE, "unexpected 'x'");
    refused("1.2.3", TJ_DIM_NONE, "unexpected '.3'");
    refused("0x10", TJ_DIM_NONE, "unexpected");
    refused("1 000", TJ_DIM_LENGTH, "not a unit of length");
    refused("1/2pi", TJ_DIM_NONE, "unexpected 'pi'");
    refused("3 km", TJ_DIM_NONE, "takes no unit");
    refused("3 km", TJ_DIM_TIME, "'km' is not a unit of time");
    refused("10 M", TJ_DIM_LENGTH, "not a unit of length"); /* never metres */
    refused("1 mHz", TJ_DIM_FREQUENCY, "not a unit");       /* never MHz */
    refused("NaN", TJ_DIM_NONE, "NaN");
    refused("0/0", TJ_DIM_NONE, "division by zero");
    refused("1e999", TJ_DIM_NONE, "too large");
    refused("", TJ_DIM_NONE, "a number is needed");
}
END_TEST

START_TEST(rounds_as_the_c_library_does) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    int wrong = 0;
    for (int i = 0; i < 20000; i++) {
        const double value =
            ldexp(gsl_rng_uniform(random) + gsl_rng_uniform(random) * 0x1p-32,
                  (int)gsl_rng_uniform_int(random, i % 2 ? 2090 : 80) - (i % 2 ? 1070 : 40));
        char text[64];
        snprintf(text, sizeof text, "%.*g", 1 + i % 21, value);
        double read = NAN;
        double back = NAN;
        tj_number_scan(text, &read);
        tj_number_scan(tj_number_format(value).text, &back);
        wrong += read != strtod(text, NULL) || back != value;
    }
    gsl_rng_free(random);
    ck_assert_int_eq(wrong, 0);

    /* Halfway between two doubles, but for a digit a thousand places on. */
    char text[1100];
    snprintf(text, sizeof text, "9007199254740993.%01000d", 1);
    ck_assert_double_eq(number(text, TJ_DIM_NONE), 9007199254740994.0);
}
END_TEST

static int list_of(const char *text, tj_list *list) {
    tj_error error = {0};
    return tj_list_parse(text, TJ_DIM_FREQUENCY, list, &error) == TJ_OK ? list->count : -1;
}

START_TEST(reads_lists) {
    tj_list list;
    ck_assert_int_eq(list_of(" ", &list), 0);
    static const char *const same[] = {"0,1e9,3e9", "0 1 GHz 3 GHz", "0, 1e9 , 6e9 / 2,"};
    for (int i = 0; i < 3; i++) {
        ck_assert_int_eq(list_of(same[i], &list), 3);
        ck_assert(list.value[0] == 0 && list.value[1] == 1e9 && list.value[2] == 3e9);
    }
    ck_assert_int_eq(list_of("0,0.35", &list), 2);
    ck_assert_int_eq(list_of("10,20,30", &list), 3);
    static const char *const doubtful[] = {"1,4e9", "0,1 0,2", "1, 5 GHz", "1,,2", "1 x"};
    for (int i = 0; i < 5; i++) {
        ck_assert_msg(list_of(doubtful[i], &list) == -1, "%s", doubtful[i]);
    }
    char many[2 * TJ_LIST_MAX + 3] = "";
    for (size_t i = 0; i + 1 < sizeof many; i++) {
        many[i] = i % 2 ? ' ' : '1';
    }
    ck_assert_int_eq(list_of(many + 2, &list), TJ_LIST_MAX);
    ck_assert_int_eq(list_of(many, &list), -1);
}
END_TEST

TEST_SUITE("number", reads_every_spelling, converts_units, names_what_is_wrong,
           rounds_as_the_c_library_does, reads_lists)
