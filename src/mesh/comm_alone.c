/* The messages of comm.h in a build without MPI, where every group is one process. */
#include "mesh/comm.h"

#include <stdlib.h>
#include <string.h>

tj_status tj_comm_start(tj_error *error) {
    const char *size = getenv("OMPI_COMM_WORLD_SIZE");
    if (!size || strcmp(size, "1") == 0)
        return TJ_OK;
    return tj_error_add(error, TJ_BAD_INPUT,
                        "started on %s ranks, but built without MPI; configure --with-mpi", size);
}

void tj_comm_finish(void) {
}

tj_comm tj_comm_world(void) {
    return (tj_comm){0};
}

#define UNUSED __attribute__((unused))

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

void tj_comm_share(UNUSED tj_comm comm, UNUSED void *items, UNUSED size_t item_size,
                   UNUSED const int *bounds) {
}

void tj_comm_gather(UNUSED tj_comm comm, UNUSED void *items, UNUSED size_t item_size,
                    UNUSED const int *bounds) {
}

/* With no other rank to name, the rest are never reached. */

void tj_comm_send(UNUSED tj_message *message, UNUSED int rank, UNUSED const void *data,
                  UNUSED size_t size) {
}

void tj_comm_complete(UNUSED tj_message *message) {
}

void tj_comm_receive(UNUSED tj_message *message, UNUSED int rank, UNUSED void *data,
                     UNUSED size_t size) {
}

void tj_comm_abort(UNUSED const char *reason) {
}
