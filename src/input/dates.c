#define _DEFAULT_SOURCE /* for timegm, which is standard only from C23 */
#include "input/dates.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#include "input/number.h"
#include "input/text.h"

static const double day = 86400;
static const double mjd_of_1970 = 40587;
static const double jd_of_mjd_zero = 2400000.5;

/* Past the first of the words, which lie between bars, that the text begins with. */
static const char *skip_any(const char *text, const char *words) {
    for (const char *word = words; *word; word += *word == '|') {
        const size_t size = strcspn(word, "|");
        if (strncasecmp(text, word, size) == 0) {
            return text + size;
        }
        word += size;
    }
    return text;
}

static const char *scan_day(const char *text, double *mjd) {
    static const char *const formats[] = {"%Y-%m-%d",  "%Y/%m/%d", "%Y-%b-%d", "%Y %b %d",
                                          "%Y %b. %d", "%d %b %Y", "%d-%b-%Y"};
    for (size_t i = 0; isdigit((unsigned char)*text) && i < sizeof formats / sizeof *formats; i++) {
        struct tm parts = {0};
        const char *end = strptime(text, formats[i], &parts);
        const int written = parts.tm_mday;
        *mjd = mjd_of_1970 + (double)timegm(&parts) / day;
        if (end && parts.tm_year > 0 && parts.tm_mday == written && !isdigit((unsigned char)*end)) {
            return end;
        }
    }
    return NULL;
}

static const char *add_fraction(const char *text, double days, double *mjd) {
    double fraction = 0;
    const char *end = *text == '.' ? tj_number_scan(text, &fraction) : NULL;
    *mjd += fraction * days;
    return end ? end : text;
}

const char *tj_calendar_scan(const char *text, double *mjd) {
    const char *at = scan_day(text, mjd);
    if (!at) {
        return NULL;
    }
    const char *clock = skip_any(at, "T| at |, | |_");
    struct tm parts = {0};
    const char *end = clock > at ? strptime(clock, "%H:%M:%S", &parts) : NULL;
    const double last_unit = end ? 1 : 60;
    end = end || clock == at ? end : strptime(clock, "%H:%M", &parts);
    if (end) {
        *mjd += (3600 * parts.tm_hour + 60 * parts.tm_min + parts.tm_sec) / day;
    }
    at = end ? add_fraction(end, last_unit / day, mjd) : add_fraction(at, 1, mjd);
    return skip_any(at, "Z|+00:00| UTC| UT|UTC|UT");
}

double tj_day_number(double number) {
    const double mjd = number > jd_of_mjd_zero ? number - jd_of_mjd_zero : number;
    return mjd > 40000 && mjd < 80000 ? mjd : (double)NAN;
}

const char *tj_date_scan(const char *text, double *mjd) {
    const char *end = tj_calendar_scan(text, mjd);
    if (end) {
        return end;
    }
    double number = 0;
    end = tj_number_scan(tj_skip_blanks(skip_any(text, "MJD|JD")), &number);
    *mjd = tj_day_number(number);
    return isnan(*mjd) ? NULL : end;
}
