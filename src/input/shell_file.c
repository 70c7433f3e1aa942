/* Homologous ejecta as a density against velocity, as radiative transfer codes take them. */
#include <stdio.h>
#include <string.h>

#include "base/units.h"
#include "input/artis.h"
#include "input/ejecta.h"
#include "input/fields.h"

enum { OUTER = TJ_BIN_V + TJ_BIN_UPPER, EXTRA = TJ_BIN_COLUMNS };

typedef struct {
    tj_table_column column[EXTRA + 2];
} column_list;

/* Those of ejecta in bins, with a density for the mass. */
static column_list requiring(int speed) {
    column_list list;
    memcpy(list.column, tj_ejecta_columns, sizeof list.column);
    list.column[TJ_BIN_MASS] = (tj_table_column)TJ_GAS_RHO_THAT_IS(TJ_SIGN_NOT_NEGATIVE);
    list.column[speed].required = true;
    return list;
}

/* ARTIS gives each shell's outer speed, whatever the heading calls it, and has fixed units. */
static column_list artis_columns(void) {
    column_list list = requiring(OUTER);
    list.column[TJ_BIN_MASS].unit = "g/cm3";
    list.column[OUTER].unit = "km/s";
    list.column[OUTER].aliases = "velocity_outer vel_r_max v_outer v_max vel_outer velocity vel v";
    list.column[TJ_BIN_V] = (tj_table_column)TJ_NO_COLUMN;
    return list;
}

/* The first column of speeds that stands beside a density; that of theta if none does. */
static int find_speed(const tj_gas_reading *reading) {
    int c = TJ_BIN_V;
    for (; c < TJ_BIN_THETA; c++) {
        const column_list wanted = requiring(c);
        if (tj_gas_has(reading, wanted.column)) {
            break;
        }
    }
    return c;
}

/* A table with a radius, a pressure or a mass as well is a star's, and lacks something else. */
static bool recognise(const tj_gas_reading *reading) {
    const int speed = find_speed(reading);
    if (speed == TJ_BIN_THETA) {
        return !tj_is_set(reading->source.names) && tj_artis_head_read(reading->text).shells > 0;
    }
    const tj_table_column of_a_star[] = {
        {"r", "radius r_outer x", TJ_DIM_LENGTH, .required = true, .logarithm = true},
        TJ_GAS_PRESSURE_COLUMN,
        tj_ejecta_columns[TJ_BIN_MASS],
    };
    column_list wanted = requiring(speed);
    for (size_t k = 0; k < sizeof of_a_star / sizeof *of_a_star; k++) {
        wanted.column[EXTRA] = of_a_star[k];
        if (tj_gas_has(reading, wanted.column)) {
            return false;
        }
    }
    return true;
}

static tj_status read_artis(const tj_gas_reading *given, tj_artis_head head) {
    tj_gas_reading reading = *given;
    const column_list wanted = artis_columns();
    char names[2 * TJ_MAX_FIELDS + TJ_HEADING_SIZE] = "-,velocity_outer,log_rho";
    if (!tj_is_set(reading.source.names) && !tj_gas_has(&reading, wanted.column)) {
        for (size_t end = strlen(names), k = 3; k < (size_t)head.width; k++, end += 2) {
            memcpy(names + end, ",-", sizeof ",-");
        }
        reading.source.names = names;
    }
    if (reading.source.age == 0) {
        reading.source.age = head.age;
    }
    tj_table rows;
    tj_status status = tj_gas_parse(&reading, wanted.column, (tj_table_options){0}, &rows);
    if (status == TJ_OK && (double)rows.rows != head.shells) {
        status = tj_error_add(reading.error, TJ_BAD_INPUT,
                              "%s begins as an ARTIS model of %g shells, but has %zu rows",
                              reading.source.path, head.shells, rows.rows);
    }
    if (status == TJ_OK) {
        status = tj_ejecta_convert(&reading, &rows, wanted.column, "an ARTIS model", head.age);
        tj_note(&reading.table->notes, "  its densities are those at %.4g d",
                head.age * TJ_UNIT_TIME / TJ_CGS_DAY);
    }
    tj_table_free(&rows);
    return status;
}

/* The mass goes as the cube of the age, so a time that the file names must not be lost. */
static void doubt_age(const tj_gas_reading *reading, const tj_table *rows) {
    const double seconds = reading->source.age * TJ_UNIT_TIME;
    tj_notes *notes = &reading->table->notes;
    if (tj_gas_mentions(reading, rows, "t t0 time age epoch d day days hr hours seconds")) {
        tj_warn(notes,
                "%s mentions a time, which is not read: its densities are taken as those at %.4g "
                "s. If they are not, set time.start",
                reading->source.path, seconds);
    } else {
        tj_note(notes, "  its densities are taken as those at %.4g s", seconds);
    }
}

static tj_status read_shells(const tj_gas_reading *reading) {
    const tj_artis_head head = tj_artis_head_read(reading->text);
    if (head.shells > 0) {
        return read_artis(reading, head);
    }
    const column_list wanted = requiring(find_speed(reading));
    tj_table rows;
    tj_status status = tj_gas_parse(reading, wanted.column, (tj_table_options){0}, &rows);
    if (status == TJ_OK) {
        /* With no age, any stands in until the ejecta are refused for that. */
        const double age = reading->source.age > 0 ? reading->source.age : 1;
        status =
            tj_ejecta_convert(reading, &rows, wanted.column, "a table of homologous shells", age);
    }
    if (status == TJ_OK) {
        doubt_age(reading, &rows);
    }
    tj_table_free(&rows);
    return status;
}

static bool uses_name(const char *name) {
    const column_list wanted = artis_columns();
    return tj_gas_scalar_is_among(name, wanted.column);
}

const tj_gas_format tj_shells_format = {recognise, read_shells, uses_name};
