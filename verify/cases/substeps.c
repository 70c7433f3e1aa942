/* Smooth flows with structure across the tracks, in split steps. Each is run with all cells in step
 * too, and the splitting may add little to its error against the exact solution. Three are on thin
 * cells, which take several radial steps from one kick to the next. Their inner boundary is open,
 * and the error is measured where nothing from it has come yet. The last is fed through that
 * boundary, and spans so many radii that its bump goes through bands of kicks. */
#include "base/units.h"
#include "reference/stream.h"
#include "reference/torus.h"
#include "reference/turning.h"
#include "verify/norms.h"
#include "verify/scratch.h"

enum { QUANTITIES = 3 };

static const struct {
    const char *name;
    int variable;
} quantities[QUANTITIES] = {{"density", TJ_RHO}, {"pressure", TJ_PRESSURE}, {"W v^phi", TJ_U_PHI}};

static const ref_stream swirl = {0.6, 0.5, 4.0 / 3, .bump_width = 0.7, .rotation = 0.15};
static const ref_stream bump = {0.6, 0.5, 4.0 / 3, .bump = 1, .bump_width = 0.7, .bump_x = 2};
static const ref_torus_config torus = {0.9, .r_in = 4, .r_peak = 8.5, .kappa = 1e-2,
                                       .gamma = 4.0 / 3};

static const ref_stream riser = {0.6, 0.5, 4.0 / 3, .bump = 1, .bump_width = 1, .bump_x = 2};

/* Steps are split only once they are short beside the time since t = 0. So runs start late, with
 * bumps that have come 600 by then. */
static const double start = 1000;

typedef struct {
    const char *name, *preset, *overrides;
    tj_field exact;
    int tracks, cells, around; /* at the coarser level */
    double r_low, r_high;      /* where it is judged */
} subject;

typedef struct {
    const subject *test;
    const ref_torus *torus;
    double time;
    int variable;
    double l1[QUANTITIES];
    double substeps; /* a step */
    double work;     /* zone-steps, over those of tracks that all take every substep */
    double residual; /* of the ledger */
} watch;

static double pick(const watch *seen, double rho, double pressure, double u_phi) {
    return seen->variable == TJ_RHO ? rho : seen->variable == TJ_PRESSURE ? pressure : u_phi;
}

static double exact_swirl(const void *context, const tj_probe *cell) {
    const watch *seen = context;
    const ref_stream_state gas = ref_stream_at(&swirl, seen->time, cell->r, cell->theta);
    return pick(seen, gas.rho, gas.pressure, gas.u_phi);
}

static double exact_crossing(const void *context, const tj_probe *cell) {
    const watch *seen = context;
    const double own = ref_angle_between(cell->theta, cell->phi, TJ_PI / 2, 0);
    const ref_stream_state gas = ref_stream_at(&bump, seen->time, cell->r, own);
    double along[3];
    ref_axis_components(TJ_PI / 2, cell->theta, cell->phi, along);
    return pick(seen, gas.rho, gas.pressure, hypot(gas.u_r, gas.u_theta) * along[TJ_PHI]);
}

static double exact_riser(const void *context, const tj_probe *cell) {
    const watch *seen = context;
    const ref_stream_state gas = ref_stream_at(&riser, seen->time, cell->r, cell->theta);
    return pick(seen, gas.rho, gas.pressure, NAN);
}

/* The domain lies inside the torus. */
static double exact_torus(const void *context, const tj_probe *cell) {
    const watch *seen = context;
    const ref_torus_state gas = ref_torus_at(seen->torus, cell->r, cell->theta);
    return pick(seen, gas.rho, gas.pressure, NAN);
}

static const subject subjects[] = {
    {"rotating stream", "stream",
     "problem.bump=0 problem.rotation=0.15 "
     "hydro.gamma=4/3 time.end=1000.5 refine.enabled=false mesh.motion=fixed",
     exact_swirl, 24, 192, 1, 1.6, 3.4},
    {"bump across the pole", "stream",
     "mesh.theta_max=pi/2 start.tilt=pi/2 problem.bump_width=0.7 problem.bump_x=2 "
     "problem.bump_z=-600 "
     "hydro.gamma=4/3 time.end=1000.2 mesh.r_min=1.5 mesh.r_max=2.5 mesh.motion=fixed",
     exact_crossing, 6, 64, 24, 1.75, 2.25},
    {"Kerr torus", "torus",
     "spacetime.metric=kerr_schild spacetime.spin=0.9 problem.r_in=4 problem.r_peak=8.5 "
     "problem.kappa=1e-2 mesh.r_min=6 mesh.r_max=16 mesh.theta_min=1.3 mesh.theta_max=pi/2 "
     "time.end=1020",
     exact_torus, 6, 156, 1, 8.5, 11},
    {"bump through bands", "stream",
     "problem.bump_width=1 problem.bump_z=-600 hydro.gamma=4/3 time.end=1003 mesh.r_min=0.1 "
     "mesh.r_max=8 "
     "mesh.follow=outflow boundary.inner=dirichlet",
     exact_riser, 24, 34, 1, 0, 8},
};

static double exact_inside(const void *context, const tj_probe *cell) {
    const subject *test = ((const watch *)context)->test;
    return cell->r > test->r_low && cell->r < test->r_high ? test->exact(context, cell) : NAN;
}

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *seen = context;
    if (!last) {
        return;
    }
    seen->time = sim->clock.time - start;
    for (int q = 0; q < QUANTITIES; q++) {
        seen->variable = quantities[q].variable;
        seen->l1[q] = tj_error_norms(sim, seen->variable, exact_inside, seen).l1;
    }
    seen->substeps = (double)sim->clock.substeps / (double)sim->clock.step;
    seen->work = (double)sim->clock.zone_steps / (double)(sim->clock.substeps * sim->stats.cells);
    const tj_totals totals = tj_sim_totals(sim);
    seen->residual = fabs(tj_totals_residual(&totals, TJ_TAU) / totals.held.q[TJ_TAU]);
}

static bool evolve(tj_trial *trial, const subject *test, int scale, const char *more, watch *seen) {
    return tj_trial_run(
        trial, test->preset, observe, seen,
        "mesh.n_theta=%d mesh.n_r=%d mesh.n_phi=%d boundary.inner=outflow time.start=%g %s %s",
        scale * test->tracks, scale * test->cells, test->around > 1 ? scale * test->around : 1,
        start, test->overrides, more);
}

static void compare(tj_trial *trial, const subject *test, const ref_torus *exact, int scale) {
    watch coarse = {.test = test, .torus = exact};
    watch fine = coarse;
    watch whole = coarse;
    if (!evolve(trial, test, scale, "", &coarse) || !evolve(trial, test, 2 * scale, "", &fine) ||
        !evolve(trial, test, 2 * scale, "time.substeps=1", &whole)) {
        return;
    }
    tj_check_margin(tj_check_at_least(trial, fine.substeps, 3, "%s: substeps a step", test->name),
                    0.5);
    tj_check_margin(tj_check_at_most(trial, fine.work, 0.99,
                                     "%s: zone-steps, over those of tracks in step", test->name),
                    0.15);
    tj_check_at_most(trial, fine.residual, 1e-11, "%s: energy not accounted for", test->name);
    for (int q = 0; q < QUANTITIES - (test->exact == exact_torus || test->exact == exact_riser);
         q++) {
        tj_check_at_least(trial, log2(coarse.l1[q] / fine.l1[q]), 1.8, "%s: L1 order of %s",
                          test->name, quantities[q].name);
        tj_check_at_most(trial, fine.l1[q] / whole.l1[q], 1.1,
                         "%s: L1 of %s, over that without substeps", test->name,
                         quantities[q].name);
    }
}

/* Transverse fluxes count for the whole step, and so must what they carry out of the domain. */
static void check_edges(tj_trial *trial, const subject *test) {
    watch open = {.test = test};
    watch given = open;
    if (evolve(trial, test, 1, "mesh.theta_min=0.5 boundary.theta=outflow", &open) &&
        evolve(trial, test, 1, "mesh.theta_min=0.5 boundary.theta=dirichlet", &given)) {
        tj_check_margin(tj_check_at_least(trial, open.substeps, 3, "open wedge: substeps a step"),
                        0.5);
        tj_check_at_most(trial, open.residual, 1e-11, "open wedge: energy not accounted for");
        tj_check_at_most(trial, given.substeps, 1,
                         "wedge with given gas beside it: substeps a step");
    }
}

typedef struct {
    double energy, substeps;
} on_axis;

static void weigh_axis(void *context, const tj_sim *sim, bool last) {
    const tj_track *axis = &sim->mesh.tracks[0];
    if (last) {
        *(on_axis *)context = (on_axis){tj_block_sum(axis->now.cons[TJ_TAU], axis->count),
                                        (double)sim->clock.substeps / (double)sim->clock.step};
    }
}

/* Cold gas allows a step as long as the run, until an engine starts in it. */
static void check_engine_starts(tj_trial *trial) {
    static const double rows[][2] = {{1001, 0}, {1001.1, 3}, {1009, 3}};
    const char *table = tj_trial_table(trial, "power.csv", "t,power", 3, rows[0]);
    static const double jet[][5] = {{1001, 0, 0.5, 0.5, 0.9}, {1001, 0.2, 0.5, 0.5, 0.9},
                                    {1001, 0.4, 1, 1e-4, 0},  {1001, 1, 1, 1e-4, 0},
                                    {1009, 0, 0.5, 0.5, 0.9}, {1009, 0.2, 0.5, 0.5, 0.9},
                                    {1009, 0.4, 1, 1e-4, 0},  {1009, 1, 1, 1e-4, 0}};
    const char *inflow = tj_trial_table(trial, "inflow.csv", "t,theta,rho,pressure,v_r", 8, jet[0]);
    const char *const engines[][2] = {
        {"late inflow", tj_trial_text(trial, "mesh.r_max=128 mesh.n_r=192 boundary.inflow_file=%s",
                                      inflow ? inflow : "")},
        {"nozzle", "engine.power=3 engine.decay_time=inf"},
        {"late nozzle", tj_trial_text(trial, "engine.power_file=%s", table ? table : "")},
        {"late cone",
         tj_trial_text(trial, "engine.kind=cone engine.power_file=%s", table ? table : "")}};
    for (size_t k = 0; k < sizeof engines / sizeof *engines; k++) {
        on_axis seen[2];
        for (int with = 0; with < 2; with++) {
            if (!tj_trial_run(
                    trial, "stream", weigh_axis, &seen[with],
                    "problem.speed=0 problem.bump=0 problem.temperature=1e-4 mesh.n_theta=6 "
                    "mesh.n_r=96 mesh.r_min=2 mesh.r_max=12 mesh.theta_max=pi/4 mesh.motion=fixed "
                    "boundary.inner=outflow engine.radius=2 engine.angle=0.15 time.start=%g "
                    "time.end=%g %s %s",
                    start, start + 8, with ? "" : "time.substeps=1", engines[k][1])) {
                return;
            }
        }
        tj_check_margin(tj_check_at_least(trial, seen[1].substeps, 3,
                                          "%s in cold gas: substeps a step", engines[k][0]),
                        0.5);
        /* Round-off changes the steps, and takes this from 0.03% to 0.6%. */
        tj_check_margin(
            tj_check_at_most(trial, tj_relative_error(seen[1].energy, seen[0].energy), 0.02,
                             "%s in cold gas: change that substeps make to the energy on the axis",
                             engines[k][0]),
            50);
    }
}

static void run(tj_trial *trial, tj_tier tier) {
    ref_torus exact;
    if (!ref_torus_init(&exact, torus)) {
        tj_trial_fail(trial, "there is no such torus");
        return;
    }
    check_edges(trial, &subjects[0]);
    check_engine_starts(trial);
    for (size_t k = 0; k < sizeof subjects / sizeof *subjects; k++) {
        compare(trial, &subjects[k], &exact, tier == TJ_TIER_GATE ? 1 : 2);
    }
}

const tj_case tj_substeps_case = {
    .name = "substeps",
    .summary = "smooth flows across the tracks, with and without local time steps",
    .cost = {2, 20},
    .run = run,
};
