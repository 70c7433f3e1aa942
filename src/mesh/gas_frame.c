/* Between a table's velocities and field and the solver's, in the run's own metric. */
#include <math.h>

#include "base/units.h"
#include "mesh/cells.h"
#include "mesh/gas_table.h"
#include "physics/magnetic.h"

/* How far what a file states may be from what its gas has in this run, before that is a mistake. */
static const double lorentz_tolerance = 1e-3;
static const double content_tolerance = 5e-3;

/* The observer's axes are the Cholesky factor of the metric, taken from phi back to r. */
typedef struct {
    double r_r, theta_r, theta_theta, phi_r, phi_theta, phi_phi;
} axes;

static axes axes_at(const tj_spacetime *spacetime, double r, double theta) {
    const tj_metric_point metric = tj_spacetime_at(spacetime, r, theta);
    const double *g = metric.gamma;
    axes e;
    e.phi_phi = sqrt(g[TJ_PP]);
    e.phi_theta = g[TJ_TP] / e.phi_phi;
    e.phi_r = g[TJ_RP] / e.phi_phi;
    e.theta_theta = sqrt(g[TJ_TT] - e.phi_theta * e.phi_theta);
    e.theta_r = (g[TJ_RT] - e.phi_theta * e.phi_r) / e.theta_theta;
    e.r_r = sqrt(g[TJ_RR] - e.theta_r * e.theta_r - e.phi_r * e.phi_r);
    return e;
}

tj_prim tj_gas_in_background(tj_prim gas, const tj_spacetime *spacetime, double r, double theta) {
    if (gas.u[TJ_R] == 0 && gas.u[TJ_THETA] == 0 && gas.u[TJ_PHI] == 0) {
        return gas;
    }
    const axes e = axes_at(spacetime, r, theta);
    double *u = gas.u;
    u[TJ_R] /= e.r_r;
    u[TJ_THETA] = (u[TJ_THETA] - e.theta_r * u[TJ_R]) / e.theta_theta;
    u[TJ_PHI] = (u[TJ_PHI] - e.phi_theta * u[TJ_THETA] - e.phi_r * u[TJ_R]) / e.phi_phi;
    return gas;
}

/* From the background basis. */
static tj_vector on_axes(axes e, const double *u) {
    return (tj_vector){e.r_r * u[TJ_R], e.theta_r * u[TJ_R] + e.theta_theta * u[TJ_THETA],
                       e.phi_r * u[TJ_R] + e.phi_theta * u[TJ_THETA] + e.phi_phi * u[TJ_PHI]};
}

/* Returns by what fraction the row's Lorentz factor missed the one that it states, which then
 * prevails. */
static double settle_row(const tj_gas_table *table, size_t row, axes e) {
    double *const *column = table->grid.table.column;
    const tj_prim gas = tj_gas_table_row(table, row);
    const tj_vector u = on_axes(e, gas.u);
    const double seen[TJ_DIMENSIONS] = {[TJ_R] = u.n, [TJ_THETA] = u.t, [TJ_PHI] = u.phi};
    const double size = hypot(seen[TJ_R], hypot(seen[TJ_THETA], seen[TJ_PHI]));
    if (!isfinite(size)) {
        return 0; /* at the metric's singularity, where no cell is */
    }
    const double stated = column[TJ_GAS_LORENTZ] ? column[TJ_GAS_LORENTZ][row] : hypot(1, size);
    const double miss = fabs(hypot(1, size) / stated - 1);
    const double scale =
        miss > lorentz_tolerance && size > 0 ? sqrt(fmax(stated * stated - 1, 0)) / size : 1;
    for (int i = 0; i < TJ_DIMENSIONS; i++) {
        if (column[TJ_GAS_U_R + i]) {
            column[TJ_GAS_U_R + i][row] = scale * seen[i];
        }
    }
    return miss;
}

/* Returns the worst miss. */
static double settle_rows(const tj_gas_table *table, const tj_spacetime *spacetime, double sphere) {
    const tj_grid *grid = &table->grid;
    double *const *column = grid->table.column;
    const bool cells = table->form == TJ_GAS_CELLS;
    double worst = 0;
    for (size_t line = 0, row = 0; line < grid->count[1] * tj_grid_sheets(grid); line++) {
        const size_t j = line % grid->count[1];
        const double theta =
            cells ? tj_wedge_make(table->band_face[j], table->band_face[j + 1]).centre
            : column[TJ_GAS_THETA] ? grid->axis[1][j]
                                   : TJ_PI / 2;
        for (const size_t end = cells ? table->band_start[j + 1] : row + grid->count[0]; row < end;
             row++) {
            const double r = cells
                                 ? tj_centroid(column[TJ_GAS_INNER][row], column[TJ_GAS_OUTER][row])
                             : table->along == TJ_GAS_IN_RADIUS ? column[TJ_GAS_ALONG][row]
                                                                : sphere;
            worst = fmax(worst, settle_row(table, row, axes_at(spacetime, r, theta)));
        }
    }
    return worst;
}

/* The larger of the fractions by which the cells miss their stated mass and energy. */
static double missed_contents(const tj_gas_table *table, const tj_gas *gas) {
    double *const *column = table->grid.table.column;
    double mass[2] = {0};
    double energy[2] = {0};
    for (size_t band = 0; band < table->grid.count[1]; band++) {
        const tj_wedge wedge = tj_wedge_make(table->band_face[band], table->band_face[band + 1]);
        for (size_t row = table->band_start[band]; row < table->band_start[band + 1]; row++) {
            const double inner = column[TJ_GAS_INNER][row];
            const double outer = column[TJ_GAS_OUTER][row];
            tj_prim cell = tj_gas_table_row(table, row);
            if (table->field_as_seen) {
                const axes e = axes_at(gas->spacetime, tj_centroid(inner, outer), wedge.centre);
                cell.b = tj_magnetic_comoving(column[TJ_GAS_B][row], on_axes(e, cell.u));
            }
            const tj_cons held = tj_cells_conserve(gas, &wedge, inner, outer, cell);
            mass[0] += held.q[TJ_MASS];
            mass[1] += column[TJ_GAS_MASS][row];
            energy[0] += held.q[TJ_TAU];
            energy[1] += column[TJ_GAS_ENERGY][row];
        }
    }
    return fmax(fabs(mass[0] / mass[1] - 1), fabs(energy[0] / energy[1] - 1));
}

static void settle_velocities(tj_gas_table *table, const char *path, const tj_gas *gas, double r) {
    double *const *column = table->grid.table.column;
    const double missed =
        column[TJ_GAS_MASS] && column[TJ_GAS_ENERGY] ? missed_contents(table, gas) : 0;
    if (missed > content_tolerance) {
        tj_warn(&table->notes,
                "%s: in this run its cells miss the mass or energy that they state by %.2g%%; give "
                "the spacetime keys and hydro.eos of the run that wrote it",
                path, 100 * missed);
    }
    const double worst = settle_rows(table, gas->spacetime, r);
    if (worst > lorentz_tolerance) {
        tj_warn(&table->notes,
                "%s: in this metric its columns wv miss its column lorentz by up to %.2g%%, and "
                "are scaled to match; is spacetime.metric that of the run that wrote it?",
                path, 100 * worst);
    }
    table->in_background = false;
}

/* A column omega may turn the gas later, but leaves its poloidal speed, and so its b, as it is. */
static void settle_field(tj_gas_table *table) {
    const tj_table *rows = &table->grid.table;
    for (size_t row = 0; row < rows->rows; row++) {
        const tj_prim gas = tj_gas_table_row(table, row);
        const double b = tj_magnetic_comoving(
            rows->column[TJ_GAS_B][row], (tj_vector){gas.u[TJ_R], gas.u[TJ_THETA], gas.u[TJ_PHI]});
        rows->column[TJ_GAS_B][row] = b;
        rows->column[TJ_GAS_SIGMA][row] = b * b / gas.rho;
    }
    table->field_as_seen = false;
}

void tj_gas_table_settle(tj_gas_table *table, const char *path, const tj_gas *gas, double r) {
    if (table->in_background) {
        settle_velocities(table, path, gas, r);
    }
    if (table->field_as_seen) {
        settle_field(table);
    }
}
