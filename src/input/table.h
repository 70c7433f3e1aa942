/* Tables of numbers, as CSV or whitespace-separated text, with columns found by name.
 *
 * The header is the last line before the data that names every required column; it may be a
 * comment. Names are matched in any letter case and may carry a unit: `r [cm]`, `rho (g/cm3)`.
 * Titles, comments, blank lines and other columns are skipped. docs/reference/tables.md has the
 * rest.
 */
#ifndef TJ_INPUT_TABLE_H
#define TJ_INPUT_TABLE_H

#include <stdint.h>

#include "base/error.h"
#include "input/table_columns.h"
#include "input/text.h"

enum { TJ_TABLE_FILE_LIMIT = 1 << 30 };

typedef struct {
    size_t rows; /* at least one, in the file's order */
    /* One array of finite values for each column asked for; NULL if the file lacks it. */
    double *column[TJ_TABLE_COLUMNS];
    int *line;       /* each row's line in the file, for messages */
    uint64_t digest; /* of the values: it ignores comments, layout and encoding */
    int width;
    tj_heading *headings; /* `width` of them */
    int listed;           /* how many of them come from the options' `names` */
    int header_line;      /* 0 if they all do */
    tj_span *cells;       /* row after row, if the options keep them; they point into the text */
} tj_table;

/* Bad rows are reported by line and column, as TJ_BAD_INPUT. On failure `table` is empty. */
tj_status tj_table_read(tj_table *table, const char *path, const tj_table_column *columns,
                        tj_error *error);

/* The same from a file's text, whose line ends become NULs. It may then be parsed again. */
tj_status tj_table_parse(tj_table *table, const tj_text *text, const char *path,
                         const tj_table_column *columns, tj_table_options options, tj_error *error);

/* Whether tj_table_parse would find a name for every required column. */
bool tj_table_has(const tj_text *text, const tj_table_column *columns, tj_table_options options);

/* For a file that is still being written: an unfinished last line is left out, and a file of less
 * than two lines gives no rows. */
tj_status tj_table_read_growing(tj_table *table, const char *path, const tj_table_column *columns,
                                tj_error *error);

/* The heading of a column that the table has. */
tj_heading *tj_table_heading(const tj_table *table, int column);

/* For a table that keeps its cells, and whose rows are still in the file's order. */
tj_span tj_table_cell(const tj_table *table, const tj_heading *heading, size_t row);

/* Empties such a cell, and makes its value NaN. */
void tj_table_blank(tj_table *table, const tj_heading *heading, size_t row);

/* Makes it as if the column, if there is one, had not been asked for. With no `why` it is
 * redundant. */
void tj_table_ignore(tj_table *table, int column, const char *why);

/* What `digest` would be for the columns as they now are. */
uint64_t tj_table_digest(const tj_table *table);

/* Row k becomes what row source[k] was. False for lack of memory. */
bool tj_table_reorder(tj_table *table, const size_t *source);

void tj_table_free(tj_table *table);

#endif
