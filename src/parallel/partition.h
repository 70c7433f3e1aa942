/* A row of items, such as tracks, of which each rank owns a run. */
#ifndef TJ_PARALLEL_PARTITION_H
#define TJ_PARALLEL_PARTITION_H

#include "parallel/comm.h"

enum { TJ_FEWEST_ITEMS = 2 }; /* that a rank among several owns */

/* Rank k owns the items from bounds[k] to bounds[k + 1] - 1. */
typedef struct {
    int bounds[TJ_COMM_LIMIT + 1];
} tj_partition;

void tj_partition_evenly(tj_partition *partition, int items, int ranks);

int tj_partition_owner(const tj_partition *partition, int ranks, int item);

/* One rank's run of items, each with its load. */
typedef struct {
    int first, count;
    const double *load;   /* whole numbers */
    double before, total; /* the loads of all earlier items, and of all */
} tj_load;

/* Sets those inner bounds of an even split that fall within this run, and the others to 0. */
void tj_partition_propose(const tj_load *own, int ranks, int *bounds);

/* Moves the inner bounds until every rank has its fewest items. */
void tj_partition_settle(int ranks, int *bounds);

/* Every rank calls it, with the loads of its own items. True if `better` is worth the move. */
bool tj_partition_improve(const tj_partition *present, tj_comm comm, const double *load,
                          tj_partition *better);

#endif
