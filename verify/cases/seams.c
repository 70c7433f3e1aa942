/* Waves that cross changes of the radial step. The mesh is a planar tube whose cells narrow
 * sevenfold and widen again, so each wave goes through three changes each way. Every run is
 * repeated with all cells in step, which shows what the uneven cells do by themselves. */
#include <math.h>

#include "diagnostics/totals.h"
#include "reference/riemann.h"
#include "verify/figure.h"
#include "verify/trial.h"

enum { CELLS = 640 };

/* The tube goes from x = 0 to 2, and the waves from 0.4 to 1.6. Steps are split only once they are
 * short beside the time since t = 0. */
static const double origin = 1e6, launch = 0.4, travel = 1.2, start = 100;
static const double adiabatic_index = 5.0 / 3;

/* Of `cells` in all. These faces include those of the four regular cells that the mesh is given. */
static double graded_face(int cells, double r) {
    double face = origin;
    for (int k = 1; face < r + 1e-6; k++) {
        const double even = 2.0 * k / cells - 1;
        face = origin + 1 + even * (1 + 3.2 * even * even) / 4.2;
    }
    return face;
}

static double coarse_face(const void *context, tj_point at, double regular) {
    (void)context;
    return fmin(graded_face(CELLS / 2, at.r), regular);
}

static double fine_face(const void *context, tj_point at, double regular) {
    (void)context;
    return fmin(graded_face(CELLS, at.r), regular);
}

/* It has no extremum for the limiter to clip, so even the largest error is of second order. */
static double ramp(double speed, double time, double r) {
    return 0.5 * (1 - tanh((r - origin - launch - speed * (time - start)) / 0.06));
}

/* So weak that it keeps its shape. The gas has rho = P = 1, and so h = 7 / 2. */
static const double loudness = 1e-6, enthalpy = 3.5;

static double sound_speed(void) {
    return sqrt(adiabatic_index / enthalpy);
}

static tj_prim sound(const void *context, double time, tj_point at) {
    (void)context;
    const double excess = loudness * ramp(sound_speed(), time, at.r);
    return (tj_prim){.rho = 1 + excess / adiabatic_index,
                     .u = {excess / (enthalpy * sound_speed())},
                     .pressure = 1 + excess};
}

static const double stream_speed = 0.6;

static tj_prim dye(const void *context, double time, tj_point at) {
    (void)context;
    return (tj_prim){.rho = 1,
                     .u = {stream_speed / sqrt(1 - tj_square(stream_speed))},
                     .pressure = 1,
                     .tracer = ramp(stream_speed, time, at.r)};
}

/* The gas ahead is warm enough to need short steps of its own, or the shock would always bring its
 * seams along. */
static const ref_gas driver = {1, 10, 0, 0}, ahead = {1, 1, 0, 0};

static ref_wave shock_wave(void) {
    ref_riemann solution = {0};
    (void)ref_riemann_solve(&solution, adiabatic_index, driver, ahead);
    return solution.right;
}

static tj_prim shock(const void *context, double time, tj_point at) {
    (void)context;
    const ref_wave wave = shock_wave();
    const ref_gas gas = at.r - origin - launch < wave.head * (time - start) ? wave.star : ahead;
    return (tj_prim){
        .rho = gas.rho, .u = {gas.v / sqrt(1 - gas.v * gas.v)}, .pressure = gas.pressure};
}

typedef struct {
    const char *name;
    tj_prim (*gas)(const void *context, double time, tj_point at);
    double speed;
    int variable;
    double size;     /* that errors are measured against */
    double from, to; /* the x between which they are */
} wave;

typedef struct {
    const wave *test;
    tj_figure *figure;
    const char *label;
    double mean, largest; /* errors */
    double work;          /* zone-steps, over those of cells in step */
    double residual;      /* of the ledger */
} watch;

static double exact(const void *context, const tj_probe *cell) {
    const wave *test = context;
    const double x = cell->r - origin;
    const tj_prim gas = test->gas(NULL, start + travel / test->speed, (tj_point){cell->r, 0, 0});
    return x > test->from && x < test->to ? gas.q[test->variable] : (double)NAN;
}

static double error_of(const void *context, const tj_probe *cell) {
    const wave *test = context;
    return (cell->prim.q[test->variable] - exact(test, cell)) / test->size;
}

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *seen = context;
    if (!last) {
        return;
    }
    const tj_norms norms = tj_error_norms(sim, seen->test->variable, exact, seen->test);
    seen->mean = norms.l1 / seen->test->size;
    seen->largest = norms.max / seen->test->size;
    seen->work = (double)sim->clock.zone_steps / (double)(sim->clock.substeps * sim->stats.cells);
    const tj_totals totals = tj_sim_totals(sim);
    static const int conserved[] = {TJ_MASS, TJ_TAU, TJ_TRACER_MASS};
    for (size_t k = 0; k < sizeof conserved / sizeof *conserved; k++) {
        const double lost = tj_totals_residual(&totals, conserved[k]);
        seen->residual = tj_worst(seen->residual, fabs(lost) / totals.held.q[TJ_MASS]);
    }
    tj_figure_track(seen->figure, TJ_DRAW_LINE, seen->label, sim, 0, origin, error_of, seen->test);
}

static bool cross(tj_trial *trial, watch *seen, bool fine, const char *more) {
    trial->gas = seen->test->gas;
    trial->next_face = fine ? fine_face : coarse_face;
    return tj_trial_run(trial, "stream", observe, seen,
                        "mesh.n_theta=2 mesh.n_r=4 mesh.spacing=uniform mesh.r_min=%.17g "
                        "mesh.r_max=%.17g mesh.motion=fixed hydro.gamma=5/3 "
                        "time.start=%g time.end=%.17g %s",
                        origin, origin + 2, start, start + travel / seen->test->speed, more);
}

/* Runs a wave with local steps and without. */
static bool compare(tj_trial *trial, const wave *test, watch *local, watch *whole) {
    tj_figure *figure =
        tj_figure_plot(trial, (tj_axes){test->name, "After three changes of step each way", "x",
                                        .y_label = "error"});
    *local = (watch){test, figure, .label = "local steps"};
    *whole = (watch){test, figure, .label = "all cells in step"};
    if (!cross(trial, local, true, "") || !cross(trial, whole, true, "time.substeps=1")) {
        return false;
    }
    tj_check_margin(tj_check_at_most(trial, local->work, 0.75,
                                     "%s: zone-steps, over those of cells in step", test->name),
                    0.15);
    tj_check_at_most(trial, local->residual, 1e-13, "%s: not accounted for", test->name);
    tj_check_margin(tj_check_at_most(trial, local->largest / whole->largest, 1.1,
                                     "%s: largest error, over that of cells in step", test->name),
                    0.5);
    return true;
}

static void check_smooth(tj_trial *trial, const wave *test) {
    watch coarse = {.test = test};
    watch fine;
    watch whole;
    if (!cross(trial, &coarse, false, "") || !compare(trial, test, &fine, &whole)) {
        return;
    }
    tj_check_margin(tj_check_at_least(trial, log2(coarse.mean / fine.mean), 1.8,
                                      "%s: order of the mean error", test->name),
                    0.15);
    tj_check_margin(tj_check_at_least(trial, log2(coarse.largest / fine.largest), 1.8,
                                      "%s: order of the largest error", test->name),
                    0.15);
}

/* A captured shock leaves a ripple in the density wherever its width changes, as it does on uneven
 * cells. Local steps may make that no higher. The gas that it started in is left out. */
static void check_shock(tj_trial *trial) {
    const ref_wave exact_wave = shock_wave();
    const double started_in = launch + travel * exact_wave.star.v / exact_wave.head;
    const wave test = {"shock",
                       shock,
                       exact_wave.head,
                       TJ_RHO,
                       exact_wave.star.rho,
                       started_in + 0.08,
                       launch + travel - 0.08};
    watch local;
    watch whole;
    if (compare(trial, &test, &local, &whole)) {
        tj_check_margin(tj_check_at_most(trial, local.largest, 5e-3,
                                         "shock: largest error of the density behind it"),
                        1);
    }
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const wave smooth[] = {{"sound", sound, sound_speed(), TJ_PRESSURE, loudness, 0, 2},
                           {"dye", dye, stream_speed, TJ_TRACER, 1, 0, 2}};
    for (size_t k = 0; k < sizeof smooth / sizeof *smooth; k++) {
        check_smooth(trial, &smooth[k]);
    }
    check_shock(trial);
}

const tj_case tj_seams_case = {
    .name = "seams",
    .summary = "a sound wave, a dye and a shock that cross changes of the local time step",
    .cost = {1.5},
    .run = run,
};
