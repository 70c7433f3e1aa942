#include "input/gas_formats.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/units.h"
#include "input/fields.h"
#include "input/gas_field.h"
#include "input/preamble.h"
#include "input/spelling.h"
#include "input/table_notes.h"

/* What a code that writes single precision may leave. */
static const double round_off = 1e-6;

bool tj_gas_has(const tj_gas_reading *reading, const tj_table_column *columns) {
    return tj_table_has(reading->text, columns, (tj_table_options){.names = reading->source.names});
}

static void list_all(tj_gas_columns *all, const tj_table_column *own, const tj_gas_source *source) {
    tj_gas_columns_make(all, own, source);
    all->column[TJ_GAS_B] = tj_gas_field_column(source);
}

tj_status tj_gas_parse(const tj_gas_reading *reading, const tj_table_column *columns,
                       tj_table_options options, tj_table *rows) {
    const tj_gas_source *source = &reading->source;
    tj_gas_columns all;
    list_all(&all, columns, source);
    options.names = source->names;
    /* A code's own format has its own units. */
    options.units_in_comments = !columns[0].unit;
    const tj_status status =
        tj_table_parse(rows, reading->text, source->path, all.column, options, reading->error);
    if (status != TJ_OK) {
        return status;
    }
    /* Only the forms that are parsed straight into the grid keep their rows as they are. */
    return tj_gas_field_select(reading, rows == &reading->table->grid.table, rows) == TJ_OK
               ? tj_gas_scalars_require(source, rows, reading->error)
               : TJ_BAD_INPUT;
}

/* For a column that is ignored. `name` is in lower case. */
static bool looks_like_velocity(const char *name, const char *unit) {
    static const char symbols[] = "v u w wv beta gamma omega mom";
    static const char axes[] = "x y z r 1 2 3 x1 x2 x3 t th theta p ph phi rad radial rot exp ej "
                               "inf cyl kms cms c";
    if (strstr(name, "sound") || tj_is_among(name, strlen(name), "cs c_s")) {
        return false;
    }
    if (strncmp(name, "vel", 3) == 0 || strstr(name, "veloc") || strstr(name, "speed") ||
        strstr(name, "lorentz") || strstr(name, "momentum") ||
        (strcmp(unit, "-") != 0 && strcmp(unit, "code") != 0 &&
         tj_unit_suits(unit, &(tj_table_column){.dimension = TJ_DIM_SPEED}))) {
        return true;
    }
    for (size_t size = 1; size <= strlen(name); size++) {
        const char *axis = name + size + strspn(name + size, "_^ -/");
        if (tj_is_among(name, size, symbols) && strncmp(name, "gamma1", 6) != 0 &&
            (!*axis || tj_is_among(axis, strcspn(axis, "_ /"), axes))) {
            return true;
        }
    }
    return false;
}

bool tj_gas_mentions(const tj_gas_reading *reading, const tj_table *rows, const char *words) {
    const tj_text_line top = tj_lines_cut(reading->text);
    tj_text_line end = top;
    while (end.number < rows->line[0]) {
        end = tj_line_after(end);
    }
    return tj_preamble_mentions((tj_preamble){.first = top, .end = end.text}, words);
}

static bool is_column_of_units(const char *name) {
    const char *suffix = strrchr(name, '_');
    const char *last = suffix ? suffix + 1 : name;
    return tj_is_among(last, strlen(last), "unit units");
}

static void doubt_passed_over(const tj_gas_reading *reading, const tj_table *rows) {
    tj_notes *notes = &reading->table->notes;
    bool logarithms = false;
    for (const tj_heading *at = rows->headings; at < rows->headings + rows->width; at++) {
        logarithms = logarithms || strstr(at->text, "log") || at->logarithm;
        if (at->column < 0 && is_column_of_units(at->text)) {
            tj_warn(notes, "%s: column %s is ignored; a unit goes in the heading, as in r [km]",
                    reading->source.path, at->text);
        }
    }
    if (!logarithms && tj_gas_mentions(reading, rows, "log10 logarithm logarithms")) {
        tj_warn(notes,
                "%s mentions a logarithm, but no column is read as one; name such a column as in "
                "log_rho [g/cm3]",
                reading->source.path);
    }
}

void tj_gas_adopt(const tj_gas_reading *reading, const tj_table *rows,
                  const tj_table_column *columns, const char *kind, const char *renaming) {
    tj_gas_columns all;
    list_all(&all, columns, &reading->source);
    reading->table->digest = rows->digest;
    char advice[2 * TJ_HEADING_SIZE];
    (void)snprintf(advice, sizeof advice, "it looks like a velocity; if it is one, name it %s",
                   renaming);
    tj_table_describe((tj_table_account){rows, all.column, reading->source.path, kind,
                                         looks_like_velocity, advice},
                      &reading->table->notes);
    doubt_passed_over(reading, rows);
    tj_gas_field_doubt(reading, rows);
}

size_t tj_gas_drop_rows(tj_table *rows, bool (*is_void)(const tj_table *rows, size_t row)) {
    /* A line's sign marks its row, so that `is_void` sees every neighbour in its place. */
    for (size_t row = 0; row < rows->rows; row++) {
        rows->line[row] *= is_void(rows, row) ? -1 : 1;
    }
    size_t kept = 0;
    for (size_t row = 0; row < rows->rows; row++) {
        for (int c = 0; c < TJ_TABLE_COLUMNS; c++) {
            if (rows->column[c]) {
                rows->column[c][kept] = rows->column[c][row];
            }
        }
        rows->line[kept] = rows->line[row];
        kept += rows->line[row] > 0;
    }
    const size_t dropped = rows->rows - kept;
    rows->rows = kept;
    return dropped;
}

tj_status tj_gas_finish_rows(const tj_gas_reading *reading) {
    const tj_table *rows = &reading->table->grid.table;
    double *const *column = rows->column;
    for (size_t row = 0; row < rows->rows; row++) {
        if (column[TJ_GAS_THETA] && column[TJ_GAS_THETA][row] > TJ_PI + TJ_ANGLE_SLACK) {
            return tj_error_add(reading->error, TJ_BAD_INPUT,
                                "%s: line %d, column theta: %.9g is above pi (for degrees write "
                                "theta [deg])",
                                reading->source.path, rows->line[row], column[TJ_GAS_THETA][row]);
        }
        if (column[TJ_GAS_TRACER] && !tj_gas_fraction(&column[TJ_GAS_TRACER][row])) {
            return tj_gas_refuse_tracer(reading, rows->line[row], column[TJ_GAS_TRACER][row]);
        }
        column[TJ_GAS_RHO][row] = log(column[TJ_GAS_RHO][row]);
        column[TJ_GAS_PRESSURE][row] = log(column[TJ_GAS_PRESSURE][row]);
    }
    return TJ_OK;
}

bool tj_gas_fraction(double *value) {
    if (*value < -round_off || *value > 1 + round_off) {
        return false;
    }
    *value = fmin(fmax(*value, 0), 1);
    return true;
}

tj_status tj_gas_refuse_line(const tj_gas_reading *reading, int line, const char *why) {
    return tj_error_add(reading->error, TJ_BAD_INPUT, "%s: line %d: %s", reading->source.path, line,
                        why);
}

tj_status tj_gas_refuse_tracer(const tj_gas_reading *reading, int line, double value) {
    return tj_error_add(reading->error, TJ_BAD_INPUT, "%s: line %d, column tracer: %.9g is %s",
                        reading->source.path, line, value, value > 1 ? "above 1" : "negative");
}

tj_status tj_gas_out_of_memory(const tj_gas_reading *reading) {
    return tj_error_add(reading->error, TJ_FAILED, "%s: out of memory", reading->source.path);
}
