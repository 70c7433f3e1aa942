/* What a caller asks of a run, besides its parameters. */
#ifndef TJ_RUN_OPTIONS_H
#define TJ_RUN_OPTIONS_H

#include <stdatomic.h>

#include "evolve/sim.h"
#include "parallel/comm.h"
#include "radiation/record/record.h"

/* Called with the initial state and after each step; `last` is true on the final call. */
typedef void (*tj_observer)(void *context, const tj_sim *sim, bool last);

typedef struct {
    const char *directory; /* NULL writes no files, shows no progress and catches no signals */
    const char *parent;    /* optional: the folder to resume, if the run is part of a larger one */
    bool verified;         /* this binary has passed the gate */
    bool quiet;
    bool rehearsal;         /* finds what would be refused, but takes no step and writes nothing */
    bool deaf;              /* catches no signals, though it writes files */
    tj_comm comm;           /* the ranks that share the run; by default this process works alone */
    double launched;        /* omp_get_wtime from which output.wall_limit counts; 0 for now */
    tj_clock *reached;      /* optional: receives the clock at which the run ended */
    double zone_step_limit; /* optional: the run fails if it has not ended by then */
    const atomic_bool *abandoned; /* optional: the run fails once another thread sets this */
    tj_observer observer;         /* optional */
    void *context;
    tj_record *light; /* optional: receives this rank's share of the record, to be freed */
} tj_run_options;

#endif
