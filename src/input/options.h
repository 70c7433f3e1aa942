/* Options such as `--out DIR`, among a command's arguments. */
#ifndef TJ_INPUT_OPTIONS_H
#define TJ_INPUT_OPTIONS_H

#include <stdbool.h>

#include "base/error.h"

/* Sets either `flag`, or `value` from `--name VALUE` or `--name=VALUE`. A list of options ends with
 * an entry whose name is NULL. An option that may be repeated has an entry for each time, and these
 * are filled in order. */
typedef struct {
    const char *name; /* with its dashes */
    bool *flag;
    const char **value;
} tj_option;

/* Takes the options out of `arguments`, which keeps the rest in order and still ends with NULL.
 * `options` may be NULL. After `--`, nothing is an option. */
tj_status tj_take_options(const char **arguments, const tj_option *options, tj_error *error);

#endif
