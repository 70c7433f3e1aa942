/* The syntax of a parameter file, on inih. */
#ifndef TJ_INPUT_INI_FILE_H
#define TJ_INPUT_INI_FILE_H

#include "base/error.h"

enum { TJ_INI_FILE_LIMIT = 4 << 20, TJ_INI_LINE_LIMIT = 64 << 10, TJ_INI_KEY_SIZE = 128 };

/* One `key = value`, or one line that breaks the syntax. */
typedef struct {
    int line;
    char key[TJ_INI_KEY_SIZE]; /* "section.name", in lower case */
    const char *value;         /* without its quotes, its comment or the blanks around it */
    const char *fault;         /* NULL, or what is wrong with the line */
} tj_ini_entry;

/* An entry lasts only for the call. */
typedef void (*tj_ini_visitor)(void *context, const tj_ini_entry *entry);

/* Visits the entries of `text` (see text.h) in order. Fails only for lack of memory. */
tj_status tj_ini_parse(const char *text, tj_ini_visitor visit, void *context, tj_error *error);

/* Visits the one entry of a command-line "section.name=value", which it cuts up in place. The shell
 * has dealt with quotes and comments, so the value keeps any that are left. */
void tj_ini_parse_override(char *override, tj_ini_visitor visit, void *context);

#endif
