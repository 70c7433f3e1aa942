/* The structure tables of a flow of known energy in angle and in speed, as they are written beside
 * a snapshot and read back. The medium around the flow holds more heat than the flow has energy. */
#include <math.h>

#include "base/units.h"
#include "input/table.h"
#include "io/structure.h"
#include "reference/blandford_mckee.h"
#include "reference/gas.h"
#include "verify/contents.h"
#include "verify/norms.h"
#include "verify/scratch.h"

enum { TRACKS = 6 };

static const double radii[] = {1, 10, 300};
static const double angles[] = {0, 1, TJ_PI / 2};
static const double r_max = 400;
static const double age = 30;
static const double medium_rho = 1e-7;
static const double medium_theta = 1e-3;

/* About equal energy in each decade of W v. */
static ref_fluid flow(const void *context, double r, double theta) {
    (void)context;
    const double rho = pow(r, -5) * exp(-theta);
    return (ref_fluid){.rho = rho, .pressure = 1e-4 * rho, .u_r = r / age, .tracer = 0.5};
}

/* The gas with at least this W v. */
static ref_inventory faster_than(double speed, double lower, double upper) {
    const ref_region region = {fmax(speed * age, radii[0]), radii[2], lower, upper};
    return ref_inventory_of(&(ref_body){.at = flow}, region);
}

static double medium_mass(void) {
    return 4 * TJ_PI / 3 * (pow(r_max, 3) - pow(radii[2], 3)) * medium_rho;
}

static double medium_heat(void) {
    return ref_gas_enthalpy((ref_gas){.kind = REF_GAS_RC}, medium_theta) - 1 - medium_theta;
}

static double outflow_in(ref_inventory gas) {
    return gas.of[REF_ENERGY] - medium_heat() * (gas.of[REF_MASS] - gas.of[REF_TRACER_MASS]);
}

/* clang-format off */
enum { THETA, LOWER, UPPER, SOLID_ANGLE, MASS, ENERGY, ISO, MILD, RELATIVISTIC, MEAN, PEAK, OUTFLOW,
       OUTFLOW_MILD, OUTFLOW_RELATIVISTIC, OUTFLOW_MEAN, TERMINAL, SHOCK, COLUMNS };
static const char *const names[COLUMNS] = {
    "theta", "theta_lower", "theta_upper", "solid_angle", "mass", "energy", "energy_iso",
    "energy_iso_mild", "energy_iso_relativistic", "lorentz_mean", "lorentz_max",
    "energy_iso_outflow", "energy_iso_outflow_mild", "energy_iso_outflow_relativistic",
    "lorentz_mean_outflow", "lorentz_terminal", "shock_radius"};
/* clang-format on */

/* Every column before the shock's: this flow has none. */
static void expect_track(int track, double row[COLUMNS]) {
    const double lower = TJ_PI / 2 * track / TRACKS;
    const double upper = TJ_PI / 2 * (track + 1) / TRACKS;
    const double share = (cos(lower) - cos(upper)) / 2;
    const double medium = share * medium_mass();
    const ref_inventory all = faster_than(0, lower, upper);
    const double energy = all.of[REF_ENERGY] + medium_heat() * medium;
    const ref_inventory mild = faster_than(0.1, lower, upper);
    const ref_inventory fast = faster_than(1, lower, upper);
    const double outflow = outflow_in(all);
    const double hurried = all.of[REF_ENERGY_LORENTZ] - all.of[REF_ENERGY];
    row[THETA] = (sin(upper) - sin(lower) - upper * cos(upper) + lower * cos(lower)) / (2 * share);
    row[LOWER] = lower;
    row[UPPER] = upper;
    row[SOLID_ANGLE] = 4 * TJ_PI * share;
    row[MASS] = all.of[REF_MASS] + medium;
    row[ENERGY] = energy;
    row[ISO] = energy / share;
    row[MILD] = mild.of[REF_ENERGY] / share;
    row[RELATIVISTIC] = fast.of[REF_ENERGY] / share;
    row[MEAN] = 1 + hurried / energy;
    row[PEAK] = hypot(1, radii[2] / age);
    row[OUTFLOW] = outflow / share;
    row[OUTFLOW_MILD] = outflow_in(mild) / share;
    row[OUTFLOW_RELATIVISTIC] = outflow_in(fast) / share;
    row[OUTFLOW_MEAN] = 1 + hurried / outflow;
    row[TERMINAL] = row[OUTFLOW_MEAN] * ref_gas_enthalpy((ref_gas){.kind = REF_GAS_RC}, 1e-4);
}

/* False, with the case failed, unless the table has all those columns and that many rows. */
static bool read_back(tj_trial *trial, const char *path, const char *const *wanted, int count,
                      size_t rows, tj_table *table) {
    tj_table_column columns[COLUMNS + 1] = {{0}};
    for (int k = 0; k < count; k++) {
        columns[k] = (tj_table_column){.name = wanted[k], .required = true};
    }
    tj_error error = {0};
    if (tj_table_read(table, path, columns, &error) != TJ_OK || table->rows != rows) {
        tj_trial_fail(trial, "%s has not its %zu rows. %s", path, rows, error.text);
        tj_table_free(table);
        return false;
    }
    return true;
}

/* What should be 0 must be exactly that. */
static double error_of(double value, double exact) {
    return value == exact ? 0 : tj_relative_error(value, exact);
}

static void check_angles(tj_trial *trial, const char *path) {
    tj_table table;
    if (!read_back(trial, path, names, COLUMNS, TRACKS, &table)) {
        return;
    }
    double error[COLUMNS] = {0};
    for (int track = 0; track < TRACKS; track++) {
        double exact[COLUMNS];
        expect_track(track, exact);
        for (int k = 0; k < SHOCK; k++) {
            error[k] = tj_worst(error[k], error_of(table.column[k][track], exact[k]));
        }
    }
    for (int k = 0; k < SHOCK; k++) {
        tj_check_at_most(trial, error[k], 0.005, "angles: %s", names[k]);
    }
    tj_table_free(&table);
}

enum { WV, TIME, ENERGY_ABOVE, MASS_ABOVE, OUTFLOW_ABOVE, SPEED_COLUMNS };

/* Levels are twenty to a decade from 0.001 to 1000, after one at 0 that holds the medium too. False
 * just below the fastest gas, where too few cells are left for a comparison. */
static bool expect_level(size_t level, double row[SPEED_COLUMNS]) {
    const double fastest = radii[2] / age;
    row[WV] = level > 0 ? 1e-3 * pow(10, 0.05 * (double)(level - 1)) : 0;
    row[TIME] = age;
    const ref_inventory above =
        row[WV] < fastest ? faster_than(row[WV], 0, TJ_PI / 2) : (ref_inventory){{0}};
    const double medium = level > 0 ? 0 : medium_mass() / 2;
    row[ENERGY_ABOVE] = above.of[REF_ENERGY] + medium * medium_heat();
    row[MASS_ABOVE] = above.of[REF_MASS] + medium;
    row[OUTFLOW_ABOVE] = outflow_in(above);
    return row[WV] < 0.4 * fastest || row[WV] > 1.01 * fastest;
}

static void check_speeds(tj_trial *trial, const char *path) {
    static const char *const wanted[SPEED_COLUMNS] = {"wv", "time", "energy_above", "mass_above",
                                                      "energy_outflow_above"};
    tj_table table;
    if (!read_back(trial, path, wanted, SPEED_COLUMNS, 122, &table)) {
        return;
    }
    double error[SPEED_COLUMNS] = {0};
    for (size_t level = 0; level < table.rows; level++) {
        double exact[SPEED_COLUMNS];
        const bool comparable = expect_level(level, exact);
        for (int k = 0; comparable && k < SPEED_COLUMNS; k++) {
            error[k] = tj_worst(error[k], error_of(table.column[k][level], exact[k]));
        }
    }
    for (int k = 0; k < SPEED_COLUMNS; k++) {
        tj_check_at_most(trial, error[k], 0.005, "speeds: %s", wanted[k]);
    }
    tj_table_free(&table);
}

/* The snapshot's path, beside which the tables are; NULL if the case has failed. */
static const char *write_tables(tj_trial *trial, const tj_sim *sim) {
    const char *snapshot = tj_trial_path(trial, "start.h5");
    tj_error error = {0};
    if (snapshot != NULL && tj_structure_save(sim, false, snapshot, &error) != TJ_OK) {
        tj_trial_fail(trial, "%s", error.text);
        return NULL;
    }
    return snapshot;
}

static void inspect_flow(tj_trial *trial, const tj_sim *sim, const void *context) {
    (void)context;
    const char *snapshot = write_tables(trial, sim);
    if (snapshot != NULL) {
        check_angles(trial, tj_structure_path(snapshot, TJ_STRUCTURE_ANGLES).text);
        check_speeds(trial, tj_structure_path(snapshot, TJ_STRUCTURE_SPEEDS).text);
    }
}

static bool read_angles(tj_trial *trial, const tj_sim *sim, tj_table *table) {
    const char *snapshot = write_tables(trial, sim);
    return snapshot != NULL &&
           read_back(trial, tj_structure_path(snapshot, TJ_STRUCTURE_ANGLES).text, names, COLUMNS,
                     TRACKS, table);
}

static void inspect_bound_gas(tj_trial *trial, const tj_sim *sim, const void *context) {
    (void)context;
    tj_table table;
    if (read_angles(trial, sim, &table)) {
        tj_check_at_most(trial,
                         tj_largest_magnitude(TRACKS, table.column[OUTFLOW]) / table.column[ISO][0],
                         1e-9, "outflow in the jet's bound torus and cloud");
        tj_table_free(&table);
    }
}

static void inspect_blast(tj_trial *trial, const tj_sim *sim, const void *context) {
    (void)context;
    const ref_explosion blast = {1e52 / TJ_UNIT_ENERGY, 1 / TJ_UNIT_NUMBER_DENSITY, 0};
    tj_table table;
    if (read_angles(trial, sim, &table)) {
        const double time = sim->clock.time;
        tj_check_at_most(trial,
                         tj_relative_error(time - table.column[SHOCK][TRACKS - 1],
                                           time - ref_bm_radius(blast, time)),
                         0.005, "a blast wave: how far shock_radius lags light");
        tj_check_at_most(trial, tj_relative_error(table.column[OUTFLOW][0], blast.energy), 0.005,
                         "a blast wave: energy_iso_outflow");
        tj_table_free(&table);
    }
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const char *path = tj_trial_gas_table(trial, &(ref_body){.at = flow}, radii, angles);
    const char *mesh = tj_trial_text(trial, "mesh.n_theta=%d mesh.axis_focus=1", TRACKS);
    if (path != NULL &&
        tj_trial_start(
            trial, "table", inspect_flow, NULL,
            tj_trial_text(trial,
                          "problem.file=%s %s mesh.n_r=3000 mesh.samples=2 mesh.r_max=%g "
                          "problem.ambient_rho=%g problem.ambient_pressure=%g "
                          "time.start=%g",
                          path, mesh, r_max, medium_rho, medium_rho * medium_theta, age)) &&
        tj_trial_start(trial, "jet", inspect_bound_gas, NULL, mesh)) {
        tj_trial_start(trial, "blast", inspect_blast, NULL, mesh);
    }
}

const tj_case tj_structure_case = {
    .name = "structure",
    .summary = "the tables of energy in angle and speed, against integrals over a known flow",
    .cost = {0.1},
    .run = run,
};
