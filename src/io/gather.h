/* Passes a simulation's cells to rank 0 for writing: one array at a time, and of that one rank's
 * part at a time. No rank ever holds the whole of one. Every rank makes the same calls. */
#ifndef TJ_IO_GATHER_H
#define TJ_IO_GATHER_H

#include "evolve/sim.h"
#include "io/h5.h"
#include "io/snapshot.h"
#include "parallel/message.h"

typedef struct {
    const tj_sim *sim;
    tj_snapshot outline; /* the tracks, with no cells; whole on rank 0 alone */
    tj_ledger *ledgers;  /* of each track; likewise */
    double *own;         /* this rank's part of the array */
    int64_t own_count;
    /* On rank 0: what is left of the part being written, and whose that is. */
    const double *next;
    int64_t left;
    int from;
    tj_message message;
} tj_gather;

/* Whatever it returns, tj_gather_end must follow. */
tj_status tj_gather_begin(tj_gather *gather, const tj_sim *sim, tj_error *error);
void tj_gather_end(tj_gather *gather);

/* Writes one of the arrays of tj_track_array as a dataset. The other ranks have tj_h5_none. */
void tj_gather_write(tj_gather *gather, tj_h5 *file, const char *name, int array);

/* Writes the simulation's present state as a snapshot. */
tj_status tj_snapshot_save(const tj_sim *sim, const tj_provenance *provenance, const char *path,
                           tj_error *error);

#endif
