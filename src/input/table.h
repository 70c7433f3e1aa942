/* Tables of numbers, as CSV or whitespace-separated text, with columns found by name.
 *
 * The header is the last line before the data that names every required column; it may be a
 * comment. Names are matched in any letter case and may carry a unit: `r [cm]`, `rho (g/cm3)`.
 * Titles, comments, blank lines and other columns are skipped. docs/own-problems.md has the rest.
 */
#ifndef TJ_INPUT_TABLE_H
#define TJ_INPUT_TABLE_H

#include <stdint.h>

#include "base/error.h"
#include "base/param.h"

enum { TJ_TABLE_COLUMNS = 16 };

typedef enum { TJ_SIGN_ANY, TJ_SIGN_NOT_NEGATIVE, TJ_SIGN_POSITIVE } tj_sign;

/* A column that the caller wants. A list of them ends with an entry whose name is NULL. */
typedef struct {
    const char *name;
    const char *aliases; /* optional: other names, separated by spaces */
    /* Values are converted as a parameter of this dimension would be. */
    tj_dimension dimension;
    const char
        *unit; /* optional: what an unlabelled column is in; for TJ_DIM_NONE, its only unit */
    tj_sign sign;
    bool required;
} tj_table_column;

typedef struct {
    size_t rows; /* at least one, in the file's order */
    /* One array of finite values for each column asked for; NULL if the file lacks it. */
    double *column[TJ_TABLE_COLUMNS];
    int *line;       /* each row's line in the file, for messages */
    uint64_t digest; /* of the values: it ignores comments, layout and encoding */
} tj_table;

/* Bad rows are reported by line and column, as TJ_BAD_INPUT. On failure `table` is empty. */
tj_status tj_table_read(tj_table *table, const char *path, const tj_table_column *columns,
                        tj_error *error);

/* For a file that is still being written: an unfinished last line is left out, and a file of less
 * than two lines gives no rows. */
tj_status tj_table_read_growing(tj_table *table, const char *path, const tj_table_column *columns,
                                tj_error *error);

void tj_table_free(tj_table *table);

#endif
