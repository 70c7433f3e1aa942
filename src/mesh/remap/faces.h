/* Which tracks of two meshes overlap, and where the new ones get their faces. */
#ifndef TJ_MESH_REMAP_FACES_H
#define TJ_MESH_REMAP_FACES_H

#include "mesh/mesh.h"

/* An empty mesh, and its cells as flat arrays. Track j has those from track_start[j]. */
typedef struct {
    const tj_mesh *mesh;
    const int64_t *track_start;
    const double *r_inner, *r_outer;
    double *const *prim, *const *cons;
} tj_old_flow;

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

/* The old tracks whose cells a remap reads: from range[0] to range[1] - 1. */
void tj_remap_reach(const tj_mesh *mesh, const tj_mesh *before, int range[2]);

/* About how many cells a remap gives. This reads the cells of the first old track alone. */
double tj_remap_cells(const tj_mesh *mesh, const tj_old_flow *old);

#endif
