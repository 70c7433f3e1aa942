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
#include "base/param.h"
#include "input/text.h"

enum { TJ_TABLE_COLUMNS = 32, TJ_HEADING_SIZE = 128, TJ_TABLE_FILE_LIMIT = 1 << 30 };

/* Part of a line, without the blanks or quotes around it. */
typedef struct {
    const char *start, *end;
} tj_span;

typedef enum { TJ_SIGN_ANY, TJ_SIGN_NOT_NEGATIVE, TJ_SIGN_POSITIVE } tj_sign;

/* A column that the caller wants. A list of them ends with an entry whose name is NULL. */
typedef struct {
    const char *name;
    const char *aliases; /* optional: other names, separated by spaces */
    /* Values are converted as a parameter of this dimension would be. */
    tj_dimension dimension;
    const char *unit; /* optional: what an unlabelled column is in */
    tj_sign sign;
    bool required;
    bool logarithm;   /* the file may give log10 of it instead, as `logR` or `log10_rho [g/cm3]` */
    bool dispensable; /* if it cannot be read it is ignored, and its heading says why */
    /* Optional: sees each cell first. It may narrow `cell` to the number in it, or else give the
     * value itself, NaN included, and return true. */
    bool (*special)(tj_span *cell, double *value);
} tj_table_column;

/* Holds a place in such a list, and matches no heading. */
#define TJ_NO_COLUMN                                                                               \
    { .name = "\n" }

/* A column of the file. */
typedef struct {
    char text[TJ_HEADING_SIZE];
    char unit[TJ_HEADING_SIZE];  /* that the file gives; "" if none */
    char fault[TJ_HEADING_SIZE]; /* why it is ignored although its name is known; else "" */
    int column;                  /* that it is read as; -1 if it is ignored */
    bool logarithm;
    bool redundant; /* ignored because others say the same */
} tj_heading;

typedef struct {
    size_t rows; /* at least one, in the file's order */
    /* One array of finite values for each column asked for; NULL if the file lacks it. */
    double *column[TJ_TABLE_COLUMNS];
    int *line;       /* each row's line in the file, for messages */
    uint64_t digest; /* of the values: it ignores comments, layout and encoding */
    int width;
    tj_heading *headings; /* `width` of them */
    int listed;           /* how many of them come from the options' `names` */
} tj_table;

/* All optional. */
typedef struct {
    /* The columns in order, with '-' for one to skip. It takes the place of any header. */
    const char *names;
    bool synonyms;          /* of two columns with the same meaning, the first is taken */
    bool units_in_comments; /* a comment such as "T in days" gives a column its unit */
    bool short_rows;        /* cells that a row lacks at its end count as empty */
    bool (*is_aside)(const char *line); /* true of a line among the rows that is not one */
} tj_table_options;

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

/* Makes it as if the column, if there is one, had not been asked for. With no `why` it is
 * redundant. */
void tj_table_ignore(tj_table *table, int column, const char *why);

/* What `digest` would be for the columns as they now are. */
uint64_t tj_table_digest(const tj_table *table);

/* Row k becomes what row source[k] was. False for lack of memory. */
bool tj_table_reorder(tj_table *table, const size_t *source);

void tj_table_free(tj_table *table);

#endif
