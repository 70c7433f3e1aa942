/* The flow of a snapshot, carried over to a mesh of another resolution.
 *
 * Each old cell is cut where the new cells overlap it, and its conserved integrals are shared out
 * among the pieces, to second order where the flow is smooth. The totals are kept to round-off. */
#ifndef TJ_RUN_REMAP_H
#define TJ_RUN_REMAP_H

#include "io/snapshot.h"
#include "mesh/cells.h"

/* Fills this rank's tracks of `mesh` over the snapshot's domain; the result does not depend on
 * which tracks those are. The snapshot must span the mesh's angles, in the same metric and gas.
 * A moving mesh keeps the old one's refinement, scaled by how much narrower its starting cells are
 * than those of `before`. A fixed mesh gets regular cells. */
tj_status tj_remap(tj_mesh *mesh, const tj_gas *gas, const tj_snapshot *snapshot,
                   const tj_mesh *before, tj_error *error);

/* About how many cells that gives, without making them. */
double tj_remap_cells(const tj_mesh *mesh, const tj_snapshot *snapshot, const tj_mesh *before);

#endif
