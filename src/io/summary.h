/* summary.json: how far a run has come, what it cost, and which safety nets it used. */
#ifndef TJ_IO_SUMMARY_H
#define TJ_IO_SUMMARY_H

#include "diagnostics/breakout.h"
#include "diagnostics/totals.h"
#include "io/snapshot.h"

enum { TJ_SUMMARY_VERSION = 1 };

typedef struct {
    const char *status; /* "running", "finished", "stopped" or "failed" */
    tj_provenance provenance;
    tj_clock clock;
    int64_t cells;
    tj_totals totals;
    double outflow_lost;  /* the share of its energy */
    double unbound_mass;  /* NaN if the problem reports none */
    bool has_star;        /* the next two are reported */
    double breakout_time; /* NaN if there has been none in this run */
    tj_outflow_parts outflow;
    double step_seconds, wall_seconds;
    int threads, ranks;
} tj_summary;

tj_status tj_summary_write(const tj_summary *summary, const char *path, tj_error *error);

#endif
