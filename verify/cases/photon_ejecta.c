/* Ejecta with radiation coast for four decades of time, and each shell stays on its isentrope. The
 * error is that of a cell's pressure from the isentrope's at the same density, so of P / rho^Gamma.
 */
#include <math.h>
#include <string.h>

#include "base/units.h"
#include "physics/predictor.h"
#include "verify/ejecta.h"
#include "verify/figure.h"
#include "verify/gas_radiation.h"
#include "verify/scratch.h"

static const double mu = 1.5;
static const double end = 1e4;
static const double edge = 0.3;
static const double vacuum = 1e-40; /* over the ejecta's scale of density */

/* With any gas, the cells beside a moving inner boundary are of first order. They count in the mean
 * error, but not in the largest. */
static const double clearance = 1.1;

typedef struct {
    const char *name;
    /* Cold ejecta have structure in their entropy, and keep their speeds. */
    ref_coasting ejecta;
    tj_ejecta_scale scale;
    /* Warm ones do not keep their speeds, so they all lie on the isentrope through this gas. */
    ref_photon_gas warm;
    tj_figure *figure;
    double mean, worst, cut;
    double first_beta, last_beta; /* the means, by mass */
} outcome;

/* The gas that a cell's own began as. */
static ref_photon_gas origin_of(const outcome *run, const tj_probe *cell) {
    if (run->warm.rho > 0) {
        return run->warm;
    }
    const ref_coasting_gas gas = ref_coasting_at(run->ejecta, 1, cell->r / end, cell->theta);
    const double rho = run->scale.rho * gas.rho;
    return tj_photon_gas_of(mu, rho, rho * run->scale.temperature * gas.pressure / gas.rho);
}

static bool is_ejecta(const tj_probe *cell) {
    return cell->r < edge * end;
}

static double entropy_error(const void *context, const tj_probe *cell) {
    if (!is_ejecta(cell)) {
        return NAN;
    }
    const ref_photon_gas exact =
        ref_photon_gas_squeezed(origin_of(context, cell), cell->prim.rho * TJ_UNIT_DENSITY);
    return cell->prim.pressure * TJ_UNIT_PRESSURE / ref_photon_gas_pressure(exact) - 1;
}

static void measure(void *context, const tj_sim *sim, bool last) {
    outcome *run = context;
    if (!last) {
        return;
    }
    double mass = 0;
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        for (int i = 0; i < sim->mesh.tracks[j].count; i++) {
            const tj_probe cell = tj_probe_at(sim, j, i);
            if (!is_ejecta(&cell)) {
                continue;
            }
            const double error = fabs(entropy_error(run, &cell));
            const double weight = cell.prim.rho * cell.volume;
            const ref_photon_gas gas = tj_photon_gas_of(mu, cell.prim.rho, cell.prim.pressure);
            double *worst = cell.r > clearance * sim->stats.r_min ? &run->worst : &run->cut;
            *worst = tj_worst(*worst, error);
            mass += weight;
            run->mean += weight * error;
            run->first_beta += weight * ref_photon_gas_beta(origin_of(run, &cell));
            run->last_beta += weight * ref_photon_gas_beta(gas);
        }
    }
    run->mean /= mass;
    run->first_beta /= mass;
    run->last_beta /= mass;
    tj_figure_track(run->figure, TJ_DRAW_POINTS, run->name, sim, 0, 0, entropy_error, run);
}

static void coast(tj_trial *trial, outcome run, const char *start, const char *mesh) {
    if (!tj_trial_run(trial, "table", measure, &run,
                      "%s %s hydro.eos=gas_radiation hydro.mu=%g "
                      "mesh.r_min=%g boundary.inner_speed=1 time.end=%g",
                      start, mesh, mu, 0.15 * edge, end)) {
        return;
    }
    tj_record_value(trial, run.first_beta, "%s: beta at first", run.name);
    tj_record_value(trial, run.last_beta, "%s: beta at last", run.name);
    tj_record_value(trial, run.cut, "%s: largest error beside the inner boundary", run.name);
    tj_check_margin(
        tj_check_at_most(trial, run.mean, 0.02, "%s: mean error of the entropy", run.name), 0.5);
    tj_check_margin(
        tj_check_at_most(trial, run.worst, 0.02, "%s: largest error of the entropy", run.name), 1);
}

/* Their density is a Gaussian in velocity, and at the centre they are `gas`. */
static const char *warm_ejecta(tj_trial *trial, ref_photon_gas gas) {
    enum { ROWS = 200, COLUMNS = 5 };
    double rows[ROWS][COLUMNS];
    for (int i = 0; i < ROWS; i++) {
        const double v = edge * pow(0.02, 1 - i / (ROWS - 1.0));
        const double rho = gas.rho * exp(-6 * tj_square(v / edge));
        const double pressure = ref_photon_gas_pressure(ref_photon_gas_squeezed(gas, rho));
        const double row[COLUMNS] = {v, rho / TJ_UNIT_DENSITY, pressure / TJ_UNIT_PRESSURE, v, 1};
        memcpy(rows[i], row, sizeof row);
    }
    const char *path =
        tj_trial_table(trial, "warm.csv", "r,rho,pressure,v_r,tracer", ROWS, rows[0]);
    return tj_trial_text(
        trial, "problem.file=%s problem.ambient_rho=%g problem.ambient_pressure=%g time.start=1",
        path != NULL ? path : "", vacuum * rows[0][1], 1e-10 * vacuum * rows[0][1]);
}

/* Cold ejecta do not feel the pressure at the half step, so its prediction is checked apart: in gas
 * at rest that expands, ln P must fall Gamma_1 times as fast as ln rho. */
static void check_half_step(tj_trial *trial) {
    tj_spacetime flat;
    tj_error error = {0};
    if (tj_spacetime_init(&flat, &(tj_spacetime_config){0}, &error) != TJ_OK) {
        tj_trial_fail(trial, "%s", error.text);
        return;
    }
    ref_photon_gas exact[TJ_LANES];
    tj_block gas = {0};
    tj_block slope = {0};
    tj_block change;
    TJ_ALIGNED double r[TJ_LANES];
    TJ_ALIGNED double unused[4][TJ_LANES];
    TJ_ALIGNED const double none[TJ_LANES] = {0};
    for (int i = 0; i < TJ_LANES; i++) {
        exact[i] = (ref_photon_gas){mu, 1, 3e6 * (1 << i)};
        gas.q[TJ_RHO][i] = exact[i].rho / TJ_UNIT_DENSITY;
        gas.q[TJ_PRESSURE][i] = ref_photon_gas_pressure(exact[i]) / TJ_UNIT_PRESSURE;
        slope.q[TJ_U_R][i] = r[i] = 1;
    }
    const tj_gradients cells = {.r = r,
                                .theta = {1, 0},
                                .prim = tj_block_rows(&gas),
                                .d_r = tj_block_rows(&slope),
                                .dimensions = 1,
                                .pull = none,
                                .coupling = none};
    tj_predict(
        &flat, (tj_eos){.kind = TJ_EOS_GAS_RADIATION, .mu = mu}, TJ_LANES, &cells, 1e-3,
        (tj_prediction){tj_block_rows(&change), unused[0], unused[1], {unused[2], unused[3]}});
    double worst = 0;
    for (int i = 0; i < TJ_LANES; i++) {
        const double index = (change.q[TJ_PRESSURE][i] - 1) / (change.q[TJ_RHO][i] - 1);
        worst = tj_worst(worst, tj_relative_error(index, ref_photon_gas_index(exact[i])));
    }
    tj_check_at_most(trial, worst, 1e-4, "the half step: error of the adiabatic index");
    tj_spacetime_free(&flat);
}

static void run_case(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const struct {
        const char *name;
        double rho; /* in g/cm3 */
        int tracks;
    } cold[] = {{"gas", 0.1, 1},
                {"between", 1e-6, 1},
                {"radiation", 1e-14, 1},
                {"between, 16 tracks", 1e-6, 16}};
    tj_figure *figure =
        tj_figure_plot(trial, (tj_axes){"entropy", "Ejecta after four decades", "r",
                                        "pressure over the isentrope's, less 1", .log_x = true});
    for (size_t k = 0; k < sizeof cold / sizeof cold[0]; k++) {
        const outcome run = {cold[k].name,
                             {edge, cold[k].tracks > 1},
                             {cold[k].rho / TJ_UNIT_DENSITY, 1e6},
                             .figure = figure};
        coast(trial, run, tj_scaled_ejecta_overrides(trial, run.ejecta, run.scale, vacuum),
              cold[k].tracks > 1 ? "mesh.n_theta=16" : "mesh.n_theta=1 mesh.n_r=80");
    }
    check_half_step(trial);
    /* These start too hot to count as cold, so their heat comes from their energy at first. */
    const outcome warm[] = {{"warm, between", .warm = {mu, 1e4, 1e9}, .figure = figure},
                            {"warm, radiation", .warm = {mu, 1e-2, 3e7}, .figure = figure}};
    for (size_t k = 0; k < sizeof warm / sizeof warm[0]; k++) {
        coast(trial, warm[k], warm_ejecta(trial, warm[k].warm), "mesh.n_theta=1 mesh.n_r=160");
    }
}

const tj_case tj_photon_ejecta_case = {
    .name = "photon_ejecta",
    .summary = "ejecta with radiation for four decades of time, against the first law",
    .cost = {3},
    .run = run_case,
    .part = &tj_gas_radiation_part,
};
