#include "input/gas_formats.h"

#include <math.h>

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
    (void)columns;
    reading->table->digest = rows->digest;
    tj_note(&reading->table->notes, "%s is %s", reading->source.path, kind);
}

bool tj_gas_fraction(double *value) {
    if (*value < -round_off || *value > 1 + round_off) {
        return false;
    }
    *value = fmin(fmax(*value, 0), 1);
    return true;
}

tj_status tj_gas_refuse_tracer(const tj_gas_reading *reading, int line, double value) {
    return tj_error_add(reading->error, TJ_BAD_INPUT, "%s: line %d, column tracer: %.9g is %s",
                        reading->source.path, line, value, value > 1 ? "above 1" : "negative");
}

tj_status tj_gas_out_of_memory(const tj_gas_reading *reading) {
    return tj_error_add(reading->error, TJ_FAILED, "%s: out of memory", reading->source.path);
}
