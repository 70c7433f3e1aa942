/* An engine whose power comes from a table, in a closed box. After every step, the energy that the
 * gas has gained must be the table's integral so far. */
#include <math.h>

#include "reference/engine_power.h"
#include "verify/figure.h"
#include "verify/scratch.h"

enum { ROWS = 9, FLARE = 4, MOST_STEPS = 2000 };

/* It jumps on and off, pauses, has a flare that is over within a step, and outlasts the default of
 * engine.duration. In seconds and erg/s. */
static const double times[ROWS] = {0.011, 0.03, 0.042, 0.05, 0.05001, 0.05003, 0.061, 0.07, 0.093};
static const double powers[ROWS] = {1e51, 3e51, 0.4e51, 0.6e51, 9e53, 0, 0, 2e51, 0.5e51};
static const ref_engine_power table = {ROWS, times, powers};

/* The code's units, from G M_sun, G and c, apart from those that the solver reads tables with. */
static const double second = 1 / 4.925490947641267e-6;
static const double erg = 1 / 1.7870936687412788e54;

typedef struct {
    const char *name;
    const char *heading;
    double time_unit, power_unit; /* of the heading, in s and erg/s */
    bool backwards;               /* the last row comes first */
    double start;                 /* of the run, in s */
    int hemispheres;
    const char *settings;
} variant;

static const variant variants[] = {
    {"in ms and erg/s", "t [ms],power [erg/s]", 1e-3, 1, false, 0, 1, ""},
    {"in code units, to both poles", "time,luminosity", 1 / second, second / erg, false, 0, 2, ""},
    {"backwards, begun between rows", "t [s],power [W]", 1, 1e7, true, 0.02, 1, ""},
    {"with RK2", "t [s],power [erg/s]", 1, 1, false, 0, 1, "time.integrator=rk2"},
};

typedef struct {
    const variant *of;
    int steps;
    double before; /* the energy that the box began with */
    double seconds[MOST_STEPS], gained[MOST_STEPS], exact[MOST_STEPS];
    double gas_error, ledger_error; /* the largest, in erg */
    bool spans_flare;               /* one step has held all of it */
} watch;

static void observe(void *context, const tj_sim *sim, bool last) {
    (void)last;
    watch *seen = context;
    const tj_totals totals = tj_sim_totals(sim);
    const double *booked = totals.ledger.account[TJ_ACCOUNT_ENGINE];
    const double held = totals.held.q[TJ_MASS] + totals.held.q[TJ_TAU];
    const int step = seen->steps < MOST_STEPS ? seen->steps++ : MOST_STEPS - 1;
    const double now = sim->clock.time / second;
    seen->before = step == 0 ? held : seen->before;
    seen->seconds[step] = now;
    seen->gained[step] = (held - seen->before) / erg;
    seen->exact[step] = seen->of->hemispheres * ref_engine_energy(&table, seen->of->start, now);
    seen->gas_error = tj_worst(seen->gas_error, fabs(seen->gained[step] - seen->exact[step]));
    seen->ledger_error = tj_worst(
        seen->ledger_error, fabs((booked[TJ_MASS] + booked[TJ_TAU]) / erg - seen->exact[step]));
    seen->spans_flare |=
        step > 0 && seen->seconds[step - 1] < times[FLARE - 1] && now > times[FLARE + 1];
}

static const char *write_table(tj_trial *trial, const variant *of) {
    double rows[ROWS][2];
    for (int i = 0; i < ROWS; i++) {
        const int from = of->backwards ? ROWS - 1 - i : i;
        rows[i][0] = times[from] / of->time_unit;
        rows[i][1] = powers[from] / of->power_unit;
    }
    return tj_trial_table(trial, "power.csv", of->heading, ROWS, rows[0]);
}

static void draw(tj_trial *trial, const watch *seen) {
    tj_figure *figure = tj_figure_plot(trial, (tj_axes){"energy", "An engine with a table of power",
                                                        "time [s]", .y_label = "energy [erg]"});
    tj_figure_series(figure, TJ_DRAW_POINTS, "gained by the gas", seen->steps, seen->seconds,
                     seen->gained);
    tj_figure_series(figure, TJ_DRAW_EXACT, "exact", seen->steps, seen->seconds, seen->exact);
}

static bool check_variant(tj_trial *trial, const variant *of) {
    const char *path = write_table(trial, of);
    watch *seen = tj_trial_alloc(trial, 1, sizeof *seen);
    if (path == NULL || seen == NULL) {
        return false;
    }
    seen->of = of;
    if (!tj_trial_run(trial, "uniform", observe, seen,
                      "mesh.n_theta=%d mesh.theta_max=%d deg mesh.n_r=32 mesh.r_max=1e5 "
                      "mesh.motion=fixed problem.jitter=0 problem.rho=1e-18 problem.pressure=1e-18 "
                      "engine.power_file=%s engine.radius=8e3 engine.angle=0.5 time.start=%g s "
                      "time.end=0.11 s %s",
                      3 * of->hemispheres, 90 * of->hemispheres, path, of->start, of->settings)) {
        return false;
    }
    const double whole = of->hemispheres * ref_engine_energy(&table, of->start, INFINITY);
    tj_check_at_most(trial, seen->gas_error / whole, 1e-9, "%s: energy in the gas", of->name);
    tj_check_at_most(trial, seen->ledger_error / whole, 1e-9, "%s: energy in the ledger", of->name);
    if (!seen->spans_flare) {
        tj_trial_fail(trial, "%s: no step holds the whole flare", of->name);
    }
    if (of == variants) {
        draw(trial, seen);
    }
    return true;
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const variant *of = variants;
    while (of < variants + sizeof variants / sizeof *variants && check_variant(trial, of)) {
        of++;
    }
}

const tj_case tj_power_table_case = {
    .name = "power_table",
    .summary = "the energy from a table of power after every step, against its exact integral",
    .cost = {0.05},
    .run = run,
};
