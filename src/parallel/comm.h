/* Messages between ranks: the only module that calls MPI. Without MPI, or in a group of one, every
 * function here is trivial. All but the point-to-point ones must be called by every rank of the
 * group, from the main thread. */
#ifndef TJ_PARALLEL_COMM_H
#define TJ_PARALLEL_COMM_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "base/error.h"

enum { TJ_COMM_LIMIT = 4096 }; /* the most ranks that can share a simulation */

/* The processes that share a simulation. Zeroed, it is this process alone. */
typedef struct {
    int rank;
    int others; /* how many ranks there are besides this one */
} tj_comm;

static inline int tj_comm_size(tj_comm comm) {
    return comm.others + 1;
}

/* Rank 0 writes the files and the messages. */
static inline bool tj_comm_leads(tj_comm comm) {
    return comm.rank == 0;
}

/* Starts MPI if a launcher started this process, or the user asks for it. It is TJ_BAD_INPUT to be
 * one of several that cannot find each other: without MPI, or under another library's launcher. */
tj_status tj_comm_start(tj_error *error);
void tj_comm_finish(void);

/* Every process that the launcher started. */
tj_comm tj_comm_world(void);

/* How many of them share this machine's memory, this one included. No other rank need call it. */
int tj_comm_ranks_here(void);

/* Writes a line that says there is MPI, and one that names the library; without MPI, nothing. */
void tj_comm_describe(FILE *out);

/* If any rank has failed, gives every rank the status and messages of the first that has. */
tj_status tj_comm_agree(tj_comm comm, tj_status status, tj_error *error);

/* The same, but a rank that arrives early sleeps, and leaves its core to those still working. */
tj_status tj_comm_await(tj_comm comm, tj_status status, tj_error *error);

int tj_comm_max(tj_comm comm, int value);

/* Give every rank the sums of all ranks' values, added in no fixed order, or the largest. */
void tj_comm_sum(tj_comm comm, double *values, int count);
void tj_comm_largest(tj_comm comm, double *values, int count);

/* Folds `later` into `earlier`. It must be associative. */
typedef void (*tj_combiner)(void *earlier, const void *later);

/* Gives every rank the fold of all ranks' items, in their order. An item has at most 256 bytes. */
void tj_comm_combine(tj_comm comm, void *item, size_t size, tj_combiner combine);

/* Copies one rank's bytes to the others. */
void tj_comm_broadcast(tj_comm comm, int from, void *data, size_t size);

/* Rank k holds items bounds[k] to bounds[k + 1] - 1 of an array that each rank has room for.
 * Afterwards rank 0 holds them all. */
void tj_comm_gather(tj_comm comm, void *items, size_t item_size, const int *bounds);

/* Rank k holds items from[k] to from[k + 1] - 1 of a row, at `held`. Afterwards it also has items
 * to[k] to to[k + 1] - 1, at `wanted`. */
void tj_comm_redistribute(tj_comm comm, size_t item_size, const void *held, const int *from,
                          void *wanted, const int *to);

/* A message on its way. Zeroed, it is none. */
typedef struct {
    bool pending;
    union {
        void *pointer;
        int number;
    } handle;
} tj_request;

/* Starts a message of a multiple of 8 bytes. The data must be left alone until it is complete. */
void tj_comm_send(tj_request *request, int rank, const void *data, size_t size);
void tj_comm_complete(tj_request *request);

/* Wait for the size of the next message from a rank, and for the message. */
size_t tj_comm_probe(int rank);
void tj_comm_receive(int rank, void *data, size_t size);

/* Ends every rank at once, for a failure between two messages, where they cannot agree. */
void tj_comm_abort(const char *reason);

#endif
