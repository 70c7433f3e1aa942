#include "mesh/halo.h"

#include <stdlib.h>
#include <string.h>

#include "mesh/stencil.h"
#include "parallel/message.h"

typedef struct {
    int rank;
    tj_track_set sent;
    tj_message outgoing;
} peer;

struct tj_halo {
    tj_track_set near; /* the other ranks' tracks within a stencil's reach */
    tj_track_run interior;
    tj_message incoming;
    int count;
    peer *peers;
};

static int owner_of(const tj_mesh *mesh, int track) {
    return tj_partition_owner(&mesh->partition, tj_comm_size(mesh->comm), track);
}

/* False if memory runs out. */
static bool find_interior(const tj_mesh *mesh, tj_track_run *longest) {
    tj_track_set read = {0};
    *longest = (tj_track_run){mesh->first, mesh->first};
    for (int j = mesh->first, first = j; j < mesh->last && !read.failed; j++) {
        read.count = 0;
        tj_stencil_add(&mesh->tiling, j, &read);
        for (int k = 0; k < read.count; k++) {
            first = read.tracks[k] < mesh->first || read.tracks[k] >= mesh->last ? j + 1 : first;
        }
        if (j + 1 - first > longest->last - longest->first) {
            *longest = (tj_track_run){first, j + 1};
        }
    }
    free(read.tracks);
    return !read.failed;
}

tj_track_run tj_halo_interior(const tj_mesh *mesh) {
    return mesh->halo != NULL ? mesh->halo->interior : (tj_track_run){mesh->first, mesh->last};
}

/* Being near is mutual, so two ranks agree on whether they are peers. */
bool tj_halo_plan(tj_mesh *mesh) {
    if (mesh->comm.others == 0) {
        return true;
    }
    struct tj_halo *halo = mesh->halo = calloc(1, sizeof *halo);
    if (halo == NULL) {
        return false;
    }
    halo->near = tj_stencil_surroundings(&mesh->tiling, mesh->first, mesh->last);
    halo->peers = calloc((size_t)halo->near.count + 1, sizeof *halo->peers);
    bool enough = halo->peers != NULL && !halo->near.failed && find_interior(mesh, &halo->interior);
    for (int k = 0; enough && k < halo->near.count; halo->count++) {
        peer *other = &halo->peers[halo->count];
        other->rank = owner_of(mesh, halo->near.tracks[k]);
        for (; k < halo->near.count && owner_of(mesh, halo->near.tracks[k]) == other->rank; k++) {
            tj_mesh_open_track(mesh, halo->near.tracks[k]);
            tj_stencil_add(&mesh->tiling, halo->near.tracks[k], &other->sent);
        }
        tj_track_set_keep(&other->sent, mesh->first, mesh->last);
        enough = !other->sent.failed;
    }
    return enough;
}

void tj_halo_free(tj_mesh *mesh) {
    struct tj_halo *halo = mesh->halo;
    if (halo == NULL) {
        return;
    }
    for (int k = 0; k < halo->near.count; k++) {
        tj_track_free(&mesh->tracks[halo->near.tracks[k]]);
    }
    for (int k = 0; k < halo->count; k++) {
        free(halo->peers[k].sent.tracks);
        tj_message_free(&halo->peers[k].outgoing);
    }
    tj_message_free(&halo->incoming);
    free(halo->near.tracks);
    free(halo->peers);
    free(halo);
    mesh->halo = NULL;
}

/* A track travels as this, then as its rows, and then as its first-order flags if it has any. */
typedef struct {
    int32_t track, count;
    int16_t any_first_order, troubled;
    int32_t behind_front;
} heading;

static int rows_of(const tj_track *track) {
    return 1 + track->variables->count;
}

static double *row_of(const tj_track *track, int stage, int row) {
    const tj_state *state = stage == 0 ? &track->now : &track->mid;
    return (row < state->variables ? state->prim[row] : state->face) - TJ_GHOSTS;
}

static size_t row_size(const tj_track *track) {
    return (size_t)(track->count + 2 * TJ_GHOSTS + 1) * sizeof(double);
}

static size_t flags_size(const tj_track *track) {
    return track->any_first_order ? (size_t)tj_padded(track->count) * sizeof(tj_variable_set) : 0;
}

static void send_to(const tj_mesh *mesh, int stage, peer *other) {
    size_t size = 0;
    for (int k = 0; k < other->sent.count; k++) {
        const tj_track *track = &mesh->tracks[other->sent.tracks[k]];
        size += sizeof(heading) + (size_t)rows_of(track) * row_size(track) + flags_size(track);
    }
    char *next = tj_message_prepare(&other->outgoing, size);
    for (int k = 0; k < other->sent.count; k++) {
        const tj_track *track = &mesh->tracks[other->sent.tracks[k]];
        const heading head = {other->sent.tracks[k], track->count, track->any_first_order,
                              track->troubled, track->piece.behind_front};
        memcpy(next, &head, sizeof head);
        next += sizeof head;
        for (int row = 0; row < rows_of(track); row++, next += row_size(track)) {
            memcpy(next, row_of(track, stage, row), row_size(track));
        }
        memcpy(next, track->first_order, flags_size(track));
        next += flags_size(track);
    }
    tj_message_send(&other->outgoing, other->rank);
}

/* Returns the size of what it has read. */
static size_t unpack(const tj_mesh *mesh, int stage, const char *start) {
    heading head;
    memcpy(&head, start, sizeof head);
    const char *next = start + sizeof head;
    tj_track *track = &mesh->tracks[head.track];
    if (track->any_first_order) {
        memset(track->first_order, 0, flags_size(track));
    }
    if (!tj_track_reserve(track, head.count)) {
        tj_comm_abort("out of memory for the tracks of a neighbouring rank");
    }
    track->count = head.count;
    track->any_first_order = head.any_first_order;
    track->troubled = head.troubled;
    track->piece.behind_front = head.behind_front;
    for (int row = 0; row < rows_of(track); row++, next += row_size(track)) {
        memcpy(row_of(track, stage, row), next, row_size(track));
    }
    memcpy(track->first_order, next, flags_size(track));
    return (size_t)(next - start) + flags_size(track);
}

void tj_halo_send(const tj_mesh *mesh, int stage) {
    struct tj_halo *halo = mesh->halo;
    for (int k = 0; halo != NULL && k < halo->count; k++) {
        send_to(mesh, stage, &halo->peers[k]);
    }
}

void tj_halo_receive(const tj_mesh *mesh, int stage) {
    struct tj_halo *halo = mesh->halo;
    for (int k = 0; halo != NULL && k < halo->count; k++) {
        tj_message_receive(&halo->incoming, halo->peers[k].rank);
        for (size_t done = 0; done < halo->incoming.size;) {
            done += unpack(mesh, stage, halo->incoming.data + done);
        }
    }
    /* Some libraries move a long message only while its sender is inside one of their calls. */
    for (int k = 0; halo != NULL && k < halo->count; k++) {
        tj_comm_complete(&halo->peers[k].outgoing.request);
    }
}

int tj_halo_longest(const tj_mesh *mesh) {
    int longest = 0;
    for (int k = 0; mesh->halo != NULL && k < mesh->halo->near.count; k++) {
        const int count = mesh->tracks[mesh->halo->near.tracks[k]].count;
        longest = count > longest ? count : longest;
    }
    return longest;
}
