/* Reads a file of gas, in whichever form it is. */
#ifndef TJ_INPUT_GAS_READER_H
#define TJ_INPUT_GAS_READER_H

#include "input/gas_file.h"

/* On failure `table` is empty. */
tj_status tj_gas_table_read(tj_gas_table *table, tj_gas_source source, tj_error *error);
void tj_gas_table_free(tj_gas_table *table);

/* Whether any form would confuse a scalar of this name with one of its own columns. */
bool tj_gas_uses_name(const char *name);

#endif
