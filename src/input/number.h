/* Numbers as people write them, read alike in every locale. Messages name no file or key: the
 * caller adds those. */
#ifndef TJ_INPUT_NUMBER_H
#define TJ_INPUT_NUMBER_H

#include "input/dimension.h"

/* Reads the decimal number that `text` begins with, correctly rounded: `-1.5`, `.5`, `2e51`, and
 * Fortran's `1d-3` and `1.5-100`. Returns what follows it, or NULL if there is no number. One that
 * is too large gives an infinity. It is quick enough for large tables. */
const char *tj_number_scan(const char *text, double *value);

/* Reads all of `text` as a bare number of this dimension: a product or quotient of numbers and pi
 * (`4/3`, `2*pi`), with an optional unit; or `inf`. The result is never NaN. */
tj_status tj_number_parse(const char *text, tj_dimension dimension, double *value, tj_error *error);

/* Such numbers between commas or blanks, each with its own unit. The list may be empty. */
tj_status tj_list_parse(const char *text, tj_dimension dimension, tj_list *list, tj_error *error);

typedef struct {
    char text[32];
} tj_number_text;

/* A short text that reads back to the same bits. */
tj_number_text tj_number_format(double value);

#endif
