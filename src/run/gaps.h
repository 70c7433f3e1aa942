/* Why a run has no light to show at some times. */
#ifndef TJ_RUN_GAPS_H
#define TJ_RUN_GAPS_H

#include "base/notes.h"
#include "radiation/observer/observe.h"

typedef enum {
    TJ_GAP_LATE,
    TJ_GAP_EARLY,
    TJ_GAP_BLURRED,
    TJ_GAP_THERMAL,
    TJ_GAP_KINDS
} tj_gap_kind;

typedef struct {
    int count;
    double first, last; /* in seconds */
} tj_gap;

/* A tally of points of light. The caller gives the first four, and zeroes the rest. */
typedef struct {
    const tj_emitter_history *history;
    const tj_radiation_config *config;
    bool binned;    /* each point is the mean of one of the configuration's bins */
    bool with_sums; /* the points include the light that an old record holds only as sums */
    int covered, left_out;
    tj_gap of[TJ_GAP_KINDS];
    tj_gap thin; /* covered points that owe much to the black body of transparent ejecta */
} tj_gaps;

void tj_gaps_add(tj_gaps *gaps, const tj_coverage *coverage, const tj_light *light);

/* Warns of the points that are not covered, if there are any, with each cause and its remedy. */
void tj_gaps_explain(const tj_gaps *gaps, tj_notes *notes);

/* The causes and remedies alone. */
void tj_gaps_give_causes(const tj_gaps *gaps, tj_notes *notes);

/* Warns of the points that are `thin`, if there are any. */
void tj_gaps_warn_of_thin(const tj_gaps *gaps, tj_notes *notes);

#endif
