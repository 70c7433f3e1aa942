#include "input/gas_reader.h"

#include <stdlib.h>

#include "input/fields.h"
#include "input/gas_field.h"
#include "input/gas_formats.h"
#include "input/lines.h"

/* In the order in which they are tried. */
static const tj_gas_format *const formats[] = {
    &tj_vtu_format,    &tj_mesa_format,  &tj_kepler_format, &tj_cells_format,
    &tj_points_format, &tj_zones_format, &tj_ejecta_format, &tj_shells_format,
};

enum { FORMATS = sizeof formats / sizeof(const tj_gas_format *) };

static int count_fields(tj_text_line line) {
    tj_fields fields;
    tj_fields_split(&fields, line.text, ' ');
    return fields.filled;
}

/* The number of zones alone, and then rows of eight columns. */
static bool looks_like_snec(const tj_text *text) {
    enum { SNEC_COLUMNS = 8 };
    const tj_text_line first = tj_lines_cut(text);
    const tj_text_line second = tj_line_after(first);
    return second.text < text->data + text->size && count_fields(first) == 1 &&
           count_fields(second) == SNEC_COLUMNS && tj_line_is_numeric(second);
}

/* For a file in none of the forms: what it lacks as a table of points, and the way forward. */
static tj_status refuse(const tj_gas_reading *reading) {
    const char *path = reading->source.path;
    const tj_status status = tj_points_format.read(reading);
    if (tj_is_set(reading->source.names)) {
        return tj_error_add(
            reading->error, status,
            "problem.columns needs r (or r_outer), rho and pressure; or, for "
            "ejecta, v and mass, or v and rho. No pressure is derived from a temperature");
    }
    if (looks_like_snec(reading->text)) {
        return tj_error_add(
            reading->error, status,
            "%s looks like SNEC's .short format, which has a temperature but no pressure. Add a "
            "ninth column with the pressure of your equation of state, and name the columns: "
            "problem.columns=\"-, enclosed_mass [g], r_outer [cm], -, rho [g/cm3], v_r [cm/s], -, "
            "omega [rad/s], pressure [dyn/cm2]\"",
            path);
    }
    return tj_error_add(reading->error, status,
                        "to name the columns yourself, list them in order, with - for one to skip: "
                        "problem.columns=\"-, r [cm], rho [g/cm3], pressure [dyn/cm2]\". No "
                        "pressure is derived from a temperature. Ejecta need a speed, and a mass "
                        "or a density: problem.columns=\"v, mass [Msun]\"");
}

static tj_status read_text(const tj_gas_reading *reading) {
    if (reading->source.along == TJ_GAS_IN_TIME) {
        return tj_points_format.read(reading);
    }
    for (size_t i = 0; i < FORMATS; i++) {
        if (formats[i]->recognise(reading)) {
            return formats[i]->read(reading);
        }
    }
    return refuse(reading);
}

tj_status tj_gas_table_read(tj_gas_table *table, tj_gas_source source, tj_error *error) {
    *table = (tj_gas_table){.along = source.along, .scalars = source.scalars};
    tj_text text;
    tj_status status = tj_text_read(&text, source.path, TJ_TABLE_FILE_LIMIT, error);
    const tj_gas_reading reading = {source, &text, table, error};
    if (status == TJ_OK) {
        status = read_text(&reading);
    }
    if (status == TJ_OK) {
        status = tj_gas_field_finish(&reading);
    }
    tj_text_free(&text);
    if (status == TJ_OK) {
        tj_gas_scalars_measure(table);
    } else {
        tj_gas_table_free(table);
    }
    return status;
}

bool tj_gas_uses_name(const char *name) {
    bool used = false;
    for (size_t i = 0; i < FORMATS; i++) {
        used = used || formats[i]->uses_name(name);
    }
    return used;
}

void tj_gas_table_free(tj_gas_table *table) {
    tj_grid_free(&table->grid);
    free(table->band_face);
    free(table->band_start);
    *table = (tj_gas_table){0};
}
