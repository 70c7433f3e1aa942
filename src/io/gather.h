/* Brings a simulation to rank 0 for writing, one array at a time, so that a file never needs a
 * second copy of the mesh in memory. Every rank makes the same calls. */
#ifndef TJ_IO_GATHER_H
#define TJ_IO_GATHER_H

#include "evolve/sim.h"
#include "io/snapshot.h"

typedef struct {
    const tj_sim *sim;
    int64_t n_cells;
    double *theta_faces;
    int64_t *track_start;
    tj_ledger *ledgers; /* of each track */
    int *rank_start;    /* the first cell of each rank, and the end */
    double *values;
} tj_gather;

/* Whatever it returns, tj_gather_end must follow. */
tj_status tj_gather_begin(tj_gather *gather, const tj_sim *sim, tj_error *error);
void tj_gather_end(tj_gather *gather);

/* One of the arrays of tj_track_array, for every cell. It lasts until the next call. */
const double *tj_gather_array(const tj_gather *gather, int array);

/* Writes the simulation's present state as a snapshot. */
tj_status tj_snapshot_save(const tj_sim *sim, const tj_provenance *provenance, const char *path,
                           tj_error *error);

#endif
