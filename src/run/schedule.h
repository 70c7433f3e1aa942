/* When a run stops, and when it writes. Nothing here alters the flow. */
#ifndef TJ_RUN_SCHEDULE_H
#define TJ_RUN_SCHEDULE_H

#include <stdint.h>

#include "base/error.h"
#include "base/param.h"
#include "evolve/sim.h"

typedef enum { TJ_CADENCE_LINEAR, TJ_CADENCE_LOG } tj_cadence;

typedef struct {
    double start, end;   /* the end may be INFINITY, if the observer has one */
    double observer_end; /* 0 for none */
    int64_t max_steps;
    double min_dt;
    int snapshots; /* after the initial one; the last of them is final.h5 */
    tj_cadence spacing;
    double first; /* time from the start to the first snapshot of a log series; 0 for a default */
    tj_list times;
    double ejecta_time; /* thermal.snapshot_time, which is one more; 0 for none */
    int history_every;
    double checkpoint_every, wall_limit; /* seconds */
    const char *title;
    bool plot;
} tj_schedule_config;

extern const tj_param tj_schedule_params[];

/* Reports every combination of values that cannot work. */
tj_status tj_schedule_check(const tj_schedule_config *schedule, tj_error *error);

/* time.end, or if that is infinite, a time by which an afterglow has faded. */
double tj_schedule_nominal_end(const tj_schedule_config *schedule);

/* The time of the first numbered snapshot later than `time`; INFINITY if only final.h5 is left. */
double tj_schedule_next_snapshot(const tj_schedule_config *schedule, double time);

/* Whether history.csv has a row now, when steps have so many `substeps`. It does not depend on
 * where the run ends. */
bool tj_schedule_history_due(const tj_schedule_config *schedule, const tj_clock *clock,
                             int substeps);

#endif
