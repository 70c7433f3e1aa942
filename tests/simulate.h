/* A whole run with no files, for tests that look at its beginning and its end. */
#ifndef TJ_TESTS_SIMULATE_H
#define TJ_TESTS_SIMULATE_H

#include "run/run.h"

typedef struct {
    tj_totals first, last;
    tj_mesh_stats stats; /* at the end */
    double time;
} outcome;

/* The overrides are a printf format, with ';' between them. `observer` may be NULL. The test fails
 * unless the run ends normally. */
outcome simulate(const char *preset, tj_observer observer, void *context, const char *overrides,
                 ...) __attribute__((format(printf, 4, 5)));

#endif
