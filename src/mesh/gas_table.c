#include "mesh/gas_table.h"

#include <math.h>

#include "base/units.h"

tj_status tj_gas_table_covers(const tj_gas_table *table, const char *path,
                              const tj_mesh_config *mesh, tj_error *error) {
    const double *theta = table->grid.axis[1];
    const size_t last = table->grid.count[1] - 1;
    if (last == 0 || (mesh->theta_min >= 2 * theta[0] - theta[1] - TJ_ANGLE_SLACK &&
                      mesh->theta_max <= 2 * theta[last] - theta[last - 1] + TJ_ANGLE_SLACK)) {
        return TJ_OK;
    }
    return tj_error_add(error, TJ_BAD_INPUT,
                        "%s: theta runs from %.6g to %.6g, which does not cover mesh.theta_min = "
                        "%.6g to mesh.theta_max = %.6g",
                        path, theta[0], theta[last], mesh->theta_min, mesh->theta_max);
}

static double lorentz_of(tj_prim gas) {
    return sqrt(1 + tj_square(gas.u[TJ_R]) + tj_square(gas.u[TJ_THETA]) + tj_square(gas.u[TJ_PHI]));
}

/* The other components of v stay as they are. */
static tj_prim set_turning(tj_prim gas, double v_phi) {
    gas.u[TJ_PHI] = v_phi * lorentz_of(gas);
    const double boost = 1 / sqrt(1 - tj_square(gas.u[TJ_PHI]));
    for (int i = 0; i < TJ_DIMENSIONS; i++) {
        gas.u[i] *= boost;
    }
    return gas;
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
    tj_prim gas = {.rho = exp(tj_grid_value(grid, TJ_GAS_RHO, scaled, across)),
                   .pressure = exp(tj_grid_value(grid, TJ_GAS_PRESSURE, scaled, across)),
                   .tracer = tj_grid_value(grid, TJ_GAS_TRACER, along, across)};
    for (int i = 0; i < TJ_DIMENSIONS; i++) {
        gas.u[i] = tj_grid_value(grid, TJ_GAS_U_R + i, along, across);
    }
    const double omega = tj_grid_value(grid, TJ_GAS_OMEGA, along, across);
    return omega != 0 ? set_turning(gas, omega * fmin(x, tj_grid_last(grid, 0)) * sin(theta)) : gas;
}

/* Over the angles that the table spans, by the midpoint rule. */
static double mean_density(const tj_gas_table *table, double r) {
    enum { POINTS_A_STEP = 4 };
    const tj_grid *grid = &table->grid;
    if (grid->count[1] == 1) {
        const tj_prim gas = tj_gas_table_at(table, r, 1);
        return gas.rho * lorentz_of(gas);
    }
    double sum = 0;
    double weight = 0;
    for (size_t j = 0; j + 1 < grid->count[1]; j++) {
        const double step = (grid->axis[1][j + 1] - grid->axis[1][j]) / POINTS_A_STEP;
        for (int k = 0; k < POINTS_A_STEP; k++) {
            const double theta = grid->axis[1][j] + (k + 0.5) * step;
            const tj_prim gas = tj_gas_table_at(table, r, theta);
            sum += gas.rho * lorentz_of(gas) * sin(theta) * step;
            weight += sin(theta) * step;
        }
    }
    return sum / weight;
}

double tj_gas_table_mass(const tj_gas_table *table, double r) {
    enum { SHELLS_A_STEP = 32 };
    const tj_grid *grid = &table->grid;
    double mass = 0;
    double from = 0;
    for (size_t i = 0; i < grid->count[0] && from < r; i++) {
        const double to = fmin(grid->axis[0][i], r);
        for (int k = 0; k < SHELLS_A_STEP && to > from; k++) {
            const double inner = from + (to - from) * k / SHELLS_A_STEP;
            const double outer = from + (to - from) * (k + 1) / SHELLS_A_STEP;
            mass += 4 * TJ_PI * tj_shell_volume(inner, outer) *
                    mean_density(table, tj_centroid(inner, outer));
        }
        from = to;
    }
    return mass;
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
