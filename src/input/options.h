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

/* Gives the options that hold at an argument, which may depend on those before it. */
typedef const tj_option *(*tj_option_menu)(void *context, const char *argument);

/* Takes out those options alone. All else is left for tj_take_options. */
tj_status tj_take_options_from(const char **arguments, tj_option_menu menu, void *context,
                               tj_error *error);

#endif
