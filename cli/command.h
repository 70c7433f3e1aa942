/* A command of the program: one file that exports one tj_command, and a line in commands.def. */
#ifndef TJ_CLI_COMMAND_H
#define TJ_CLI_COMMAND_H

#include "input/options.h"

#include <stdbool.h>

typedef struct {
    const char *name;
    const char *usage;   /* what follows the name */
    const char *summary; /* one line */
    const char *help;    /* optional: lines that `--help` prints below those two */
    /* `arguments` follow the name and end with NULL. main prints whatever `error` then holds, and
     * exits with the status. */
    tj_status (*run)(const char **arguments, tj_error *error);
    bool parallel; /* under a launcher every rank runs it; otherwise rank 0 does, without MPI */
} tj_command;

#define COMMAND(name) extern const tj_command tj_##name##_command;
#include "cli/commands.def"
#undef COMMAND

/* Reads the value of `--units`, which may be NULL: then `cgs` is false. */
tj_status tj_units_option(const char *value, bool *cgs, tj_error *error);

int tj_argument_count(const char *const *arguments);

/* Adds `complaint` and the command's usage to `error`, and returns TJ_BAD_INPUT. */
tj_status tj_usage_error(const tj_command *command, const char *complaint, tj_error *error);

#endif
