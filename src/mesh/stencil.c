#include "mesh/stencil.h"

#include <stdlib.h>

/* The most faces between a track and one that it reads. */
enum { REACH = 3 };

static void add(const tj_tiling *tiling, int track, tj_track_set *set) {
    if (set->count == set->capacity) {
        const int capacity = 2 * set->capacity + 64;
        int *grown = realloc(set->tracks, (size_t)capacity * sizeof *grown);
        if (grown == NULL) {
            set->failed = true;
            return;
        }
        set->tracks = grown;
        set->capacity = capacity;
    }
    set->tracks[set->count++] = tj_tiling_source(tiling, track);
}

/* A track in another ring is taken to the middle of the shared face, along its slope in phi. */
static void add_slopes(const tj_tiling *tiling, int track, tj_track_set *set) {
    const tj_neighbours around = tj_tiling_neighbours(tiling, track);
    add(tiling, track, set);
    for (const tj_neighbour *next = around.at; next < around.at + around.count; next++) {
        add(tiling, next->track, set);
        if (next->normal == TJ_THETA && next->their_offset != 0) {
            const tj_neighbours beyond = tj_tiling_neighbours(tiling, next->track);
            add(tiling, beyond.at[beyond.count - 2].track, set);
            add(tiling, beyond.at[beyond.count - 1].track, set);
        }
    }
}

void tj_stencil_add(const tj_tiling *tiling, int track, tj_track_set *set) {
    const tj_neighbours around = tj_tiling_neighbours(tiling, track);
    add_slopes(tiling, track, set);
    for (int k = 0; k < around.count; k++) {
        add_slopes(tiling, around.at[k].track, set);
    }
}

static int ascending(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

static void keep(tj_track_set *set, int first, int last, bool inside) {
    if (set->count > 0) {
        qsort(set->tracks, (size_t)set->count, sizeof *set->tracks, ascending);
    }
    int kept = 0;
    for (int k = 0; k < set->count; k++) {
        const int track = set->tracks[k];
        if ((track >= first && track < last) == inside &&
            (kept == 0 || track != set->tracks[kept - 1])) {
            set->tracks[kept++] = track;
        }
    }
    set->count = kept;
}

void tj_track_set_keep(tj_track_set *set, int first, int last) {
    keep(set, first, last, true);
}

static void add_neighbours(const tj_tiling *tiling, int track, tj_track_set *set) {
    const tj_neighbours around = tj_tiling_neighbours(tiling, track);
    for (int k = 0; k < around.count; k++) {
        add(tiling, around.at[k].track, set);
    }
}

tj_track_set tj_stencil_surroundings(const tj_tiling *tiling, int first, int last) {
    tj_track_set set = {0};
    for (int track = first; track < last; track++) {
        add_neighbours(tiling, track, &set);
    }
    keep(&set, first, last, false);
    for (int step = 1; step < REACH; step++) {
        for (int k = set.count - 1; k >= 0; k--) {
            add_neighbours(tiling, set.tracks[k], &set);
        }
        keep(&set, first, last, false);
    }
    return set;
}
