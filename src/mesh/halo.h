/* A rank's halo: its copies of the other ranks' tracks that its own updates read. A mesh that one
 * process holds has none, and then nothing here does anything. */
#ifndef TJ_MESH_HALO_H
#define TJ_MESH_HALO_H

#include "mesh/mesh.h"

/* Finds which tracks go to which ranks, with no message. False if memory runs out. */
bool tj_halo_plan(tj_mesh *mesh);
void tj_halo_free(tj_mesh *mesh);

/* The longest run of this rank's tracks whose updates read no halo. It may be empty. */
tj_track_run tj_halo_interior(const tj_mesh *mesh);

/* Every rank calls both, in this order. They bring in the halo's first-order flags, and the faces
 * and primitive variables, with ghosts, of the state that `stage` reads: `now` for 0, `mid` for 1.
 */
void tj_halo_send(const tj_mesh *mesh, int stage);
void tj_halo_receive(const tj_mesh *mesh, int stage);

/* The most cells in any track of the halo. */
int tj_halo_longest(const tj_mesh *mesh);

#endif
