/* The working space of all of a rank's threads. */
#ifndef TJ_EVOLVE_WORK_WORKSPACE_H
#define TJ_EVOLVE_WORK_WORKSPACE_H

#include "evolve/work/cache.h"
#include "mesh/piece.h"

/* How a track is getting on within a step. */
typedef struct {
    TJ_ALIGNED tj_outcome failure;
    int64_t cost; /* of all its stages since the ranks were last balanced */
    int64_t zone_steps;
    int retries;
    bool narrowed[TJ_MOST_LEVELS + 1]; /* for each level's present period */
    tj_focus before_kick;
} tj_progress_of_track;

struct tj_workspace {
    int threads;
    tj_outcome *outcomes;           /* one a track */
    tj_progress_of_track *progress; /* likewise */
    tj_cache caches[];              /* one a thread */
};

/* NULL if memory runs out. */
tj_workspace *tj_workspace_alloc(int threads, int n_tracks);
void tj_workspace_free(tj_workspace *workspace);

/* Before a stage: empties the caches, and makes room in them for this rank's longest track. False
 * if memory runs out. */
bool tj_workspace_prepare(tj_workspace *workspace, const tj_mesh *mesh);

/* Once the halo has come: makes room for its tracks too. */
bool tj_workspace_admit_halo(tj_workspace *workspace, const tj_mesh *mesh);

/* A thread's cache, as it begins a task. */
tj_cache *tj_workspace_cache(tj_workspace *workspace, int thread);

#endif
