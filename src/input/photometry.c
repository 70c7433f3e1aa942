#include "input/photometry.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/units.h"
#include "input/fields.h"
#include "input/filters.h"
#include "input/number.h"
#include "input/spelling.h"
#include "input/text.h"

/* Of AB magnitude 0, in mJy: by definition m = -2.5 log10(f / cgs) - 48.6. */
static const double zero_point = 3630780.547701;

/* 0 unless the unit is one of frequency, energy or length. */
static double in_hertz(double value, const char *unit) {
    tj_error unused = {0};
    double factor;
    if (!unit[0]) {
        return 0;
    }
    if (tj_unit_factor(unit, TJ_DIM_FREQUENCY, &factor, &unused) == TJ_OK) {
        return value * factor;
    }
    return tj_unit_factor(unit, TJ_DIM_LENGTH, &factor, &unused) == TJ_OK
               ? TJ_CGS_LIGHT_SPEED / (value * factor * TJ_UNIT_LENGTH)
               : 0;
}

tj_status tj_frequency_parse(const char *text, double *hz, tj_error *error) {
    const tj_filter *filter = tj_filter_named(text);
    double value = 0;
    const char *unit = tj_number_scan(tj_skip_blanks(text), &value);
    *hz = filter ? tj_filter_frequency(filter) : unit ? in_hertz(value, unit) : 0;
    if (!filter && !unit) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "'%.40s' is %s; give a frequency or a wavelength, as in \"6 GHz\" or "
                            "\"650 nm\"",
                            text,
                            tj_is_radio_band(text) ? "a radio band, which has many frequencies"
                                                   : "not a known filter");
    }
    if (*hz == 0 && tj_number_parse(text, TJ_DIM_FREQUENCY, hz, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    return *hz > 0 && isfinite(*hz)
               ? TJ_OK
               : tj_error_add(error, TJ_BAD_INPUT, "it must be positive and finite");
}

/* A number, and the letters after it if they are a unit. Returns what follows, or NULL. */
static const char *scan_end(const char *text, double *value, char unit[TJ_HEADING_SIZE]) {
    /* Without its tail, lest 0.3-100 be read as a number with Fortran's exponent. */
    char digits[TJ_HEADING_SIZE];
    size_t size = strspn(text, "0123456789.");
    const bool exponent = (text[size] == 'e' || text[size] == 'E') && text[size + 1] &&
                          strchr("+-0123456789", text[size + 1]);
    size += exponent ? 2 + strspn(text + size + 2, "0123456789") : 0;
    tj_span_copy((tj_span){text, text + size}, digits);
    const char *rest = tj_number_scan(digits, value);
    if (!rest || *rest) {
        return NULL;
    }
    tj_span word = {tj_skip_blanks(text + size), NULL};
    word.start += *word.start == '_';
    for (word.end = word.start; isalpha((unsigned char)*word.end);) {
        word.end++;
    }
    tj_span_copy(word, unit);
    if (in_hertz(1, unit) > 0) {
        return word.end;
    }
    unit[0] = '\0';
    return text + size;
}

static const char *scan_band(const char *text, tj_band *band) {
    static const char *const links[] = {"--", "-", "\u2013", "\u2014", "\u2212", "to", ",", "_"};
    double value[2];
    char unit[2][TJ_HEADING_SIZE];
    const char *at = scan_end(text, &value[0], unit[0]);
    for (size_t i = 0; at && i < sizeof links / sizeof *links; i++) {
        const char *link = tj_skip_blanks(at);
        const size_t size = strlen(links[i]);
        const char *end = strncmp(link, links[i], size) == 0
                              ? scan_end(tj_skip_blanks(link + size), &value[1], unit[1])
                              : NULL;
        if (end) {
            const double one = in_hertz(value[0], unit[0][0] ? unit[0] : unit[1]);
            const double other = in_hertz(value[1], unit[1]);
            *band = (tj_band){fmin(one, other), fmax(one, other)};
            return band->low > 0 && band->high > band->low && isfinite(band->high) ? end : NULL;
        }
    }
    return NULL;
}

tj_span tj_band_find(const char *text, tj_band *band) {
    for (const char *at = text; *(at += strcspn(at, "0123456789."));
         at += strspn(at, "0123456789.")) {
        const char *end = scan_band(at, band);
        if (end) {
            return (tj_span){at, end};
        }
    }
    *band = (tj_band){0};
    return (tj_span){0};
}

tj_band_text tj_band_describe(tj_band band) {
    const double kev = in_hertz(1, "keV");
    const double unit = band.low > 0.01 * kev ? kev : 1;
    tj_band_text words;
    (void)snprintf(words.text, sizeof words.text, "%.4g to %.4g %s", band.low / unit,
                   band.high / unit, unit > 1 ? "keV" : "Hz");
    return words;
}

static bool read_magnitude(const char *text, tj_flux_kind *kind) {
    char letters[TJ_HEADING_SIZE] = "";
    size_t size = 0;
    for (const char *at = text; *at; at++) {
        letters[size] = *at;
        size += !strchr(" _-,()", *at);
    }
    const bool ab = tj_is_among(letters, size, "ab abmag abmags magab abmagnitude abmagnitudes");
    const bool vega =
        tj_is_among(letters, size, "vega vegamag vegamags magvega vegamagnitude vegamagnitudes");
    *kind = ab ? TJ_KIND_AB : vega ? TJ_KIND_VEGA : TJ_KIND_MAGNITUDE;
    return ab || vega || tj_is_among(letters, size, "mag mags magnitude magnitudes");
}

static bool read_density(const char *text, const char *suffix, double *factor) {
    static const tj_table_column density = {"flux", .dimension = TJ_DIM_FLUX_DENSITY};
    char whole[2 * TJ_HEADING_SIZE];
    (void)snprintf(whole, sizeof whole, "%s%s", text, suffix);
    tj_error unused = {0};
    return text[0] && tj_heading_factor(whole, &density, factor, &unused) == TJ_OK;
}

bool tj_flux_unit_parse(const char *text, tj_flux_unit *unit) {
    *unit = (tj_flux_unit){.factor = 1};
    char copy[TJ_HEADING_SIZE];
    (void)snprintf(copy, sizeof copy, "%s", text);
    const tj_span band = tj_band_find(copy, &unit->band);
    char *rest = copy;
    if (band.start) {
        static const char brackets[] = " ,;_()[]";
        memset(copy + (band.start - copy), ' ', (size_t)(band.end - band.start));
        rest += strspn(rest, brackets);
        size_t size = strlen(rest);
        while (size > 0 && strchr(brackets, rest[size - 1])) {
            size--;
        }
        rest[size + (memchr(rest, '(', size) && rest[size] == ')')] = '\0';
    }
    if (!band.start && read_magnitude(rest, &unit->kind)) {
        return true;
    }
    unit->kind = TJ_KIND_DENSITY;
    if (!band.start && read_density(rest, "", &unit->factor)) {
        return true;
    }
    unit->kind = TJ_KIND_BAND;
    return read_density(band.start && !rest[0] ? "erg/s/cm2" : rest, "/HZ", &unit->factor);
}

double tj_flux_of_ab(double magnitude) {
    return zero_point * pow(10, -0.4 * magnitude);
}

double tj_vega_over_ab(const char *filter, double frequency) {
    const tj_filter *known = tj_filter_named(filter);
    known = known ? known : tj_filter_near(frequency);
    return known ? 1e3 * known->vega / zero_point : 0;
}

tj_status tj_flux_parse(const char *text, const char *where, double *mjy, tj_error *error) {
    const char *rest = tj_number_scan(tj_skip_blanks(text), mjy);
    tj_flux_unit unit;
    if (!rest || !tj_flux_unit_parse(rest, &unit) || !tj_is_magnitude(unit)) {
        if (tj_number_parse(text, TJ_DIM_FLUX_DENSITY, mjy, error) != TJ_OK) {
            return TJ_BAD_INPUT;
        }
    } else {
        double frequency;
        if (tj_frequency_parse(where, &frequency, error) != TJ_OK) {
            return TJ_BAD_INPUT;
        }
        const tj_filter *filter = tj_filter_named(where);
        if (unit.kind == TJ_KIND_MAGNITUDE && filter && filter->often_vega) {
            return tj_error_add(error, TJ_BAD_INPUT,
                                "say which system it is in: \"%g AB mag\" or \"%g Vega mag\"", *mjy,
                                *mjy);
        }
        const double scale = unit.kind == TJ_KIND_VEGA ? tj_vega_over_ab(where, frequency) : 1;
        if (scale == 0) {
            return tj_error_add(error, TJ_BAD_INPUT,
                                "Vega's flux at %.40s is not known; give an AB magnitude", where);
        }
        *mjy = scale * tj_flux_of_ab(*mjy);
    }
    return isfinite(*mjy) ? TJ_OK : tj_error_add(error, TJ_BAD_INPUT, "it must be finite");
}
