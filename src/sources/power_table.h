/* An engine's power as a table in time: linear between rows, and zero before and after them. */
#ifndef TJ_SOURCES_POWER_TABLE_H
#define TJ_SOURCES_POWER_TABLE_H

#include "base/notes.h"
#include "input/grid.h"

typedef struct {
    tj_grid grid; /* has no rows if there is no table */
    tj_notes notes;
} tj_power_table;

/* On failure `table` is empty. */
tj_status tj_power_table_read(tj_power_table *table, const char *path, tj_error *error);
void tj_power_table_free(tj_power_table *table);

/* The exact integral of the power, so that a flare shorter than a step is not lost. */
double tj_power_table_energy(const tj_power_table *table, double from, double to);

/* The power just after a time. */
double tj_power_table_at(const tj_power_table *table, double time);

#endif
