/* How a table's text is laid out: its header, its units, and which lines are rows. */
#ifndef TJ_INPUT_TABLE_LAYOUT_H
#define TJ_INPUT_TABLE_LAYOUT_H

#include "input/fields.h"
#include "input/lines.h"
#include "input/table_columns.h"

typedef struct {
    tj_text_line line;
    char delimiter;
    int width;                   /* fields */
    int named;                   /* wanted columns that it names */
    int lacking;                 /* required columns that it does not */
    int field[TJ_TABLE_COLUMNS]; /* of each wanted column, or -1 */
    int rival[TJ_TABLE_COLUMNS]; /* another field with as good a name, or -1 */
    tj_match match[TJ_TABLE_COLUMNS];
    char unit[TJ_TABLE_COLUMNS][TJ_HEADING_SIZE];
} tj_table_header;

/* In the order in which they are tried, up to a NUL. */
extern const char tj_table_delimiters[];

/* The caller sets `path`, `columns`, `options` and `error`. */
typedef struct {
    const char *path;
    const tj_table_column *columns;
    tj_table_options options;
    tj_error *error;
    tj_text_line top;
    const char *end;                 /* of the text */
    tj_table_header header;          /* its line is the list of names, if one is given */
    int listed;                      /* the names in that list */
    char names_delimiter;            /* a list need not be punctuated as the rows are */
    double factor[TJ_TABLE_COLUMNS]; /* from each wanted column's unit */
    tj_text_line first;              /* row, or past the end if there is none */
    tj_fields fields;                /* of the line split last */
} tj_table_layout;

/* Turns the line ends of `text` into NULs, and points into it. Fails with TJ_BAD_INPUT. */
tj_status tj_table_find_layout(tj_table_layout *layout, const tj_text *text);

/* The first step of that alone. */
bool tj_table_find_header(tj_table_layout *layout, const tj_text *text);

/* Its later steps, in table_list.c and table_units.c. A line of units, if there is one, is the
 * last of the header, which is returned. */
tj_status tj_table_find_listed_rows(tj_table_layout *layout);
tj_text_line tj_table_read_unit_row(tj_table_layout *layout);
tj_status tj_table_resolve_units(tj_table_layout *layout);

/* The wanted column that the header has in the place of column `c`: itself, or one that stands for
 * it. -1 if there is none. */
int tj_table_provider(const tj_table_column *columns, const tj_table_header *header, int c);

bool tj_table_is_dispensable(const tj_table_layout *layout, int c);

/* One for each field, for the caller to free. NULL for lack of memory. */
tj_heading *tj_table_list_headings(tj_table_layout *layout);

/* The first line after `line` that is not a comment; past the end if there is none. */
tj_text_line tj_table_row_after(const tj_table_layout *layout, tj_text_line line);

/* Splits a row into `layout->fields`. False unless it has as many as the header. */
bool tj_table_split_row(tj_table_layout *layout, tj_text_line line);

#endif
