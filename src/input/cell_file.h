/* The cells of a mesh, as `tetrajet export` writes them. */
#ifndef TJ_INPUT_CELL_FILE_H
#define TJ_INPUT_CELL_FILE_H

#include "input/gas_formats.h"

/* Beside a gas table's own columns: a cell's faces in theta, and the time of the snapshot. */
enum { TJ_CELL_LOWER = TJ_GAS_COLUMNS, TJ_CELL_UPPER, TJ_CELL_TIME, TJ_CELL_PHI, TJ_CELL_COLUMNS };

tj_status tj_cells_refuse_3d(const tj_gas_reading *reading);

/* Completes a table whose grid holds only rows, one for each cell, in any order. Their density and
 * pressure are not yet logarithms. */
tj_status tj_cells_arrange(const tj_gas_reading *reading);

#endif
