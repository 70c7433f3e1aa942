/* A run under way. Private to run.c, which drives it, and begin.c, which builds its first state. */
#ifndef TJ_RUN_STATE_H
#define TJ_RUN_STATE_H

#include "run/options.h"
#include "run/outputs.h"
#include "run/progress.h"
#include "run/resume.h"

typedef struct {
    tj_setup *setup;
    const tj_run_options *options;
    const tj_resume *resume;     /* NULL for a new run */
    tj_schedule_config schedule; /* with its start resolved */
    tj_sim *sim;
    tj_record light; /* empty if radiation is off */
    bool broken;     /* the flow has failed, as opposed to a file */
    bool cut_off;    /* start.tilt has turned some of the gas out of the mesh */
    bool too_deep;   /* self-gravity has left the weak field, and the user has been told */

    /* The rest serves the files. */
    tj_lock lock;
    tj_outputs outputs;
    tj_progress progress;
    tj_clock first; /* where this process took up the run */
    double next_snapshot;
    bool shortened;          /* time.end has cut a step short: the state is not for a checkpoint */
    int64_t checkpoint_step; /* of the latest checkpoint */
    double launched, checkpointed, counted; /* on the wall clock */
} tj_run_state;

static inline tj_status agreed(const tj_run_state *run, tj_status status, tj_error *error) {
    return tj_comm_agree(run->options->comm, status, error);
}

static inline bool from_checkpoint(const tj_run_state *run) {
    return run->resume && run->resume->point != TJ_FROM_PARAMETERS;
}

/* Everything up to the cells. */
tj_status tj_run_prepare(tj_run_state *run, tj_error *error);

/* Makes the simulation, from the problem, a snapshot or a checkpoint. It writes no file. */
tj_status tj_run_begin(tj_run_state *run, tj_error *error);

#endif
