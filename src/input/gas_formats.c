#include "input/gas_formats.h"

#include <math.h>

#include "base/units.h"
#include "input/table_notes.h"
#include "input/velocities.h"

#define FIX "it looks like a velocity; if it is one, name it v_r, v_theta or v_phi, with its unit"

/* What a code that writes single precision may leave. */
static const double round_off = 1e-6;

bool tj_gas_has(const tj_gas_reading *reading, const tj_table_column *columns) {
    return tj_table_has(reading->text, columns, (tj_table_options){.names = reading->source.names});
}

tj_status tj_gas_parse(const tj_gas_reading *reading, const tj_table_column *columns,
                       tj_table *rows) {
    return tj_table_parse(rows, reading->text, reading->source.path, columns,
                          (tj_table_options){.names = reading->source.names}, reading->error);
}

void tj_gas_adopt(const tj_gas_reading *reading, const tj_table *rows,
                  const tj_table_column *columns, const char *kind) {
    reading->table->digest = rows->digest;
    tj_table_describe((tj_table_account){rows, columns, reading->source.path, kind,
                                         tj_looks_like_velocity,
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
