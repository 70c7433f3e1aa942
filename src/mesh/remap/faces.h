/* For remap.c: which tracks of two meshes overlap, and where the new ones get their faces. */
#ifndef TJ_MESH_REMAP_FACES_H
#define TJ_MESH_REMAP_FACES_H

#include "mesh/remap/remap.h"

/* The cells in one old track. */
typedef struct {
    int64_t start;
    int count;
    const double *inner, *outer;
} tj_old_track;

tj_old_track tj_old_track_at(const tj_old_flow *old, int track);

/* Goes through the tracks of a tiling that overlap a wedge by more than round-off. */
typedef struct {
    const tj_tiling *tiling;
    tj_wedge wedge;
    int ring, place;
    int track;
    tj_wedge common;
} tj_overlap;

tj_overlap tj_overlap_begin(const tj_tiling *tiling, const tj_wedge *wedge);

/* Sets `track` and `common`. False when there are no more. */
bool tj_overlap_next(tj_overlap *overlap);

/* Gives a track its faces, and cells that hold nothing yet. False if memory runs out. */
bool tj_remap_lay_out(const tj_mesh *mesh, const tj_old_flow *old, tj_track *track);

#endif
