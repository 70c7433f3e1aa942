/* summary.json: how far a run has come, what it cost, and which safety nets it used. */
#ifndef TJ_IO_SUMMARY_H
#define TJ_IO_SUMMARY_H

#include "diagnostics/breakout.h"
#include "diagnostics/explosion.h"
#include "diagnostics/jet.h"
#include "diagnostics/totals.h"
#include "io/snapshot.h"

enum { TJ_SUMMARY_VERSION = 1 };

/* What has become of a jet in a star. */
typedef struct {
    tj_fate fate;
    bool stopped;               /* the figures are from the engine's end, and not from now */
    double figures[TJ_FIGURES]; /* NaN where there is none */
    tj_outflow_parts now;
} tj_jet_report;

typedef struct {
    const char *status; /* "running", "finished", "stopped" or "failed" */
    tj_provenance provenance;
    tj_clock clock;
    int64_t cells;
    tj_totals totals;
    double outflow_lost;      /* the share of its energy */
    double unbound_mass;      /* NaN if the problem reports none */
    double observer_time;     /* NaN without time.observer_end */
    double engine_stop;       /* NaN without an engine */
    const tj_jet_report *jet; /* NULL without a star */
    tj_explosion explosion;
    double step_seconds, wall_seconds;
    int threads, ranks;
} tj_summary;

tj_status tj_summary_write(const tj_summary *summary, const char *path, tj_error *error);

/* Some of what a run's summary says. What it does not say, or has as null, is NaN. */
typedef struct {
    tj_fate fate; /* TJ_FATES if it has none */
    double figures[TJ_FIGURES];
    double observer_time, engine_stop;
    bool finished;
    double time, steps, wall_seconds;
} tj_summary_extract;

tj_summary_extract tj_summary_read(const char *folder);

#endif
