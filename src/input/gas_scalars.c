#include "input/gas_scalars.h"

#include <stdio.h>
#include <string.h>

#include "input/fields.h"
#include "input/spelling.h"

/* KEPLER writes dashes for a species that its network lacks. */
static bool read_absent(tj_span *cell, double *value) {
    *value = 0;
    return cell->end - cell->start == 3 && strncmp(cell->start, "---", 3) == 0;
}

/* A heading may break the name anywhere, as in Y_e or He-4, and KEPLER puts "cell" before it. */
static tj_table_column scalar_column(const char *name, char aliases[2 * TJ_HEADING_SIZE]) {
    char loose[TJ_HEADING_SIZE - sizeof " cell_"];
    size_t size = 0;
    for (const char *at = name; *at && size + 2 < sizeof loose; at++) {
        if (*at != '_') {
            loose[size++] = *at;
            loose[size++] = '_';
        }
    }
    loose[size - (size > 0)] = '\0';
    (void)snprintf(aliases, (size_t)2 * TJ_HEADING_SIZE, "%s cell_%s", loose, loose);
    return (tj_table_column){name, aliases, .any_unit = true, .special = read_absent};
}

void tj_gas_columns_make(tj_gas_columns *all, const tj_table_column *own,
                         const tj_gas_source *source) {
    *all = (tj_gas_columns){0};
    int c = 0;
    for (; own[c].name; c++) {
        all->column[c] = own[c];
    }
    for (; c < TJ_GAS_SCALARS; c++) {
        all->column[c] = (tj_table_column)TJ_NO_COLUMN;
    }
    for (int k = 0; k < source->scalars; k++) {
        all->column[TJ_GAS_SCALARS + k] = scalar_column(source->scalar_names[k], all->aliases[k]);
    }
}

static bool is_heading_of(const char *text, const tj_table_column *column) {
    char unit[TJ_HEADING_SIZE];
    return tj_heading_match((tj_span){text, text + strlen(text)}, column, unit) != TJ_MATCH_NONE;
}

static bool is_heading_of_scalar(const char *text, const char *name) {
    char aliases[2 * TJ_HEADING_SIZE];
    const tj_table_column column = scalar_column(name, aliases);
    return is_heading_of(text, &column);
}

bool tj_gas_scalars_clash(const char *one, const char *other) {
    return is_heading_of_scalar(one, other) || is_heading_of_scalar(other, one);
}

bool tj_gas_scalar_is_among(const char *name, const tj_table_column *columns) {
    char joined[TJ_HEADING_SIZE] = "";
    for (size_t k = 0, size = 0; name[k] && size + 1 < sizeof joined; k++) {
        if (name[k] != '_') {
            joined[size++] = name[k];
        }
    }
    for (; columns->name; columns++) {
        if (is_heading_of(name, columns) || is_heading_of(joined, columns)) {
            return true;
        }
    }
    return false;
}

/* A MESA profile has hundreds of columns. */
static void list_headings(const char *path, const tj_table *rows, tj_error *error) {
    char list[TJ_ERROR_SIZE / 2] = "";
    size_t size = 0;
    int f = 0;
    for (; f < rows->width && size + TJ_HEADING_SIZE + 2 < sizeof list; f++) {
        const char *text = rows->headings[f].text;
        size += (size_t)snprintf(list + size, sizeof list - size, "%s%s", f > 0 ? ", " : "",
                                 text[0] && tj_is_printable(text) ? text : "-");
    }
    tj_error_add(error, TJ_BAD_INPUT, "%s%s has: %s%s",
                 rows->listed > 0 ? "the list of the columns of " : "", path, list,
                 f < rows->width ? ", and more" : "");
}

tj_status tj_gas_scalars_require(const tj_gas_source *source, const tj_table *rows,
                                 tj_error *error) {
    tj_status status = TJ_OK;
    for (int k = 0; k < source->scalars; k++) {
        if (rows->column[TJ_GAS_SCALARS + k]) {
            continue;
        }
        tj_guess guess = {.word = source->scalar_names[k]};
        for (int f = 0; f < rows->width; f++) {
            if (rows->headings[f].column < 0 && tj_is_printable(rows->headings[f].text)) {
                tj_guess_offer(&guess, rows->headings[f].text);
            }
        }
        status = tj_error_add(error, TJ_BAD_INPUT, "%s has no column for %s of scalars.names%s%s%s",
                              source->path, guess.word, guess.best ? "; did you mean " : "",
                              guess.best ? guess.best : "", guess.best ? "?" : "");
    }
    if (status != TJ_OK) {
        list_headings(source->path, rows, error);
    }
    return status;
}

uint64_t tj_gas_scalar_columns(const tj_gas_source *source) {
    return ((UINT64_C(1) << source->scalars) - 1) << TJ_GAS_SCALARS;
}

void tj_gas_scalars_measure(tj_gas_table *table) {
    const tj_grid *grid = &table->grid;
    for (int k = 0; k < table->scalars; k++) {
        const double *values = grid->table.column[TJ_GAS_SCALARS + k];
        table->range[k] = table->edge_range[k] = TJ_EMPTY_RANGE;
        for (size_t line = 0, row = 0; row < grid->table.rows; line++) {
            const size_t end =
                table->band_start ? table->band_start[line + 1] : row + grid->count[0];
            for (; row < end; row++) {
                tj_range_widen(&table->range[k], values[row]);
            }
            tj_range_widen(&table->edge_range[k], values[end - 1]);
        }
    }
}
