#include "mesh/halo.h"

#include <stdlib.h>
#include <string.h>

#include "mesh/ranks.h"

/* A track travels as these rows, then as whether it has first-order flags, then as the flags. */
enum { ROWS = 1 + TJ_VARIABLES };

static double *row_of(const tj_track *track, int stage, int row) {
    const tj_state *state = stage == 0 ? &track->now : &track->mid;
    return (row < TJ_VARIABLES ? state->prim[row] : state->face) - TJ_GHOSTS;
}

static size_t row_size(const tj_track *track) {
    return (size_t)(track->count + 2 * TJ_GHOSTS + 1) * sizeof(double);
}

static size_t flags_size(const tj_track *track) {
    return (size_t)tj_padded(track->count + 1);
}

/* Returns the size of the message; 0 if memory runs out. */
static size_t make_room(tj_halo_buffer *buffer, const tj_track *tracks) {
    size_t size = 0;
    for (int j = 0; j < TJ_HALO; j++) {
        size += ROWS * row_size(&tracks[j]) + flags_size(&tracks[j]);
    }
    if (size > buffer->capacity) {
        free(buffer->data);
        buffer->data = calloc(2, size);
        buffer->capacity = buffer->data ? 2 * size : 0;
    }
    return buffer->data ? size : 0;
}

static void pack(char *next, int stage, const tj_track *tracks) {
    for (const tj_track *track = tracks; track < tracks + TJ_HALO; track++) {
        for (int row = 0; row < ROWS; row++, next += row_size(track)) {
            memcpy(next, row_of(track, stage, row), row_size(track));
        }
        next[0] = (char)track->any_first_order;
        memcpy(next + 1, track->first_order, (size_t)track->count);
        next += flags_size(track);
    }
}

static void unpack(const char *next, int stage, tj_track *tracks) {
    for (tj_track *track = tracks; track < tracks + TJ_HALO; track++) {
        for (int row = 0; row < ROWS; row++, next += row_size(track)) {
            memcpy(row_of(track, stage, row), next, row_size(track));
        }
        track->any_first_order = next[0];
        memcpy(track->first_order, next + 1, (size_t)track->count);
        next += flags_size(track);
    }
}

static bool resize(tj_track *track, int count) {
    if (track->any_first_order) {
        memset(track->first_order, 0, (size_t)track->count);
    }
    if (!tj_track_reserve(track, count)) {
        return false;
    }
    track->count = count;
    return true;
}

bool tj_halo_begin(tj_halo *halo, int rank, int stage, const tj_track *ours, tj_track *theirs,
                   const int *cells) {
    for (int j = 0; j < TJ_HALO; j++) {
        if (!resize(&theirs[j], cells[j])) {
            return false;
        }
    }
    /* Waiting for the last send any earlier would mean waiting for the other rank. */
    tj_comm_complete(&halo->outgoing.message);
    const size_t incoming = make_room(&halo->incoming, theirs);
    const size_t outgoing = make_room(&halo->outgoing, ours);
    if (incoming == 0 || outgoing == 0) {
        return false;
    }
    tj_comm_receive(&halo->incoming.message, rank, halo->incoming.data, incoming);
    pack(halo->outgoing.data, stage, ours);
    tj_comm_send(&halo->outgoing.message, rank, halo->outgoing.data, outgoing);
    return true;
}

void tj_halo_end(tj_halo *halo, int stage, tj_track *theirs) {
    tj_comm_complete(&halo->incoming.message);
    unpack(halo->incoming.data, stage, theirs);
}

void tj_halo_free(tj_halo *halo) {
    tj_comm_complete(&halo->outgoing.message);
    free(halo->outgoing.data);
    free(halo->incoming.data);
    *halo = (tj_halo){0};
}
