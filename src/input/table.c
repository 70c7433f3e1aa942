#include "input/table.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/checksum.h"
#include "input/fields.h"
#include "input/number.h"
#include "input/table_layout.h"
#include "input/text.h"

enum { MOST_BAD_ROWS = 10, LONGEST_QUOTE = 40 };

/* NULL, or what is wrong with the field. */
static const char *read_value(const tj_table_layout *layout, int c, tj_span field, double *value) {
    const tj_table_column *column = &layout->columns[c];
    if (column->special && column->special(&field, value)) {
        return NULL;
    }
    const tj_sign sign = column->sign;
    const char *end = field.end > field.start ? tj_number_scan(field.start, value) : NULL;
    if (field.end == field.start) {
        return "is empty";
    }
    if (end != field.end) {
        return memchr(field.start, ',', (size_t)(field.end - field.start))
                   ? "has a decimal comma, or a comma between thousands; write 1.5 and 1500"
                   : "is not a number";
    }
    const double linear = layout->header.match[c] <= TJ_MATCH_LOGARITHM ? pow(10, *value) : *value;
    *value = linear * layout->factor[c] + 0.0; /* no -0 */
    if (!isfinite(*value)) {
        return "is too large";
    }
    if (sign == TJ_SIGN_POSITIVE && !(*value > 0)) {
        return "must be positive";
    }
    return sign == TJ_SIGN_NOT_NEGATIVE && *value < 0 ? "must not be negative" : NULL;
}

static void report_width(const tj_table_layout *layout, tj_text_line line) {
    const tj_table_header *header = &layout->header;
    const int filled = layout->fields.filled;
    const bool too_many = filled > header->width;
    tj_error_add(layout->error, TJ_BAD_INPUT,
                 "%s: line %d, column %d: the row has %d field%s, but the header has %d%s",
                 layout->path, line.number, (too_many ? header->width : filled) + 1, filled,
                 filled == 1 ? "" : "s", header->width,
                 too_many && header->delimiter == ',' ? " (a decimal comma?)" : "");
}

static bool read_row(tj_table_layout *layout, tj_text_line line, tj_table *table) {
    if (!tj_table_split_row(layout, line)) {
        report_width(layout, line);
        return false;
    }
    for (int c = 0; layout->columns[c].name; c++) {
        if (!table->column[c]) {
            continue;
        }
        const int f = layout->header.field[c];
        const tj_span field = layout->fields.field[f];
        double *value = &table->column[c][table->rows];
        const char *fault = read_value(layout, c, field, value);
        if (fault && tj_table_is_dispensable(layout, c)) {
            char why[TJ_HEADING_SIZE];
            (void)snprintf(why, sizeof why, "its cell on line %d %s", line.number, fault);
            tj_table_ignore(table, c, why);
        } else if (fault) {
            const long size = field.end - field.start;
            tj_error_add(layout->error, TJ_BAD_INPUT, "%s: line %d, column %d (%s): '%.*s' %s",
                         layout->path, line.number, f + 1, layout->columns[c].name,
                         (int)(size < LONGEST_QUOTE ? size : LONGEST_QUOTE), field.start, fault);
            return false;
        }
    }
    if (table->cells) {
        const size_t width = (size_t)table->width;
        memcpy(table->cells + table->rows * width, layout->fields.field, width * sizeof(tj_span));
    }
    table->line[table->rows++] = line.number;
    return true;
}

uint64_t tj_table_digest(const tj_table *table) {
    uint64_t digest = TJ_CHECKSUM_START;
    for (size_t row = 0; row < table->rows; row++) {
        for (int c = 0; c < TJ_TABLE_COLUMNS; c++) {
            if (table->column[c]) {
                digest = tj_checksum(digest + (uint64_t)c, &table->column[c][row], sizeof(double));
            }
        }
    }
    return digest;
}

static bool reserve(tj_table_layout *layout, tj_table *table, size_t rows) {
    table->line = calloc(rows, sizeof *table->line);
    table->width = layout->header.width;
    table->listed = layout->listed;
    table->headings = tj_table_list_headings(layout);
    table->header_line = layout->header.line.number;
    bool enough = table->line && table->headings;
    if (layout->options.keep_cells) {
        table->cells = calloc(rows, (size_t)table->width * sizeof *table->cells);
        enough = enough && table->cells;
    }
    for (int c = 0; layout->columns[c].name; c++) {
        if (layout->header.field[c] >= 0) {
            table->column[c] = calloc(rows, sizeof(double));
            enough = enough && table->column[c];
        }
    }
    return enough;
}

static tj_status read_rows(tj_table_layout *layout, tj_table *table) {
    size_t rows = 0;
    const tj_text_line first = layout->first;
    for (tj_text_line line = first; line.text < layout->end;
         line = tj_table_row_after(layout, line)) {
        rows++;
    }
    if (rows == 0) {
        return tj_error_add(layout->error, TJ_BAD_INPUT, "%s: no rows follow the header on line %d",
                            layout->path, layout->header.line.number);
    }
    if (!reserve(layout, table, rows)) {
        return tj_error_add(layout->error, TJ_FAILED, "%s: not enough memory for %zu rows",
                            layout->path, rows);
    }
    int bad = 0;
    for (tj_text_line line = first; line.text < layout->end;
         line = tj_table_row_after(layout, line)) {
        if (!read_row(layout, line, table) && ++bad == MOST_BAD_ROWS) {
            return tj_error_add(layout->error, TJ_BAD_INPUT, "%s: stopped after %d bad rows",
                                layout->path, bad);
        }
    }
    table->digest = tj_table_digest(table);
    return bad > 0 ? TJ_BAD_INPUT : TJ_OK;
}

tj_status tj_table_parse(tj_table *table, const tj_text *text, const char *path,
                         const tj_table_column *columns, tj_table_options options,
                         tj_error *error) {
    *table = (tj_table){0};
    tj_table_layout layout = {.path = path, .columns = columns, .options = options, .error = error};
    const tj_status status =
        tj_table_find_layout(&layout, text) == TJ_OK ? read_rows(&layout, table) : TJ_BAD_INPUT;
    if (status != TJ_OK) {
        tj_table_free(table);
    }
    return status;
}

bool tj_table_has(const tj_text *text, const tj_table_column *columns, tj_table_options options) {
    tj_error unused = {0};
    tj_table_layout layout = {.path = "", .columns = columns, .options = options, .error = &unused};
    return tj_table_find_header(&layout, text);
}

static tj_status read_table(tj_table *table, const char *path, const tj_table_column *columns,
                            bool growing, tj_error *error) {
    *table = (tj_table){0};
    tj_text text;
    tj_status status = tj_text_read(&text, path, TJ_TABLE_FILE_LIMIT, error);
    if (status != TJ_OK) {
        return status;
    }
    while (growing && text.size > 0 && text.data[text.size - 1] != '\n') {
        text.data[--text.size] = '\0';
    }
    if (!growing || strchr(text.data, '\n') != strrchr(text.data, '\n')) {
        status = tj_table_parse(table, &text, path, columns, (tj_table_options){0}, error);
    }
    tj_text_free(&text);
    return status;
}

tj_status tj_table_read(tj_table *table, const char *path, const tj_table_column *columns,
                        tj_error *error) {
    return read_table(table, path, columns, false, error);
}

tj_status tj_table_read_growing(tj_table *table, const char *path, const tj_table_column *columns,
                                tj_error *error) {
    return read_table(table, path, columns, true, error);
}

tj_heading *tj_table_heading(const tj_table *table, int column) {
    int f = 0;
    while (f + 1 < table->width && table->headings[f].column != column) {
        f++;
    }
    return &table->headings[f];
}

tj_span tj_table_cell(const tj_table *table, const tj_heading *heading, size_t row) {
    return table->cells[row * (size_t)table->width + (size_t)(heading - table->headings)];
}

void tj_table_blank(tj_table *table, const tj_heading *heading, size_t row) {
    tj_span *cell = &table->cells[row * (size_t)table->width + (size_t)(heading - table->headings)];
    cell->end = cell->start;
    if (heading->column >= 0 && table->column[heading->column]) {
        table->column[heading->column][row] = NAN;
    }
}

void tj_table_ignore(tj_table *table, int column, const char *why) {
    if (!table->column[column]) {
        return;
    }
    tj_heading *heading = tj_table_heading(table, column);
    heading->column = -1;
    (void)snprintf(heading->fault, sizeof heading->fault, "%s", why ? why : "");
    heading->redundant = !why;
    free(table->column[column]);
    table->column[column] = NULL;
    table->digest = tj_table_digest(table);
}

static void reorder(void *values, size_t size, const size_t *source, size_t rows, void *scratch) {
    memcpy(scratch, values, rows * size);
    for (size_t row = 0; row < rows; row++) {
        memcpy((char *)values + row * size, (const char *)scratch + source[row] * size, size);
    }
}

bool tj_table_reorder(tj_table *table, const size_t *source) {
    double *scratch = calloc(table->rows, sizeof *scratch);
    if (!scratch) {
        return false;
    }
    for (int c = 0; c < TJ_TABLE_COLUMNS; c++) {
        if (table->column[c]) {
            reorder(table->column[c], sizeof(double), source, table->rows, scratch);
        }
    }
    reorder(table->line, sizeof(int), source, table->rows, scratch);
    free(scratch);
    return true;
}

void tj_table_free(tj_table *table) {
    for (int c = 0; c < TJ_TABLE_COLUMNS; c++) {
        free(table->column[c]);
    }
    free(table->line);
    free(table->headings);
    free(table->cells);
    *table = (tj_table){0};
}
