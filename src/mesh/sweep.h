/* How a rank's tracks are shared out among its threads. */
#ifndef TJ_MESH_SWEEP_H
#define TJ_MESH_SWEEP_H

#include "mesh/mesh.h"

typedef struct tj_sweeper tj_sweeper;

typedef void (*tj_track_task)(void *context, int thread, int track);

/* NULL if memory runs out. The mesh must outlive it. */
tj_sweeper *tj_sweeper_alloc(const tj_mesh *mesh);
void tj_sweeper_free(tj_sweeper *sweeper);

int tj_sweeper_threads(const tj_sweeper *sweeper);

/* Runs a task on this rank's tracks, in parallel. Threads go in pairs, which start at the two ends
 * of a range and work towards each other: each sweeps neighbouring tracks, and they finish together
 * however uneven the work is. */
void tj_sweep(tj_sweeper *sweeper, tj_track_task task, void *context);

/* The same for some of them. The first thread of each pair goes `downwards`, or else upwards. */
void tj_sweep_run(tj_sweeper *sweeper, tj_track_run tracks, bool downwards, tj_track_task task,
                  void *context);

/* The same for a task that reads no other track, and whose cost its cells do not foretell. Each
 * thread takes the next track that is left. */
void tj_deal(tj_sweeper *sweeper, tj_track_task task, void *context);

#endif
