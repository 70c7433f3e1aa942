/* The ways in which a table of points may give the gas's motion. */
#ifndef TJ_INPUT_VELOCITIES_H
#define TJ_INPUT_VELOCITIES_H

#include "input/gas_formats.h"

/* Beside the grid's own columns, whose U holds the file's v as it is read. Each of the first three
 * is followed by its theta and phi components. */
enum {
    TJ_MOTION_BETA = TJ_GAS_COLUMNS,
    TJ_MOTION_U = TJ_MOTION_BETA + 3,
    TJ_MOTION_WV = TJ_MOTION_U + 3,
    TJ_MOTION_GAMMA = TJ_MOTION_WV + 3,
    TJ_MOTION_END
};

/* Declares all of those columns, and OMEGA and LORENTZ. */
void tj_velocities_declare(tj_table_column columns[TJ_MOTION_END]);

/* Of the ways that the rows use, keeps the first that makes sense, and ignores the others. */
void tj_velocities_choose(tj_table *rows, tj_gas_axis along);

/* Then leaves W v in the columns U. */
tj_status tj_velocities_convert(const tj_gas_reading *reading, tj_table *rows);

#endif
