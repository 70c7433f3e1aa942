/* The columns of a gas file that hold passive scalars, in whichever form it is. */
#ifndef TJ_INPUT_GAS_SCALARS_H
#define TJ_INPUT_GAS_SCALARS_H

#include "input/gas_file.h"

/* A form's own columns, followed by the scalars'. It points into itself, and cannot be copied. */
typedef struct {
    tj_table_column column[TJ_TABLE_COLUMNS + 1];
    char aliases[TJ_GAS_MOST_SCALARS][2 * TJ_HEADING_SIZE];
} tj_gas_columns;

void tj_gas_columns_make(tj_gas_columns *all, const tj_table_column *own,
                         const tj_gas_source *source);

/* Whether a table would take these two names of scalars for the same column. */
bool tj_gas_scalars_clash(const char *one, const char *other);

/* Whether a scalar of this name would be confused with one of the columns. */
bool tj_gas_scalar_is_among(const char *name, const tj_table_column *columns);

/* Reports each scalar that the rows lack, and lists the headings that they have. */
tj_status tj_gas_scalars_require(const tj_gas_source *source, const tj_table *rows,
                                 tj_error *error);

/* The bits of the scalars' columns, for tj_grid_make. */
uint64_t tj_gas_scalar_columns(const tj_gas_source *source);

/* Sets the ranges of a table that is otherwise complete. */
void tj_gas_scalars_measure(tj_gas_table *table);

#endif
