/* What the solver asks of the other processes that share the mesh. */
#ifndef TJ_MESH_RANKS_H
#define TJ_MESH_RANKS_H

#include "mesh/mesh.h"

/* A track's update reads this many tracks to each side. */
enum { TJ_HALO = 2 };

/* `records` has one entry of `size` bytes a track. Each rank gives its own, and gets all. */
void tj_ranks_share(const tj_mesh *mesh, void *records, size_t size);

/* The rank that owns a track gives `size` bytes to all. */
void tj_ranks_tell(const tj_mesh *mesh, int track, void *record, size_t size);

/* Brings in the halo tracks' count, first-order flags, and the faces and primitive variables, with
 * ghosts, of the state that `stage` reads: `now` for 0, `mid` for 1. */
void tj_ranks_exchange(tj_mesh *mesh, int stage);

#endif
