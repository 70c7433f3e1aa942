/* The messages of comm.h, through MPI. */
#include "parallel/comm.h"

#include <stddef.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include <mpi.h>

#include "parallel/comm_launcher.h"

/* MPI's default error handler ends every rank, so no call's result needs checking. */

_Static_assert(sizeof(MPI_Request) <= sizeof((tj_request){0}.handle), "a request must fit");

/* Counted at the start, when every rank is sure to take part. */
static int ranks_here = 1;

static bool running(void) {
    int started = 0;
    MPI_Initialized(&started);
    return started;
}

typedef struct {
    char text[MPI_MAX_LIBRARY_VERSION_STRING];
} library_name;

/* Libraries go on to describe how they were built, after a comma or on further lines. */
static library_name name_of_library(void) {
    library_name name = {""};
    int length = 0;
    MPI_Get_library_version(name.text, &length);
    name.text[strcspn(name.text, ",\n")] = '\0';
    for (char *tab = strchr(name.text, '\t'); tab; tab = strchr(tab, '\t'))
        *tab = ' ';
    return name;
}

void tj_comm_describe(FILE *out) {
    fprintf(out, "with MPI\n%s\n", name_of_library().text);
}

static tj_status check_alone(tj_error *error) {
    tj_error cause = {0};
    tj_error_add(&cause, TJ_BAD_INPUT,
                 "MPI finds this one alone; use the launcher of the library that it was built "
                 "with (%s), or give srun the --mpi= option for that library",
                 name_of_library().text);
    return tj_launcher_check_alone(cause.text, error);
}

tj_status tj_comm_start(tj_error *error) {
    /* Started without a launcher, MPI would spend a good part of a second to find itself alone. */
    if (!tj_launcher_present())
        return TJ_OK;
    tj_launcher_drop_inherited();
    int support = MPI_THREAD_SINGLE;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &support);
    if (support < MPI_THREAD_FUNNELED)
        return tj_error_add(error, TJ_FAILED, "this MPI library cannot work beside threads");
    MPI_Comm machine;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &ranks_here);
    MPI_Comm_free(&machine);
    return tj_comm_world().others ? TJ_OK : check_alone(error);
}

int tj_comm_ranks_here(void) {
    return ranks_here;
}

void tj_comm_finish(void) {
    if (running())
        MPI_Finalize();
}

tj_comm tj_comm_world(void) {
    int rank = 0;
    int size = 1;
    if (running()) {
        MPI_Comm_rank(MPI_COMM_WORLD, &rank);
        MPI_Comm_size(MPI_COMM_WORLD, &size);
    }
    return (tj_comm){.rank = rank, .others = size - 1};
}

int tj_comm_max(tj_comm comm, int value) {
    if (comm.others)
        MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD);
    return value;
}

void tj_comm_sum(tj_comm comm, double *values, int count) {
    if (comm.others)
        MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
}

void tj_comm_largest(tj_comm comm, double *values, int count) {
    if (comm.others)
        MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
}

/* MPI gives an operation no context, and only the main thread calls it. */
static tj_combiner combiner;

// NOLINTNEXTLINE(readability-non-const-parameter): the type is MPI's.
static void combine_items(void *earlier, void *later, int *count, MPI_Datatype *type) {
    (void)count;
    int size = 0;
    MPI_Type_size(*type, &size);
    max_align_t items[2][256 / sizeof(max_align_t)];
    memcpy(items[0], earlier, (size_t)size);
    memcpy(items[1], later, (size_t)size);
    combiner(items[0], items[1]);
    memcpy(later, items[0], (size_t)size);
}

static MPI_Datatype type_of(size_t size) {
    MPI_Datatype type;
    MPI_Type_contiguous((int)size, MPI_BYTE, &type);
    MPI_Type_commit(&type);
    return type;
}

void tj_comm_combine(tj_comm comm, void *item, size_t size, tj_combiner combine) {
    if (!comm.others)
        return;
    MPI_Datatype type = type_of(size);
    MPI_Op operation;
    MPI_Op_create(combine_items, false, &operation);
    combiner = combine;
    MPI_Allreduce(MPI_IN_PLACE, item, 1, type, operation, MPI_COMM_WORLD);
    MPI_Op_free(&operation);
    MPI_Type_free(&type);
}

void tj_comm_broadcast(tj_comm comm, int from, void *data, size_t size) {
    if (comm.others)
        MPI_Bcast(data, (int)size, MPI_BYTE, from, MPI_COMM_WORLD);
}

tj_status tj_comm_agree(tj_comm comm, tj_status status, tj_error *error) {
    const int size = tj_comm_size(comm);
    const int first_failed = size - tj_comm_max(comm, status == TJ_OK ? 0 : size - comm.rank);
    if (first_failed < size) {
        tj_comm_broadcast(comm, first_failed, &status, sizeof status);
        tj_comm_broadcast(comm, first_failed, error, sizeof *error);
    }
    return status;
}

tj_status tj_comm_await(tj_comm comm, tj_status status, tj_error *error) {
    if (!comm.others)
        return status;
    const struct timespec nap = {.tv_nsec = 2000000};
    MPI_Request request;
    MPI_Ibarrier(MPI_COMM_WORLD, &request);
    for (int arrived = 0; !arrived; nanosleep(&nap, NULL))
        MPI_Test(&request, &arrived, MPI_STATUS_IGNORE);
    return tj_comm_agree(comm, status, error);
}

void tj_comm_gather(tj_comm comm, void *items, size_t item_size, const int *bounds) {
    if (!comm.others)
        return;
    int counts[TJ_COMM_LIMIT] = {0};
    for (int rank = 0; rank <= comm.others; rank++)
        counts[rank] = bounds[rank + 1] - bounds[rank];
    MPI_Datatype item = type_of(item_size);
    const void *mine = (char *)items + (size_t)bounds[comm.rank] * item_size;
    MPI_Gatherv(tj_comm_leads(comm) ? MPI_IN_PLACE : mine, counts[comm.rank], item, items, counts,
                bounds, item, 0, MPI_COMM_WORLD);
    MPI_Type_free(&item);
}

/* The part of this rank's run of items, `own`, that lies in each rank's run of another split. */
typedef struct {
    int counts[TJ_COMM_LIMIT], offsets[TJ_COMM_LIMIT];
} overlaps;

static void find_overlaps(tj_comm comm, const int own[2], const int *bounds, overlaps *found) {
    for (int rank = 0; rank <= comm.others; rank++) {
        const int first = bounds[rank] > own[0] ? bounds[rank] : own[0];
        const int last = bounds[rank + 1] < own[1] ? bounds[rank + 1] : own[1];
        found->counts[rank] = last > first ? last - first : 0;
        found->offsets[rank] = last > first ? first - own[0] : 0;
    }
}

void tj_comm_redistribute(tj_comm comm, size_t item_size, const void *held, const int *from,
                          void *wanted, const int *to) {
    if (!comm.others) {
        memcpy(wanted, held, (size_t)(to[1] - to[0]) * item_size);
        return;
    }
    overlaps sent;
    overlaps received;
    find_overlaps(comm, from + comm.rank, to, &sent);
    find_overlaps(comm, to + comm.rank, from, &received);
    MPI_Datatype item = type_of(item_size);
    MPI_Alltoallv(held, sent.counts, sent.offsets, item, wanted, received.counts, received.offsets,
                  item, MPI_COMM_WORLD);
    MPI_Type_free(&item);
}

/* Messages are counted in words, which lets one hold 16 GiB. */
static int words(size_t size) {
    return (int)(size / sizeof(uint64_t));
}

void tj_comm_send(tj_request *request, int rank, const void *data, size_t size) {
    request->pending = true;
    MPI_Isend(data, words(size), MPI_UINT64_T, rank, 0, MPI_COMM_WORLD,
              (MPI_Request *)&request->handle);
}

void tj_comm_complete(tj_request *request) {
    if (request->pending)
        MPI_Wait((MPI_Request *)&request->handle, MPI_STATUS_IGNORE);
    request->pending = false;
}

size_t tj_comm_probe(int rank) {
    MPI_Status status;
    int count = 0;
    MPI_Probe(rank, 0, MPI_COMM_WORLD, &status);
    MPI_Get_count(&status, MPI_UINT64_T, &count);
    return (size_t)count * sizeof(uint64_t);
}

void tj_comm_receive(int rank, void *data, size_t size) {
    MPI_Recv(data, words(size), MPI_UINT64_T, rank, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
}

void tj_comm_abort(const char *reason) {
    fprintf(stderr, "tetrajet: %s\n", reason);
    MPI_Abort(MPI_COMM_WORLD, TJ_FAILED);
}
