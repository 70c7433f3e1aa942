/* The columns that a caller wants of a table, and those that its file has. */
#ifndef TJ_INPUT_TABLE_COLUMNS_H
#define TJ_INPUT_TABLE_COLUMNS_H

#include "base/param.h"

enum { TJ_TABLE_COLUMNS = 48, TJ_HEADING_SIZE = 128 };

/* Part of a line, without the blanks or quotes around it. */
typedef struct {
    const char *start, *end;
} tj_span;

typedef enum { TJ_SIGN_ANY, TJ_SIGN_NOT_NEGATIVE, TJ_SIGN_POSITIVE } tj_sign;

/* A column that the caller wants. A list of them ends with an entry whose name is NULL. */
typedef struct tj_table_column {
    const char *name;
    const char *aliases; /* optional: other names, separated by spaces */
    /* Values are converted as a parameter of this dimension would be. */
    tj_dimension dimension;
    const char *unit; /* optional: what an unlabelled column is in */
    tj_sign sign;
    bool required;
    bool logarithm;   /* the file may give log10 of it instead, as `logR` or `log10_rho [g/cm3]` */
    bool dispensable; /* if it cannot be read it is ignored, and its heading says why */
    bool any_unit;    /* its numbers are taken as they stand, whatever unit the file gives */
    /* Optional: sees each cell first. It may narrow `cell` to the number in it, or else give the
     * value itself, NaN included, and return true. */
    bool (*special)(tj_span *cell, double *value);
    /* Optional: whether a unit is one of its own. Its numbers are then left for the caller to
     * convert, and its unit to check. */
    bool (*suits)(const char *unit);
    /* Optional: another of the list, whose place it may take. Beside that one it is dispensable. */
    const struct tj_table_column *stands_for;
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

/* All optional. */
typedef struct {
    /* The columns in order, with '-' for one to skip. It takes the place of any header. */
    const char *names;
    bool synonyms;          /* of two columns with the same meaning, the first is taken */
    bool units_in_comments; /* a comment such as "T in days" gives a column its unit */
    bool short_rows;        /* cells that a row lacks at its end count as empty */
    bool keep_cells;        /* for tj_table_cell */
    bool (*is_aside)(const char *line); /* true of a line among the rows that is not one */
} tj_table_options;

#endif
