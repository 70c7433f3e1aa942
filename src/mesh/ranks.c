#include "mesh/ranks.h"

#include <stdlib.h>
#include <string.h>

#include "mesh/halo.h"
#include "mesh/track_buffer.h"

/* Tracks move only if that takes this fraction off the busiest rank's cells. */
static const double worthwhile_gain = 0.005;

struct tj_ranks {
    tj_halo below, above;
    int bounds[TJ_COMM_LIMIT + 1];
    int cells[]; /* of each track */
};

tj_status tj_ranks_check(int n_tracks, tj_comm comm, tj_error *error) {
    const int most = n_tracks / TJ_HALO < TJ_COMM_LIMIT ? n_tracks / TJ_HALO : TJ_COMM_LIMIT;
    if (comm.others == 0 || tj_comm_size(comm) <= most) {
        return TJ_OK;
    }
    return tj_error_add(error, TJ_BAD_INPUT,
                        "%d ranks are too many: each needs %d tracks, so mesh.n_theta = %d allows "
                        "at most %d",
                        tj_comm_size(comm), TJ_HALO, n_tracks, most > 1 ? most : 1);
}

static void own_share(tj_mesh *mesh) {
    mesh->first = mesh->ranks->bounds[mesh->comm.rank];
    mesh->last = mesh->ranks->bounds[mesh->comm.rank + 1];
}

tj_status tj_ranks_spread(tj_mesh *mesh, tj_comm comm, tj_error *error) {
    const tj_status status = tj_ranks_check(mesh->n_tracks, comm, error);
    if (status != TJ_OK || comm.others == 0) {
        return status;
    }
    mesh->ranks = calloc(1, sizeof *mesh->ranks + (size_t)mesh->n_tracks * sizeof(int));
    if (mesh->ranks == NULL) {
        return tj_error_add(error, TJ_FAILED, "out of memory");
    }
    mesh->comm = comm;
    for (int rank = 0; rank <= tj_comm_size(comm); rank++) {
        mesh->ranks->bounds[rank] = (int)((int64_t)mesh->n_tracks * rank / tj_comm_size(comm));
    }
    own_share(mesh);
    return TJ_OK;
}

void tj_ranks_free(tj_mesh *mesh) {
    if (mesh->ranks != NULL) {
        tj_halo_free(&mesh->ranks->below);
        tj_halo_free(&mesh->ranks->above);
    }
    free(mesh->ranks);
    mesh->ranks = NULL;
}

int tj_ranks_first(const tj_mesh *mesh, int rank) {
    return mesh->ranks != NULL ? mesh->ranks->bounds[rank] : rank * mesh->n_tracks;
}

void tj_ranks_note_cells(const tj_mesh *mesh, int track, int cells) {
    if (mesh->ranks != NULL) {
        mesh->ranks->cells[track] = cells;
    }
}

void tj_ranks_share(const tj_mesh *mesh, void *records, size_t size) {
    if (mesh->ranks != NULL) {
        tj_comm_share(mesh->comm, records, size, mesh->ranks->bounds);
    }
}

void tj_ranks_tell(const tj_mesh *mesh, int track, void *record, size_t size) {
    int owner = 0;
    while (tj_ranks_first(mesh, owner + 1) <= track) {
        owner++;
    }
    tj_comm_broadcast(mesh->comm, owner, record, size);
}

static void begin_halo(const tj_mesh *mesh, tj_halo *halo, int rank, int stage, int ours,
                       int theirs) {
    if (!tj_halo_begin(halo, rank, stage, mesh->tracks + ours, mesh->tracks + theirs,
                       mesh->ranks->cells + theirs)) {
        tj_comm_abort("out of memory for the tracks of a neighbouring rank");
    }
}

void tj_ranks_begin_exchange(const tj_mesh *mesh, int stage) {
    if (mesh->first > 0) {
        begin_halo(mesh, &mesh->ranks->below, mesh->comm.rank - 1, stage, mesh->first,
                   mesh->first - TJ_HALO);
    }
    if (mesh->last < mesh->n_tracks) {
        begin_halo(mesh, &mesh->ranks->above, mesh->comm.rank + 1, stage, mesh->last - TJ_HALO,
                   mesh->last);
    }
}

void tj_ranks_end_exchange(const tj_mesh *mesh, int stage, tj_border border) {
    if (border == TJ_BELOW && mesh->first > 0) {
        tj_halo_end(&mesh->ranks->below, stage, mesh->tracks + mesh->first - TJ_HALO);
    }
    if (border == TJ_ABOVE && mesh->last < mesh->n_tracks) {
        tj_halo_end(&mesh->ranks->above, stage, mesh->tracks + mesh->last);
    }
}

static int64_t cells_between(const int *cells, int first, int last) {
    int64_t sum = 0;
    for (int j = first; j < last; j++) {
        sum += cells[j];
    }
    return sum;
}

/* Each rank in turn takes the tracks that bring it nearest to an even share of what is left. */
void tj_ranks_partition(const int *cells, int n_tracks, int ranks, int *bounds) {
    int64_t left = cells_between(cells, 0, n_tracks);
    bounds[0] = 0;
    for (int rank = 0; rank < ranks; rank++) {
        const int takers = ranks - rank;
        int end = bounds[rank] + TJ_HALO;
        int64_t taken = cells_between(cells, bounds[rank], end);
        while (end < n_tracks - TJ_HALO * (takers - 1) &&
               (2 * taken + cells[end]) * takers <= 2 * left) {
            taken += cells[end++];
        }
        bounds[rank + 1] = end;
        left -= taken;
    }
}

static double busiest(const tj_mesh *mesh, const int *bounds) {
    int64_t most = 0;
    for (int rank = 0; rank < tj_comm_size(mesh->comm); rank++) {
        const int64_t load = cells_between(mesh->ranks->cells, bounds[rank], bounds[rank + 1]);
        most = load > most ? load : most;
    }
    return (double)most;
}

typedef struct {
    int first, count;
} span;

/* The tracks that pass from one rank to another when `bounds` replace the present ones. */
static span passing(const tj_mesh *mesh, const int *bounds, int from, int to) {
    const int *old = mesh->ranks->bounds;
    const int first = old[from] > bounds[to] ? old[from] : bounds[to];
    const int last = old[from + 1] < bounds[to + 1] ? old[from + 1] : bounds[to + 1];
    return (span){first, last - first};
}

static bool give(const tj_mesh *mesh, int rank, span tracks) {
    const tj_track_buffer buffer = tj_track_buffer_pack(mesh->tracks + tracks.first, tracks.count);
    if (buffer.data == NULL) {
        return false;
    }
    tj_message message = {0};
    tj_comm_send(&message, rank, buffer.data, buffer.size);
    tj_comm_complete(&message);
    free(buffer.data);
    return true;
}

static bool take(const tj_mesh *mesh, int rank, span tracks) {
    const tj_track_buffer buffer = tj_track_buffer_alloc(
        tracks.count, cells_between(mesh->ranks->cells, tracks.first, tracks.first + tracks.count));
    if (buffer.data == NULL) {
        return false;
    }
    tj_message message = {0};
    tj_comm_receive(&message, rank, buffer.data, buffer.size);
    tj_comm_complete(&message);
    const bool unpacked =
        tj_track_buffer_unpack(&buffer, mesh->tracks + tracks.first, tracks.count);
    free(buffer.data);
    return unpacked;
}

static void drop_others(const tj_mesh *mesh) {
    for (int j = 0; j < mesh->n_tracks; j++) {
        if (j < mesh->first || j >= mesh->last) {
            tj_track_free(&mesh->tracks[j]);
            mesh->tracks[j].any_first_order = false;
        }
    }
}

void tj_ranks_balance(tj_mesh *mesh) {
    if (mesh->ranks == NULL) {
        return;
    }
    const int size = tj_comm_size(mesh->comm);
    int bounds[TJ_COMM_LIMIT + 1];
    tj_ranks_partition(mesh->ranks->cells, mesh->n_tracks, size, bounds);
    if (busiest(mesh, bounds) > (1 - worthwhile_gain) * busiest(mesh, mesh->ranks->bounds)) {
        return;
    }
    drop_others(mesh);
    /* Tracks pass only one way between two ranks, and every rank meets the others in rising order,
     * so no ring of ranks can wait for each other. */
    for (int rank = 0; rank < size; rank++) {
        const span out = passing(mesh, bounds, mesh->comm.rank, rank);
        const span in = passing(mesh, bounds, rank, mesh->comm.rank);
        if (rank != mesh->comm.rank && ((out.count > 0 && !give(mesh, rank, out)) ||
                                        (in.count > 0 && !take(mesh, rank, in)))) {
            tj_comm_abort("out of memory while moving tracks between ranks");
        }
    }
    memcpy(mesh->ranks->bounds, bounds, ((size_t)size + 1) * sizeof *bounds);
    own_share(mesh);
    drop_others(mesh);
}
