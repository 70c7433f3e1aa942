/* The ejecta that thermal light takes from a run. Those that did not begin by coasting must have
 * the mass and the speed that their energy calls for in the end. */
#include <math.h>

#include "base/units.h"
#include "radiation/thermal/vgrid.h"
#include "reference/photon_gas.h"
#include "run/thermal.h"
#include "verify/norms.h"
#include "verify/scratch.h"
#include "verify/thermal.h"
#include "verify/trial.h"

typedef struct {
    double mass, speed; /* in code units; the root mean square */
    double heat;        /* the energy of its radiation, in erg */
} outflow;

/* False if the run is refused. */
static bool find_ejecta(tj_trial *trial, outflow *found, tj_error *error) {
    tj_radiation_config config = tj_trial_radiation(trial);
    config.thermal.opacity = 1;
    tj_ejecta *ejecta = NULL;
    tj_notes notes = {0};
    if (tj_ejecta_of_run(trial->output, &config, &ejecta, &notes, error) != TJ_OK) {
        return false;
    }
    *found = (outflow){0, ejecta->figures.speed, ejecta->figures.heat * TJ_UNIT_ENERGY};
    for (int c = 0; c < tj_vgrid_cells(&ejecta->grid); c++) {
        found->mass += ejecta->cell[c].mass / TJ_UNIT_MASS;
    }
    tj_ejecta_free(ejecta);
    return true;
}

static void check_ejecta(tj_trial *trial, outflow exact, const char *name) {
    outflow found;
    tj_error error = {0};
    if (!find_ejecta(trial, &found, &error)) {
        tj_trial_fail(trial, "%s: %s", name, error.text);
        return;
    }
    tj_check_margin(tj_check_at_most(trial, tj_relative_error(found.mass, exact.mass), 0.02,
                                     "%s: error of the mass", name),
                    0.5);
    tj_check_margin(tj_check_at_most(trial, tj_relative_error(found.speed, exact.speed), 0.01,
                                     "%s: error of the speed", name),
                    0.5);
}

/* A ball of radius 1 and density 1, at rest, whose heat becomes motion. */
static const double heat = 0.002;

static bool explode(tj_trial *trial, double end) {
    const double rows[] = {1e-3, 1, heat / 3, 1, 1, 1, heat / 3, 1};
    tj_trial_remove_files(trial);
    const char *path = tj_trial_table(trial, "ball.csv", "r,rho,pressure,tracer", 2, rows);
    tj_trial_save_runs(trial, true);
    return path != NULL &&
           tj_trial_run(trial, "table", NULL, NULL,
                        "problem.file=%s problem.ambient_rho=1e-16 hydro.eos=ideal mesh.n_theta=1 "
                        "mesh.n_r=100 mesh.r_min=0.05 mesh.r_max=1.5 boundary.inner=reflecting "
                        "time.end=%g output.snapshots=8 output.spacing=log output.first=%g",
                        path, end, 1e-3 * end);
}

static void check_explosion(tj_trial *trial) {
    outflow found;
    if (explode(trial, 20)) {
        tj_check_at_most(trial, find_ejecta(trial, &found, &(tj_error){0}), 0,
                         "a hot ball: accepted while it still speeds up");
    }
    if (explode(trial, 1e4)) {
        check_ejecta(trial, (outflow){4 * TJ_PI / 3, sqrt(2 * heat), 0}, "a hot ball");
    }
}

/* Dust around a hole of 1 M_sun, which holds back the slowest and slows the rest. */
static const tj_range speeds = {0.03, 0.2};
static const double age = 0.03; /* seconds */

static tj_cgs_gas dust(const void *context, const double velocity[3]) {
    (void)context;
    (void)velocity;
    return (tj_cgs_gas){.rho = 1, .pressure = 1e8};
}

/* In isotropic coordinates a geodesic keeps W (1 - 1 / 2r) / (1 + 1 / 2r). */
static outflow escaping_dust(void) {
    enum { SHELLS = 2000 };
    const double step = (speeds.highest - speeds.lowest) / SHELLS;
    const double time = age / TJ_UNIT_TIME;
    outflow sum = {0};
    for (int i = 0; i < SHELLS; i++) {
        const double v = speeds.lowest + (i + 0.5) * step;
        const double r = v * time;
        const double lorentz = 1 / sqrt(1 - v * v);
        const double energy = lorentz * (2 * r - 1) / (2 * r + 1);
        if (energy > 1) {
            const double mass =
                4 * TJ_PI * r * r * step * time * pow(1 + 0.5 / r, 6) * lorentz / TJ_UNIT_DENSITY;
            sum.mass += mass;
            sum.speed += mass * (1 - 1 / (energy * energy));
        }
    }
    return (outflow){sum.mass, sqrt(sum.speed / sum.mass), 0};
}

/* Its gas holds a third of its thermal energy, and that part is not light. */
static const ref_photon_gas mixture = {1, 1e-3, 4e6};

static tj_cgs_gas mixed(const void *context, const double velocity[3]) {
    (void)context;
    (void)velocity;
    return (tj_cgs_gas){.rho = mixture.rho, .pressure = ref_photon_gas_pressure(mixture)};
}

static void check_radiation(tj_trial *trial) {
    const tj_homologous_flow flow = {100, {0.002, 0.1}, TJ_PI / 2, .gas = mixed};
    outflow found = {0};
    if (!tj_trial_coast(trial, &flow,
                        "mesh.n_theta=1 mesh.n_r=160 hydro.eos=gas_radiation hydro.mu=1")) {
        return;
    }
    find_ejecta(trial, &found, &(tj_error){0});
    const double kelvin = ref_photon_gas_squeezed(mixture, mixture.rho / 8).kelvin;
    const double exact =
        TJ_CGS_RADIATION * pow(kelvin, 4) * tj_coasting_volume(flow.speeds.highest, 2 * flow.start);
    tj_check_margin(tj_check_at_most(trial, tj_relative_error(found.heat, exact), 0.02,
                                     "gas with radiation: error of the light within it"),
                    0.5);
}

static void run_case(tj_trial *trial, tj_tier tier) {
    (void)tier;
    check_explosion(trial);
    check_radiation(trial);
    const tj_homologous_flow flow = {age, speeds, TJ_PI / 2, .gas = dust};
    if (tj_trial_coast(trial, &flow, "mesh.n_theta=1 mesh.n_r=160 spacetime.metric=isotropic")) {
        check_ejecta(trial, escaping_dust(), "dust around a hole");
    }
}

const tj_case tj_thermal_ejecta_case = {
    .name = "thermal_ejecta",
    .summary =
        "the ejecta that thermal light finds in a hot ball and around a hole, and their heat",
    .cost = {0.5},
    .run = run_case,
    .part = &tj_thermal_part,
};
