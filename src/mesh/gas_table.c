#include "mesh/gas_table.h"

#include <math.h>

#include "base/units.h"

/* Once read, RHO and PRESSURE hold logarithms, and the velocities hold W v. */
enum { ALONG, THETA, RHO, PRESSURE, V_R, V_THETA, V_PHI, TRACER, COLUMNS };

/* An angle printed with three decimals, as 3.142, may pass pi by this much. */
static const double angle_slack = 1e-3;

static tj_status check_row(const tj_table *table, size_t row, double speed2, const char *path,
                           tj_error *error) {
    const int line = table->line[row];
    if (!(speed2 < 1)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s: line %d, columns v_r, v_theta, v_phi: the speed is %.9g c, and "
                            "must be below that of light (for other units write, say, v_r [cm/s])",
                            path, line, sqrt(speed2));
    }
    if (table->column[THETA] && table->column[THETA][row] > TJ_PI + angle_slack) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s: line %d, column theta: %.9g is above pi (for degrees write "
                            "theta [deg])",
                            path, line, table->column[THETA][row]);
    }
    if (table->column[TRACER] && table->column[TRACER][row] > 1) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s: line %d, column tracer: %.9g is above 1",
                            path, line, table->column[TRACER][row]);
    }
    return TJ_OK;
}

static tj_status convert_row(const tj_table *table, size_t row, const char *path, tj_error *error) {
    double speed2 = 0;
    for (int v = V_R; v <= V_PHI; v++) {
        speed2 += table->column[v] ? tj_square(table->column[v][row]) : 0;
    }
    const tj_status status = check_row(table, row, speed2, path, error);
    if (status != TJ_OK) {
        return status;
    }
    for (int v = V_R; v <= V_PHI; v++) {
        if (table->column[v]) {
            table->column[v][row] /= sqrt(1 - speed2);
        }
    }
    table->column[RHO][row] = log(table->column[RHO][row]);
    table->column[PRESSURE][row] = log(table->column[PRESSURE][row]);
    return TJ_OK;
}

tj_status tj_gas_table_read(tj_gas_table *table, const char *path, tj_gas_axis along,
                            tj_error *error) {
    const tj_table_column radius = {"r", "radius", TJ_DIM_LENGTH, NULL, TJ_SIGN_NOT_NEGATIVE, true};
    const tj_table_column time = {"t", "time", TJ_DIM_TIME, NULL, TJ_SIGN_ANY, true};
    const tj_table_column columns[COLUMNS + 1] = {
        [ALONG] = along == TJ_GAS_IN_RADIUS ? radius : time,
        [THETA] = {"theta", "th θ", TJ_DIM_ANGLE, NULL, TJ_SIGN_NOT_NEGATIVE, false},
        [RHO] = {"rho", "density dens ρ", TJ_DIM_DENSITY, NULL, TJ_SIGN_POSITIVE, true},
        [PRESSURE] = {"pressure", "p press pres", TJ_DIM_PRESSURE, NULL, TJ_SIGN_POSITIVE, true},
        [V_R] = {"v_r", "v velocity vel", TJ_DIM_SPEED, NULL, TJ_SIGN_ANY, false},
        [V_THETA] = {"v_theta", "v_th v_θ", TJ_DIM_SPEED, NULL, TJ_SIGN_ANY, false},
        [V_PHI] = {"v_phi", "v_ph v_φ", TJ_DIM_SPEED, NULL, TJ_SIGN_ANY, false},
        [TRACER] = {"tracer", NULL, TJ_DIM_NONE, NULL, TJ_SIGN_NOT_NEGATIVE, false},
    };
    table->along = along;
    tj_status status = tj_grid_read(&table->grid, path, columns, 2, error);
    for (size_t row = 0; status == TJ_OK && row < table->grid.table.rows; row++) {
        status = convert_row(&table->grid.table, row, path, error);
    }
    if (status != TJ_OK) {
        tj_gas_table_free(table);
    }
    return status;
}

void tj_gas_table_free(tj_gas_table *table) {
    tj_grid_free(&table->grid);
}

tj_status tj_gas_table_covers(const tj_gas_table *table, const char *path,
                              const tj_mesh_config *mesh, tj_error *error) {
    const double *theta = table->grid.axis[1];
    const size_t last = table->grid.count[1] - 1;
    if (last == 0 || (mesh->theta_min >= 2 * theta[0] - theta[1] - angle_slack &&
                      mesh->theta_max <= 2 * theta[last] - theta[last - 1] + angle_slack)) {
        return TJ_OK;
    }
    return tj_error_add(error, TJ_BAD_INPUT,
                        "%s: theta runs from %.6g to %.6g, which does not cover mesh.theta_min = "
                        "%.6g to mesh.theta_max = %.6g",
                        path, theta[0], theta[last], mesh->theta_min, mesh->theta_max);
}

tj_prim tj_gas_table_at(const tj_gas_table *table, double x, double theta) {
    const tj_grid *grid = &table->grid;
    const tj_bracket along = tj_grid_locate(grid, 0, x);
    const tj_bracket across = tj_grid_locate(grid, 1, theta);
    /* Weights in log r make power laws exact. */
    tj_bracket scaled = along;
    const double lower = grid->axis[0][along.lower];
    if (table->along == TJ_GAS_IN_RADIUS && along.weight > 0 && lower > 0) {
        scaled.weight = log(x / lower) / log(grid->axis[0][along.upper] / lower);
    }
    tj_prim gas = {.rho = exp(tj_grid_value(grid, RHO, scaled, across)),
                   .pressure = exp(tj_grid_value(grid, PRESSURE, scaled, across)),
                   .tracer = tj_grid_value(grid, TRACER, along, across)};
    for (int i = 0; i < TJ_DIMENSIONS; i++) {
        gas.u[i] = tj_grid_value(grid, V_R + i, along, across);
    }
    return gas;
}

tj_prim tj_gas_in_background(tj_prim gas, const tj_spacetime *spacetime, double r, double theta) {
    if (gas.u[TJ_R] == 0 && gas.u[TJ_THETA] == 0 && gas.u[TJ_PHI] == 0) {
        return gas;
    }
    /* The observer's axes are the Cholesky factor of the metric, taken from phi back to r. */
    const tj_metric_point metric = tj_spacetime_at(spacetime, r, theta);
    const double *g = metric.gamma;
    const double phi_phi = sqrt(g[TJ_PP]);
    const double phi_theta = g[TJ_TP] / phi_phi;
    const double phi_r = g[TJ_RP] / phi_phi;
    const double theta_theta = sqrt(g[TJ_TT] - phi_theta * phi_theta);
    const double theta_r = (g[TJ_RT] - phi_theta * phi_r) / theta_theta;
    const double r_r = sqrt(g[TJ_RR] - theta_r * theta_r - phi_r * phi_r);
    double *u = gas.u;
    u[TJ_R] /= r_r;
    u[TJ_THETA] = (u[TJ_THETA] - theta_r * u[TJ_R]) / theta_theta;
    u[TJ_PHI] = (u[TJ_PHI] - phi_theta * u[TJ_THETA] - phi_r * u[TJ_R]) / phi_phi;
    return gas;
}
