/* A steady, rotating wind on the equator, in each kind of metric and with each gas. It has a field
 * along its motion and one across it, and turns the energy of both the field and the heat into
 * speed.
 *
 * A run on a fixed mesh lasts until all its gas has been replaced. A moving mesh makes new cells by
 * splitting its first, which leaves errors of about order 1.5 in the gas that enters, with a field
 * or without. So that mesh is judged where nothing from the inner boundary has arrived yet. */
#include <gsl/gsl_poly.h>

#include "reference/magnetic_wind.h"
#include "verify/magnetic.h"
#include "verify/smooth.h"
#include "verify/trial.h"

typedef struct {
    const char *name, *overrides;
    tj_eos_kind eos;
    ref_magnetic_wind wind;      /* but for its gas */
    double density, temperature; /* at the base */
} subject;

#define SPINNING "spacetime.metric=kerr_schild spacetime.spin="

/* At the base of the last, radiation has about half of the pressure. */
static const subject subjects[] = {
    {"kerr", SPINNING "0.9", TJ_EOS_IDEAL, {.slicing = REF_KERR_SCHILD, .spin = 0.9}, 1, 0.3},
    {"retrograde", SPINNING "-0.9", TJ_EOS_RC, {.slicing = REF_KERR_SCHILD, .spin = -0.9}, 1, 0.3},
    {"trumpet", "spacetime.metric=trumpet", TJ_EOS_TM, {.slicing = REF_TRUMPET}, 1, 0.3},
    {"cold", "spacetime.metric=isotropic", TJ_EOS_RC, {.slicing = REF_ISOTROPIC}, 1, 1e-5},
    {"radiation", "", TJ_EOS_GAS_RADIATION, {.flat = true}, 3e-9, 0.1},
};

static const struct {
    const char *name, *overrides;
    double from; /* the radius beyond which it is judged */
} meshes[] = {{"fixed", "mesh.motion=fixed time.end=15", 3},
              {"moving", "mesh.motion=moving time.end=2", 5}};

typedef struct {
    tj_smooth_study study;
    int level;
} watch;

/* The reference is slow, and smooth: the polynomials in 1 / r through so many of Chebyshev's points
 * serve in its place. They reach beyond the ghost cells. */
enum { NODES = 20, ROWS = TJ_B + 1 };
static const double nearest = 2.8, furthest = 8.5;

typedef struct {
    double node[NODES], differences[ROWS][NODES];
    double from; /* as in `meshes` */
} profile;

static tj_prim solved_gas(const ref_magnetic_wind *wind, double r) {
    const ref_magnetic_wind_state gas = ref_magnetic_wind_at(wind, r);
    return (tj_prim){
        .rho = gas.rho, .u = {gas.u_r, 0, gas.u_phi}, .pressure = gas.pressure, .b = gas.b};
}

static profile tabulate(const ref_magnetic_wind *wind) {
    profile table = {0};
    double values[ROWS][NODES];
    for (int n = 0; n < NODES; n++) {
        const double share = 0.5 * (1 + cos(acos(-1) * (n + 0.5) / NODES));
        table.node[n] = share / nearest + (1 - share) / furthest;
        const tj_prim gas = solved_gas(wind, 1 / table.node[n]);
        for (int v = 0; v < ROWS; v++) {
            values[v][n] = gas.q[v];
        }
    }
    for (int v = 0; v < ROWS; v++) {
        gsl_poly_dd_init(table.differences[v], table.node, values[v], NODES);
    }
    return table;
}

static tj_prim exact_gas(const void *context, double time, tj_point at) {
    (void)time;
    const profile *table = context;
    tj_prim gas = {0};
    for (int v = 0; v < ROWS; v++) {
        gas.q[v] = gsl_poly_dd_eval(table->differences[v], table->node, NODES, 1 / at.r);
    }
    return gas;
}

static tj_prim judged_gas(const void *context, double time, tj_point at) {
    const profile *table = context;
    return at.r > table->from ? exact_gas(table, time, at) : (tj_prim){.rho = NAN};
}

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *seen = context;
    if (last) {
        tj_smooth_measure(&seen->study, seen->level, sim);
    }
}

static void converge(tj_trial *trial, const subject *run, profile table, size_t mesh,
                     int coarsest) {
    watch seen = {.study = {tj_trial_text(trial, "%s_%s", run->name, meshes[mesh].name),
                            tj_trial_text(trial, "%s, %s mesh", run->name, meshes[mesh].name),
                            judged_gas, &table, .order = 1.8,
                            .rows = {TJ_PRESSURE, TJ_U_R, TJ_U_PHI, TJ_B}, .unit = "cells"}};
    table.from = meshes[mesh].from;
    trial->gas = exact_gas;
    trial->gas_context = &table;
    for (seen.level = 0; seen.level < TJ_SMOOTH_LEVELS; seen.level++) {
        const int cells = seen.study.cells[seen.level] = coarsest << seen.level;
        /* One track about the equator, as wide as its cells are long. */
        const double half_width = 0.5 / cells;
        if (!tj_trial_run(trial, "stream", observe, &seen,
                          "mesh.n_theta=1 mesh.n_r=%d mesh.r_min=3 mesh.r_max=8 "
                          "mesh.theta_min=%.17g mesh.theta_max=%.17g %s %s %s",
                          cells, acos(half_width), acos(-half_width), meshes[mesh].overrides,
                          tj_magnetic_gas_keys(trial, run->eos), run->overrides)) {
            return;
        }
    }
    tj_smooth_judge(trial, &seen.study);
}

static void blow(tj_trial *trial, const subject *run, int coarsest) {
    const double sigma = 2;
    ref_magnetic_wind wind = run->wind;
    wind.matter = tj_matter_of(run->eos);
    wind.areal = 2.5;
    wind.base = (ref_magnetic_wind_state){run->density, run->density * run->temperature,
                                          sqrt(sigma * run->density), .u_r = 2, .u_phi = 4};
    const profile table = tabulate(&wind);
    const double between = exact_gas(&table, 0, (tj_point){3, 0, 0}).pressure;
    if (!(tj_relative_error(between, solved_gas(&wind, 3).pressure) < 1e-9)) {
        tj_trial_fail(trial, "%s: the table of the exact wind is too coarse", run->name);
        return;
    }
    for (size_t mesh = 0; mesh < sizeof meshes / sizeof *meshes; mesh++) {
        converge(trial, run, table, mesh, coarsest);
    }
}

static void run_case(tj_trial *trial, tj_tier tier) {
    (void)tier;
    for (size_t k = 0; k < sizeof subjects / sizeof *subjects; k++) {
        blow(trial, &subjects[k], 96);
    }
}

const tj_case tj_magnetic_wind_case = {
    .name = "magnetic_wind",
    .summary = "a rotating, magnetised wind in each metric and gas, against its four constants",
    .cost = {0.5},
    .run = run_case,
    .part = &tj_magnetic_part,
};
