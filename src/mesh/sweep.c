#include "mesh/sweep.h"

#include <omp.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "parallel/thread_pool.h"

typedef struct {
    TJ_ALIGNED atomic_int taken;
    int low, high; /* the tracks that some threads share */
} claim;

struct tj_sweeper {
    const tj_mesh *mesh;
    int threads;
    tj_pool *pool;
    tj_track_task task;
    void *context;
    bool downwards;
    claim claims[]; /* one a thread; those that share a range use their first */
};

tj_sweeper *tj_sweeper_alloc(const tj_mesh *mesh) {
    /* With fewer than two tracks each, threads would mostly repeat their neighbours' work. */
    const int most = (mesh->n_tracks + 1) / 2;
    const int threads = omp_get_max_threads() < most ? omp_get_max_threads() : most;
    tj_sweeper *sweeper =
        aligned_alloc(TJ_ALIGNMENT, sizeof *sweeper + (size_t)threads * sizeof(claim));
    tj_pool *pool = sweeper != NULL ? tj_pool_alloc(threads) : NULL;
    if (pool == NULL) {
        free(sweeper);
        return NULL;
    }
    *sweeper = (tj_sweeper){mesh, threads, .pool = pool};
    return sweeper;
}

void tj_sweeper_free(tj_sweeper *sweeper) {
    if (sweeper != NULL) {
        tj_pool_free(sweeper->pool);
        free(sweeper);
    }
}

int tj_sweeper_threads(const tj_sweeper *sweeper) {
    return sweeper->threads;
}

/* The track before which `part` out of `parts` of a run's cells lie. */
static int divide(const tj_mesh *mesh, tj_track_run tracks, int part, int parts) {
    if (part >= parts) {
        return tracks.last;
    }
    int64_t total = 0;
    for (int j = tracks.first; j < tracks.last; j++) {
        total += mesh->tracks[j].count;
    }
    int j = tracks.first;
    for (int64_t before = 0; j < tracks.last && before * parts < total * part; j++) {
        before += mesh->tracks[j].count;
    }
    return j;
}

/* How many of a range were taken before this one; negative if none is left. */
static int take(claim *range) {
    const int taken = atomic_fetch_add_explicit(&range->taken, 1, memory_order_relaxed);
    return taken < range->high - range->low ? taken : -1;
}

/* The ranges are fixed before any task runs, since a task may change its track's count. */
static void run(tj_sweeper *sweeper, tj_track_run tracks, int sharing, tj_pool_job job,
                tj_track_task task, void *context) {
    for (int leader = 0, low = tracks.first; leader < sweeper->threads; leader += sharing) {
        claim *range = &sweeper->claims[leader];
        atomic_store_explicit(&range->taken, 0, memory_order_relaxed);
        range->low = low;
        range->high = low = divide(sweeper->mesh, tracks, leader + sharing, sweeper->threads);
    }
    sweeper->task = task;
    sweeper->context = context;
    tj_pool_run(sweeper->pool, job, sweeper);
}

static void sweep_share(void *context, int thread) {
    tj_sweeper *sweeper = context;
    const bool leads = thread % 2 == 0;
    claim *range = &sweeper->claims[thread - !leads];
    const bool rises = leads != sweeper->downwards;
    for (int j = rises ? range->low : range->high - 1; take(range) >= 0; j += rises ? 1 : -1) {
        sweeper->task(sweeper->context, thread, j);
    }
}

void tj_sweep_run(tj_sweeper *sweeper, tj_track_run tracks, bool downwards, tj_track_task task,
                  void *context) {
    sweeper->downwards = downwards;
    if (tracks.last > tracks.first) {
        run(sweeper, tracks, 2, sweep_share, task, context);
    }
}

static tj_track_run own_tracks(const tj_sweeper *sweeper) {
    return (tj_track_run){sweeper->mesh->first, sweeper->mesh->last};
}

void tj_sweep(tj_sweeper *sweeper, tj_track_task task, void *context) {
    tj_sweep_run(sweeper, own_tracks(sweeper), false, task, context);
}

static void deal_share(void *context, int thread) {
    tj_sweeper *sweeper = context;
    for (int taken; (taken = take(sweeper->claims)) >= 0;) {
        sweeper->task(sweeper->context, thread, sweeper->claims->low + taken);
    }
}

void tj_deal(tj_sweeper *sweeper, tj_track_task task, void *context) {
    run(sweeper, own_tracks(sweeper), sweeper->threads, deal_share, task, context);
}
