/* The options --vary and --drop, "KEY=LIST", as changes to a grid. */
#ifndef TJ_BANK_VARY_H
#define TJ_BANK_VARY_H

#include "bank/grid.h"
#include "run/setup.h"

/* Adds the values to the key's axis, or gives the grid that axis. `known` is any setup of the
 * problem. `bare` receives whether the numbers have no unit. */
tj_status tj_bank_vary(tj_bank_grid *grid, const tj_setup *known, const char *option,
                       bool bare[TJ_BANK_AXES], tj_error *error);

/* Takes the values out of the key's axis, if they are there. */
tj_status tj_bank_drop(tj_bank_grid *grid, const tj_setup *known, const char *option,
                       tj_error *error);

/* The place of a value in a list, allowing for the rounding of units; -1 if it is not there. */
int tj_bank_find_value(const tj_list *values, double value);

/* Of an axis in the grid; -1 if the key is not varied. */
int tj_bank_find_axis(const tj_bank_grid *grid, const char *key);

#endif
