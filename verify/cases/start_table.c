/* What the table preset starts with. The table is coarse, but of a flow that its interpolation
 * gives exactly: power laws in r, exponentials in theta, and W v and the tracer linear in both. */
#include <math.h>

#include "base/units.h"
#include "verify/contents.h"
#include "verify/norms.h"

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
}

const tj_case tj_start_table_case = {
    .name = "start_table",
    .summary = "the gas that the table preset starts with, against integrals over the table's flow",
    .cost = {0.1},
    .run = run,
};
