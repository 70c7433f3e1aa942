/* The messages of comm.h in a build without MPI, where every group is one process. */
#include "parallel/comm.h"

#include <string.h>

#include "parallel/comm_launcher.h"

tj_status tj_comm_start(tj_error *error) {
    static const char cause[] = "it was built without MPI; configure --with-mpi";
    return tj_launcher_forced()
               ? tj_error_add(error, TJ_BAD_INPUT, TJ_MPI_VARIABLE " is set, but %s", cause)
               : tj_launcher_check_alone(cause, error);
}

void tj_comm_finish(void) {
}

tj_comm tj_comm_world(void) {
    return (tj_comm){0};
}

int tj_comm_ranks_here(void) {
    return 1;
}

#define UNUSED __attribute__((unused))

void tj_comm_describe(UNUSED FILE *out) {
}

tj_status tj_comm_agree(UNUSED tj_comm comm, tj_status status, UNUSED tj_error *error) {
    return status;
}

tj_status tj_comm_await(UNUSED tj_comm comm, tj_status status, UNUSED tj_error *error) {
    return status;
}

int tj_comm_max(UNUSED tj_comm comm, int value) {
    return value;
}

// NOLINTNEXTLINE(readability-non-const-parameter): MPI's version writes the values.
void tj_comm_sum(tj_comm comm, double *values, int count) {
    (void)comm;
    (void)values;
    (void)count;
}

void tj_comm_broadcast(UNUSED tj_comm comm, UNUSED int from, UNUSED void *data,
                       UNUSED size_t size) {
}

void tj_comm_largest(tj_comm comm, double *values, int count) {
    tj_comm_sum(comm, values, count);
}

void tj_comm_combine(UNUSED tj_comm comm, UNUSED void *item, UNUSED size_t size,
                     UNUSED tj_combiner combine) {
}

void tj_comm_gather(UNUSED tj_comm comm, UNUSED void *items, UNUSED size_t item_size,
                    UNUSED const int *bounds) {
}

void tj_comm_redistribute(UNUSED tj_comm comm, size_t item_size, const void *held,
                          UNUSED const int *from, void *wanted, const int *to) {
    memcpy(wanted, held, (size_t)(to[1] - to[0]) * item_size);
}

/* With no other rank to name, the rest are never reached. */

void tj_comm_send(UNUSED tj_request *request, UNUSED int rank, UNUSED const void *data,
                  UNUSED size_t size) {
}

void tj_comm_complete(UNUSED tj_request *request) {
}

size_t tj_comm_probe(UNUSED int rank) {
    return 0;
}

void tj_comm_receive(UNUSED int rank, UNUSED void *data, UNUSED size_t size) {
}

void tj_comm_abort(UNUSED const char *reason) {
}
