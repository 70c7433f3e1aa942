#include "evolve/window.h"

#include <limits.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>

/* Hands out rows of one allocation; with no base, it only adds up their sizes. */
typedef struct {
    char *base;
    size_t used;
} arena;

static void *take(arena *from, int count, size_t size) {
    const size_t start = from->used + TJ_MARGIN * size;
    /* An odd number of cache lines a row spreads the rows over the cache's sets. */
    const size_t lines = ((size_t)count + 2 * (size_t)TJ_MARGIN) * size / TJ_ALIGNMENT + 1;
    from->used += (lines | 1U) * TJ_ALIGNMENT;
    return from->base != NULL ? from->base + start : NULL;
}

static tj_rows take_rows(arena *from, int count) {
    tj_rows rows;
    for (int v = 0; v < TJ_VARIABLES; v++) {
        rows.q[v] = take(from, count, sizeof(double));
    }
    return rows;
}

static void lay_out(tj_window *window, int cells, arena *from) {
    for (int slot = 0; slot < TJ_WINDOW; slot++) {
        tj_view *view = &window->views[slot];
        view->centre = take(from, cells, sizeof(double));
        view->per_volume = take(from, cells, sizeof(double));
        view->speed = take(from, cells, sizeof(double));
        view->least_rho = take(from, cells, sizeof(double));
        view->slope = take_rows(from, cells);
        view->in_shock = take(from, cells, sizeof(double));
        view->ghost = take_rows(from, cells);
        view->value = take(from, cells, sizeof(tj_packed));
        view->d_r = take(from, cells, sizeof(tj_packed));
        view->d_theta = take(from, cells, sizeof(tj_packed));
        tj_seam *seam = &window->seams[slot];
        seam->below = take(from, 2 * cells, sizeof(int));
        seam->above = take(from, 2 * cells, sizeof(int));
        seam->edge = take(from, 2 * cells, sizeof(double));
        seam->centre = take(from, 2 * cells, sizeof(double));
        seam->volume = take(from, 2 * cells, sizeof(double));
        seam->same_below = take(from, 2 * cells, sizeof(double));
        seam->same_above = take(from, 2 * cells, sizeof(double));
        seam->sum_below = take(from, cells, sizeof(tj_packed));
        seam->sum_above = take(from, cells, sizeof(tj_packed));
        seam->strays = take(from, 2 * cells, sizeof(int));
        seam->stray_flux = take(from, 2 * cells, sizeof(tj_packed));
        seam->signal_below = take(from, cells, sizeof(double));
        seam->signal_above = take(from, cells, sizeof(double));
    }
    window->radial.adiabat = take(from, cells, sizeof(double));
    window->radial.flux = take_rows(from, cells);
    window->radial.pressure_weight = take(from, cells, sizeof(double));
    window->radial.signal_left = take(from, cells, sizeof(double));
    window->radial.signal_right = take(from, cells, sizeof(double));
}

bool tj_window_reserve(tj_window *window, int count) {
    if (count <= window->capacity) {
        return true;
    }
    tj_window_free(window);
    const int capacity = tj_padded(count + count / 4);
    arena sizes = {0};
    lay_out(window, capacity, &sizes);
    window->storage = aligned_alloc(TJ_ALIGNMENT, sizes.used);
    if (window->storage == NULL) {
        return false;
    }
    memset(window->storage, 0, sizes.used);
    lay_out(window, capacity, &(arena){window->storage, 0});
    window->capacity = capacity;
    return true;
}

void tj_window_free(tj_window *window) {
    free(window->storage);
    window->storage = NULL;
    window->capacity = 0;
}

void tj_window_clear(tj_window *window) {
    for (int slot = 0; slot < TJ_WINDOW; slot++) {
        window->views[slot].index = window->seams[slot].index = INT_MIN;
    }
    window->last_track = INT_MIN;
}

void tj_window_charge(tj_window *window, tj_phase phase) {
    if (window->timed) {
        const double now = omp_get_wtime();
        window->seconds[phase] += now - window->mark;
        window->mark = now;
    }
}
