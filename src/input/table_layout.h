/* How a table's text is laid out: its header, its units, and which lines are rows. */
#ifndef TJ_INPUT_TABLE_LAYOUT_H
#define TJ_INPUT_TABLE_LAYOUT_H

#include "input/fields.h"
#include "input/table.h"
#include "input/text.h"

/* A line of the text, whose line ends have become NULs. */
typedef struct {
    const char *text;
    int number;
} tj_text_line;

typedef struct {
    tj_text_line line;
    char delimiter;
    int width;                   /* fields */
    int named;                   /* wanted columns that it names */
    int lacking;                 /* required columns that it does not */
    int field[TJ_TABLE_COLUMNS]; /* of each wanted column, or -1 */
    int rival[TJ_TABLE_COLUMNS]; /* another field with as good a name, or -1 */
    char unit[TJ_TABLE_COLUMNS][TJ_HEADING_SIZE];
} tj_table_header;

/* The caller sets `path`, `columns` and `error`. */
typedef struct {
    const char *path;
    const tj_table_column *columns;
    const char *end; /* of the text */
    tj_error *error;
    tj_table_header header;
    double factor[TJ_TABLE_COLUMNS]; /* from each wanted column's unit */
    tj_text_line first;              /* row, or past the end if there is none */
    tj_fields fields;                /* of the line split last */
} tj_table_layout;

/* Turns the line ends of `text` into NULs, and points into it. Fails with TJ_BAD_INPUT. */
tj_status tj_table_find_layout(tj_table_layout *layout, const tj_text *text);

/* The first line after `line` that is not a comment; past the end if there is none. */
tj_text_line tj_table_row_after(const tj_table_layout *layout, tj_text_line line);

/* Splits a row into `layout->fields`. False unless it has as many as the header. */
bool tj_table_split_row(tj_table_layout *layout, tj_text_line line);

#endif
