#include "mesh/track.h"

#include <stdlib.h>
#include <string.h>

#include "physics/cell.h"

enum { OTHER_ROWS = 4 }; /* two of signals, the adiabats, and one for the two rows of sets */

static double *take_row(double **next, size_t length) {
    double *row = *next + TJ_MARGIN;
    *next += length;
    return row;
}

static tj_state take_state(double **next, size_t length, const tj_variables *variables) {
    tj_state state = {variables->count, tj_has_field(variables), .face = take_row(next, length)};
    for (int v = 0; v < variables->count; v++) {
        state.prim[v] = take_row(next, length);
        state.cons[v] = take_row(next, length);
    }
    return state;
}

/* Copies what describes cells `from` onwards, ghosts included, to the places `from + by`. */
static void move_cells(const tj_track *target, const tj_track *source, int from, int by) {
    const size_t size = (size_t)(source->count + TJ_GHOSTS + 1 - from) * sizeof(double);
    memmove(target->now.face + from + by, source->now.face + from, size);
    for (int v = 0; v < source->now.variables; v++) {
        memmove(target->now.prim[v] + from + by, source->now.prim[v] + from, size);
        memmove(target->now.cons[v] + from + by, source->now.cons[v] + from, size);
    }
    for (int axis = TJ_R; axis <= TJ_THETA; axis++) {
        memmove(target->signal[axis] + from + by, source->signal[axis] + from, size);
    }
}

bool tj_track_reserve(tj_track *track, int count) {
    count += track->piece.aside;
    if (count <= track->capacity) {
        return true;
    }
    /* An odd number of cache lines a row spreads the rows over the cache's sets. */
    const int capacity = tj_padded(count + count / 8) | TJ_LANES;
    const size_t length = (size_t)capacity + 2 * (size_t)TJ_MARGIN;
    const size_t flag_length = (length + TJ_ALIGNMENT - 1) / TJ_ALIGNMENT * TJ_ALIGNMENT;
    const int variables = track->variables->count;
    const size_t rows = (2 + track->two_stages) * (1 + 2 * (size_t)variables) + OTHER_ROWS;
    const size_t size = rows * length * sizeof(double) + flag_length;
    double *next = aligned_alloc(TJ_ALIGNMENT, size);
    if (next == NULL) {
        return false;
    }
    memset(next, 0, size);
    const tj_track old = *track;
    track->storage = next;
    track->capacity = capacity;
    track->now = take_state(&next, length, track->variables);
    track->mid = take_state(&next, length, track->variables);
    track->next = track->two_stages ? take_state(&next, length, track->variables) : (tj_state){0};
    track->signal[TJ_R] = take_row(&next, length);
    track->signal[TJ_THETA] = take_row(&next, length);
    track->adiabat = take_row(&next, length);
    track->first_order = (tj_variable_set *)next + TJ_MARGIN;
    track->unbounded = track->first_order + length;
    track->health = (unsigned char *)(next + length) + TJ_MARGIN;
    if (old.storage != NULL) {
        move_cells(track, &old, -TJ_GHOSTS, 0);
        free(old.storage);
    }
    return true;
}

void tj_track_free(tj_track *track) {
    free(track->storage);
    free(track->aside.values);
    track->storage = track->aside.values = NULL;
    track->aside.size = track->aside.capacity = 0;
    track->count = track->capacity = 0;
    track->any_first_order = track->troubled = false;
}

tj_track_summary tj_track_summarise(const tj_track *track) {
    if (!tj_track_ends(track, TJ_END_INNER) || !tj_track_ends(track, TJ_END_OUTER)) {
        return track->whole;
    }
    return (tj_track_summary){track->count, track->now.face[0], track->now.face[track->count],
                              tj_block_sum(track->now.cons[TJ_TAU], track->count)};
}

void tj_track_shift(tj_track *track, int from, int by) {
    move_cells(track, track, from, by);
    track->count += by;
}

tj_variable_set tj_track_faults(const tj_track *track, int cell) {
    return track->health[cell] == TJ_CELL_UNPHYSICAL ? ~(tj_variable_set)0 : track->unbounded[cell];
}

tj_prim tj_state_prim(const tj_state *state, int cell) {
    tj_prim prim = {0};
    for (int v = 0; v < state->variables; v++) {
        prim.q[v] = state->prim[v][cell];
    }
    return prim;
}

void tj_state_set_prim(const tj_state *state, int cell, tj_prim prim) {
    for (int v = 0; v < state->variables; v++) {
        state->prim[v][cell] = prim.q[v];
    }
}

tj_cons tj_state_cons(const tj_state *state, int cell) {
    tj_cons cons = {0};
    for (int v = 0; v < state->variables; v++) {
        cons.q[v] = state->cons[v][cell];
    }
    return cons;
}

void tj_state_set_cons(const tj_state *state, int cell, tj_cons cons) {
    for (int v = 0; v < state->variables; v++) {
        state->cons[v][cell] = cons.q[v];
    }
}
