/* The units of a table's columns, wherever the file gives them. */
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "input/preamble.h"
#include "input/table_layout.h"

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
        if (header.field[c] < 0) {
            continue;
        }
        char unit[TJ_HEADING_SIZE];
        tj_heading_unit(layout->fields.field[header.field[c]], unit);
        if (!header.unit[c][0] || strcmp(header.unit[c], unit) == 0) {
            memcpy(header.unit[c], unit, sizeof unit);
            units += tj_unit_suits(unit, &layout->columns[c]);
        }
    }
    if (units == 0) {
        return header.line;
    }
    layout->header = header;
    layout->header.line.number = line.number;
    return line;
}

/* Whether the column's own name gives its usual unit, as time_s does. */
static bool is_named_with_unit(const tj_table_column *column) {
    const char *suffix = strrchr(column->name, '_');
    return suffix && column->unit && strcasecmp(suffix + 1, column->unit) == 0;
}

/* For a column whose heading has no unit. */
static void seek_unit(tj_table_layout *layout, int c) {
    tj_table_header *header = &layout->header;
    const tj_table_column *column = &layout->columns[c];
    if (header->match[c] == TJ_MATCH_NAME && is_named_with_unit(column)) {
        (void)snprintf(header->unit[c], TJ_HEADING_SIZE, "%s", column->unit);
        return;
    }
    char heading[TJ_HEADING_SIZE];
    tj_fields_split(&layout->fields, tj_line_content(header->line), layout->names_delimiter);
    tj_span_copy(layout->fields.field[header->field[c]], heading);
    const tj_preamble above = {layout->top, layout->first.text, header->line.text, &layout->fields};
    if (!tj_ecsv_unit(above, heading, header->unit[c]) && layout->options.units_in_comments &&
        column->dimension != TJ_DIM_NONE &&
        !tj_listed_unit(above, header->field[c], column, header->unit[c])) {
        tj_commented_unit(above, heading, column, header->unit[c]);
    }
}

static tj_status resolve_column(tj_table_layout *layout, int c) {
    tj_table_header *header = &layout->header;
    const tj_table_column *column = &layout->columns[c];
    if (!header->unit[c][0]) {
        seek_unit(layout, c);
    }
    tj_error cause = {0};
    if (header->rival[c] >= 0) {
        tj_error_add(&cause, TJ_BAD_INPUT, "column %d has the same name", header->rival[c] + 1);
    }
    if (!column->suits) {
        (void)tj_heading_factor(column->any_unit ? "" : header->unit[c], column, &layout->factor[c],
                                &cause);
    } else {
        layout->factor[c] = 1;
        if (strcmp(header->unit[c], "-") == 0 || strcmp(header->unit[c], "1") == 0) {
            header->unit[c][0] = '\0';
        }
    }
    if (cause.count == 0) {
        return TJ_OK;
    }
    if (tj_table_is_dispensable(layout, c)) {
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
