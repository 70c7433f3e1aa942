#include "input/gas_field.h"

#include <stdlib.h>
#include <string.h>

#include "input/fields.h"
#include "input/gas_scalars.h"

tj_table_column tj_gas_field_column(const tj_gas_source *source) {
    const tj_table_column list[] = {{"b_phi", "b_ph b_φ b_toroidal b_tor", TJ_DIM_FIELD,
                                     .dispensable = !source->field, .any_unit = !source->field},
                                    {0}};
    for (int k = 0; !source->field && k < source->scalars; k++) {
        if (tj_gas_scalar_is_among(source->scalar_names[k], list)) {
            return (tj_table_column)TJ_NO_COLUMN;
        }
    }
    return list[0];
}

static bool is_zero(const double *values, size_t count) {
    for (size_t row = 0; row < count; row++) {
        if (values[row] != 0) {
            return false;
        }
    }
    return true;
}

tj_status tj_gas_field_select(const tj_gas_reading *reading, bool holds, tj_table *rows) {
    const bool wanted = reading->source.field;
    if (!rows->column[TJ_GAS_B] || (wanted && holds)) {
        return TJ_OK;
    }
    const bool lost = !is_zero(rows->column[TJ_GAS_B], rows->rows);
    if (lost && wanted) {
        return tj_error_add(reading->error, TJ_BAD_INPUT,
                            "%s: a stellar model or a table of ejecta cannot hold a field; give "
                            "b_phi in a table of points, with columns r, rho and pressure",
                            reading->source.path);
    }
    reading->table->field_left_out = lost;
    tj_table_ignore(rows, TJ_GAS_B, NULL);
    return TJ_OK;
}

static bool is_heading_among(const tj_heading *heading, const char *names) {
    const tj_table_column column = {"\n", names, .dimension = TJ_DIM_FIELD};
    const char *text = heading->text;
    char unit[TJ_HEADING_SIZE];
    return tj_heading_match((tj_span){text, text + strlen(text)}, &column, unit) != TJ_MATCH_NONE;
}

void tj_gas_field_doubt(const tj_gas_reading *reading, const tj_table *rows) {
    static const char poloidal[] = "b_r b_theta b_th b_θ b_pol b_poloidal b_x b_y b_z b_1 b_2";
    static const char others[] = "b b_3 bcc_3 b_t b_field magnetic_field b_comoving b_sq sigma σ "
                                 "magnetisation magnetization";
    const char *path = reading->source.path;
    for (const tj_heading *at = rows->headings;
         reading->source.field && at < rows->headings + rows->width; at++) {
        if (at->column >= 0) {
            continue;
        }
        if (is_heading_among(at, poloidal)) {
            tj_warn(&reading->table->notes,
                    "%s: column %s is ignored: a run holds only the toroidal field, b_phi", path,
                    at->text);
        } else if (!rows->column[TJ_GAS_B] && is_heading_among(at, others)) {
            tj_warn(&reading->table->notes,
                    "%s: column %s is ignored, so this gas has no field; give the field that the "
                    "normal observer measures along phi as b_phi",
                    path, at->text);
        }
    }
}

tj_status tj_gas_field_finish(const tj_gas_reading *reading) {
    tj_gas_table *table = reading->table;
    tj_table *rows = &table->grid.table;
    if (table->field_left_out) {
        tj_warn(&table->notes,
                "%s: its field b_phi is left out, with the energy that it carries; to keep it, set "
                "hydro.field=toroidal",
                reading->source.path);
    }
    if (!rows->column[TJ_GAS_B]) {
        return TJ_OK;
    }
    table->field_as_seen = true;
    rows->column[TJ_GAS_SIGMA] = calloc(rows->rows, sizeof(double));
    return rows->column[TJ_GAS_SIGMA]
               ? TJ_OK
               : tj_error_add(reading->error, TJ_FAILED, "%s: out of memory", reading->source.path);
}
