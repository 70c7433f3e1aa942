#include "cli/bench_observe.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <time.h>

#include "radiation/record/emitter_history.h"
#include "run/observation.h"
#include "run/run.h"

enum { POINTS = 100, BANDS = 3, CALLS = 21 };

/* A fit's worth of data: from 1 to 1000 days, in radio, optical and X-rays by turns. */
static const double first_time = 86400;
static const double last_time = 1000 * 86400.0;
static const double bands[BANDS] = {3e9, 5e14, 2.418e17};
static const double theta_obs = 0.4;

/* The jet of docs/how-to/afterglows.md, on the preset's tracks. A record holds as many layers and
 * samples however deep the cells are, so they are made deep, to shorten the run. */
static tj_status make_source(tj_observation *observation, bool quick, tj_error *error) {
    const char *const settings[] = {"problem.profile=gaussian",
                                    "problem.theta_jet=0.1",
                                    "problem.theta_wing=0.4",
                                    "problem.n_ambient=0.01",
                                    "time.end=100 yr",
                                    "radiation.epsilon_b=0.001",
                                    "radiation.p=2.2",
                                    "mesh.n_r=16",
                                    "refine.crossing_min=0.1",
                                    "output.times=",
                                    quick ? "mesh.n_theta=4" : NULL,
                                    NULL};
    tj_setup *setup = tj_setup_load("afterglow", settings, error);
    if (setup == NULL) {
        return TJ_FAILED;
    }
    tj_record record = {0};
    tj_status status = tj_run(setup, &(tj_run_options){.quiet = true, .light = &record}, error);
    if (status == TJ_OK) {
        observation->config = setup->radiation;
        observation->history = tj_emitter_history_alloc(&record, error);
        status = observation->history ? TJ_OK : TJ_FAILED;
    }
    tj_record_free(&record);
    tj_setup_free(setup);
    return status;
}

static tj_status time_call(const tj_observation *observation, tj_light points[POINTS],
                           double *seconds, tj_error *error) {
    for (int k = 0; k < POINTS; k++) {
        points[k] = (tj_light){.time = first_time * pow(last_time / first_time, k / (POINTS - 1.0)),
                               .frequency = bands[k % BANDS]};
    }
    const clock_t started = clock();
    const tj_status status =
        tj_observe(observation->history, &observation->config, theta_obs, POINTS, points, error);
    *seconds = (double)(clock() - started) / CLOCKS_PER_SEC;
    return status;
}

static tj_status report(const tj_observation *observation, size_t calls, tj_error *error) {
    tj_light points[POINTS];
    double seconds[CALLS];
    for (size_t call = 0; call < calls; call++) {
        const tj_status status = time_call(observation, points, &seconds[call], error);
        if (status != TJ_OK) {
            return status;
        }
    }
    int lit = 0;
    for (int k = 0; k < POINTS; k++) {
        lit += points[k].flux > 0;
    }
    printf("Observing %d points (%d with light) at %g rad, of %d tracks: %.2f ms on one core\n",
           POINTS, lit, theta_obs, observation->history->tracks,
           1e3 * gsl_stats_median(seconds, 1, calls));
    return TJ_OK;
}

tj_status tj_bench_observe(const char *folder, bool quick, tj_error *error) {
    omp_set_num_threads(1);
    tj_observation observation = {0};
    tj_status status = folder ? tj_observation_open(&observation, folder, error)
                              : make_source(&observation, quick, error);
    if (status == TJ_OK) {
        status = report(&observation, quick ? 1 : CALLS, error);
    }
    tj_observation_close(&observation);
    return status;
}
