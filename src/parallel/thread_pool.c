#include "parallel/thread_pool.h"

#include <omp.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

/* A thread that has waited for this many seconds sleeps. Waking it takes far less. */
static const double spin_seconds = 1e-3;

typedef struct {
    tj_pool *pool;
    int part;
    atomic_bool pending; /* its part of the present job has not been begun */
    bool started;
    pthread_t thread;
} worker;

struct tj_pool {
    int parts;
    tj_pool_job job;
    void *context;
    atomic_int unfinished;
    atomic_bool stopping;
    atomic_int sleepers;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    worker workers[]; /* the first is the caller */
};

/* What a worker waits for: the caller for the end of the job, and the others for one to do. */
static bool is_ready(worker *self) {
    tj_pool *pool = self->pool;
    return self->part == 0 ? pool->unfinished == 0 : self->pending || pool->stopping;
}

static void wait_until_ready(worker *self) {
    tj_pool *pool = self->pool;
    for (const double start = omp_get_wtime(); omp_get_wtime() - start < spin_seconds;
         sched_yield()) {
        if (is_ready(self)) {
            return;
        }
    }
    pthread_mutex_lock(&pool->lock);
    pool->sleepers++;
    while (!is_ready(self)) {
        pthread_cond_wait(&pool->changed, &pool->lock);
    }
    pool->sleepers--;
    pthread_mutex_unlock(&pool->lock);
}

static void wake_sleepers(tj_pool *pool) {
    if (pool->sleepers > 0) {
        pthread_mutex_lock(&pool->lock);
        pthread_cond_broadcast(&pool->changed);
        pthread_mutex_unlock(&pool->lock);
    }
}

static void run_if_pending(worker *owner) {
    tj_pool *pool = owner->pool;
    if (atomic_exchange(&owner->pending, false)) {
        pool->job(pool->context, owner->part);
        if (--pool->unfinished == 0) {
            wake_sleepers(pool);
        }
    }
}

static void *work_until_stopped(void *argument) {
    worker *self = argument;
    while (!self->pool->stopping) {
        wait_until_ready(self);
        run_if_pending(self);
    }
    return NULL;
}

/* After a parallel region OpenMP's threads may spin, under OMP_WAIT_POLICY=active for minutes, on
 * the cores that the pool needs. LLVM's and Intel's can be told once never to, but ignore a pause.
 * GNU's end at a pause, and the next region starts them again, bound as before. A pause costs next
 * to nothing when there has been no region since the last. */
static void forbid_openmp_spinning(void) {
#ifdef KMP_VERSION_MAJOR
    if (omp_get_level() == 0) {
        kmp_set_defaults("KMP_BLOCKTIME=0");
    }
#endif
}

static void pause_openmp_threads(void) {
#if defined HAVE_OMP_PAUSE_RESOURCE_ALL && !defined KMP_VERSION_MAJOR
    if (omp_get_level() == 0) {
        (void)omp_pause_resource_all(omp_pause_soft);
    }
#endif
}

tj_pool *tj_pool_alloc(int parts) {
    tj_pool *pool = calloc(1, sizeof *pool + (size_t)parts * sizeof *pool->workers);
    if (pool == NULL) {
        return NULL;
    }
    pool->parts = parts;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->changed, NULL);
    for (int part = 0; part < parts; part++) {
        pool->workers[part].pool = pool;
        pool->workers[part].part = part;
    }
    if (parts > 1) {
        forbid_openmp_spinning();
    }
    /* A new thread inherits the cores of the one that starts it. */
#pragma omp parallel num_threads(parts) if (parts > 1)
    {
        worker *self = &pool->workers[omp_get_thread_num()];
        self->started =
            self->part > 0 && pthread_create(&self->thread, NULL, work_until_stopped, self) == 0;
    }
    return pool;
}

void tj_pool_free(tj_pool *pool) {
    if (pool == NULL) {
        return;
    }
    pool->stopping = true;
    wake_sleepers(pool);
    for (int part = 0; part < pool->parts; part++) {
        if (pool->workers[part].started) {
            pthread_join(pool->workers[part].thread, NULL);
        }
    }
    pthread_cond_destroy(&pool->changed);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

void tj_pool_run(tj_pool *pool, tj_pool_job job, void *context) {
    if (pool->parts > 1) {
        pause_openmp_threads();
    }
    pool->job = job;
    pool->context = context;
    pool->unfinished = pool->parts;
    for (int part = 0; part < pool->parts; part++) {
        pool->workers[part].pending = true;
    }
    wake_sleepers(pool);
    for (int part = 0; part < pool->parts; part++) {
        run_if_pending(&pool->workers[part]);
    }
    wait_until_ready(&pool->workers[0]);
}
