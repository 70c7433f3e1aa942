#include "evolve/cache.h"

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

static void lay_out(tj_cache *cache, int cells, arena *from) {
    for (int slot = 0; slot < TJ_WINDOW; slot++) {
        tj_slopes *slopes = &cache->tracks[slot];
        slopes->centre = take(from, cells, sizeof(double));
        slopes->per_volume = take(from, cells, sizeof(double));
        slopes->speed = take(from, cells, sizeof(double));
        slopes->least_rho = take(from, cells, sizeof(double));
        slopes->slope = take_rows(from, cells);
        slopes->in_shock = take(from, cells, sizeof(double));
        slopes->ghost = take_rows(from, cells);
        slopes->value = take(from, cells, sizeof(tj_packed));
        slopes->d_r = take(from, cells, sizeof(tj_packed));
        slopes->d_theta = take(from, cells, sizeof(tj_packed));
        tj_interface *interface = &cache->interfaces[slot];
        interface->below = take(from, 2 * cells, sizeof(int));
        interface->above = take(from, 2 * cells, sizeof(int));
        interface->edge = take(from, 2 * cells, sizeof(double));
        interface->centre = take(from, 2 * cells, sizeof(double));
        interface->volume = take(from, 2 * cells, sizeof(double));
        interface->same_below = take(from, 2 * cells, sizeof(double));
        interface->same_above = take(from, 2 * cells, sizeof(double));
        interface->sum_below = take(from, cells, sizeof(tj_packed));
        interface->sum_above = take(from, cells, sizeof(tj_packed));
        interface->strays = take(from, 2 * cells, sizeof(int));
        interface->stray_flux = take(from, 2 * cells, sizeof(tj_packed));
        interface->signal_below = take(from, cells, sizeof(double));
        interface->signal_above = take(from, cells, sizeof(double));
    }
    cache->radial.adiabat = take(from, cells, sizeof(double));
    cache->radial.flux = take_rows(from, cells);
    cache->radial.pressure_weight = take(from, cells, sizeof(double));
    cache->radial.signal_left = take(from, cells, sizeof(double));
    cache->radial.signal_right = take(from, cells, sizeof(double));
}

bool tj_cache_reserve(tj_cache *cache, int count) {
    if (count <= cache->capacity) {
        return true;
    }
    tj_cache_free(cache);
    const int capacity = tj_padded(count + count / 4);
    arena sizes = {0};
    lay_out(cache, capacity, &sizes);
    cache->storage = aligned_alloc(TJ_ALIGNMENT, sizes.used);
    if (cache->storage == NULL) {
        return false;
    }
    memset(cache->storage, 0, sizes.used);
    lay_out(cache, capacity, &(arena){cache->storage, 0});
    cache->capacity = capacity;
    return true;
}

void tj_cache_free(tj_cache *cache) {
    free(cache->storage);
    cache->storage = NULL;
    cache->capacity = 0;
}

void tj_cache_clear(tj_cache *cache) {
    for (int slot = 0; slot < TJ_WINDOW; slot++) {
        cache->tracks[slot].index = cache->interfaces[slot].index = INT_MIN;
    }
    cache->last_track = INT_MIN;
}

void tj_cache_charge(tj_cache *cache, tj_phase phase) {
    if (cache->timed) {
        const double now = omp_get_wtime();
        cache->seconds[phase] += now - cache->mark;
        cache->mark = now;
    }
}
