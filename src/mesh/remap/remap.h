/* The flow on one mesh, carried over to another of any resolution, in 2D or 3D.
 *
 * Each old cell is cut where the new cells overlap it, and its conserved integrals are shared out
 * among the pieces, to second order where the flow is smooth. The totals are kept to round-off. */
#ifndef TJ_MESH_REMAP_REMAP_H
#define TJ_MESH_REMAP_REMAP_H

#include "mesh/cells.h"
#include "mesh/remap/faces.h"

/* Fills this rank's tracks of `mesh` over the old domain; the result does not depend on which
 * tracks those are. The two must span the same angles, in the same metric and gas. A moving mesh
 * keeps the old one's refinement, scaled by how much narrower its starting cells are. A fixed mesh
 * gets regular cells. */
tj_status tj_remap(tj_mesh *mesh, const tj_gas *gas, const tj_old_flow *old, tj_error *error);

#endif
