#include "mesh/ranks.h"

#include <stdlib.h>

#include "mesh/halo.h"
#include "mesh/track_buffer.h"
#include "parallel/message.h"
#include "parallel/sum.h"

tj_status tj_ranks_check(const tj_mesh_config *config, tj_comm comm, tj_error *error) {
    const double allowed = tj_mesh_track_count(config) / TJ_FEWEST_ITEMS;
    const int most = allowed < TJ_COMM_LIMIT ? (int)allowed : TJ_COMM_LIMIT;
    if (comm.others == 0 || tj_comm_size(comm) <= most) {
        return TJ_OK;
    }
    return tj_error_add(
        error, TJ_BAD_INPUT,
        "%d ranks are too many: each needs %d tracks, so mesh.n_theta = %d%s allows "
        "at most %d",
        tj_comm_size(comm), TJ_FEWEST_ITEMS, config->n_theta,
        config->n_phi > 1 ? " with this mesh.n_phi" : "", most > 1 ? most : 1);
}

void tj_ranks_gather(const tj_mesh *mesh, void *records, size_t size) {
    tj_comm_gather(mesh->comm, records, size, mesh->partition.bounds);
}

void tj_ranks_sum(const tj_mesh *mesh, const double *terms, int width, double *sums) {
    tj_sum_columns(mesh->comm, (tj_terms){terms, mesh->last - mesh->first, mesh->n_tracks, width},
                   sums);
}

void tj_ranks_tell(const tj_mesh *mesh, int track, void *record, size_t size) {
    const int owner = tj_partition_owner(&mesh->partition, tj_comm_size(mesh->comm), track);
    tj_comm_broadcast(mesh->comm, owner, record, size);
}

typedef struct {
    int first, count;
} span;

/* The tracks that pass from one rank to another when `better` replaces the present split. */
static span passing(const tj_mesh *mesh, const tj_partition *better, int from, int to) {
    const int *old = mesh->partition.bounds;
    const int *new = better->bounds;
    const int first = old[from] > new[to] ? old[from] : new[to];
    const int last = old[from + 1] < new[to + 1] ? old[from + 1] : new[to + 1];
    return (span){first, from == to ? 0 : last - first};
}

static bool give(const tj_mesh *mesh, int rank, span tracks) {
    const tj_track_buffer buffer = tj_track_buffer_pack(mesh->tracks + tracks.first, tracks.count);
    if (buffer.data == NULL) {
        return false;
    }
    tj_request request = {0};
    tj_comm_send(&request, rank, buffer.data, buffer.size);
    tj_comm_complete(&request);
    free(buffer.data);
    for (int j = tracks.first; j < tracks.first + tracks.count; j++) {
        tj_track_free(&mesh->tracks[j]);
    }
    return true;
}

static bool take(const tj_mesh *mesh, int rank, span tracks) {
    tj_message message = {0};
    tj_message_receive(&message, rank);
    for (int j = tracks.first; j < tracks.first + tracks.count; j++) {
        tj_mesh_open_track(mesh, j);
    }
    const bool unpacked = tj_track_buffer_unpack(&(tj_track_buffer){message.data, message.size},
                                                 mesh->tracks + tracks.first, tracks.count);
    tj_message_free(&message);
    return unpacked;
}

/* Tracks pass only one way between two ranks, and every rank meets the others in rising order, so
 * no ring of ranks can wait for each other. */
static bool move_tracks(tj_mesh *mesh, const tj_partition *better) {
    const int own = mesh->comm.rank;
    tj_halo_free(mesh);
    for (int rank = 0; rank < tj_comm_size(mesh->comm); rank++) {
        const span out = passing(mesh, better, own, rank);
        const span in = passing(mesh, better, rank, own);
        if ((out.count > 0 && !give(mesh, rank, out)) || (in.count > 0 && !take(mesh, rank, in))) {
            return false;
        }
    }
    mesh->partition = *better;
    mesh->first = better->bounds[own];
    mesh->last = better->bounds[own + 1];
    return tj_halo_plan(mesh);
}

bool tj_ranks_balance(tj_mesh *mesh, const double *load) {
    if (mesh->comm.others == 0) {
        return false;
    }
    tj_partition better;
    const bool moves = tj_partition_improve(&mesh->partition, mesh->comm, load, &better);
    if (moves && !move_tracks(mesh, &better)) {
        tj_comm_abort("out of memory while moving tracks between ranks");
    }
    return moves;
}
