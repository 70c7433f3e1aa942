/* One parameter's value: from text to its field, and back. */
#ifndef TJ_INPUT_VALUE_H
#define TJ_INPUT_VALUE_H

#include "base/error.h"
#include "base/param.h"

#include <stdint.h>
#include <stdio.h>

/* Room for a field of any type. */
typedef union {
    double real;
    int integer;
    int64_t large;
    bool flag;
    const char *text;
    tj_list list;
} tj_value;

size_t tj_value_size(tj_param_type type);

/* Checks `text` against the declaration and writes the field, which on failure is left alone. A
 * field of text points at `text` itself. The message names no file or key: the caller adds those.
 */
tj_status tj_value_parse(const tj_param *param, const char *text, void *field, tj_error *error);

/* As it stands in a parameter file, from which it reads back to the same bits. */
void tj_value_print(FILE *out, const tj_param *param, const void *field);

/* A bare number for a reader, in a familiar unit: "2e+51 erg/s". */
typedef struct {
    char text[48];
} tj_words;
tj_words tj_value_words(tj_dimension dimension, double value);

/* The name of a choice; NULL past the last. */
const char *tj_param_choice(const tj_param *param, int index);

/* The word that a real's value stands for; NULL if it is a number. */
const char *tj_param_word(const tj_param *param, double value);

/* What the declaration allows, such as "length in (0, inf)" or "log, uniform". */
void tj_param_print_allowed(FILE *out, const tj_param *param);

#endif
