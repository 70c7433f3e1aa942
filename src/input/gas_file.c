#include "input/gas_formats.h"

/* In the order in which they are tried. */
static const tj_gas_format *const formats[] = {&tj_mesa_format, &tj_kepler_format,
                                               &tj_points_format, &tj_zones_format};

static tj_status read_text(const tj_gas_reading *reading) {
    const bool initial = reading->source.along == TJ_GAS_IN_RADIUS;
    for (size_t i = 0; initial && i < sizeof formats / sizeof *formats; i++) {
        if (formats[i]->recognise(reading)) {
            return formats[i]->read(reading);
        }
    }
    return tj_points_format.read(reading);
}

tj_status tj_gas_table_read(tj_gas_table *table, tj_gas_source source, tj_error *error) {
    *table = (tj_gas_table){.along = source.along};
    tj_text text;
    tj_status status = tj_text_read(&text, source.path, TJ_TABLE_FILE_LIMIT, error);
    if (status == TJ_OK) {
        status = read_text(&(tj_gas_reading){source, &text, table, error});
    }
    tj_text_free(&text);
    if (status != TJ_OK) {
        tj_gas_table_free(table);
    }
    return status;
}

void tj_gas_table_free(tj_gas_table *table) {
    tj_grid_free(&table->grid);
}
