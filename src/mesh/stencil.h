/* Which tracks an update reads, as sets of real tracks. */
#ifndef TJ_MESH_STENCIL_H
#define TJ_MESH_STENCIL_H

#include "mesh/tiling.h"

/* Zeroed, it is empty. The caller frees `tracks`. */
typedef struct {
    int *tracks;
    int count, capacity;
    bool failed; /* memory ran out */
} tj_track_set;

/* Adds all that one track's update reads: its neighbours, and what their slopes are made from. */
void tj_stencil_add(const tj_tiling *tiling, int track, tj_track_set *set);

/* Sorts a set, and leaves one each of the tracks from `first` to `last` - 1. */
void tj_track_set_keep(tj_track_set *set, int first, int last);

/* The other tracks that are so near to these that either might read the other, in order. */
tj_track_set tj_stencil_surroundings(const tj_tiling *tiling, int first, int last);

#endif
