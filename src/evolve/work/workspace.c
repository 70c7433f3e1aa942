#include "evolve/work/workspace.h"

#include <omp.h>
#include <stdlib.h>
#include <string.h>

#include "mesh/halo.h"

static void *aligned_zeros(int count, size_t size) {
    void *block = aligned_alloc(TJ_ALIGNMENT, (size_t)count * size);
    return block != NULL ? memset(block, 0, (size_t)count * size) : NULL;
}

tj_workspace *tj_workspace_alloc(int n_tracks) {
    tj_workspace *workspace = calloc(1, sizeof *workspace);
    if (workspace == NULL) {
        return NULL;
    }
    /* With fewer than two tracks each, threads would mostly repeat their neighbours' work. */
    const int most = (n_tracks + 1) / 2;
    const int threads = omp_get_max_threads() < most ? omp_get_max_threads() : most;
    workspace->caches = aligned_zeros(threads, sizeof *workspace->caches);
    workspace->claims = aligned_zeros(threads, sizeof *workspace->claims);
    workspace->outcomes = calloc((size_t)n_tracks, sizeof *workspace->outcomes);
    workspace->pool = tj_pool_alloc(threads);
    if (!workspace->pool || !workspace->caches || !workspace->claims || !workspace->outcomes) {
        tj_workspace_free(workspace);
        return NULL;
    }
    workspace->threads = threads;
    return workspace;
}

void tj_workspace_free(tj_workspace *workspace) {
    if (workspace == NULL) {
        return;
    }
    for (int thread = 0; thread < workspace->threads; thread++) {
        tj_cache_free(&workspace->caches[thread]);
    }
    tj_pool_free(workspace->pool);
    free(workspace->caches);
    free(workspace->claims);
    free(workspace->outcomes);
    free(workspace);
}

bool tj_workspace_prepare(tj_workspace *workspace, const tj_mesh *mesh) {
    int longest = tj_halo_longest(mesh);
    for (int j = mesh->first; j < mesh->last; j++) {
        longest = mesh->tracks[j].count > longest ? mesh->tracks[j].count : longest;
    }
    bool enough = true;
    for (int thread = 0; thread < workspace->threads; thread++) {
        enough &= tj_cache_prepare(&workspace->caches[thread], &mesh->tiling, longest);
    }
    return enough;
}

/* The track before which `part` out of `parts` of the range's cells lie. */
static int divide(const tj_mesh *mesh, int first, int last, int part, int parts) {
    if (part >= parts) {
        return last;
    }
    int64_t total = 0;
    for (int j = first; j < last; j++) {
        total += mesh->tracks[j].count;
    }
    int j = first;
    for (int64_t before = 0; j < last && before * parts < total * part; j++) {
        before += mesh->tracks[j].count;
    }
    return j;
}

typedef struct {
    tj_workspace *workspace;
    tj_track_task task;
    void *context;
} sweep;

static void sweep_share(void *context, int thread) {
    const sweep *job = context;
    tj_workspace *workspace = job->workspace;
    const int leader = thread - thread % 2;
    const int low = workspace->claims[leader].low;
    const int high = workspace->claims[leader].high;
    tj_cache *cache = &workspace->caches[thread];
    const int direction = thread == leader ? 1 : -1;
    cache->mark = cache->timed ? omp_get_wtime() : 0;
    atomic_int *taken = &workspace->claims[leader].taken;
    for (int j = thread == leader ? low : high - 1;
         atomic_fetch_add_explicit(taken, 1, memory_order_relaxed) < high - low; j += direction) {
        job->task(job->context, cache, j);
    }
}

void tj_workspace_sweep(tj_workspace *workspace, const tj_mesh *mesh, tj_track_task task,
                        void *context) {
    /* The ranges are fixed before any task runs, since a task may change its track's count. */
    const int threads = workspace->threads;
    for (int leader = 0, low = mesh->first; leader < threads; leader += 2) {
        tj_claim *claim = &workspace->claims[leader];
        atomic_store_explicit(&claim->taken, 0, memory_order_relaxed);
        claim->low = low;
        claim->high = low = divide(mesh, mesh->first, mesh->last, leader + 2, threads);
    }
    tj_pool_run(workspace->pool, sweep_share, &(sweep){workspace, task, context});
}

static void deal_share(void *context, int thread) {
    const sweep *job = context;
    tj_claim *claim = &job->workspace->claims[0];
    tj_cache *cache = &job->workspace->caches[thread];
    cache->mark = cache->timed ? omp_get_wtime() : 0;
    for (;;) {
        const int j =
            claim->low + atomic_fetch_add_explicit(&claim->taken, 1, memory_order_relaxed);
        if (j >= claim->high) {
            return;
        }
        job->task(job->context, cache, j);
    }
}

void tj_workspace_deal(tj_workspace *workspace, const tj_mesh *mesh, tj_track_task task,
                       void *context) {
    tj_claim *claim = &workspace->claims[0];
    atomic_store_explicit(&claim->taken, 0, memory_order_relaxed);
    claim->low = mesh->first;
    claim->high = mesh->last;
    tj_pool_run(workspace->pool, deal_share, &(sweep){workspace, task, context});
}
