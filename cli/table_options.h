/* The options of the commands that write a table of light. */
#ifndef TJ_CLI_TABLE_OPTIONS_H
#define TJ_CLI_TABLE_OPTIONS_H

#include <stdio.h>

#include "base/error.h"
#include "base/param.h"

/* The value of `option`: a list of positive numbers. */
tj_status tj_parse_positive(const char *option, const char *text, tj_dimension dimension,
                            tj_list *list, tj_error *error);

/* A list of times, each with its unit. */
tj_status tj_parse_times(const char *option, const char *text, tj_list *seconds, tj_error *error);

/* The value of --out: a CSV file that is not one of a run's own. */
tj_status tj_check_table_name(const char *path, tj_error *error);

/* Opens that file, or gives standard output if `path` is NULL. NULL on failure. */
FILE *tj_table_begin(const char *path, tj_error *error);

/* Keeps the file if `status`, that of writing it, is TJ_OK. Returns the status of the whole. */
tj_status tj_table_end(FILE *out, const char *path, tj_status status, tj_error *error);

#endif
