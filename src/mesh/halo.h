/* The messages between two neighbouring ranks: the TJ_HALO tracks to each side of their border. */
#ifndef TJ_MESH_HALO_H
#define TJ_MESH_HALO_H

#include "mesh/track.h"
#include "parallel/comm.h"

typedef struct {
    char *data;
    size_t capacity;
    tj_message message;
} tj_halo_buffer;

/* Zeroed, it is ready for use. Its buffers only grow, so that a steady step allocates nothing. */
typedef struct {
    tj_halo_buffer outgoing, incoming;
} tj_halo;

/* Starts to send `ours` to `rank`, and to receive `theirs`, which are given `cells` cells. False
 * if memory runs out. */
bool tj_halo_begin(tj_halo *halo, int rank, int stage, const tj_track *ours, tj_track *theirs,
                   const int *cells);
void tj_halo_end(tj_halo *halo, int stage, tj_track *theirs);
void tj_halo_free(tj_halo *halo);

#endif
