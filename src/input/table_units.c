/* The units of a table's columns, wherever the file gives them. */
#include <string.h>

#include "input/table_layout.h"

static bool suits(const char *unit, const tj_table_column *column) {
    tj_error unused = {0};
    double factor;
    return unit[0] && strcmp(unit, "1") != 0 &&
           tj_heading_factor(unit, column, &factor, &unused) == TJ_OK;
}

/* The line below the header is a row of units if it gives a wanted column one that suits it. */
tj_text_line tj_table_read_unit_row(tj_table_layout *layout) {
    tj_table_header header = layout->header;
    const tj_text_line line = tj_line_after(header.line);
    if (line.text >= layout->end || tj_line_is_empty(line) || tj_line_is_numeric(line) ||
        !tj_table_split_row(layout, (tj_text_line){tj_line_content(line), line.number})) {
        return header.line;
    }
    int units = 0;
    for (int c = 0; layout->columns[c].name; c++) {
        if (header.field[c] >= 0 && !header.unit[c][0]) {
            tj_heading_unit(layout->fields.field[header.field[c]], header.unit[c]);
            units += suits(header.unit[c], &layout->columns[c]);
        }
    }
    if (units == 0) {
        return header.line;
    }
    layout->header = header;
    layout->header.line.number = line.number;
    return line;
}

static tj_status resolve_column(tj_table_layout *layout, int c) {
    tj_table_header *header = &layout->header;
    const tj_table_column *column = &layout->columns[c];
    tj_error cause = {0};
    if (header->rival[c] >= 0) {
        tj_error_add(&cause, TJ_BAD_INPUT, "column %d has the same name", header->rival[c] + 1);
    }
    (void)tj_heading_factor(header->unit[c], column, &layout->factor[c], &cause);
    if (cause.count == 0) {
        return TJ_OK;
    }
    if (column->dispensable) {
        header->field[c] = -1;
        return TJ_OK;
    }
    if (layout->listed > 0) {
        return tj_error_add(layout->error, TJ_BAD_INPUT, "%s: column %d (%s) of the list: %s",
                            layout->path, header->field[c] + 1, column->name, cause.text);
    }
    return tj_error_add(layout->error, TJ_BAD_INPUT, "%s: line %d, column %d (%s): %s",
                        layout->path, header->line.number, header->field[c] + 1, column->name,
                        cause.text);
}

tj_status tj_table_resolve_units(tj_table_layout *layout) {
    tj_status status = TJ_OK;
    for (int c = 0; layout->columns[c].name; c++) {
        if (layout->header.field[c] >= 0 && resolve_column(layout, c) != TJ_OK) {
            status = TJ_BAD_INPUT;
        }
    }
    return status;
}
