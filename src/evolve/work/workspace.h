/* The threads' working space, and how tracks are shared out among them. */
#ifndef TJ_EVOLVE_WORK_WORKSPACE_H
#define TJ_EVOLVE_WORK_WORKSPACE_H

#include <stdatomic.h>

#include "evolve/work/cache.h"
#include "parallel/thread_pool.h"

typedef struct {
    TJ_ALIGNED atomic_int taken;
    int low, high; /* the tracks that a pair of threads shares */
} tj_claim;

struct tj_workspace {
    int threads;
    tj_pool *pool;
    tj_cache *caches;     /* one a thread */
    tj_claim *claims;     /* one a thread; each pair uses its first */
    tj_outcome *outcomes; /* one a track */
};

typedef void (*tj_track_task)(void *context, tj_cache *cache, int index);

/* NULL if memory runs out. */
tj_workspace *tj_workspace_alloc(int n_tracks);
void tj_workspace_free(tj_workspace *workspace);

/* Before a stage: empties the caches, and makes room in them for the longest track that this rank
 * reads. False if memory runs out. */
bool tj_workspace_prepare(tj_workspace *workspace, const tj_mesh *mesh);

/* Runs a task on this rank's tracks, in parallel. Threads go in pairs, which
 * start at the two ends of a range and work towards each other: each sweeps neighbouring tracks,
 * and they finish together however uneven the work is. */
void tj_workspace_sweep(tj_workspace *workspace, const tj_mesh *mesh, tj_track_task task,
                        void *context);

/* The same for a task that reads no other track, and whose cost its cells do not foretell. Each
 * thread takes the next track that is left. */
void tj_workspace_deal(tj_workspace *workspace, const tj_mesh *mesh, tj_track_task task,
                       void *context);

#endif
