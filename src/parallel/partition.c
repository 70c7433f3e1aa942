#include "parallel/partition.h"

#include <math.h>
#include <string.h>

/* Items move only if that takes this fraction off the busiest rank's load. */
static const double worthwhile_gain = 0.005;

void tj_partition_evenly(tj_partition *partition, int items, int ranks) {
    for (int rank = 0; rank <= ranks; rank++) {
        partition->bounds[rank] = (int)((int64_t)items * rank / ranks);
    }
}

int tj_partition_owner(const tj_partition *partition, int ranks, int item) {
    int lower = 0;
    for (int upper = ranks; upper - lower > 1;) {
        const int middle = (lower + upper) / 2;
        *(partition->bounds[middle] <= item ? &lower : &upper) = middle;
    }
    return lower;
}

void tj_partition_propose(const tj_load *own, int ranks, int *bounds) {
    double passed = own->before;
    for (int rank = 1, k = 0; rank < ranks; rank++) {
        const double share = own->total * rank / ranks;
        for (; k < own->count && passed + own->load[k] <= share; k++) {
            passed += own->load[k];
        }
        const bool here = share >= own->before && k < own->count;
        bounds[rank] = here ? own->first + k + (share - passed > 0.5 * own->load[k]) : 0;
    }
}

void tj_partition_settle(int ranks, int *bounds) {
    for (int rank = 1; rank < ranks; rank++) {
        const int least = bounds[rank - 1] + TJ_FEWEST_ITEMS;
        const int most = bounds[ranks] - (ranks - rank) * TJ_FEWEST_ITEMS;
        bounds[rank] = bounds[rank] < least ? least : bounds[rank] > most ? most : bounds[rank];
    }
}

/* Gives each rank's load under a partition, and returns the largest. Loads are whole numbers, so
 * their sums are exact. */
static double weigh(const tj_partition *partition, tj_comm comm, const tj_load *own,
                    double *loads) {
    const int ranks = tj_comm_size(comm);
    memset(loads, 0, (size_t)ranks * sizeof *loads);
    for (int k = 0; k < own->count; k++) {
        loads[tj_partition_owner(partition, ranks, own->first + k)] += own->load[k];
    }
    tj_comm_sum(comm, loads, ranks);
    double most = 0;
    for (int rank = 0; rank < ranks; rank++) {
        most = fmax(most, loads[rank]);
    }
    return most;
}

bool tj_partition_improve(const tj_partition *present, tj_comm comm, const double *load,
                          tj_partition *better) {
    const int ranks = tj_comm_size(comm);
    const int *mine = present->bounds + comm.rank;
    tj_load own = {mine[0], mine[1] - mine[0], load, 0, 0};
    double values[TJ_COMM_LIMIT];
    const double busiest = weigh(present, comm, &own, values);
    for (int rank = 0; rank < ranks; rank++) {
        own.before += rank < comm.rank ? values[rank] : 0;
        own.total += values[rank];
    }
    *better = *present;
    tj_partition_propose(&own, ranks, better->bounds);
    for (int rank = 0; rank < ranks; rank++) {
        values[rank] = better->bounds[rank];
    }
    tj_comm_largest(comm, values, ranks);
    for (int rank = 0; rank < ranks; rank++) {
        better->bounds[rank] = (int)values[rank];
    }
    tj_partition_settle(ranks, better->bounds);
    return weigh(better, comm, &own, values) <= (1 - worthwhile_gain) * busiest;
}
