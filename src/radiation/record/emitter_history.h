/* A record made ready to be observed: each layer as a worldline, with how its electrons have
 * cooled. This too depends on neither the microphysics nor the observer. */
#ifndef TJ_RADIATION_RECORD_EMITTER_HISTORY_H
#define TJ_RADIATION_RECORD_EMITTER_HISTORY_H

#include "radiation/record/record.h"
#include "radiation/record/shell_history.h"

typedef struct {
    int tracks, layers;
    tj_extent *extents;
    bool three_d;
    bool half;                /* it may have a mirror image */
    bool lacks_reverse;       /* the record has a reverse shock, which was left out */
    double binned_until;      /* light that arrives before this is only in bins; 0 with none */
    double start;             /* of the run's own light */
    double horizon;           /* see tj_record_horizon */
    double *first_fronts;     /* of each track, if the initial state shines; else NULL */
    tj_shell_history *shells; /* by track, then shock */
} tj_emitter_history;

/* It keeps nothing of the record. The tracks of other ranks' shares are dark. NULL on failure. */
tj_emitter_history *tj_emitter_history_alloc(const tj_record *record, tj_error *error);

/* The same, but half as large without `reverse_shock`, whose light is then refused. */
tj_emitter_history *tj_emitter_history_for(const tj_record *record, bool reverse_shock,
                                           tj_error *error);
void tj_emitter_history_free(tj_emitter_history *history);

/* About how many bytes it takes for each track and sample, once the gas shines. */
size_t tj_emitter_history_size(int layers, bool reverse_shock, bool three_d, bool magnetised);

/* The arrival time up to which the record holds all the light. Later samples change nothing
 * before it, but for widening the average over any ripples near the end. */
double tj_record_horizon(const tj_record *record);

/* The same, but for the light of gas that has left the mesh. */
double tj_record_settled(const tj_record *record);

#endif
