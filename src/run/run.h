/* A run from start to end. The jet and the verification cases take this same path. */
#ifndef TJ_RUN_RUN_H
#define TJ_RUN_RUN_H

#include "run/setup.h"

/* Called with the initial state and after each step; `last` is true on the final call. */
typedef void (*tj_observer)(void *context, const tj_sim *sim, bool last);

typedef struct {
    const char *directory; /* NULL writes no files */
    bool verified;         /* this binary has passed the gate */
    bool quiet;
    tj_observer observer; /* optional */
    void *context;
} tj_run_options;

tj_status tj_run(tj_setup *setup, const tj_run_options *options, tj_error *error);

#endif
