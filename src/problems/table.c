#include "problems/table.h"

#include <math.h>

#include "base/units.h"
#include "input/gas_reader.h"

/* The default medium's density, over the lowest in the table's outermost rows. */
static const double default_contrast = 1e-6;
/* The P / rho of gas at 1e4 K. */
static const double interstellar_temperature = 1e-9;

static const tj_param params[] = {
    TJ_TABLE_FILE_PARAMS,
    {"problem.ambient_rho", TJ_TABLE_AT(ambient_rho), "0",
     "The density just beyond the table; 0 takes 1e-6 of the lowest at its last radius.",
     TJ_PARAM_REAL, TJ_DIM_DENSITY, .range = "[0, inf)", .needs = "problem.medium = own"},
    {"problem.ambient_pressure", TJ_TABLE_AT(ambient_pressure), "0",
     "The pressure there; 0 takes the lowest P / rho at the table's last radius, and at most 1e-9 "
     "unless medium = own.",
     TJ_PARAM_REAL, TJ_DIM_PRESSURE, .range = "[0, inf)"},
    {"problem.ambient_slope", TJ_TABLE_AT(ambient_slope), "0",
     "Beyond the table, density and pressure fall as r to minus this power; 2 is a wind.",
     TJ_PARAM_REAL, .range = "[0, 10]", .needs = "problem.medium = own"},
    TJ_MEDIUM_PARAMS(TJ_TABLE_AT(medium), tj_medium_names_or_own, "own", "1"),
    {"problem.ejecta_age", TJ_TABLE_AT(age), "0",
     "Ejecta in bins of velocity are laid out at r = v times this; 0 takes time.start.",
     TJ_PARAM_REAL, TJ_DIM_TIME, .range = "[0, inf)"},
    {"problem.ejecta_theta", TJ_TABLE_AT(warmth), "1e-6", "Their pressure over density.",
     TJ_PARAM_REAL, .range = "(0, inf)"},
    {0},
};

static const char preset[] = TJ_PRODUCTION_PRESET "[mesh]\n"
                                                  "n_theta = 32\n"
                                                  "r_min = 0\n"
                                                  "r_max = 0\n"
                                                  "samples = 8\n"
                                                  "[time]\n"
                                                  "end = 100\n";

tj_medium *tj_tabulated_medium(void *self) {
    return &((tj_tabulated *)self)->medium;
}

tj_status tj_tabulated_read(tj_tabulated *problem, const tj_sim_config *config, tj_error *error) {
    if (problem->table.grid.table.rows == 0 && problem->reading == TJ_OK) {
        const tj_gas_source source = {problem->file, TJ_GAS_IN_RADIUS, problem->columns,
                                      problem->age, .warmth = problem->warmth};
        const tj_variables variables =
            tj_scalars_variables(&config->scalars, tj_hydro_has_field(&config->hydro));
        problem->reading =
            tj_gas_table_load(&problem->table, source, &variables, &problem->failure);
        if (problem->reading == TJ_OK && problem->table.grid.count[0] < 2) {
            problem->reading =
                tj_error_add(&problem->failure, TJ_BAD_INPUT,
                             "%s: the table needs at least two radii", problem->file);
        }
    }
    return problem->reading == TJ_OK
               ? TJ_OK
               : tj_error_add(error, problem->reading, "%s", problem->failure.text);
}

/* Radii left at 0 come from the table. Resolved parameters need no table, so that a run's
 * snapshots stay readable without it. */
tj_status tj_tabulated_configure(void *self, tj_sim_config *config, tj_error *error) {
    tj_tabulated *problem = self;
    tj_mesh_config *mesh = &config->mesh;
    const bool open_inside = mesh->r_min == 0 && mesh->spacing == TJ_SPACING_LOG;
    if (!open_inside && mesh->r_max > 0) {
        return TJ_OK;
    }
    const tj_status status = problem->file[0] ? tj_tabulated_read(problem, config, error) : TJ_OK;
    const tj_grid *grid = &problem->table.grid;
    /* With no table, any valid domain lets the other keys be checked and printed. */
    const bool known = problem->file[0] && status == TJ_OK;
    if (open_inside) {
        const double stand_in = mesh->r_max > 0 ? 0.01 * mesh->r_max : 10;
        mesh->r_min = known ? problem->table.inner : stand_in;
    }
    if (mesh->r_max == 0) {
        mesh->r_max = known ? tj_grid_last(grid, 0) : 100 * fmax(mesh->r_min, 1);
    }
    return status;
}

static tj_prim medium_beyond(const tj_tabulated *problem) {
    const tj_grid *grid = &problem->table.grid;
    double thinnest = INFINITY;
    double coldest = INFINITY;
    for (size_t k = 0; k < grid->count[1] * tj_grid_sheets(grid); k++) {
        const tj_prim gas =
            tj_gas_table_at(&problem->table, problem->edge, grid->axis[1][k % grid->count[1]],
                            tj_grid_azimuth(grid, k / grid->count[1]));
        thinnest = fmin(thinnest, gas.rho);
        coldest = fmin(coldest, gas.pressure / gas.rho);
    }
    double rho = problem->ambient_rho > 0 ? problem->ambient_rho : default_contrast * thinnest;
    if (problem->medium.kind != TJ_MEDIUM_OWN) {
        rho = tj_medium_rho(&problem->medium, problem->edge);
        coldest = fmin(coldest, interstellar_temperature);
    }
    const double pressure = problem->ambient_pressure;
    return (tj_prim){.rho = rho, .pressure = pressure > 0 ? pressure : coldest * rho};
}

/* A density in g/cm3 that has lost its unit is 6e17 times too high, yet may look ordinary. */
static void doubt_medium(tj_tabulated *problem) {
    const tj_gas_table *table = &problem->table;
    double densest = 0;
    for (size_t row = 0; row < table->grid.table.rows; row++) {
        densest = fmax(densest, tj_gas_table_row(table, row).rho);
    }
    if (problem->ambient_rho > 1e3 * densest && problem->ambient_rho < densest * TJ_UNIT_DENSITY) {
        tj_warn(&problem->table.notes,
                "problem.ambient_rho is %.3g g/cm3, far denser than any gas in %s; for cgs write "
                "%.6g g/cm3",
                problem->ambient_rho * TJ_UNIT_DENSITY, problem->file, problem->ambient_rho);
    }
}

tj_status tj_tabulated_prepare(void *self, const tj_sim *sim, tj_error *error) {
    tj_tabulated *problem = self;
    const tj_mesh_config *mesh = &sim->config.mesh;
    if (!problem->file[0]) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "problem.file is needed: a table with columns r, rho and pressure");
    }
    const tj_status status = tj_tabulated_read(problem, &sim->config, error);
    if (status != TJ_OK) {
        return status;
    }
    tj_gas_table_settle(&problem->table, problem->file, &sim->gas, 0);
    doubt_medium(problem);
    if (problem->table.form == TJ_GAS_STAR && !sim->config.spacetime.self_gravity) {
        tj_note(&problem->table.notes,
                "  it will expand, unless spacetime.self_gravity = true holds it together");
    }
    problem->sim = sim;
    problem->edge = tj_grid_last(&problem->table.grid, 0);
    problem->beyond = medium_beyond(problem);
    if (problem->medium.kind == TJ_MEDIUM_OWN) {
        problem->medium.inner =
            (tj_power_law){problem->beyond.rho, problem->edge, problem->ambient_slope};
    }
    /* A narrow cell sets the time step until it is merged, which on a fixed mesh is never. */
    problem->sliver = mesh->motion == TJ_MOTION_MOVING && sim->config.refine.enabled ? 1e-3 : 0.1;
    const double first = problem->table.grid.axis[0][0];
    if (mesh->r_min >= problem->edge || mesh->r_max <= first) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s: r runs from %.6g to %.6g in code units, which misses mesh.r_min = "
                            "%.6g to mesh.r_max = %.6g (is a unit missing, as in r [cm]?)",
                            problem->file, first, problem->edge, mesh->r_min, mesh->r_max);
    }
    if (!sim->config.initial.from_snapshot &&
        tj_gas_table_keeps_phi(&problem->table, problem->file, mesh, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    const double tilt = sim->config.initial.tilt;
    return tilt > 0 ? tj_gas_table_tilt(&problem->table, problem->file, mesh, tilt, error)
                    : tj_gas_table_covers(&problem->table, problem->file, mesh, error);
}

void tj_tabulated_release(void *self) {
    tj_gas_table_free(&((tj_tabulated *)self)->table);
}

uint64_t tj_tabulated_digest(const void *self) {
    return ((const tj_tabulated *)self)->table.digest;
}

double tj_tabulated_mass_inside(const void *self, double r) {
    return tj_gas_table_mass(&((const tj_tabulated *)self)->table, r);
}

const tj_notes *tj_tabulated_notes(const void *self) {
    return &((const tj_tabulated *)self)->table.notes;
}

static double angle_in_table(const tj_gas_table *table, double theta) {
    return table->mirrored ? fmin(theta, TJ_PI - theta) : theta;
}

/* The angles over which the table's bands are averaged: the mesh's ring at `theta`. Tilted gas does
 * not lie along the rings, and is taken at that angle alone. */
static tj_wedge ring_at(const tj_tabulated *problem, double theta) {
    const tj_tiling *tiling = &problem->sim->mesh.tiling;
    return problem->sim->config.initial.tilt > 0
               ? (tj_wedge){.lower = theta, .upper = theta}
               : tiling->rings[tj_tiling_ring_at(tiling, theta)].wedge;
}

static tj_prim gas_in_table(const tj_tabulated *problem, tj_point at) {
    const tj_gas_table *table = &problem->table;
    const double theta = angle_in_table(table, at.theta);
    const tj_wedge ring = ring_at(problem, theta);
    tj_prim gas = table->form == TJ_GAS_EJECTA
                      ? tj_gas_ejecta_in(table, at.r, &ring)
                      : tj_gas_table_on(table, &problem->sim->config.mesh, at.r, theta, at.phi);
    gas.u[TJ_THETA] *= theta < at.theta ? -1 : 1;
    return tj_gas_in_background(gas, &problem->sim->spacetime, at.r, at.theta);
}

static bool extends_edge(const tj_tabulated *problem) {
    return problem->table.scalars > 0 && problem->sim->config.scalars.ambient.count == 0;
}

tj_prim tj_tabulated_ambient(const tj_tabulated *problem, tj_prim gas, tj_point at) {
    if (!extends_edge(problem)) {
        return tj_with_scalars(gas, problem->sim->variables.first_scalar,
                               &problem->sim->config.scalars.ambient);
    }
    const tj_prim edge = gas_in_table(problem, (tj_point){problem->edge, at.theta, at.phi});
    for (int v = problem->sim->variables.first_scalar; v < TJ_MOST_VARIABLES; v++) {
        gas.q[v] = edge.q[v];
    }
    return gas;
}

void tj_tabulated_admit(const void *self, tj_range radii, tj_variables *variables) {
    const tj_tabulated *problem = self;
    if (radii.lowest < problem->edge || extends_edge(problem)) {
        tj_gas_table_admit(&problem->table, radii.lowest, variables);
    }
    if (radii.highest > problem->edge && !extends_edge(problem)) {
        const tj_prim ambient = tj_tabulated_ambient(problem, (tj_prim){0}, (tj_point){0});
        tj_variables_admit(variables, ambient.q);
    }
}

tj_prim tj_tabulated_state(const void *self, double time, tj_point at) {
    (void)time;
    const tj_tabulated *problem = self;
    if (at.r <= problem->edge) {
        return gas_in_table(problem, at);
    }
    const tj_prim beyond = problem->beyond;
    tj_prim medium = tj_medium_gas(&problem->medium, beyond.pressure / beyond.rho, at.r);
    if (problem->medium.kind == TJ_MEDIUM_OWN) {
        /* The same but for round-off, which a resumed run must keep. */
        medium.pressure = beyond.pressure * pow(at.r / problem->edge, -problem->ambient_slope);
    }
    return tj_tabulated_ambient(problem, medium, at);
}

/* A jump close to a face that the mesh has anyway would leave a sliver. But a thin shell between
 * two of the table's own jumps is no sliver: it may hold most of the mass. */
static double next_jump(const tj_tabulated *problem, const tj_wedge *track, double r,
                        double regular) {
    const tj_gas_table *table = &problem->table;
    double jump = tj_gas_table_next_jump(table, track, r * (1 + 1e-13), regular);
    const double after = tj_gas_table_next_jump(table, track, jump, regular);
    const double behind = (jump - r) / problem->sliver;
    if (behind < after - r && tj_gas_table_next_jump(table, track, jump - behind, jump) == jump) {
        jump = after;
    }
    const double ahead = (regular - jump) / problem->sliver;
    return ahead < jump - r &&
                   tj_gas_table_next_jump(table, track, jump, jump + ahead) == jump + ahead
               ? regular
               : jump;
}

/* A face at the table's edge keeps its mass apart from the medium's, unless it leaves a sliver. */
double tj_tabulated_next_face(const void *self, tj_point at, double regular) {
    const tj_tabulated *problem = self;
    const double edge = problem->edge;
    const double margin = problem->sliver * (regular - at.r);
    const tj_wedge ring = ring_at(problem, angle_in_table(&problem->table, at.theta));
    return next_jump(problem, &ring, at.r,
                     edge > at.r + margin && edge < regular - margin ? edge : regular);
}

/* Gas that is supersonic, or far hotter than the medium, may be ejecta or a blast wave. Only a
 * tracer tells which. */
static void doubt_tracer(tj_tabulated *problem) {
    const tj_gas_table *table = &problem->table;
    const tj_table *rows = &table->grid.table;
    const double medium = problem->beyond.pressure / problem->beyond.rho;
    const bool marked = table->form == TJ_GAS_EJECTA || rows->column[TJ_GAS_TRACER] != NULL;
    for (size_t row = 0; !marked && row < rows->rows; row++) {
        const tj_prim gas = tj_gas_table_row(table, row);
        if (gas.u[TJ_R] > sqrt(gas.pressure / gas.rho) || gas.pressure > 100 * medium * gas.rho) {
            tj_warn(&problem->table.notes,
                    "%s has fast or hot gas but no column tracer, so all of it shines as a shocked "
                    "medium does. Give tracer 1 to ejecta, and 0 to the medium",
                    problem->file);
            return;
        }
    }
}

static tj_status prepare(void *self, const tj_sim *sim, tj_error *error) {
    const tj_status status = tj_tabulated_prepare(self, sim, error);
    if (status == TJ_OK && sim->config.hydro.watched_every > 0) {
        doubt_tracer(self);
    }
    return status;
}

const tj_problem tj_table_problem = {
    .name = "table",
    .summary = "initial data from a file: a stellar model, ejecta in bins, an export or any table",
    .preset = preset,
    .production = true,
    .size = sizeof(tj_tabulated),
    .params = params,
    .medium = tj_tabulated_medium,
    .imply = tj_tabulated_imply,
    .configure = tj_tabulated_configure,
    .prepare = prepare,
    .mass_inside = tj_tabulated_mass_inside,
    .release = tj_tabulated_release,
    .digest = tj_tabulated_digest,
    .notes = tj_tabulated_notes,
    .initial = {.state = tj_tabulated_state,
                .next_face = tj_tabulated_next_face,
                .admit = tj_tabulated_admit},
};
