#include "base/build_id.h"
#include "base/machine.h"
#include "base/tile.h"
#include "cli/bench_observe.h"
#include "cli/command.h"
#include "run/run.h"

#include <omp.h>
#include <stdio.h>

enum { MOST_SETTINGS = 12 };

typedef struct {
    const char *name;
    const char *preset;
    const char *settings[MOST_SETTINGS];
} workload;

#define TUBE "mesh.motion=moving", "refine.start_zoom=1"

#define HOLE                                                                                       \
    "spacetime.metric=kerr_schild", "mesh.r_min=3", "mesh.r_max=20", "mesh.n_theta=128",           \
        "mesh.n_r=256"

enum { SHOCK_TUBE, BONDI, FIELD_TUBE, FIELD_TORUS, JET, JET_3D, LARGE_TUBE, TUBE_3D, WORKLOADS };

/* The largest are last, so that the process's peak memory is each one's own. */
static const workload workloads[WORKLOADS] = {
    {"shock tube", "sod", {TUBE, "mesh.n_theta=128", "mesh.n_r=320", "time.end=0.05"}},
    {"Kerr-Schild Bondi", "bondi", {HOLE, "problem.r_sonic=8", "time.end=10"}},
    {"magnetised tube",
     "sod",
     {TUBE, "mesh.n_theta=128", "mesh.n_r=320", "time.end=0.025", "hydro.field=toroidal",
      "problem.left_b=1", "problem.right_b=0.3"}},
    {"magnetised torus", "magnetic_torus", {HOLE, "time.max_steps=200"}},
    {"jet", "jet", {"mesh.n_theta=32", "time.end=12 ms"}},
    {"jet in 3D",
     "jet",
     {"mesh.n_theta=32", "mesh.n_phi=32", "start.perturbation=0.05", "time.max_steps=40"}},
    {"shock tube x 10", "sod", {TUBE, "mesh.n_theta=405", "mesh.n_r=1012", "time.end=0.0025"}},
    {"shock tube in 3D",
     "sod",
     {TUBE, "mesh.n_theta=32", "mesh.n_phi=128", "mesh.n_r=320", "time.max_steps=6"}},
};

static const char *const phase_names[TJ_PHASES] = {"slopes", "predictor", "segments", "side flux",
                                                   "r flux", "update",    "recovery", "regrid"};

typedef struct {
    bool with_phases;
    double started, seconds;
    tj_clock clock;
    int64_t cells;
    double phase_seconds[TJ_PHASES];
} timing;

static void observe(void *context, const tj_sim *sim, bool last) {
    timing *time = context;
    if (sim->clock.step == 0) {
        if (time->with_phases) {
            tj_sim_time_phases(sim);
        }
        time->started = omp_get_wtime();
    }
    if (last) {
        time->seconds = omp_get_wtime() - time->started;
        time->clock = sim->clock;
        time->cells = sim->stats.cells;
        for (tj_phase phase = 0; phase < TJ_PHASES; phase++) {
            time->phase_seconds[phase] = tj_sim_phase_seconds(sim, phase);
        }
    }
}

/* In millions of zone-steps a second. */
static double rate(const timing *time) {
    return (double)time->clock.zone_steps / time->seconds / 1e6;
}

static tj_status measure(const workload *work, bool quick, int threads, timing *time,
                         tj_error *error) {
    const char *settings[MOST_SETTINGS + 2] = {0};
    int count = 0;
    for (; work->settings[count] != NULL; count++) {
        settings[count] = work->settings[count];
    }
    /* So that every zone-step has all of its faces, as in other codes. */
    settings[count++] = "time.substeps=1";
    settings[count] = quick ? "time.max_steps=2" : NULL;
    tj_setup *setup = tj_setup_load(work->preset, settings, error);
    if (setup == NULL) {
        return TJ_FAILED;
    }
    omp_set_num_threads(threads);
    const tj_run_options options = {.quiet = true, .observer = observe, .context = time};
    const tj_status status = tj_run(setup, &options, error);
    tj_setup_free(setup);
    return status;
}

typedef struct {
    timing alone, threaded, by_phase;
    double bytes_a_cell;
} result;

static void print_phases(const result results[WORKLOADS]) {
    printf("\nShare of the time, one thread\n%-18s", "");
    for (int phase = 0; phase < TJ_PHASES; phase++) {
        printf(" %10s", phase_names[phase]);
    }
    for (int w = 0; w < WORKLOADS; w++) {
        const timing *time = &results[w].by_phase;
        printf("\n%-18s", workloads[w].name);
        for (int phase = 0; phase < TJ_PHASES; phase++) {
            printf(" %9.0f%%", 100 * time->phase_seconds[phase] / time->seconds);
        }
    }
    printf("\n");
}

static tj_status run_all(bool quick, tj_error *error) {
    const int threads = tj_machine_threads();
    const double bytes_before = tj_machine_peak_memory();
    printf("Built with %s\nVector width: %d doubles\n\n", tj_build_flags(), TJ_VECTOR_WIDTH);
    printf("Millions of zone-steps a second\n%-18s %8s %7s %10s %2d threads %9s\n", "", "cells",
           "steps", "1 thread", threads, "speed-up");
    result results[WORKLOADS] = {0};
    for (int w = 0; w < WORKLOADS; w++) {
        result *r = &results[w];
        r->by_phase.with_phases = true;
        if (measure(&workloads[w], quick, 1, &r->alone, error) != TJ_OK ||
            measure(&workloads[w], quick, threads, &r->threaded, error) != TJ_OK ||
            measure(&workloads[w], quick, 1, &r->by_phase, error) != TJ_OK) {
            return TJ_FAILED;
        }
        r->bytes_a_cell = (tj_machine_peak_memory() - bytes_before) / (double)r->alone.cells;
        printf("%-18s %8lld %7lld %10.2f %10.2f %9.2f\n", workloads[w].name,
               (long long)r->alone.cells, (long long)r->alone.clock.step, rate(&r->alone),
               rate(&r->threaded), rate(&r->threaded) / rate(&r->alone));
        fflush(stdout);
    }
    print_phases(results);
    const double tube = rate(&results[SHOCK_TUBE].alone);
    printf("\nThe jet's rate over the shock tube's: %.2f\n", rate(&results[JET].alone) / tube);
    printf("The rate with a field over that without: %.2f for the tube, %.2f around the hole\n",
           rate(&results[FIELD_TUBE].alone) / tube,
           rate(&results[FIELD_TORUS].alone) / rate(&results[BONDI].alone));
    printf("The cost of a zone-step at ten times the cells: %.2f\n",
           tube / rate(&results[LARGE_TUBE].alone));
    printf("Peak memory at that size: %.0f bytes a cell\n", results[LARGE_TUBE].bytes_a_cell);
    printf("The rate in 3D over that in 2D: %.2f for the tube, %.2f for the jet\n",
           rate(&results[TUBE_3D].alone) / tube,
           rate(&results[JET_3D].alone) / rate(&results[JET].alone));
    printf("Peak memory in 3D: %.0f bytes a cell\n", results[TUBE_3D].bytes_a_cell);
    return TJ_OK;
}

static tj_status bench(const char **arguments, tj_error *error) {
    bool quick = false;
    bool only_observe = false;
    const tj_option options[] = {
        {"--quick", &quick, NULL}, {"--observe", &only_observe, NULL}, {0}};
    if (tj_take_options(arguments, options, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (arguments[0] != NULL && (!only_observe || arguments[1] != NULL)) {
        return tj_usage_error(&tj_bench_command, "it takes no argument but the folder to --observe",
                              error);
    }
    const tj_status status = only_observe ? TJ_OK : run_all(quick, error);
    return status == TJ_OK ? tj_bench_observe(arguments[0], quick, error) : status;
}

const tj_command tj_bench_command = {
    .name = "bench",
    .usage = "[--quick] [--observe [DIR]]",
    .summary = "measure the cost of a zone-step, thread scaling and memory, and of an observation",
    .help = "  --quick     a token of each workload: shows that it runs, but times nothing well\n"
            "  --observe   time only the observation: of a Gaussian jet, or of the run in DIR\n\n"
            "It takes about a minute, and needs an otherwise idle machine.",
    .run = bench,
};
