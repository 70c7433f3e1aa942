/* How the tracks are split over the processes that share a mesh. Each rank owns a run of them,
 * which is a compact patch of the sphere. A track's update has the same bits on any rank, so the
 * split never shows in a result. All but the first must be called by every rank. */
#ifndef TJ_MESH_RANKS_H
#define TJ_MESH_RANKS_H

#include "mesh/mesh.h"

/* TJ_BAD_INPUT if there are more ranks than the tracks allow. */
tj_status tj_ranks_check(const tj_mesh_config *config, tj_comm comm, tj_error *error);

/* `records` has room for one entry of `size` bytes a track. Each rank gives its own, and rank 0
 * gets all. This is for files: a step must not need it. */
void tj_ranks_gather(const tj_mesh *mesh, void *records, size_t size);

/* `terms` has `width` numbers for each of this rank's tracks. Every rank gets their sums over the
 * whole mesh. */
void tj_ranks_sum(const tj_mesh *mesh, const double *terms, int width, double *sums);

/* The rank that owns a track gives `size` bytes to all. */
void tj_ranks_tell(const tj_mesh *mesh, int track, void *record, size_t size);

/* Between steps: moves tracks if that evens out their loads enough to be worth it. True if it did.
 * There is a whole number for each of this rank's tracks. */
bool tj_ranks_balance(tj_mesh *mesh, const double *load);

#endif
