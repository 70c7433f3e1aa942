/* Rough, negative and huge scalars in a rough flow, through all that moves gas between cells.
 *
 * A value that leaves its bounds is cut back, and the difference is booked to the floors. So bounds
 * alone prove little: it is that account which must stay empty. */
#include "diagnostics/totals.h"
#include "verify/norms.h"
#include "verify/scalars.h"
#include "verify/scratch.h"

/* How many times the table's own range the engine's values lie above it, and the inflow's below. */
typedef struct {
    const char *name, *overrides;
    double above, below;
    bool floored;
    tj_rough_flow flow;
} subject;

#define ENGINE "engine.power=3 engine.radius=1.2 engine.angle=0.4 "
#define CUT "boundary.cut_time=0.7 boundary.cut_radius=1.3 boundary.inner_speed=0.5 "

/* The first is also remapped. */
static const subject subjects[] = {
    {"engine and growth", ENGINE "boundary.inner=reflecting boundary.outer=reflecting time.end=1.5",
     .above = 1},
    {"cut", ENGINE CUT "time.end=2", .above = 1},
    {"inflow", "time.end=1", .below = 1},
    {"fixed mesh", ENGINE CUT "mesh.motion=fixed time.end=2", 1, .below = 1},
    {"RK2", ENGINE CUT "time.integrator=rk2 time.end=1", .above = 1},
    {"cold streams", "mesh.n_theta=24 time.cfl=0.5 time.max_steps=60", .flow = TJ_ROUGH_STREAMS},
    {"floors", "hydro.rho_floor=0.3 time.end=0.5", .floored = true},
    {"3D", ENGINE "mesh.n_theta=6 mesh.n_phi=8 start.tilt=1 engine.wobble=0.3 time.end=0.8",
     .above = 1},
};

static tj_range range_of(const subject *run, int scalar) {
    const tj_range own = tj_rough_scalars[scalar].values;
    const double span = own.highest - own.lowest;
    return (tj_range){own.lowest - run->below * span, own.highest + run->above * span};
}

/* The errors are the worst of any scalar at any step, over its largest possible value. */
typedef struct {
    const subject *run;
    double unexplained, floors, outside, unevenness, supplied;
    tj_totals first, last;
} watch;

static void inspect_cells(watch *seen, const tj_sim *sim, int scalar, double size) {
    const tj_range range = range_of(seen->run, scalar);
    const int v = TJ_VARIABLES + scalar;
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        for (int i = 0; i < track->count; i++) {
            const double value = track->now.prim[v][i];
            const double mean = track->now.cons[v][i] / track->now.cons[TJ_MASS][i];
            double *worst = scalar == TJ_ROUGH_UNIFORM ? &seen->unevenness : &seen->outside;
            *worst = tj_worst(*worst, fabs(mean - tj_within(range, value)) / size);
        }
    }
}

static void observe(void *context, const tj_sim *sim, bool last) {
    (void)last;
    watch *seen = context;
    const tj_totals *totals = &seen->last;
    seen->last = tj_sim_totals(sim);
    seen->first = sim->clock.step == 0 ? seen->last : seen->first;
    const double *engine = totals->ledger.account[TJ_ACCOUNT_ENGINE];
    /* An inflow is booked to the engine too. The first scalar tells how much of the mass is its. */
    const tj_range first = range_of(seen->run, 0);
    const double inflow = seen->run->below > 0
                              ? (first.highest * engine[TJ_MASS] - engine[TJ_VARIABLES]) /
                                    (first.highest - first.lowest)
                              : 0;
    for (int k = 0; k < TJ_ROUGH_SCALARS; k++) {
        const int v = TJ_VARIABLES + k;
        const tj_range range = range_of(seen->run, k);
        const double size = fmax(fabs(range.lowest), fabs(range.highest));
        const double scale = size * totals->held.q[TJ_MASS];
        seen->unexplained =
            tj_worst(seen->unexplained, fabs(tj_totals_residual(totals, v)) / scale);
        seen->floors =
            tj_worst(seen->floors, fabs(totals->ledger.account[TJ_ACCOUNT_FLOOR][v]) / scale);
        const double supply = range.highest * (engine[TJ_MASS] - inflow) + range.lowest * inflow;
        seen->supplied = tj_worst(seen->supplied, fabs(engine[v] - supply) / scale);
        inspect_cells(seen, sim, k, size);
    }
}

static void judge(tj_trial *trial, const watch *seen, const char *name) {
    tj_check_at_most(trial, seen->unexplained, 1e-13, "%s: what the ledger does not explain", name);
    tj_check_at_most(trial, seen->outside, 1e-12, "%s: a cell's content beyond the range", name);
    tj_check_at_most(trial, seen->unevenness, 1e-12, "%s: error of a uniform scalar", name);
    if (seen->run->floored) {
        tj_check_margin(
            tj_check_at_least(trial, seen->floors, 1e-3, "%s: what the floors added", name), 0.5);
    } else {
        tj_check_at_most(trial, seen->floors, 1e-13, "%s: what the floors added", name);
    }
    if (seen->run->above > 0) {
        tj_check_at_most(trial, seen->supplied, 1e-13, "%s: error of the engine's supply", name);
    }
}

/* The overrides that give the scalars to the run, to its engine and to any inflow. */
static const char *supplies(tj_trial *trial, const subject *run) {
    const char *names = "";
    const char *engine = "";
    double inflow[4 + TJ_ROUGH_SCALARS] = {0, 3, 5, 0.5};
    for (int k = 0; k < TJ_ROUGH_SCALARS; k++) {
        names = tj_trial_text(trial, "%s%s%s", names, k > 0 ? "," : "", tj_rough_scalars[k].name);
        engine = tj_trial_text(trial, "%s %.17g", engine, range_of(run, k).highest);
        inflow[4 + k] = range_of(run, k).lowest;
    }
    const char *heading = tj_trial_text(trial, "t,rho,pressure,v_r,%s", names);
    const char *path =
        run->below > 0 ? tj_trial_table(trial, "inflow.csv", heading, 1, inflow) : "";
    return tj_trial_text(trial, "scalars.names=%s engine.scalars=%s boundary.inflow_file=%s", names,
                         engine, path != NULL ? path : "");
}

/* From the final snapshot of the run `before`, onto another mesh. */
static void check_remap(tj_trial *trial, const watch *before, const char *name, const char *mesh) {
    const char *snapshot = tj_trial_path(trial, "final.h5");
    watch seen = {.run = before->run};
    if (snapshot == NULL ||
        !tj_trial_run(trial, snapshot, observe, &seen, "%s time.end=9 time.max_steps=5", mesh)) {
        return;
    }
    double change = 0;
    for (int k = 0; k < TJ_ROUGH_SCALARS; k++) {
        const int v = TJ_VARIABLES + k;
        change = tj_worst(change, tj_relative_error(seen.first.held.q[v], before->last.held.q[v]));
    }
    tj_check_at_most(trial, change, 1e-13, "%s: change of the totals", name);
    judge(trial, &seen, name);
}

static void run_case(tj_trial *trial, tj_tier tier) {
    (void)tier;
    for (size_t k = 0; k < sizeof subjects / sizeof *subjects; k++) {
        const subject *run = &subjects[k];
        watch seen = {.run = run};
        const char *gas = tj_trial_rough_gas(trial, run->flow);
        tj_trial_save_runs(trial, k == 0);
        const bool ran = gas != NULL && tj_trial_run(trial, "table", observe, &seen, "%s %s %s",
                                                     gas, supplies(trial, run), run->overrides);
        tj_trial_save_runs(trial, false);
        if (!ran) {
            return;
        }
        judge(trial, &seen, run->name);
        if (k == 0) {
            const int64_t *events = seen.last.ledger.events;
            tj_check_margin(
                tj_check_at_least(
                    trial, fmin((double)events[TJ_EVENT_SPLIT], (double)events[TJ_EVENT_MERGE]), 20,
                    "%s: the fewer of the splits and the merges", run->name),
                1);
            check_remap(trial, &seen, "remap", "mesh.n_theta=17");
            check_remap(trial, &seen, "remap into 3D", "mesh.n_theta=7 mesh.n_phi=6");
        }
    }
}

const tj_case tj_scalar_ledger_case = {
    .name = "scalar_ledger",
    .summary =
        "rough scalars through regridding, remaps and every supply, against totals and bounds",
    .cost = {1, 0, 0},
    .run = run_case,
    .part = &tj_scalars_part,
};
