#include "input/number.h"

#include "base/units.h"
#include "input/text.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"

/* A double's rounding never depends on a digit past the 768th, except for its not being zero. */
enum { KEPT_DIGITS = 770, LARGEST_EXPONENT = 100000000, LONGEST_ITEM = 128 };

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static const char *scan_sign(const char *text, bool *negative) {
    static const char minus[] = "\u2212";
    if (*text == minus[0] && strncmp(text, minus, sizeof minus - 1) == 0) {
        *negative = true;
        return text + sizeof minus - 1;
    }
    *negative = *text == '-';
    return text + (*text == '-' || *text == '+');
}

/* Fortran drops the letter from an exponent of three digits. */
static const char *scan_exponent(const char *text, bool has_point, long *exponent) {
    const bool lettered = *text == 'e' || *text == 'E' || *text == 'd' || *text == 'D';
    bool negative;
    const char *at = scan_sign(text + lettered, &negative);
    *exponent = 0;
    if (!is_digit(*at) || !(lettered || (has_point && strspn(at, DIGITS) == 3 && *at != '0'))) {
        return text;
    }
    for (; is_digit(*at); at++) {
        *exponent = *exponent < LARGEST_EXPONENT ? 10 * *exponent + (*at - '0') : *exponent;
    }
    *exponent = negative ? -*exponent : *exponent;
    return at;
}

/* The integer in `digits`, which has room for an exponent, times a power of ten. */
static double scaled(char *digits, int count, long exponent) {
    static const double exact[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    if (count <= DBL_DIG && (size_t)labs(exponent) < sizeof exact / sizeof *exact) {
        double integer = 0;
        for (int i = 0; i < count; i++) {
            integer = 10 * integer + (digits[i] - '0');
        }
        return exponent < 0 ? integer / exact[-exponent] : integer * exact[exponent];
    }
    /* With no decimal point in it, strtod has no use for the locale. */
    snprintf(digits + count, sizeof(tj_number_text), "e%ld", exponent);
    return strtod(digits, NULL);
}

const char *tj_number_scan(const char *text, double *value) {
    bool negative;
    const char *at = scan_sign(text, &negative);
    if (!is_digit(at[*at == '.'])) {
        return NULL;
    }
    char digits[KEPT_DIGITS + sizeof(tj_number_text)];
    int count = 0;
    long shift = 0;
    bool has_point = false;
    for (; is_digit(*at) || (*at == '.' && !has_point); at++) {
        if (*at == '.') {
            has_point = true;
            continue;
        }
        shift += (count == KEPT_DIGITS) - has_point;
        if (count < KEPT_DIGITS && (count > 0 || *at != '0')) {
            digits[count++] = *at;
        } else if (*at != '0') {
            digits[count - 1] = '1';
        }
    }
    long exponent;
    at = scan_exponent(at, has_point, &exponent);
    const double size = scaled(digits, count, exponent + shift);
    *value = negative ? -size : size;
    return at;
}

static const char *scan_pi(const char *text) {
    static const char letter[] = "\u03c0";
    if (strncmp(text, letter, sizeof letter - 1) == 0) {
        return text + sizeof letter - 1;
    }
    return strncasecmp(text, "pi", 2) == 0 ? text + 2 : NULL;
}

/* A number, or pi with an optional sign. */
static const char *scan_factor(const char *text, double *value) {
    bool negative;
    const char *end = scan_pi(scan_sign(text, &negative));
    *value = negative ? -TJ_PI : TJ_PI;
    return end ? end : tj_number_scan(text, value);
}

/* Factors joined by * and /, from left to right. A factor pi needs no *, except after a divisor:
 * `1/2pi` could mean two things. */
static const char *scan_product(const char *text, double *value) {
    const char *end = scan_factor(text, value);
    for (bool divided = false; end;) {
        const char *at = tj_skip_blanks(end);
        const bool joined = *at == '*' || *at == '/';
        double factor;
        const char *next = joined || (!divided && scan_pi(at))
                               ? scan_factor(tj_skip_blanks(at + joined), &factor)
                               : NULL;
        if (!next) {
            break;
        }
        divided = *at == '/';
        *value = divided ? *value / factor : *value * factor;
        end = next;
    }
    return end;
}

static tj_status parse_word(const char *text, double *value, tj_error *error) {
    bool negative;
    const char *word = scan_sign(text, &negative);
    if (strcasecmp(word, "inf") == 0 || strcasecmp(word, "infinity") == 0) {
        *value = negative ? -HUGE_VAL : HUGE_VAL;
        return TJ_OK;
    }
    if (strncasecmp(word, "nan", 3) == 0) {
        return tj_error_add(error, TJ_BAD_INPUT, "NaN is not a number that a run can use");
    }
    return tj_error_add(error, TJ_BAD_INPUT, *text ? "not a number" : "a number is needed");
}

tj_status tj_number_parse(const char *text, tj_dimension dimension, double *value,
                          tj_error *error) {
    text = tj_skip_blanks(text);
    double number = 0;
    const char *end = scan_product(text, &number);
    const char *rest = end ? end : text;
    if (*rest == ',' && is_digit(rest[1])) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "a decimal comma, or a comma between thousands: write numbers such as "
                            "1.5 and 1500");
    }
    if (!end) {
        return parse_word(text, value, error);
    }
    double factor;
    if (tj_unit_factor(end, dimension, &factor, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (!isfinite(number * factor)) {
        return tj_error_add(error, TJ_BAD_INPUT, "too large for a double, or a division by zero");
    }
    *value = number * factor;
    return TJ_OK;
}

/* An item ends at a comma, or at the blanks before the next number. */
static const char *item_end(const char *item) {
    double unused;
    const char *end = scan_product(item, &unused);
    for (end = end ? end : item; *end && *end != ','; end++) {
        const char *next = tj_skip_blanks(end);
        if (next > end && (!*next || *next == ',' || scan_factor(next, &unused))) {
            break;
        }
    }
    return end;
}

/* Whether the comma after this item could be a decimal one, as in `1,4e9`. */
static bool could_be_one_number(const char *item, const char *end) {
    if (*end != ',' || !is_digit(end[1]) || item + strspn(item, "+-" DIGITS) != end) {
        return false;
    }
    return end[1 + strspn(end + 1, DIGITS)] != '.';
}

static tj_status parse_item(const char *item, const char *end, tj_dimension dimension,
                            tj_list *list, tj_error *error) {
    if (list->count == TJ_LIST_MAX) {
        return tj_error_add(error, TJ_BAD_INPUT, "a list holds at most %d numbers", TJ_LIST_MAX);
    }
    if (end - item >= LONGEST_ITEM) {
        return tj_error_add(error, TJ_BAD_INPUT, "item %d of the list is too long to be a number",
                            list->count + 1);
    }
    char copy[LONGEST_ITEM];
    snprintf(copy, sizeof copy, "%.*s", (int)(end - item), item);
    return tj_number_parse(copy, dimension, &list->value[list->count++], error);
}

tj_status tj_list_parse(const char *text, tj_dimension dimension, tj_list *list, tj_error *error) {
    *list = (tj_list){0};
    bool doubtful_comma = false;
    bool spaced = false;
    bool bare_before = false;
    bool unit_last = false;
    for (const char *item = tj_skip_blanks(text); *item;) {
        const char *end = item_end(item);
        if (parse_item(item, end, dimension, list, error) != TJ_OK) {
            return TJ_BAD_INPUT;
        }
        double number = 0;
        const char *unit = scan_product(item, &number);
        unit_last = unit && unit < end;
        bare_before |= !unit_last && number != 0;
        doubtful_comma |= could_be_one_number(item, end);
        item = tj_skip_blanks(end);
        item = tj_skip_blanks(item + (*item == ','));
        spaced |= *item && (*end != ',' || item > end + 1);
    }
    if (doubtful_comma && (spaced || list->count == 2)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "this could hold a decimal comma: write 1.5 for one number, and put a "
                            "space after each comma between numbers");
    }
    if (bare_before && unit_last) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "a unit belongs to one number of a list: give each its own");
    }
    return TJ_OK;
}

tj_number_text tj_number_format(double value) {
    tj_number_text out;
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(out.text, sizeof out.text, "%.*g", digits, value);
        char *comma = strchr(out.text, ',');
        if (comma) {
            *comma = '.';
        }
        double back;
        if (!tj_number_scan(out.text, &back) || back == value) {
            break;
        }
    }
    return out;
}
