/* The flow on one mesh, carried over to another of any resolution, in 2D or 3D.
 *
 * Each old cell is cut where the new cells overlap it, and its conserved integrals are shared out
 * among the pieces, to second order where the flow is smooth. The totals are kept to round-off. */
#ifndef TJ_MESH_REMAP_REMAP_H
#define TJ_MESH_REMAP_REMAP_H

#include "mesh/cells.h"

/* An empty mesh, and its cells as flat arrays. Track j has those from track_start[j]. */
typedef struct {
    const tj_mesh *mesh;
    const int64_t *track_start;
    const double *r_inner, *r_outer;
    double *const *prim, *const *cons;
} tj_old_flow;

/* Fills this rank's tracks of `mesh` over the old domain; the result does not depend on which
 * tracks those are. The two must span the same angles, in the same metric and gas. A moving mesh
 * keeps the old one's refinement, scaled by how much narrower its starting cells are. A fixed mesh
 * gets regular cells. */
tj_status tj_remap(tj_mesh *mesh, const tj_gas *gas, const tj_old_flow *old, tj_error *error);

/* The old tracks whose cells that reads: from range[0] to range[1] - 1. */
void tj_remap_reach(const tj_mesh *mesh, const tj_mesh *before, int range[2]);

/* About how many cells it gives. This reads the cells of the first old track alone. */
double tj_remap_cells(const tj_mesh *mesh, const tj_old_flow *old);

#endif
