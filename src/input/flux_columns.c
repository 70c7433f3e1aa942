#include "input/flux_columns.h"

#include <math.h>
#include <string.h>

#include "input/dates.h"
#include "input/dimension.h"
#include "input/fields.h"
#include "input/photometry.h"
#include "input/spelling.h"

static bool is_one_of(tj_span cell, const char *words) {
    return tj_is_among(cell.start, (size_t)(cell.end - cell.start), words);
}

bool tj_is_gap(tj_span cell) {
    return cell.start == cell.end ||
           is_one_of(cell, "nan -nan na n/a #n/a null none - -- --- ... … — \\nodata");
}

static bool read_gap(tj_span *cell, double *value) {
    *value = NAN;
    return tj_is_gap(*cell);
}

/* Takes a leading <, <=, > or >= off the cell, and gives its sign. */
static int take_mark(tj_span *cell) {
    static const struct {
        const char *text;
        int sign;
    } marks[] = {{"<=", -1}, {"<", -1}, {"≤", -1}, {">=", 1}, {">", 1}, {"≥", 1}};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        const size_t size = strlen(marks[i].text);
        if ((size_t)(cell->end - cell->start) >= size &&
            !strncmp(cell->start, marks[i].text, size)) {
            const char *rest = tj_skip_blanks(cell->start + size);
            cell->start = rest < cell->end ? rest : cell->end;
            return marks[i].sign;
        }
    }
    return 0;
}

int tj_limit_mark(tj_span cell) {
    return take_mark(&cell);
}

tj_limit_word tj_limit_word_of(tj_span cell) {
    char letters[TJ_HEADING_SIZE] = "";
    size_t size = 0;
    for (const char *at = cell.start; at < cell.end && size < sizeof letters; at++) {
        letters[size] = *at;
        size += !strchr(" _-.", *at);
    }
    if (tj_is_among(letters, size,
                    "< <= ≤ > >= ≥ ul ulim uplim upperlim upperlimit upper limit lim nd nondet "
                    "nondetection nondetected notdetected undetected")) {
        return TJ_WORD_LIMIT;
    }
    return tj_is_gap(cell) ||
                   tj_is_among(letters, size, "= d det detection detected measurement data ok")
               ? TJ_WORD_DETECTION
               : TJ_WORD_OTHER;
}

static bool read_time(tj_span *cell, double *value) {
    char text[TJ_HEADING_SIZE];
    tj_span_copy(*cell, text);
    const char *end = tj_calendar_scan(text, value);
    return (end && !*end) || read_gap(cell, value);
}

static bool read_flux(tj_span *cell, double *value) {
    take_mark(cell);
    return read_gap(cell, value);
}

/* That of no flux is infinite. */
static bool read_magnitude(tj_span *cell, double *value) {
    return read_flux(cell, value) || is_one_of(*cell, "inf +inf infinity");
}

/* An infinite error marks a limit, as a negative one does. */
static bool read_error(tj_span *cell, double *value) {
    *value = -1;
    return is_one_of(*cell, "inf +inf infinity") || read_gap(cell, value);
}

static bool read_flag(tj_span *cell, double *value, tj_limit_word meaning) {
    const bool gap = read_gap(cell, value);
    const tj_limit_word word = tj_limit_word_of(*cell);
    const bool set = is_one_of(*cell, "true t yes y") || word == meaning;
    *value = gap ? *value : set;
    return gap || set || word != TJ_WORD_OTHER || is_one_of(*cell, "false f no n");
}

static bool read_limit(tj_span *cell, double *value) {
    return read_flag(cell, value, TJ_WORD_LIMIT);
}

static bool read_detected(tj_span *cell, double *value) {
    return read_flag(cell, value, TJ_WORD_DETECTION);
}

static bool read_text(tj_span *cell, double *value) {
    (void)cell;
    *value = 0;
    return true;
}

bool tj_is_date_unit(const char *unit) {
    return tj_is_among(unit, strlen(unit), "mjd jd ut utc iso isot");
}

static bool has_dimension(const char *unit, tj_dimension dimension) {
    return tj_unit_suits(unit, &(tj_table_column){"", .dimension = dimension});
}

static bool is_time(const char *unit) {
    return has_dimension(unit, TJ_DIM_TIME) || tj_is_date_unit(unit);
}

static bool is_frequency(const char *unit) {
    return has_dimension(unit, TJ_DIM_FREQUENCY);
}

static bool is_length(const char *unit) {
    return has_dimension(unit, TJ_DIM_LENGTH);
}

static bool is_flux(const char *unit) {
    tj_flux_unit parsed;
    return tj_flux_unit_parse(unit, &parsed);
}

static bool is_magnitude(const char *unit) {
    tj_flux_unit parsed;
    return tj_flux_unit_parse(unit, &parsed) && tj_is_magnitude(parsed);
}

static bool is_nothing(const char *unit) {
    (void)unit;
    return false;
}

/* The error on one side, for one of the words for that side. */
#define SIDE(word)                                                                                 \
    " error_" word " err_" word " flux_err_" word " flux_error_" word " " word "_error " word      \
    "_err " word "_flux_err " word "_flux_error"
#define MAG_SIDE(word) " mag_err_" word
#define ABOVE(side)                                                                                \
    side("upper") side("plus") side("pos") side("pos.") side("hi") side("high") side("up")
#define BELOW(side)                                                                                \
    side("lower") side("minus") side("neg") side("neg.") side("lo") side("low") side("down")

#define POSITIVE(test) .sign = TJ_SIGN_POSITIVE, .special = read_gap, .suits = (test)
#define TEXT .special = read_text, .suits = is_nothing

const tj_table_column tj_flux_columns[TJ_FLUX_COLUMNS + 1] = {
    [TJ_FLUX_TIME] = {"time_s",
                      "time t t_obs t-t0 t-t_0 t_minus_t0 age time_since_burst time_since_trigger "
                      "time_since_merger t_mid times delta_t dt",
                      TJ_DIM_TIME, "s", .required = true, .special = read_time, .suits = is_time},
    [TJ_FLUX_FREQUENCY] = {"frequency_hz", "frequency nu freq ν freqs", TJ_DIM_FREQUENCY, "Hz",
                           POSITIVE(is_frequency)},
    [TJ_FLUX_WAVELENGTH] = {"wavelength", "lambda λ", TJ_DIM_LENGTH, POSITIVE(is_length),
                            .dispensable = true},
    [TJ_FLUX_BAND_LOW] = {"band_low", "e_min e_low e_lo energy_min nu_min", TJ_DIM_FREQUENCY,
                          POSITIVE(is_frequency), .dispensable = true},
    [TJ_FLUX_BAND_HIGH] = {"band_high", "e_max e_high e_hi energy_max nu_max", TJ_DIM_FREQUENCY,
                           POSITIVE(is_frequency), .dispensable = true},
    [TJ_FLUX_VALUE] = {"flux_mjy", "flux flux_density flux_d f_nu s_nu fluxes", TJ_DIM_FLUX_DENSITY,
                       "mJy", .required = true, .special = read_flux, .suits = is_flux},
    [TJ_FLUX_MAGNITUDE] = {"mag", "ab_mag m_ab vega_mag magnitude ab_magnitude magpsf",
                           TJ_DIM_FLUX_DENSITY, .special = read_magnitude, .suits = is_magnitude,
                           .stands_for = &tj_flux_columns[TJ_FLUX_VALUE]},
    [TJ_FLUX_ERROR] = {"error_mjy",
                       "error flux_error flux_err flux_d_err flux_density_error flux_density_err "
                       "f_nu_err e_flux e_f_nu e_flux_density flux_unc d_flux d_flux_density "
                       "flux_errs err uncertainty",
                       TJ_DIM_FLUX_DENSITY, "mJy", .special = read_error, .suits = is_flux},
    [TJ_FLUX_ABOVE] = {"error_upper", "flux_pos" ABOVE(SIDE), TJ_DIM_FLUX_DENSITY,
                       .special = read_gap, .suits = is_flux},
    [TJ_FLUX_BELOW] = {"error_lower", "flux_neg" BELOW(SIDE), TJ_DIM_FLUX_DENSITY,
                       .special = read_gap, .suits = is_flux},
    [TJ_FLUX_MAG_ERROR] = {"mag_err",
                           "mag_error e_mag magnitude_error magnitude_err e_magnitude d_mag "
                           "mag_unc sigmapsf",
                           .special = read_error, .suits = is_magnitude,
                           .stands_for = &tj_flux_columns[TJ_FLUX_ERROR]},
    [TJ_FLUX_MAG_ABOVE] = {"mag_error_upper", "mag_pos" ABOVE(MAG_SIDE), .special = read_gap,
                           .suits = is_magnitude},
    [TJ_FLUX_MAG_BELOW] = {"mag_error_lower", "mag_neg" BELOW(MAG_SIDE), .special = read_gap,
                           .suits = is_magnitude},
    [TJ_FLUX_LIMIT] = {"upper_limit",
                       "is_upper_limit is_limit limit uplim ulim is_ul ul non_detection flux_limit "
                       "flux_density_limit mag_limit",
                       .dispensable = true, .special = read_limit, .suits = is_nothing},
    [TJ_FLUX_DETECTED] = {"detected", "detection is_detection is_detected det detect",
                          .dispensable = true, .special = read_detected, .suits = is_nothing},
    [TJ_FLUX_DATE] = {"mjd", "mjd_obs mjd_mid jd date_obs date_ut ut_date date_time date utc",
                      .special = read_text, .suits = tj_is_date_unit,
                      .stands_for = &tj_flux_columns[TJ_FLUX_TIME]},
    [TJ_FLUX_RATE] = {"rate", "count_rate", TEXT, .stands_for = &tj_flux_columns[TJ_FLUX_VALUE]},
    [TJ_FLUX_FILTER] = {"filter", "energy_range energy_band band passband bandpass filt", TEXT,
                        .dispensable = true},
    [TJ_FLUX_TIME_UNIT] = {"time_unit", "time_units t_unit", TEXT},
    [TJ_FLUX_FREQUENCY_UNIT] = {"frequency_unit", "frequency_units freq_unit freq_units nu_unit",
                                TEXT},
    [TJ_FLUX_WAVELENGTH_UNIT] = {"wavelength_unit", "wavelength_units", TEXT},
    [TJ_FLUX_VALUE_UNIT] = {"flux_unit",
                            "flux_units flux_density_unit flux_density_units unit units", TEXT},
    [TJ_FLUX_SYSTEM] = {"mag_system", "mag_sys system mag_unit mag_units", TEXT},
    [TJ_FLUX_BY_CONTENT] = TJ_NO_COLUMN,
};
