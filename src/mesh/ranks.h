/* How the tracks are split over the processes that share a mesh. Each rank owns a run of
 * neighbouring tracks. A track's update has the same bits on any rank, so the split never shows in
 * a result. On a mesh that has not been spread, none of this does anything. */
#ifndef TJ_MESH_RANKS_H
#define TJ_MESH_RANKS_H

#include "mesh/mesh.h"

/* A track's update reads this many tracks to each side. */
enum { TJ_HALO = 2 };

/* A rank's two borders, at lower and higher theta. */
typedef enum { TJ_BELOW, TJ_ABOVE } tj_border;

/* TJ_BAD_INPUT if there are more ranks than the tracks allow. */
tj_status tj_ranks_check(int n_tracks, tj_comm comm, tj_error *error);

/* Gives each rank an equal share of tracks that have no cells yet. */
tj_status tj_ranks_spread(tj_mesh *mesh, tj_comm comm, tj_error *error);
void tj_ranks_free(tj_mesh *mesh);

/* The first track of a rank; the number of tracks for the rank after the last. */
int tj_ranks_first(const tj_mesh *mesh, int rank);

/* Every rank must be told the cells of every track, whenever they change. */
void tj_ranks_note_cells(const tj_mesh *mesh, int track, int cells);

/* The rest must be called by every rank. */

/* `records` has one entry of `size` bytes a track. Each rank gives its own, and gets all. */
void tj_ranks_share(const tj_mesh *mesh, void *records, size_t size);

/* The rank that owns a track gives `size` bytes to all. */
void tj_ranks_tell(const tj_mesh *mesh, int track, void *record, size_t size);

/* Between them, these bring in the halo tracks' first-order flags, and the faces and primitive
 * variables, with ghosts, of the state that `stage` reads: `now` for 0, `mid` for 1. The halo
 * tracks have their counts once the first has returned. The second is called for each border. */
void tj_ranks_begin_exchange(const tj_mesh *mesh, int stage);
void tj_ranks_end_exchange(const tj_mesh *mesh, int stage, tj_border border);

/* Between steps: moves tracks if that evens out the cells enough to be worth it. */
void tj_ranks_balance(tj_mesh *mesh);

/* The split that tj_ranks_balance aims at: rank k gets tracks bounds[k] to bounds[k + 1] - 1, and
 * at least TJ_HALO of them. It needs no other rank. */
void tj_ranks_partition(const int *cells, int n_tracks, int ranks, int *bounds);

#endif
