/* The rows of a table whose columns the user has listed, in place of a header. */
#include "input/number.h"
#include "input/table_layout.h"

/* The delimiter with which the line has the listed columns, and a number in those that are
 * required; 0 if there is none. */
static char delimiter_of_row(tj_table_layout *layout, tj_text_line line) {
    for (const char *delimiter = tj_table_delimiters; *delimiter; delimiter++) {
        tj_fields_split(&layout->fields, line.text, *delimiter);
        bool fits = layout->fields.count >= layout->listed;
        for (int c = 0; fits && layout->columns[c].name; c++) {
            if (layout->columns[c].required) {
                const int provider = tj_table_provider(layout->columns, &layout->header, c);
                const tj_table_column *column = &layout->columns[provider];
                tj_span cell = layout->fields.field[layout->header.field[provider]];
                double value;
                fits = (column->special && column->special(&cell, &value) &&
                        (tj_line_is_numeric(line) || tj_number_scan(cell.start, &value))) ||
                       tj_number_scan(cell.start, &value) == cell.end;
            }
        }
        if (fits) {
            return *delimiter;
        }
    }
    return 0;
}

/* Titles and any header are passed over, but a line of numbers never is. */
tj_status tj_table_find_listed_rows(tj_table_layout *layout) {
    tj_table_header *header = &layout->header;
    tj_text_line line = layout->top;
    for (; line.text < layout->end; line = tj_line_after(line)) {
        if (!tj_line_is_row(line)) {
            continue;
        }
        header->delimiter = delimiter_of_row(layout, line);
        if (header->delimiter) {
            header->width =
                layout->fields.filled > layout->listed ? layout->fields.filled : layout->listed;
            layout->first = line;
            return TJ_OK;
        }
        if (tj_line_is_numeric(line)) {
            return tj_error_add(layout->error, TJ_BAD_INPUT,
                                "%s: line %d does not have the %d columns of the list, with "
                                "numbers in those that it names",
                                layout->path, line.number, layout->listed);
        }
    }
    return tj_error_add(layout->error, TJ_BAD_INPUT,
                        "%s: no line has numbers in the %d columns of the list", layout->path,
                        layout->listed);
}
