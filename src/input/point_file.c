/* A table of the gas at points: in r or t, and perhaps in theta and phi. */
#include <math.h>

#include "base/units.h"
#include "input/velocities.h"

enum { PHI = TJ_MOTION_END };
_Static_assert((int)PHI < TJ_GAS_SIGMA, "the field and the scalars come last");

typedef struct {
    tj_table_column column[PHI + 2];
} column_list;

static column_list columns_along(tj_gas_axis along) {
    const tj_table_column radius = {
        "r", "radius", TJ_DIM_LENGTH, NULL, TJ_SIGN_NOT_NEGATIVE, true, .logarithm = true};
    const tj_table_column time = {"t", "time", TJ_DIM_TIME, .required = true};
    column_list list = {{
        [TJ_GAS_ALONG] = along == TJ_GAS_IN_RADIUS ? radius : time,
        [TJ_GAS_THETA] = {"theta", "th θ", TJ_DIM_ANGLE, .sign = TJ_SIGN_NOT_NEGATIVE},
        [TJ_GAS_RHO] = TJ_GAS_RHO_COLUMN,
        [TJ_GAS_PRESSURE] = TJ_GAS_PRESSURE_COLUMN,
        [TJ_GAS_TRACER] = {.name = "tracer"},
        [PHI] = {"phi", "ph φ azimuth", TJ_DIM_ANGLE, .dispensable = true},
    }};
    for (int c = TJ_GAS_INNER; c < TJ_GAS_COLUMNS; c++) {
        list.column[c] = (tj_table_column)TJ_NO_COLUMN;
    }
    tj_velocities_declare(list.column);
    return list;
}

static bool recognise(const tj_gas_reading *reading) {
    const column_list wanted = columns_along(reading->source.along);
    return tj_gas_has(reading, wanted.column);
}

static tj_status read_points(const tj_gas_reading *reading) {
    const column_list wanted = columns_along(reading->source.along);
    tj_grid *grid = &reading->table->grid;
    tj_status status = tj_gas_parse(reading, wanted.column, (tj_table_options){0}, &grid->table);
    if (status != TJ_OK) {
        return status;
    }
    /* A column phi that does not repeat the grid is something else, such as a potential. */
    if (grid->table.column[PHI] && !tj_grid_is_repeated(&grid->table)) {
        tj_table_ignore(&grid->table, PHI, "the other axes already tell the rows apart");
    }
    tj_velocities_choose(&grid->table, reading->source.along);
    tj_gas_adopt(reading, &grid->table, wanted.column, "a table of points",
                 reading->source.along == TJ_GAS_IN_TIME ? "v_r, v_theta or v_phi, with its unit"
                                                         : TJ_GAS_RENAME("v_r, v_theta or v_phi"));
    status =
        grid->table.column[PHI]
            ? tj_grid_arrange_sheets(grid, reading->source.path, wanted.column, PHI, reading->error)
            : tj_grid_arrange(grid, reading->source.path, wanted.column, 2, reading->error);
    if (status == TJ_OK) {
        reading->table->inner = grid->axis[0][grid->axis[0][0] == 0 && grid->count[0] > 1];
        status = tj_velocities_convert(reading, &grid->table);
    }
    return status == TJ_OK ? tj_gas_finish_rows(reading) : status;
}

static bool uses_name(const char *name) {
    const column_list in_radius = columns_along(TJ_GAS_IN_RADIUS);
    const column_list in_time = columns_along(TJ_GAS_IN_TIME);
    return tj_gas_scalar_is_among(name, in_radius.column) ||
           tj_gas_scalar_is_among(name, in_time.column);
}

const tj_gas_format tj_points_format = {recognise, read_points, uses_name};
