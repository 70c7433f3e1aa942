#include "mesh/gas_table.h"

#include <math.h>

#include "base/units.h"
#include "input/gas_reader.h"

/* Between ln rho on the two sides of a zone's face, the least that counts as a jump. */
static const double least_jump = 0.05;

_Static_assert((int)TJ_MOST_SCALARS <= TJ_GAS_MOST_SCALARS, "a table has room for every scalar");

tj_status tj_gas_table_load(tj_gas_table *table, tj_gas_source source,
                            const tj_variables *variables, tj_error *error) {
    source.scalars = variables->count - variables->first_scalar;
    source.field = tj_has_field(variables);
    for (int k = 0; k < source.scalars; k++) {
        source.scalar_names[k] = variables->at[variables->first_scalar + k].name;
    }
    const tj_status status = tj_gas_table_read(table, source, error);
    table->first_scalar = variables->first_scalar;
    return status;
}

static tj_range range_from(const tj_gas_table *table, double x, int scalar) {
    return x < tj_grid_last(&table->grid, 0) ? table->range[scalar] : table->edge_range[scalar];
}

void tj_gas_table_admit(const tj_gas_table *table, double x, tj_variables *variables) {
    for (int k = 0; k < table->scalars; k++) {
        const tj_range range = range_from(table, x, k);
        tj_range_widen(&variables->at[variables->first_scalar + k].bounds, range.lowest);
        tj_range_widen(&variables->at[variables->first_scalar + k].bounds, range.highest);
    }
}

/* Round-off can take a mean just outside the values that it is made of. */
static tj_prim within_ranges(const tj_gas_table *table, double x, tj_prim gas) {
    for (int k = 0; k < table->scalars; k++) {
        double *scalar = &gas.q[table->first_scalar + k];
        *scalar = tj_within(range_from(table, x, k), *scalar);
    }
    return gas;
}

typedef struct {
    double lower, upper;
} angle_range;

/* The first and last angle that the table states. */
static angle_range stated_angles(const tj_gas_table *table) {
    const double *face = table->band_face;
    return face ? (angle_range){face[0], face[table->grid.count[1]]}
                : (angle_range){table->grid.axis[1][0], tj_grid_last(&table->grid, 1)};
}

/* Points reach one of their own steps further, and spherical gas reaches everywhere. */
static angle_range covered_angles(const tj_gas_table *table) {
    const double *theta = table->grid.axis[1];
    const size_t last = table->grid.count[1] - 1;
    if (last == 0 && table->form != TJ_GAS_EJECTA) {
        return (angle_range){0, TJ_PI};
    }
    return table->band_face
               ? stated_angles(table)
               : (angle_range){2 * theta[0] - theta[1], 2 * theta[last] - theta[last - 1]};
}

static bool covers(const tj_gas_table *table, angle_range wanted) {
    const angle_range covered = covered_angles(table);
    return wanted.lower >= covered.lower - TJ_ANGLE_SLACK &&
           wanted.upper <= covered.upper + TJ_ANGLE_SLACK;
}

tj_status tj_gas_table_keeps_phi(const tj_gas_table *table, const char *path,
                                 const tj_mesh_config *mesh, tj_error *error) {
    if (table->grid.sheets > 1 && mesh->n_phi == 1) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s has %zu values of phi, and so needs mesh.n_phi above 1", path,
                            table->grid.sheets);
    }
    return TJ_OK;
}

/* Points may have one last row beyond the equator, if it is nearer to that than to the pole. */
static bool ends_at_equator(const tj_gas_table *table) {
    const size_t count = table->grid.count[1];
    const double end = stated_angles(table).upper;
    if (table->band_face) {
        return fabs(end - TJ_PI / 2) < TJ_ANGLE_SLACK;
    }
    return count > 1 && covered_angles(table).upper > TJ_PI / 2 - TJ_ANGLE_SLACK &&
           table->grid.axis[1][count - 2] < TJ_PI / 2 + TJ_ANGLE_SLACK && end < 0.75 * TJ_PI;
}

static void warn_of_lost_south(tj_gas_table *table, const char *path, const tj_mesh_config *mesh) {
    const double end = stated_angles(table).upper;
    if (table->grid.count[1] > 1 && !ends_at_equator(table) &&
        end > fmax(mesh->theta_max, TJ_PI / 2) + TJ_ANGLE_SLACK) {
        tj_warn(&table->notes,
                "%s reaches theta = %.4g deg, but its gas beyond mesh.theta_max = %.4g deg is left "
                "out; mesh.theta_max=pi holds all of it",
                path, end * 180 / TJ_PI, mesh->theta_max * 180 / TJ_PI);
    }
}

tj_status tj_gas_table_covers(tj_gas_table *table, const char *path, const tj_mesh_config *mesh,
                              tj_error *error) {
    if (covers(table, (angle_range){mesh->theta_min, mesh->theta_max})) {
        warn_of_lost_south(table, path, mesh);
        return TJ_OK;
    }
    const angle_range stated = stated_angles(table);
    return tj_error_add(error, TJ_BAD_INPUT,
                        "%s: theta runs from %.6g to %.6g, which does not cover mesh.theta_min = "
                        "%.6g to mesh.theta_max = %.6g",
                        path, stated.lower, stated.upper, mesh->theta_min, mesh->theta_max);
}

tj_status tj_gas_table_tilt(tj_gas_table *table, const char *path, const tj_mesh_config *mesh,
                            double tilt, tj_error *error) {
    /* The angles from the table's axis that the mesh reaches. */
    angle_range wanted = {
        fmax(fmax(mesh->theta_min - tilt, tilt - mesh->theta_max), 0),
        fmin(fmin(mesh->theta_max + tilt, 2 * TJ_PI - mesh->theta_min - tilt), TJ_PI)};
    table->mirrored = ends_at_equator(table);
    if (table->mirrored) {
        wanted =
            (angle_range){fmin(wanted.lower, TJ_PI - wanted.upper), fmin(wanted.upper, TJ_PI / 2)};
    }
    if (covers(table, wanted)) {
        warn_of_lost_south(table, path, mesh);
        return TJ_OK;
    }
    const angle_range stated = stated_angles(table);
    return tj_error_add(error, TJ_BAD_INPUT,
                        "%s: theta runs from %.6g to %.6g, but with start.tilt = %.6g the mesh "
                        "needs it from %.6g to %.6g",
                        path, stated.lower, stated.upper, tilt, wanted.lower, wanted.upper);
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

static size_t band_at(const tj_gas_table *table, double theta) {
    return table->band_face ? tj_find_interval(table->band_face, table->grid.count[1], theta) : 0;
}

static size_t cell_at(const tj_gas_table *table, size_t band, double r) {
    const size_t *start = table->band_start + band;
    return start[0] + tj_find_interval(table->grid.table.column[TJ_GAS_INNER] + start[0],
                                       start[1] - start[0], r);
}

static tj_bracket node(size_t index) {
    return (tj_bracket){index, index, 0};
}

/* Where the gas is wanted, in theta and phi. */
typedef struct {
    tj_bracket across, around;
} bearing;

static double value_in(const tj_grid *grid, int column, tj_bracket along, bearing to) {
    double value[2];
    for (int side = 0; side < 2; side++) {
        const size_t first = (side ? to.around.upper : to.around.lower) * grid->count[1];
        const tj_bracket across = {first + to.across.lower, first + to.across.upper,
                                   to.across.weight};
        value[side] = tj_grid_value(grid, column, along, across);
    }
    return value[0] + to.around.weight * (value[1] - value[0]);
}

static tj_prim interpolate(const tj_gas_table *table, double x, tj_bracket along, bearing across) {
    const tj_grid *grid = &table->grid;
    /* Weights in log r make power laws exact. */
    tj_bracket scaled = along;
    const double lower = along.weight > 0 ? grid->axis[0][along.lower] : 0;
    if (table->along == TJ_GAS_IN_RADIUS && lower > 0) {
        scaled.weight = log(x / lower) / log(grid->axis[0][along.upper] / lower);
    }
    tj_prim gas = {.rho = exp(value_in(grid, TJ_GAS_RHO, scaled, across)),
                   .pressure = exp(value_in(grid, TJ_GAS_PRESSURE, scaled, across)),
                   .tracer = value_in(grid, TJ_GAS_TRACER, along, across)};
    for (int i = 0; i < TJ_DIMENSIONS; i++) {
        gas.u[i] = value_in(grid, TJ_GAS_U_R + i, along, across);
    }
    if (grid->table.column[TJ_GAS_B]) {
        /* Where the density falls by decades between rows, a linear field would lag behind it. */
        const double b = value_in(grid, TJ_GAS_B, scaled, across);
        const double sigma = fmax(value_in(grid, TJ_GAS_SIGMA, scaled, across), 0);
        gas.b = copysign(fmin(fabs(b), sqrt(sigma * gas.rho)), b);
    }
    for (int k = 0; k < table->scalars; k++) {
        gas.q[table->first_scalar + k] = value_in(grid, TJ_GAS_SCALARS + k, along, across);
    }
    return gas;
}

tj_prim tj_gas_table_row(const tj_gas_table *table, size_t row) {
    return interpolate(table, 0, node(row), (bearing){node(0), node(0)});
}

static tj_prim ejecta_at(const tj_gas_table *table, double r, size_t band) {
    tj_prim gas =
        interpolate(table, r, tj_grid_locate(&table->grid, 0, r), (bearing){node(band), node(0)});
    const double v = fmin(r, tj_grid_last(&table->grid, 0)) / table->age;
    const double lorentz = 1 / sqrt((1 - v) * (1 + v));
    gas.rho /= lorentz;
    gas.pressure /= lorentz;
    gas.u[TJ_R] = lorentz * v;
    gas.tracer = 1;
    return gas;
}

tj_prim tj_gas_table_at(const tj_gas_table *table, double x, double theta, double phi) {
    if (table->form == TJ_GAS_CELLS) {
        return tj_gas_table_row(table, cell_at(table, band_at(table, theta), x));
    }
    if (table->form == TJ_GAS_EJECTA) {
        return ejecta_at(table, x, band_at(table, theta));
    }
    const tj_grid *grid = &table->grid;
    const tj_bracket along = tj_grid_locate(grid, 0, x);
    const bearing across = {tj_grid_locate(grid, 1, theta), tj_grid_locate_sheets(grid, phi)};
    const tj_prim gas = interpolate(table, x, along, across);
    const double omega = value_in(grid, TJ_GAS_OMEGA, along, across);
    return omega != 0 ? set_turning(gas, omega * fmin(x, tj_grid_last(grid, 0)) * sin(theta)) : gas;
}

static bool is_field(const tj_gas_table *table, int variable) {
    return variable == TJ_B && table->first_scalar > TJ_B;
}

/* By the midpoint rule, between each sheet and the next. */
static tj_prim mean_around(const tj_gas_table *table, double x, double theta) {
    enum { FEWEST_POINTS = 32 };
    const tj_grid *grid = &table->grid;
    const size_t points = (FEWEST_POINTS + grid->sheets - 1) / grid->sheets;
    tj_prim mean = {0};
    for (size_t sheet = 0; sheet < grid->sheets; sheet++) {
        const double from = grid->azimuth[sheet];
        const double to =
            sheet + 1 < grid->sheets ? grid->azimuth[sheet + 1] : grid->azimuth[0] + 2 * TJ_PI;
        const double step = (to - from) / (double)points;
        const double share = step / (2 * TJ_PI);
        for (size_t k = 0; k < points; k++) {
            const tj_prim gas = tj_gas_table_at(table, x, theta, from + ((double)k + 0.5) * step);
            mean.rho += share * gas.rho;
            mean.pressure += share * gas.pressure;
            for (int v = TJ_FIRST_CARRIED; v < table->first_scalar + table->scalars; v++) {
                mean.q[v] += share * (is_field(table, v) ? 1 : gas.rho) * gas.q[v];
            }
            for (int i = 0; i < TJ_DIMENSIONS; i++) {
                mean.u[i] += share * gas.rho * gas.u[i];
            }
        }
    }
    for (int v = TJ_FIRST_CARRIED; v < table->first_scalar + table->scalars; v++) {
        mean.q[v] /= is_field(table, v) ? 1 : mean.rho;
    }
    for (int i = 0; i < TJ_DIMENSIONS; i++) {
        mean.u[i] /= mean.rho;
    }
    return mean;
}

tj_prim tj_gas_table_on(const tj_gas_table *table, const tj_mesh_config *mesh, double x,
                        double theta, double phi) {
    const bool averaged = table->grid.sheets > 1 && mesh != NULL && mesh->n_phi == 1;
    return within_ranges(
        table, x, averaged ? mean_around(table, x, theta) : tj_gas_table_at(table, x, theta, phi));
}

/* The bands that a track overlaps by more than round-off. */
typedef struct {
    size_t first, last;
} band_range;

static band_range bands_of(const tj_gas_table *table, const tj_wedge *track) {
    const double margin = 1e-6 * (track->upper - track->lower);
    return (band_range){band_at(table, track->lower + margin),
                        band_at(table, track->upper - margin)};
}

tj_prim tj_gas_ejecta_in(const tj_gas_table *table, double r, const tj_wedge *track) {
    const band_range bands = bands_of(table, track);
    tj_prim gas = {0};
    tj_prim sum = {0};
    for (size_t band = bands.first; band <= bands.last; band++) {
        const double from = band == bands.first ? track->lower : table->band_face[band];
        const double to = band == bands.last ? track->upper : table->band_face[band + 1];
        const double share = bands.first == bands.last
                                 ? 1
                                 : (cos(from) - cos(to)) / (cos(track->lower) - cos(track->upper));
        gas = ejecta_at(table, r, band);
        sum.rho += share * gas.rho;
        sum.pressure += share * gas.pressure;
        for (int v = table->first_scalar; v < table->first_scalar + table->scalars; v++) {
            sum.q[v] += share * gas.rho * gas.q[v];
        }
    }
    gas.rho = sum.rho;
    gas.pressure = sum.pressure;
    for (int v = table->first_scalar; v < table->first_scalar + table->scalars; v++) {
        gas.q[v] = sum.q[v] / sum.rho;
    }
    return within_ranges(table, r, gas);
}

static double next_jump_in_band(const tj_gas_table *table, size_t band, double from, double to) {
    const tj_grid *grid = &table->grid;
    if (table->form == TJ_GAS_CELLS) {
        const size_t next = cell_at(table, band, from) + 1;
        return next < table->band_start[band + 1] ? fmin(grid->table.column[TJ_GAS_INNER][next], to)
                                                  : to;
    }
    const double *r = grid->axis[0];
    const double *log_rho = grid->table.column[TJ_GAS_RHO] + band * grid->count[0];
    for (size_t k = tj_find_interval(r, grid->count[0], from) + 1;
         k + 1 < grid->count[0] && r[k] < to; k++) {
        if (r[k] == r[k + 1] && fabs(log_rho[k + 1] - log_rho[k]) > least_jump) {
            return r[k];
        }
    }
    return to;
}

double tj_gas_table_next_jump(const tj_gas_table *table, const tj_wedge *track, double from,
                              double to) {
    const band_range bands = bands_of(table, track);
    for (size_t band = bands.first; table->form != TJ_GAS_POINTS && band <= bands.last; band++) {
        to = next_jump_in_band(table, band, from, to);
    }
    return to;
}

/* Over the angles that the table spans, by the midpoint rule. */
static double sheet_density(const tj_gas_table *table, double r, double phi) {
    const tj_grid *grid = &table->grid;
    if (grid->count[1] == 1) {
        const tj_prim gas = tj_gas_table_at(table, r, 1, phi);
        return gas.rho * lorentz_of(gas);
    }
    const double *edge = table->band_face ? table->band_face : grid->axis[1];
    const size_t steps = grid->count[1] - !table->band_face;
    const int points = table->band_face ? 1 : 4;
    double sum = 0;
    for (size_t j = 0; j < steps; j++) {
        const double step = (edge[j + 1] - edge[j]) / points;
        for (int k = 0; k < points; k++) {
            const double lower = edge[j] + k * step;
            const tj_prim gas = tj_gas_table_at(table, r, lower + 0.5 * step, phi);
            sum += gas.rho * lorentz_of(gas) * (cos(lower) - cos(lower + step));
        }
    }
    return sum / (cos(edge[0]) - cos(edge[steps]));
}

static double mean_density(const tj_gas_table *table, double r) {
    const size_t points = tj_grid_sheets(&table->grid);
    double sum = 0;
    for (size_t k = 0; k < points; k++) {
        sum += sheet_density(table, r, 2 * TJ_PI * (double)k / (double)points);
    }
    return sum / (double)points;
}

double tj_gas_table_mass(const tj_gas_table *table, double r) {
    const tj_grid *grid = &table->grid;
    /* The first axis of cells has a single step. */
    const int shells = table->form == TJ_GAS_CELLS ? 4096 : 32;
    double mass = 0;
    double from = 0;
    for (size_t i = 0; i < grid->count[0] && from < r; i++) {
        const double to = fmin(grid->axis[0][i], r);
        for (int k = 0; k < shells && to > from; k++) {
            const double inner = from + (to - from) * k / shells;
            const double outer = from + (to - from) * (k + 1) / shells;
            mass += 4 * TJ_PI * tj_shell_volume(inner, outer) *
                    mean_density(table, tj_centroid(inner, outer));
        }
        from = to;
    }
    return mass;
}
