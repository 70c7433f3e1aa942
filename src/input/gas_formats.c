#include "input/gas_formats.h"

#include <math.h>
#include <string.h>

#include "base/units.h"
#include "input/fields.h"
#include "input/spelling.h"
#include "input/table_notes.h"

#define FIX "it looks like a velocity; if it is one, name it v_r, v_theta or v_phi, with its unit"

/* What a code that writes single precision may leave. */
static const double round_off = 1e-6;

bool tj_gas_has(const tj_gas_reading *reading, const tj_table_column *columns) {
    return tj_table_has(reading->text, columns, (tj_table_options){.names = reading->source.names});
}

tj_status tj_gas_parse(const tj_gas_reading *reading, const tj_table_column *columns,
                       tj_table_options options, tj_table *rows) {
    const tj_gas_source *source = &reading->source;
    tj_gas_columns all;
    tj_gas_columns_make(&all, columns, source);
    options.names = source->names;
    const tj_status status =
        tj_table_parse(rows, reading->text, source->path, all.column, options, reading->error);
    return status == TJ_OK ? tj_gas_scalars_require(source, rows, reading->error) : status;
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

void tj_gas_adopt(const tj_gas_reading *reading, const tj_table *rows,
                  const tj_table_column *columns, const char *kind) {
    tj_gas_columns all;
    tj_gas_columns_make(&all, columns, &reading->source);
    reading->table->digest = rows->digest;
    tj_table_describe((tj_table_account){rows, all.column, reading->source.path, kind,
                                         looks_like_velocity,
                                         reading->source.along == TJ_GAS_IN_TIME ? FIX
                                                                                 : FIX
                                             ", in the header or in problem.columns"},
                      &reading->table->notes);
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
