/* Tables of observed fluxes as a command line names them, each with the options that it is read
 * with. */
#ifndef TJ_INPUT_FLUX_LIST_H
#define TJ_INPUT_FLUX_LIST_H

#include "input/flux.h"

enum { TJ_FLUX_TABLES = 16 };

/* Zeroed, it is empty. */
typedef struct {
    tj_flux_source own[TJ_FLUX_TABLES]; /* each has a path, up to the first that has none */
    tj_flux_source shared;
} tj_flux_list;

/* Takes the tables and their options out of `arguments`, and leaves the rest for tj_take_options.
 * An option after `--table`, up to the next table, is that table's own. Any other is shared. */
tj_status tj_flux_list_take(tj_flux_list *list, const char **arguments, tj_error *error);

int tj_flux_list_count(const tj_flux_list *list);

/* A table with its own options, and the shared ones where it has none. */
tj_flux_source tj_flux_list_source(const tj_flux_list *list, int index);

#endif
