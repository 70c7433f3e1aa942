#include "input/flux_table.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "input/fields.h"
#include "input/spelling.h"

tj_cell tj_flux_text(const tj_flux_table *t, int column, size_t row) {
    tj_cell cell = {""};
    if (t->table.column[column]) {
        const tj_span span = tj_table_cell(&t->table, tj_table_heading(&t->table, column), row);
        if (!tj_is_gap(span)) {
            tj_span_copy(span, cell.text);
        }
    }
    return cell;
}

double tj_flux_number(const tj_flux_table *t, int column, size_t row) {
    return t->table.column[column] ? t->table.column[column][row] : (double)NAN;
}

tj_status tj_flux_refuse(const tj_flux_table *t, size_t row, const char *format, ...) {
    char message[TJ_ERROR_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    return tj_error_add(t->error, TJ_BAD_INPUT, "%s: line %d: %s", t->source.path,
                        t->table.line[row], message);
}

tj_status tj_flux_refuse_rates(const tj_flux_table *t) {
    return tj_error_add(t->error, TJ_BAD_INPUT,
                        "%s holds count rates, which depend on the detector and on the spectrum; "
                        "give fluxes, such as Swift's flux light curve",
                        t->source.path);
}

/* Whether two units that suit the column can both be true. */
static bool agree(const char *one, const char *other, const tj_table_column *column) {
    tj_flux_unit a = {0};
    tj_flux_unit b = {0};
    tj_error unused = {0};
    if (column->dimension == TJ_DIM_FLUX_DENSITY) {
        (void)tj_flux_unit_parse(one, &a);
        (void)tj_flux_unit_parse(other, &b);
    } else {
        (void)tj_heading_factor(one, column, &a.factor, &unused);
        (void)tj_heading_factor(other, column, &b.factor, &unused);
    }
    return (a.kind == b.kind && fabs(a.factor / b.factor - 1) < 1e-9) ||
           (a.kind == TJ_KIND_MAGNITUDE && tj_is_magnitude(b)) || tj_is_date_unit(one);
}

tj_status tj_flux_cell_unit(tj_flux_table *t, int column, int units, size_t row, tj_cell *unit) {
    const tj_table_column *wanted = &tj_flux_columns[column];
    const tj_heading *heading = tj_table_heading(&t->table, column);
    *unit = tj_flux_text(t, units, row);
    if (tj_is_among(unit->text, strlen(unit->text), "unspecified unknown")) {
        unit->text[0] = '\0';
    }
    const bool given = tj_unit_suits(unit->text, wanted);
    if (given && heading->unit[0] && !agree(heading->unit, unit->text, wanted)) {
        return tj_flux_refuse(t, row, "the unit of column %s is '%s', but this row says '%s'",
                              heading->text, heading->unit, unit->text);
    }
    if (!given && unit->text[0] && !heading->unit[0]) {
        return tj_flux_refuse(t, row, "'%s', in column %s, is not a unit that suits column %s",
                              unit->text, tj_table_heading(&t->table, units)->text, heading->text);
    }
    if (!given) {
        memcpy(unit->text, heading->unit, sizeof unit->text);
    }
    return TJ_OK;
}

void tj_flux_skip(tj_flux_table *t, size_t row, tj_row_fate fate) {
    t->row[row].fate = t->row[row].fate == TJ_ROW_KEPT ? fate : t->row[row].fate;
}

const char *tj_flux_next_comment(const tj_flux_table *t, tj_text_line *line) {
    const char *end = t->text->data + t->text->size;
    for (*line = line->text ? tj_line_after(*line) : (tj_text_line){t->text->data, 1};
         line->text < end; *line = tj_line_after(*line)) {
        if (line->number != t->table.header_line &&
            (tj_line_comment(*line) || line->number < t->table.header_line)) {
            return tj_line_content(*line);
        }
    }
    return NULL;
}

const char *tj_find_word(const char *text, const char *words) {
    for (const char *at = text; *at;) {
        size_t size = 0;
        while (isalnum((unsigned char)at[size])) {
            size++;
        }
        if (size > 0 && tj_is_among(at, size, words)) {
            return at;
        }
        at += size > 0 ? size : 1;
    }
    return NULL;
}
