/* A table of the gas at points: in r or t, and perhaps in theta. */
#include <math.h>

#include "base/units.h"
#include "input/gas_formats.h"

typedef struct {
    tj_table_column column[TJ_GAS_COLUMNS + 1];
} column_list;

static column_list columns_along(tj_gas_axis along) {
    const tj_table_column radius = {
        "r", "radius", TJ_DIM_LENGTH, NULL, TJ_SIGN_NOT_NEGATIVE, true, .logarithm = true};
    const tj_table_column time = {"t", "time", TJ_DIM_TIME, .required = true};
    return (column_list){{
        [TJ_GAS_ALONG] = along == TJ_GAS_IN_RADIUS ? radius : time,
        [TJ_GAS_THETA] = {"theta", "th θ", TJ_DIM_ANGLE, .sign = TJ_SIGN_NOT_NEGATIVE},
        [TJ_GAS_RHO] = TJ_GAS_RHO_COLUMN,
        [TJ_GAS_PRESSURE] = TJ_GAS_PRESSURE_COLUMN,
        [TJ_GAS_U_R] = {"v_r", "v velocity vel", .dimension = TJ_DIM_SPEED},
        [TJ_GAS_U_THETA] = {"v_theta", "v_th v_θ", .dimension = TJ_DIM_SPEED},
        [TJ_GAS_U_PHI] = {"v_phi", "v_ph v_φ", .dimension = TJ_DIM_SPEED},
        [TJ_GAS_TRACER] = {.name = "tracer"},
    }};
}

static tj_status convert_row(const tj_gas_reading *reading, const tj_table *table, size_t row) {
    double *const *column = table->column;
    const char *path = reading->source.path;
    const int line = table->line[row];
    double speed2 = 0;
    for (int v = TJ_GAS_U_R; v <= TJ_GAS_U_PHI; v++) {
        speed2 += column[v] ? column[v][row] * column[v][row] : 0;
    }
    if (!(speed2 < 1)) {
        return tj_error_add(reading->error, TJ_BAD_INPUT,
                            "%s: line %d, columns v_r, v_theta, v_phi: the speed is %.9g c, and "
                            "must be below that of light (for other units write, say, v_r [cm/s])",
                            path, line, sqrt(speed2));
    }
    if (column[TJ_GAS_THETA] && column[TJ_GAS_THETA][row] > TJ_PI + TJ_ANGLE_SLACK) {
        return tj_error_add(reading->error, TJ_BAD_INPUT,
                            "%s: line %d, column theta: %.9g is above pi (for degrees write "
                            "theta [deg])",
                            path, line, column[TJ_GAS_THETA][row]);
    }
    if (column[TJ_GAS_TRACER] && !tj_gas_fraction(&column[TJ_GAS_TRACER][row])) {
        return tj_gas_refuse_tracer(reading, line, column[TJ_GAS_TRACER][row]);
    }
    for (int v = TJ_GAS_U_R; v <= TJ_GAS_U_PHI; v++) {
        if (column[v]) {
            column[v][row] /= sqrt(1 - speed2);
        }
    }
    column[TJ_GAS_RHO][row] = log(column[TJ_GAS_RHO][row]);
    column[TJ_GAS_PRESSURE][row] = log(column[TJ_GAS_PRESSURE][row]);
    return TJ_OK;
}

static bool recognise(const tj_gas_reading *reading) {
    const column_list wanted = columns_along(reading->source.along);
    return tj_gas_has(reading, wanted.column);
}

static tj_status read_points(const tj_gas_reading *reading) {
    const column_list wanted = columns_along(reading->source.along);
    tj_grid *grid = &reading->table->grid;
    tj_status status = tj_gas_parse(reading, wanted.column, &grid->table);
    if (status != TJ_OK) {
        return status;
    }
    tj_gas_adopt(reading, &grid->table, wanted.column, "a table of points");
    status = tj_grid_arrange(grid, reading->source.path, wanted.column, 2, reading->error);
    for (size_t row = 0; status == TJ_OK && row < grid->table.rows; row++) {
        status = convert_row(reading, &grid->table, row);
    }
    if (status == TJ_OK) {
        reading->table->inner = grid->axis[0][grid->axis[0][0] == 0 && grid->count[0] > 1];
    }
    return status;
}

const tj_gas_format tj_points_format = {recognise, read_points};
