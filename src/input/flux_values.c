/* Each row's flux and errors, from fluxes or from magnitudes. */
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "input/flux_table.h"

/* A column of values, with those of its errors. */
typedef struct {
    int value, units;
    int error; /* the first of three: both sides, above and below; -1 if there is none */
} measure;

static bool has(const tj_flux_table *t, int column) {
    return t->table.column[column] != NULL;
}

static tj_heading *heading_of(const tj_flux_table *t, int column) {
    return tj_table_heading(&t->table, column);
}

static void give_unit(tj_heading *heading, const char *unit) {
    (void)snprintf(heading->unit, sizeof heading->unit, "%s", unit);
}

/* Keeps one error or a pair, and gives the heading of one that is kept, or NULL. */
static tj_heading *choose_sides(tj_flux_table *t, int error) {
    if (has(t, error + 1) && has(t, error + 2)) {
        tj_table_ignore(&t->table, error, NULL);
        return heading_of(t, error + 1);
    }
    const char *why = "two-sided errors need both error_upper and error_lower";
    tj_table_ignore(&t->table, error + 1, why);
    tj_table_ignore(&t->table, error + 2, why);
    return has(t, error) ? heading_of(t, error) : NULL;
}

/* An error that does not say what it is of belongs to the value before it. */
static bool is_of_magnitude(const tj_flux_table *t, const tj_heading *error) {
    if (!has(t, TJ_FLUX_MAGNITUDE) || !has(t, TJ_FLUX_VALUE)) {
        return has(t, TJ_FLUX_MAGNITUDE);
    }
    tj_flux_unit unit;
    if (tj_flux_unit_parse(error->unit, &unit)) {
        return tj_is_magnitude(unit);
    }
    const tj_heading *magnitude = heading_of(t, TJ_FLUX_MAGNITUDE);
    const tj_heading *flux = heading_of(t, TJ_FLUX_VALUE);
    return !strpbrk(error->text, "fF") && magnitude < error && (flux < magnitude || flux > error);
}

/* The system that the comments give. One that is not plain is left for a warning. */
static const char *commented_system(tj_flux_table *t) {
    bool vega = false;
    bool ab = false;
    bool plain = true;
    int first = 0;
    tj_text_line line = {0};
    for (const char *text; (text = tj_flux_next_comment(t, &line)) != NULL;) {
        const char *word = tj_find_word(text, "ab abmag");
        ab = ab || (word && word[1] == 'B');
        if (tj_find_word(text, "vega vegamag")) {
            first = vega ? first : line.number;
            vega = true;
            plain = plain &&
                    !tj_find_word(text, "from not except only convert conversion offset") &&
                    tj_find_word(text, "in mag mags magnitude magnitudes magsys system vegamag");
        }
    }
    if (vega && (ab || !plain)) {
        tj_warn(
            &t->notes,
            "%s: line %d mentions Vega, but the magnitudes are taken as AB; write mag [Vega] or "
            "mag [AB], or give each row's in a column 'system'",
            t->source.path, first);
    }
    return ab ? "AB mag" : vega && plain ? "Vega mag" : "";
}

/* A column of that name may hold something else, such as a set of filters. */
static void check_systems(tj_flux_table *t) {
    for (size_t row = 0; has(t, TJ_FLUX_SYSTEM) && row < t->table.rows; row++) {
        tj_flux_unit unit;
        if (tj_flux_unit_parse(tj_flux_text(t, TJ_FLUX_SYSTEM, row).text, &unit)) {
            return;
        }
    }
    tj_table_ignore(&t->table, TJ_FLUX_SYSTEM,
                    has(t, TJ_FLUX_MAGNITUDE) ? "no cell says AB or Vega" : NULL);
}

static void settle_system(tj_flux_table *t, int column) {
    tj_heading *heading = heading_of(t, column);
    tj_flux_unit unit = {TJ_KIND_MAGNITUDE, 1, {0, 0}};
    if ((heading->unit[0] || column == TJ_FLUX_VALUE) &&
        (!tj_flux_unit_parse(heading->unit, &unit) || unit.kind != TJ_KIND_MAGNITUDE)) {
        return;
    }
    const char *system = !strncasecmp(heading->text, "vega", 4) ? "Vega mag"
                         : !strncasecmp(heading->text, "ab", 2) ||
                                 !strncasecmp(heading->text, "m_ab", 4) ||
                                 !strcasecmp(heading->text, "mab")
                             ? "AB mag"
                         : has(t, TJ_FLUX_SYSTEM) ? ""
                                                  : commented_system(t);
    give_unit(heading, system[0] || has(t, TJ_FLUX_SYSTEM) ? system : "mag");
}

/* A flux and its error are one measurement, so the one that has a unit gives it to the other. */
static void settle_flux(tj_flux_table *t, const tj_heading *error) {
    tj_heading *flux = heading_of(t, TJ_FLUX_VALUE);
    tj_flux_unit unit;
    if (!flux->unit[0] && !has(t, TJ_FLUX_VALUE_UNIT) && error &&
        tj_flux_unit_parse(error->unit, &unit) && !tj_is_magnitude(unit)) {
        give_unit(flux, error->unit);
        if (unit.factor != 1) {
            tj_warn(&t->notes,
                    "%s: column %s has no unit, and is taken to be in its error's; to confirm it "
                    "write %s [%s]",
                    t->source.path, flux->text, flux->text, flux->unit);
        }
    }
    settle_system(t, TJ_FLUX_VALUE);
}

/* Catalogues write 99, -99 and the like where they have no number. */
static bool is_placeholder(double value, double error, tj_flux_unit unit) {
    if (tj_is_magnitude(unit)) {
        return value <= 0 || value >= 90 || error <= -9;
    }
    const bool nines = value == -99 || value == -999 || value == -9999;
    return nines && !(5 * error > -value);
}

/* The error above the flux, for a `side` of 1, or below it. More magnitudes are less flux. */
static double error_on(const tj_flux_table *t, size_t row, measure from, int side) {
    const tj_flux_row *r = &t->row[row];
    const bool paired = has(t, from.error + 1);
    tj_flux_unit unit;
    if (!tj_flux_unit_parse(heading_of(t, from.error + paired)->unit, &unit)) {
        unit = r->unit;
    }
    const int column = from.error + (!paired ? 0 : (side > 0) != tj_is_magnitude(unit) ? 1 : 2);
    tj_flux_unit own;
    unit = tj_flux_unit_parse(heading_of(t, column)->unit, &own) ? own : unit;
    const double size = fabs(tj_flux_number(t, column, row));
    if (!tj_is_magnitude(unit)) {
        return size * unit.factor;
    }
    /* Where a table has both, it made the one error from the other to first order. */
    const double exponent = size < 9 ? side * 0.4 * log(10) * size : (double)NAN;
    const bool linear = from.value == TJ_FLUX_VALUE && has(t, TJ_FLUX_MAGNITUDE);
    return fabs(r->point.flux * (linear ? exponent : expm1(exponent)));
}

static tj_status read_unit(tj_flux_table *t, size_t row, measure from) {
    tj_flux_unit *unit = &t->row[row].unit;
    tj_cell text;
    if (tj_flux_cell_unit(t, from.value, from.units, row, &text) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    const char *usual = from.value == TJ_FLUX_VALUE ? "mJy" : "mag";
    (void)tj_flux_unit_parse(text.text[0] ? text.text : usual, unit);
    tj_flux_unit other;
    if (unit->kind == TJ_KIND_MAGNITUDE &&
        tj_flux_unit_parse(tj_flux_text(t, TJ_FLUX_SYSTEM, row).text, &other) &&
        tj_is_magnitude(other)) {
        *unit = other;
    }
    for (int c = from.error; from.error >= 0 && c < from.error + 3; c++) {
        if (has(t, c) && tj_flux_unit_parse(heading_of(t, c)->unit, &other) &&
            !tj_is_magnitude(other) &&
            ((other.kind == TJ_KIND_BAND) != (unit->kind == TJ_KIND_BAND) ||
             unit->kind == TJ_KIND_VEGA)) {
            return tj_flux_refuse(t, row, "the unit of column %s does not suit that of column %s",
                                  heading_of(t, c)->text, heading_of(t, from.value)->text);
        }
    }
    return TJ_OK;
}

/* A gap leaves a NaN. */
static tj_status read_measure(tj_flux_table *t, size_t row, measure from) {
    tj_flux_row *r = &t->row[row];
    tj_flux *point = &r->point;
    const double value = tj_flux_number(t, from.value, row);
    const double error = from.error >= 0 ? tj_flux_number(t, from.error, row) : 0;
    point->flux = NAN;
    if (isnan(value)) {
        return TJ_OK;
    }
    if (read_unit(t, row, from) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (is_placeholder(value, error, r->unit)) {
        return TJ_OK;
    }
    const int mark = tj_limit_mark(tj_table_cell(&t->table, heading_of(t, from.value), row));
    if ((mark > 0 || r->mark > 0) && from.value == TJ_FLUX_VALUE && !tj_is_magnitude(r->unit) &&
        (mark > 0 || !has(t, TJ_FLUX_MAGNITUDE))) {
        return tj_flux_refuse(t, row,
                              "a lower limit on a flux cannot be used; an upper one is written "
                              "with <");
    }
    point->flux = tj_is_magnitude(r->unit) ? tj_flux_of_ab(value) : value * r->unit.factor;
    point->is_limit = point->is_limit || mark != 0 || error < 0;
    const bool barred = !point->is_limit && from.error >= 0;
    point->lower = barred ? error_on(t, row, from, -1) : 0;
    point->upper = barred ? error_on(t, row, from, 1) : 0;
    return TJ_OK;
}

static bool is_whole(const tj_flux *point) {
    return !isnan(point->flux + point->lower + point->upper);
}

/* The flux is preferred, since it needs no system. A limit in either column holds for both. */
static tj_status read_row(tj_flux_table *t, size_t row, measure flux, measure magnitude,
                          int *clash) {
    tj_flux_row *r = &t->row[row];
    if (read_measure(t, row, magnitude) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    const tj_flux_row second = *r;
    if (read_measure(t, row, flux) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (!is_whole(&r->point)) {
        *r = second;
    } else if (*clash == 0 && r->unit.kind == TJ_KIND_DENSITY &&
               fabs(log10(r->point.flux / second.point.flux)) > 1) {
        *clash = t->table.line[row];
    }
    if (!is_whole(&r->point)) {
        tj_flux_skip(t, row, TJ_ROW_GAP);
    }
    return TJ_OK;
}

static tj_status check_units(tj_flux_table *t) {
    for (int c = TJ_FLUX_VALUE; c <= TJ_FLUX_MAG_BELOW; c++) {
        tj_heading *heading = heading_of(t, c);
        tj_flux_unit unit;
        if (!has(t, c) || tj_flux_unit_parse(heading->unit, &unit)) {
            continue;
        }
        if (tj_find_word(heading->unit, "count counts ct cts cps")) {
            return tj_flux_refuse_rates(t);
        }
        if (heading->unit[0]) {
            return tj_error_add(
                t->error, TJ_BAD_INPUT,
                "%s: column %s: '%s' is not a unit of flux density or of flux, such "
                "as mJy, uJy, AB mag, Vega mag or erg/s/cm2",
                t->source.path, heading->text, heading->unit);
        }
        give_unit(heading, c >= TJ_FLUX_MAG_ERROR ? "mag" : "");
    }
    return has(t, TJ_FLUX_VALUE) || has(t, TJ_FLUX_MAGNITUDE) ? TJ_OK : tj_flux_refuse_rates(t);
}

/* For the account of what was read. */
static void label_errors(tj_flux_table *t, measure from) {
    if (!has(t, from.value)) {
        return;
    }
    tj_heading *value = heading_of(t, from.value);
    if (!value->unit[0] && has(t, from.units)) {
        give_unit(value, "by row");
    }
    for (int c = from.error; from.error >= 0 && c < from.error + 3; c++) {
        if (has(t, c) && !heading_of(t, c)->unit[0]) {
            give_unit(heading_of(t, c), value->unit);
        }
    }
}

tj_status tj_flux_read_values(tj_flux_table *t) {
    if (check_units(t) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    tj_table_ignore(&t->table, TJ_FLUX_RATE, NULL);
    check_systems(t);
    tj_heading *plain = choose_sides(t, TJ_FLUX_ERROR);
    const int of_magnitude = choose_sides(t, TJ_FLUX_MAG_ERROR) ? TJ_FLUX_MAG_ERROR : -1;
    const int either = plain ? TJ_FLUX_ERROR : of_magnitude;
    const bool lent = plain && is_of_magnitude(t, plain);
    const bool both = has(t, TJ_FLUX_VALUE) && has(t, TJ_FLUX_MAGNITUDE);
    if (both && lent && !plain->unit[0]) {
        give_unit(plain, "mag");
    }
    const bool own_units = has(t, TJ_FLUX_SYSTEM) || has(t, TJ_FLUX_VALUE);
    const measure flux = {TJ_FLUX_VALUE, TJ_FLUX_VALUE_UNIT, either};
    const measure magnitude = {TJ_FLUX_MAGNITUDE, own_units ? TJ_FLUX_SYSTEM : TJ_FLUX_VALUE_UNIT,
                               of_magnitude >= 0 ? of_magnitude
                               : lent            ? either
                                                 : -1};
    /* A magnitude without its error does not stand in for a flux that has one. */
    if (both && plain && magnitude.error < 0) {
        tj_table_ignore(&t->table, TJ_FLUX_MAGNITUDE, NULL);
    }
    if (has(t, TJ_FLUX_VALUE)) {
        settle_flux(t, plain);
    }
    if (has(t, TJ_FLUX_MAGNITUDE)) {
        settle_system(t, TJ_FLUX_MAGNITUDE);
    }
    int clash = 0;
    for (size_t row = 0; row < t->table.rows; row++) {
        if (read_row(t, row, flux, magnitude, &clash) != TJ_OK) {
            return TJ_BAD_INPUT;
        }
    }
    if (clash > 0) {
        tj_warn(&t->notes,
                "%s: line %d: the flux, which is used, is over ten times off the magnitude; check "
                "its unit",
                t->source.path, clash);
    }
    if (has(t, TJ_FLUX_VALUE) && has(t, TJ_FLUX_MAGNITUDE)) {
        tj_note(&t->notes, "  a magnitude is used only where the flux is missing");
    }
    label_errors(t, flux);
    label_errors(t, magnitude);
    return TJ_OK;
}
