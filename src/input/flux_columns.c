#include "input/flux_columns.h"

#include <math.h>
#include <string.h>

#include "input/spelling.h"

static bool is_one_of(tj_span cell, const char *words) {
    return tj_is_among(cell.start, (size_t)(cell.end - cell.start), words);
}

static bool read_gap(tj_span *cell, double *value) {
    *value = NAN;
    return cell->start == cell->end ||
           is_one_of(*cell, "nan -nan na n/a #n/a null none - -- --- ... … — \\nodata");
}

/* Takes a leading <, <=, > or >= off the cell, and gives its sign. */
static int take_mark(tj_span *cell) {
    static const struct {
        const char *text;
        int sign;
    } marks[] = {{"<=", -1}, {"<", -1}, {"≤", -1}, {">=", 1}, {">", 1}, {"≥", 1}};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        const size_t size = strlen(marks[i].text);
        if ((size_t)(cell->end - cell->start) > size &&
            !strncmp(cell->start, marks[i].text, size)) {
            cell->start = tj_skip_blanks(cell->start + size);
            return marks[i].sign;
        }
    }
    return 0;
}

static bool read_flux(tj_span *cell, double *value) {
    take_mark(cell);
    return read_gap(cell, value);
}

static bool read_mark(tj_span *cell, double *value) {
    *value = take_mark(cell);
    return true;
}

static bool read_flag(tj_span *cell, double *value) {
    const bool gap = read_gap(cell, value);
    const bool set = is_one_of(*cell, "true t yes y <");
    *value = gap ? *value : set;
    return gap || set || is_one_of(*cell, "false f no n =");
}

#define FLUX_NAMES "flux flux_density flux_d f_nu s_nu mag ab_mag mag_ab m_ab magnitude"
/* The error on one side, for one of the words for that side. */
#define SIDE(word)                                                                                 \
    " error_" word " err_" word " flux_err_" word " flux_error_" word " " word "_error " word      \
    "_err " word "_flux_err " word "_flux_error mag_err_" word

const tj_table_column tj_flux_columns[TJ_FLUX_COLUMNS + 1] = {
    [TJ_FLUX_TIME] = {"time_s", "time t t_obs delta_t dt", TJ_DIM_TIME, "s", TJ_SIGN_POSITIVE, true,
                      .special = read_gap},
    [TJ_FLUX_FREQUENCY] = {"frequency_hz", "frequency nu freq ν", TJ_DIM_FREQUENCY, "Hz",
                           TJ_SIGN_POSITIVE, .special = read_gap},
    [TJ_FLUX_WAVELENGTH] = {"wavelength", "lambda λ", TJ_DIM_LENGTH, NULL, TJ_SIGN_POSITIVE,
                            .dispensable = true, .special = read_gap},
    [TJ_FLUX_VALUE] = {"flux_mjy", FLUX_NAMES, TJ_DIM_FLUX_DENSITY, "mJy", .required = true,
                       .special = read_flux},
    [TJ_FLUX_MARK] = {"flux_mjy", FLUX_NAMES, TJ_DIM_FLUX_DENSITY, .dispensable = true,
                      .special = read_mark},
    [TJ_FLUX_ERROR] = {"error_mjy",
                       "error flux_error flux_err flux_d_err flux_density_error flux_density_err "
                       "f_nu_err e_flux e_f_nu flux_unc err uncertainty mag_err mag_error e_mag "
                       "magnitude_error",
                       TJ_DIM_FLUX_DENSITY, "mJy", .special = read_gap},
    [TJ_FLUX_ABOVE] = {"error_upper",
                       "flux_pos" SIDE("upper") SIDE("plus") SIDE("pos") SIDE("pos.") SIDE("hi")
                           SIDE("high") SIDE("up"),
                       TJ_DIM_FLUX_DENSITY, "mJy", .special = read_gap},
    [TJ_FLUX_BELOW] = {"error_lower",
                       "flux_neg" SIDE("lower") SIDE("minus") SIDE("neg") SIDE("neg.") SIDE("lo")
                           SIDE("low") SIDE("down"),
                       TJ_DIM_FLUX_DENSITY, "mJy", .special = read_gap},
    [TJ_FLUX_LIMIT] = {"upper_limit", "is_upper_limit is_limit limit uplim ulim is_ul ul",
                       .dispensable = true, .special = read_flag},
    [TJ_FLUX_DETECTED] = {"detected", "detection is_detection", .dispensable = true,
                          .special = read_flag},
};

bool tj_looks_like_error_or_limit(const char *name, const char *unit) {
    (void)unit;
    static const char *const signs[] = {"err", "unc", "sig", "rms", "lim", "detect"};
    bool looks = false;
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++) {
        looks = looks || strstr(name, signs[i]);
    }
    return looks && !strstr(name, "time") && !strstr(name, "freq") && strncmp(name, "t_", 2) != 0;
}
