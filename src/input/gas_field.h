/* The column of a gas file that holds a toroidal field.
 *
 * Every form is searched for it, in any run, so that no field is lost without a word. */
#ifndef TJ_INPUT_GAS_FIELD_H
#define TJ_INPUT_GAS_FIELD_H

#include "input/gas_file.h"

/* A run without a field may have a scalar of that name, or any text in such a column. */
tj_table_column tj_gas_field_column(const tj_gas_source *source);

/* Once the rows are parsed: takes the column out again, unless the run has a field and the form
 * `holds` one. Refuses a field that the run wants and the form cannot hold. */
tj_status tj_gas_field_select(const tj_gas_reading *reading, bool holds, tj_table *rows);

/* Warns of ignored columns that look like a field, in a run that has one. */
void tj_gas_field_doubt(const tj_gas_reading *reading, const tj_table *rows);

/* Of a table that is otherwise complete: warns if its field was taken out, or makes room for what
 * tj_gas_table_settle derives from it. */
tj_status tj_gas_field_finish(const tj_gas_reading *reading);

#endif
