/* Splitting and merging cells of a track's present state. Both conserve exactly; should the result
 * need a floor, the ledger has it. */
#ifndef TJ_MESH_REFINE_SPLIT_H
#define TJ_MESH_REFINE_SPLIT_H

#include "mesh/cells.h"

/* Cuts a cell in two at radius r, to second order. The track's ghosts must be filled, and it must
 * have room for one more cell. */
void tj_split_cell(const tj_gas *gas, tj_track *track, int cell, double r);

/* The same along the given slopes d/dr, in place of the limited ones. */
void tj_split_cell_along(const tj_gas *gas, tj_track *track, int cell, double r,
                         const double slope[TJ_MOST_VARIABLES]);

/* Joins a cell with the one outside it. */
void tj_merge_cells(const tj_gas *gas, tj_track *track, int cell);

#endif
