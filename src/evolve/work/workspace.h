/* The working space of all of a rank's threads. */
#ifndef TJ_EVOLVE_WORK_WORKSPACE_H
#define TJ_EVOLVE_WORK_WORKSPACE_H

#include "evolve/work/cache.h"

struct tj_workspace {
    int threads;
    tj_outcome *outcomes; /* one a track */
    tj_cache caches[];    /* one a thread */
};

/* NULL if memory runs out. */
tj_workspace *tj_workspace_alloc(int threads, int n_tracks);
void tj_workspace_free(tj_workspace *workspace);

/* Before a stage: empties the caches, and makes room in them for the longest track that this rank
 * reads. False if memory runs out. */
bool tj_workspace_prepare(tj_workspace *workspace, const tj_mesh *mesh);

/* A thread's cache, as it begins a task. */
tj_cache *tj_workspace_cache(tj_workspace *workspace, int thread);

#endif
