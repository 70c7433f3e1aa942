/* The progress line: rewritten in place on a terminal, and plain lines anywhere else. */
#ifndef TJ_RUN_PROGRESS_H
#define TJ_RUN_PROGRESS_H

#include <stdio.h>

#include "evolve/sim.h"
#include "run/schedule.h"

/* Zeroed, it shows nothing. `now` below is a wall clock, in seconds. */
typedef struct {
    FILE *out;
    bool terminal;
    double began, shown; /* wall clock at the start, and at the last line */
    tj_clock clock;      /* at the last line */
} tj_progress;

tj_progress tj_progress_start(FILE *out, const tj_sim *sim, double now);

/* Shows a line if one is due. */
void tj_progress_update(tj_progress *progress, const tj_sim *sim,
                        const tj_schedule_config *schedule, double lorentz_max, double now);

/* Shows a last line, with the mean speed since `first`, the clock at the start. */
void tj_progress_finish(tj_progress *progress, const tj_sim *sim, const tj_clock *first,
                        double lorentz_max, double now);

/* An estimate of the substeps to the end. On a fixed inner boundary they keep the length that the
 * flow allows now; once it follows the flow they grow in proportion to the time. */
double tj_progress_steps_left(const tj_sim *sim, const tj_schedule_config *schedule);

#endif
