#include "evolve/work/workspace.h"

#include <omp.h>
#include <stdlib.h>

#include "mesh/halo.h"

tj_workspace *tj_workspace_alloc(int threads, int n_tracks) {
    const size_t size = sizeof(tj_workspace) + (size_t)threads * sizeof(tj_cache);
    tj_workspace *workspace = aligned_alloc(TJ_ALIGNMENT, size);
    tj_outcome *outcomes = calloc((size_t)n_tracks, sizeof *outcomes);
    const size_t progress_size = (size_t)n_tracks * sizeof(tj_progress_of_track);
    tj_progress_of_track *progress = aligned_alloc(TJ_ALIGNMENT, progress_size);
    if (workspace == NULL || outcomes == NULL || progress == NULL) {
        free(progress);
        free(workspace);
        free(outcomes);
        return NULL;
    }
    memset(workspace, 0, size);
    workspace->threads = threads;
    workspace->outcomes = outcomes;
    workspace->progress = memset(progress, 0, progress_size);
    return workspace;
}

void tj_workspace_free(tj_workspace *workspace) {
    if (workspace == NULL) {
        return;
    }
    for (int thread = 0; thread < workspace->threads; thread++) {
        tj_cache_free(&workspace->caches[thread]);
        tj_scratch_free(&workspace->caches[thread].scratch);
    }
    free(workspace->outcomes);
    free(workspace->progress);
    free(workspace);
}

bool tj_workspace_prepare(tj_workspace *workspace, const tj_mesh *mesh) {
    int longest = 0;
    for (int j = mesh->first; j < mesh->last; j++) {
        longest = mesh->tracks[j].count > longest ? mesh->tracks[j].count : longest;
    }
    bool enough = true;
    for (int thread = 0; thread < workspace->threads; thread++) {
        enough &= tj_cache_prepare(&workspace->caches[thread], mesh, longest);
    }
    return enough;
}

bool tj_workspace_admit_halo(tj_workspace *workspace, const tj_mesh *mesh) {
    const int longest = tj_halo_longest(mesh);
    bool enough = true;
    for (int thread = 0; thread < workspace->threads; thread++) {
        tj_cache *cache = &workspace->caches[thread];
        enough &= longest <= cache->capacity || tj_cache_prepare(cache, mesh, longest);
    }
    return enough;
}

tj_cache *tj_workspace_cache(tj_workspace *workspace, int thread) {
    tj_cache *cache = &workspace->caches[thread];
    cache->mark = cache->timed ? omp_get_wtime() : 0;
    return cache;
}
