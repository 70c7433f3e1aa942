/* What the table preset starts with. The table is coarse, but of a flow that its interpolation
 * gives exactly: power laws in r, exponentials in theta, and W v and the tracer linear in both.
 * Then the other forms of file, each written here from a flow that is known in closed form. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/units.h"
#include "verify/contents.h"
#include "verify/norms.h"
#include "verify/scratch.h"

static const double radii[] = {10, 25, 100};
static const double angles[] = {0, 0.6, TJ_PI / 2};

static ref_fluid flow(const void *context, double r, double theta) {
    (void)context;
    return (ref_fluid){.rho = 3 * pow(r, -2.5) * exp(-theta),
                       .pressure = 2 * pow(r, -3) * exp(0.5 * theta),
                       .u_r = 0.02 * r - 0.1 * theta,
                       .u_theta = 0.1 + 0.002 * r + 0.2 * theta,
                       .u_phi = -0.3 - 0.004 * r,
                       .tracer = 0.9 - 0.005 * r - 0.1 * theta};
}

typedef struct {
    const char *name, *overrides;
    double hole;
    double rho, pressure, slope; /* of the medium at the table's edge */
} setting;

static ref_fluid medium(const void *context, double r, double theta) {
    (void)theta;
    const setting *of = context;
    const double thinning = pow(100 / r, of->slope);
    return (ref_fluid){.rho = of->rho * thinning, .pressure = of->pressure * thinning};
}

static void inspect(tj_trial *trial, const tj_sim *sim, const void *context) {
    const setting *of = context;
    const ref_body table = {.at = flow, .hole = of->hole};
    const ref_body around = {medium, of, of->hole, 0};
    ref_region all = {0, 100, 0, TJ_PI};
    const ref_inventory held = tj_contents_of(sim, &all, false);
    const ref_inventory exact = ref_inventory_of(&table, (ref_region){10, 100, 0, TJ_PI / 2});
    tj_check_at_most(trial, tj_contents_error(held, exact), 0.01, "%s: the whole table", of->name);
    tj_check_contents(trial, sim, &table, (ref_region){12, 20, 0, 0.4},
                      tj_trial_text(trial, "%s: between its inner rows", of->name));
    tj_check_contents(trial, sim, &table, (ref_region){40, 70, 0.9, 1.2},
                      tj_trial_text(trial, "%s: between its outer rows", of->name));
    tj_check_contents(trial, sim, &around, (ref_region){100, INFINITY, 0, TJ_PI},
                      tj_trial_text(trial, "%s: the medium", of->name));
}

/* Where the axes are oblique, the observer must still measure the table's speed. */
static void inspect_speeds(tj_trial *trial, const tj_sim *sim, const void *context) {
    (void)context;
    double error = 0;
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        for (int i = 0; i < sim->mesh.tracks[j].count; i++) {
            const tj_probe cell = tj_probe_at(sim, j, i);
            const tj_metric_point metric = tj_spacetime_at(&sim->spacetime, cell.r, cell.theta);
            const ref_fluid gas = flow(NULL, cell.r, cell.theta);
            const double exact = hypot(hypot(1, gas.u_r), hypot(gas.u_theta, gas.u_phi));
            error =
                tj_worst(error, tj_relative_error(tj_metric_lorentz(&metric, cell.prim.u), exact));
        }
    }
    tj_check_at_most(trial, error, 1e-9, "around a spinning hole: the Lorentz factor");
}

/* A file's flow, and two regions in which the mesh must hold it. */
typedef struct {
    const char *name;
    ref_body body;
    ref_region inner, outer;
} comparison;

static void compare(tj_trial *trial, const tj_sim *sim, const void *context) {
    const comparison *of = context;
    tj_check_contents(trial, sim, &of->body, of->inner,
                      tj_trial_text(trial, "%s: inner part", of->name));
    tj_check_contents(trial, sim, &of->body, of->outer,
                      tj_trial_text(trial, "%s: outer part", of->name));
}

static bool start_from(tj_trial *trial, const char *path, const char *overrides, comparison of) {
    return path != NULL &&
           tj_trial_start(trial, "table", compare, &of,
                          tj_trial_text(trial, "problem.file=%s %s", path, overrides));
}

/* The code's units in cgs, to six digits, from outside the program. */
static const double centimetres = 1.47663e5, grams_per_cc = 6.17583e17, light = 2.99792e10;
static const double star_radius = 1e5, star_omega = 2e-6;

/* It falls homologously, and turns rigidly. */
static ref_fluid star(const void *context, double r, double theta) {
    (void)context;
    const double x = r / star_radius;
    const double v_r = -0.1 * x;
    const double v_phi = star_omega * r * sin(theta);
    const double w = 1 / sqrt(1 - v_r * v_r - v_phi * v_phi);
    return (ref_fluid){1e-16 / x, 1e-18 / sqrt(x), w * v_r, 0, w * v_phi, 0};
}

/* MESA lists the zones from the surface, and KEPLER from the centre, here with a last one of
 * vacuum. */
static const char *write_star(tj_trial *trial, bool mesa) {
    enum { ZONES = 40 };
    const char *path = tj_trial_path(trial, "star.txt");
    FILE *out = path != NULL ? fopen(path, "w") : NULL;
    if (out == NULL) {
        tj_trial_fail(trial, "cannot write a stellar model");
        return NULL;
    }
    fputs(mesa ? "1 2\nmodel_number num_zones\n1 40\n\nzone logR logRho logP velocity omega\n"
               : "VERSION 10103\n grid  cell outer radius  cell density  cell pressure  cell outer "
                 "velocity  cell angular velocity\n",
          out);
    for (int row = 1; row <= ZONES; row++) {
        const int zone = mesa ? ZONES + 1 - row : row;
        const double outer = star_radius * zone / ZONES;
        const double inner = outer - star_radius / ZONES;
        /* The mean of 1 / r over a shell is its value at this radius. */
        const double mean_r =
            2 * (pow(outer, 3) - pow(inner, 3)) / (3 * (outer * outer - inner * inner));
        const ref_fluid gas = star(NULL, mean_r, 0);
        const double r = outer * centimetres;
        const double rho = gas.rho * grams_per_cc;
        const double pressure = gas.pressure * grams_per_cc * light * light;
        fprintf(out, "%d %.9e %.9e %.9e %.9e %.9e\n", row, mesa ? log10(r / 6.957e10) : r,
                mesa ? log10(rho) : rho, mesa ? log10(pressure) : pressure,
                -0.1 * light * zone / ZONES, star_omega * light / centimetres);
    }
    fputs(mesa ? "" : "41 1e12 1e-12 1 0 0\n", out);
    return fclose(out) == 0 ? path : NULL;
}

static const double ejecta_age = 1000;

/* Their mass for each unit of speed and of solid angle is (1 + cos theta) / v. */
static ref_fluid ejecta(const void *context, double r, double theta) {
    (void)context;
    const double v = r / ejecta_age;
    const double w = 1 / sqrt(1 - v * v);
    const double rho = (1 + cos(theta)) / (pow(r, 3) * w);
    return (ref_fluid){.rho = rho, .pressure = 0.01 * rho, .u_r = w * v, .tracer = 1};
}

static const char *write_ejecta(tj_trial *trial) {
    enum { SPEEDS = 16, ANGLES = 15, ROWS = SPEEDS * ANGLES };
    const double step = 0.05;
    const double width = TJ_PI / 2 / ANGLES;
    double values[ROWS][3];
    for (int k = 0; k < ROWS; k++) {
        const int band = k / SPEEDS;
        const double v = 0.125 + step * (k % SPEEDS);
        const double top = 1 + cos(width * band);
        const double bottom = 1 + cos(width * (band + 1));
        values[k][0] = v;
        values[k][1] = width * (band + 0.5);
        values[k][2] = TJ_PI * (top * top - bottom * bottom) * log((2 * v + step) / (2 * v - step));
    }
    return tj_trial_table(trial, "ejecta.csv", "v,theta,mass", ROWS, (const double *)values);
}

/* As an export holds the flow around a hole of mass 3, with other faces on every track. */
static const char *write_cells(tj_trial *trial) {
    enum { TRACKS = 12, CELLS = 24, ROWS = TRACKS * CELLS, COLUMNS = 10 };
    const double width = TJ_PI / 2 / TRACKS;
    double values[ROWS * COLUMNS];
    for (int k = 0; k < ROWS; k++) {
        const int track = k / CELLS;
        const double crowding = 1 + 0.01 * track;
        const double inner = 10 * pow(10, pow((double)(k % CELLS) / CELLS, crowding));
        const double outer = 10 * pow(10, pow((double)(k % CELLS + 1) / CELLS, crowding));
        const double r = 0.5 * (inner + outer);
        const ref_fluid gas = flow(NULL, r, width * (track + 0.5));
        const double psi2 = pow(1 + 1.5 / r, 2);
        const double row[COLUMNS] = {
            inner,        outer,          width * track,      width * (track + 1), gas.rho,
            gas.pressure, gas.u_r / psi2, gas.u_theta / psi2, gas.u_phi / psi2,    gas.tracer};
        memcpy(values + k * COLUMNS, row, sizeof row);
    }
    return tj_trial_table(
        trial, "cells.csv",
        "r_inner,r_outer,theta_lower,theta_upper,rho,pressure,wv_r,wv_theta,wv_phi,tracer", ROWS,
        values);
}

static void check_other_forms(tj_trial *trial) {
    const ref_region core = {0.2 * star_radius, 0.5 * star_radius, 0, 0.5};
    const ref_region envelope = {0.5 * star_radius, star_radius, 0.5, TJ_PI};
    (void)(start_from(trial, write_star(trial, false), "mesh.n_theta=16",
                      (comparison){"a KEPLER model", {.at = star}, core, envelope}) &&
           start_from(trial, write_star(trial, true), "mesh.n_theta=16",
                      (comparison){"a MESA profile", {.at = star}, core, envelope}) &&
           start_from(
               trial, write_ejecta(trial),
               "mesh.n_theta=20 time.start=1000 problem.ejecta_theta=0.01",
               (comparison){
                   "ejecta in bins", {.at = ejecta}, {100, 400, 0, 0.6}, {400, 830, 0.6, TJ_PI}}) &&
           start_from(trial, write_cells(trial), "spacetime.metric=isotropic spacetime.mass=3",
                      (comparison){"exported cells",
                                   {.at = flow, .hole = 3},
                                   {10, 30, 0, 0.6},
                                   {0, 100, 0.6, TJ_PI}}));
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const char *path = tj_trial_gas_table(trial, &(ref_body){.at = flow}, radii, angles);
    /* By default the medium has 1e-6 of the edge's lowest density, and its lowest temperature. */
    const double thinnest = 1e-6 * flow(NULL, 100, TJ_PI / 2).rho;
    const ref_fluid coldest = flow(NULL, 100, 0);
    const setting settings[] = {{"in flat space", "mesh.r_max=150", 0, thinnest,
                                 thinnest * coldest.pressure / coldest.rho, 0},
                                {"in a wind, around a hole",
                                 "mesh.r_max=150 mesh.n_theta=16 spacetime.metric=isotropic "
                                 "spacetime.mass=3 problem.ambient_rho=1e-8 "
                                 "problem.ambient_pressure=1e-11 problem.ambient_slope=2",
                                 3, 1e-8, 1e-11, 2}};
    for (size_t k = 0; k < sizeof settings / sizeof *settings; k++) {
        if (path == NULL || !tj_trial_start(trial, "table", inspect, &settings[k],
                                            tj_trial_text(trial, "problem.file=%s %s", path,
                                                          settings[k].overrides))) {
            return;
        }
    }
    tj_trial_start(trial, "table", inspect_speeds, NULL,
                   tj_trial_text(trial,
                                 "problem.file=%s mesh.n_theta=8 mesh.samples=1 mesh.r_max=90 "
                                 "spacetime.metric=kerr_schild spacetime.mass=3 spacetime.spin=0.9",
                                 path));
    check_other_forms(trial);
}

const tj_case tj_start_table_case = {
    .name = "start_table",
    .summary = "the gas that the table preset starts with, against integrals over the table's flow",
    .cost = {0.6},
    .run = run,
};
