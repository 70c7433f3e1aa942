/* One line of a table, cut into fields; and the column names and units in a header's fields. */
#ifndef TJ_INPUT_FIELDS_H
#define TJ_INPUT_FIELDS_H

#include "base/error.h"
#include "input/table_columns.h"

enum { TJ_MAX_FIELDS = 1024 };

/* As a delimiter: two blanks or more, so that a heading may have several words. */
enum { TJ_WIDE_GAP = '\n' };

typedef struct {
    int count;  /* it stops at TJ_MAX_FIELDS + 1 */
    int filled; /* the count without empty fields at the end */
    tj_span field[TJ_MAX_FIELDS + 1];
} tj_fields;

/* Cuts `line` at `delimiter`, or at each run of blanks if that is ' ', up to a comment that begins
 * with '#'. Quotes and brackets keep their contents together. Between blanks, a unit in brackets
 * stays with the name before it. */
void tj_fields_split(tj_fields *fields, const char *line, char delimiter);

/* How well a heading names a column. Each alias is one worse than the name or alias before it. */
typedef int tj_match;
enum { TJ_MATCH_NONE = 0, TJ_MATCH_LOGARITHM = 1000, TJ_MATCH_NAME = 2000 };

/* Letter case and underscores do not matter. `unit` receives what is in brackets, or whatever
 * follows the name after '/', '_' or a space if that is one of the column's units; else "". */
tj_match tj_heading_match(tj_span heading, const tj_table_column *column,
                          char unit[TJ_HEADING_SIZE]);

/* As much of the span as fits. */
void tj_span_copy(tj_span span, char text[TJ_HEADING_SIZE]);

/* Copies a unit without its brackets. */
void tj_heading_unit(tj_span text, char unit[TJ_HEADING_SIZE]);

/* Whether a unit is given, and is one of the column's. */
bool tj_unit_suits(const char *unit, const tj_table_column *column);

/* What the column's values are multiplied by, if they are in `unit`. */
tj_status tj_heading_factor(const char *unit, const tj_table_column *column, double *factor,
                            tj_error *error);

#endif
