#include "mesh/piece.h"

#include <stdlib.h>

#include "mesh/seam.h"

/* The faces come first, and stand for each cell's outer or inner one. */
enum { MOST_ROWS = 3 + 2 * TJ_MOST_VARIABLES };

static int list_rows(const tj_track *track, double *rows[MOST_ROWS]) {
    int count = 0;
    rows[count++] = track->now.face;
    rows[count++] = track->signal[TJ_R];
    rows[count++] = track->signal[TJ_THETA];
    for (int v = 0; v < track->now.variables; v++) {
        rows[count++] = track->now.prim[v];
        rows[count++] = track->now.cons[v];
    }
    return count;
}

int tj_piece_cells_within(const tj_track *track, double r) {
    int lower = TJ_GHOSTS - 1;
    for (int upper = track->count; upper - lower > 1;) {
        const int middle = (lower + upper) / 2;
        *(track->now.face[middle] < r ? &lower : &upper) = middle;
    }
    return lower < track->count ? lower + 1 : track->count;
}

static void enter(tj_track *track, tj_cell_range cells, int front, tj_beyond beyond) {
    tj_piece *piece = &track->piece;
    piece->beyond[TJ_END_INNER] = cells.first > 0 ? beyond : piece->beyond[TJ_END_INNER];
    piece->beyond[TJ_END_OUTER] = cells.last < track->count ? beyond : piece->beyond[TJ_END_OUTER];
    piece->first += cells.first;
    piece->behind_front |= front >= cells.last;
    track->count = cells.last - cells.first;
}

static void slide_state(tj_state *state, int by) {
    state->face += by;
    for (int v = 0; v < state->variables; v++) {
        state->prim[v] += by;
        state->cons[v] += by;
    }
}

static void slide(tj_track *track, int by) {
    if (by == 0) {
        return;
    }
    slide_state(&track->now, by);
    slide_state(&track->mid, by);
    track->signal[TJ_R] += by;
    track->signal[TJ_THETA] += by;
    track->health += by;
    track->unbounded += by;
    track->first_order += by;
}

tj_focus tj_piece_focus(tj_track *track, tj_cell_range cells, int front) {
    const tj_focus before = {track->piece, track->count};
    enter(track, cells, front, TJ_BEYOND_CELLS);
    slide(track, cells.first);
    return before;
}

void tj_piece_unfocus(tj_track *track, tj_focus before) {
    slide(track, before.piece.first - track->piece.first);
    track->piece = before.piece;
    track->count = before.count;
}

static void copy(double *to, const double *from, int count) {
    memcpy(to, from, (size_t)count * sizeof *to);
}

void tj_piece_keep_kick(tj_track *track) {
    const tj_beyond *beyond = track->piece.beyond;
    const tj_state now = track->now;
    if (beyond[TJ_END_INNER] == TJ_BEYOND_CELLS || beyond[TJ_END_OUTER] == TJ_BEYOND_CELLS) {
        copy(now.face, track->mid.face, track->count + 1);
        for (int v = 0; v < now.variables; v++) {
            copy(now.prim[v], track->mid.prim[v], track->count);
            copy(now.cons[v], track->mid.cons[v], track->count);
        }
    } else {
        track->now = track->mid;
        track->mid = now;
    }
    tj_ledger_add(&track->ledger, &track->stage_ledger[0], 1, now.variables);
}

void tj_piece_keep(tj_track *track) {
    tj_piece_keep_kick(track);
    for (tj_end side = TJ_END_INNER; side <= TJ_END_OUTER; side++) {
        if (track->piece.beyond[side] == TJ_BEYOND_SEAM) {
            tj_seam_pay(track, side);
        }
    }
}

/* On the stack, this follows the rows of the cells that it tells of, and the seams beyond them. */
typedef struct {
    tj_piece piece;
    int cells[2]; /* put aside at each end */
} fold;

static size_t doubles_in(size_t bytes) {
    return (bytes + sizeof(double) - 1) / sizeof(double);
}

static void push(tj_track *track, const void *item, size_t bytes) {
    memcpy(track->aside.values + track->aside.size, item, bytes);
    track->aside.size += doubles_in(bytes);
}

static void pop(tj_track *track, void *item, size_t bytes) {
    track->aside.size -= doubles_in(bytes);
    memcpy(item, track->aside.values + track->aside.size, bytes);
}

static bool make_room(tj_track *track, size_t more) {
    const size_t size = track->aside.size + more;
    if (size <= track->aside.capacity) {
        return true;
    }
    const size_t capacity = size + size / 8;
    double *values = realloc(track->aside.values, capacity * sizeof *values);
    if (values != NULL) {
        track->aside.values = values;
        track->aside.capacity = capacity;
    }
    return values != NULL;
}

static bool hides_seam(const fold *record, tj_end side) {
    return record->cells[side] > 0 && record->piece.beyond[side] == TJ_BEYOND_SEAM;
}

bool tj_piece_narrow(tj_track *track, tj_cell_range cells, int front, const tj_seam seam[2]) {
    double *rows[MOST_ROWS];
    const int n_rows = list_rows(track, rows);
    const fold record = {track->piece, {cells.first, track->count - cells.last}};
    const size_t inner = (size_t)record.cells[TJ_END_INNER];
    const size_t outer = (size_t)record.cells[TJ_END_OUTER];
    if (!make_room(track, (size_t)n_rows * (inner + outer) + 2 * doubles_in(sizeof *seam) +
                              doubles_in(sizeof record))) {
        return false;
    }
    for (int row = 0; row < n_rows; row++) {
        const bool faces = row == 0;
        if (outer > 0) {
            push(track, rows[row] + cells.last + faces, outer * sizeof(double));
        }
        if (inner > 0) {
            push(track, rows[row], inner * sizeof(double));
            memmove(rows[row], rows[row] + cells.first,
                    (size_t)(cells.last - cells.first + faces) * sizeof(double));
        }
    }
    enter(track, cells, front, TJ_BEYOND_SEAM);
    track->piece.aside += (int)(inner + outer);
    for (tj_end side = TJ_END_INNER; side <= TJ_END_OUTER; side++) {
        if (hides_seam(&record, side)) {
            push(track, &track->seam[side], sizeof *seam);
        }
        if (record.cells[side] > 0) {
            track->seam[side] = seam[side];
            track->now.face[side == TJ_END_INNER ? 0 : track->count] = seam[side].radius[0];
        }
    }
    push(track, &record, sizeof record);
    return true;
}

void tj_piece_widen(tj_track *track) {
    fold record;
    pop(track, &record, sizeof record);
    for (int side = TJ_END_OUTER; side >= TJ_END_INNER; side--) {
        if (hides_seam(&record, (tj_end)side)) {
            pop(track, &track->seam[side], sizeof(tj_seam));
        }
    }
    const int inner = record.cells[TJ_END_INNER];
    const int outer = record.cells[TJ_END_OUTER];
    double *rows[MOST_ROWS];
    for (int row = list_rows(track, rows) - 1; row >= 0; row--) {
        const int kept = track->count + (row == 0);
        if (inner > 0) {
            memmove(rows[row] + inner, rows[row], (size_t)kept * sizeof(double));
            pop(track, rows[row], (size_t)inner * sizeof(double));
        }
        if (outer > 0) {
            pop(track, rows[row] + inner + kept, (size_t)outer * sizeof(double));
        }
    }
    track->count += inner + outer;
    track->piece = record.piece;
}
