#include "parallel/thread_pool.h"

#include <omp.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

/* A thread that has waited for this many seconds sleeps. Waking it takes far less. */
static const double patience = 1e-3;

typedef struct {
    tj_pool *pool;
    int part;
    atomic_bool offered; /* its part of the present job has not been taken */
    bool hired;
    pthread_t thread;
} member;

struct tj_pool {
    int parts;
    tj_pool_job job;
    void *context;
    atomic_int unfinished;
    atomic_bool dismissed;
    atomic_int sleepers;
    pthread_mutex_t lock;
    pthread_cond_t news;
    member members[]; /* the first is the caller */
};

/* What a member waits for: the caller for the end of the job, and the others for one to do. */
static bool may_go_on(member *self) {
    tj_pool *pool = self->pool;
    return self->part == 0 ? pool->unfinished == 0 : self->offered || pool->dismissed;
}

static void wait_for_turn(member *self) {
    tj_pool *pool = self->pool;
    for (const double start = omp_get_wtime(); omp_get_wtime() - start < patience; sched_yield()) {
        if (may_go_on(self)) {
            return;
        }
    }
    pthread_mutex_lock(&pool->lock);
    pool->sleepers++;
    while (!may_go_on(self)) {
        pthread_cond_wait(&pool->news, &pool->lock);
    }
    pool->sleepers--;
    pthread_mutex_unlock(&pool->lock);
}

static void wake_sleepers(tj_pool *pool) {
    if (pool->sleepers > 0) {
        pthread_mutex_lock(&pool->lock);
        pthread_cond_broadcast(&pool->news);
        pthread_mutex_unlock(&pool->lock);
    }
}

static void take_if_offered(member *owner) {
    tj_pool *pool = owner->pool;
    if (atomic_exchange(&owner->offered, false)) {
        pool->job(pool->context, owner->part);
        if (--pool->unfinished == 0) {
            wake_sleepers(pool);
        }
    }
}

static void *serve(void *argument) {
    member *self = argument;
    while (!self->pool->dismissed) {
        wait_for_turn(self);
        take_if_offered(self);
    }
    return NULL;
}

tj_pool *tj_pool_alloc(int parts) {
    tj_pool *pool = calloc(1, sizeof *pool + (size_t)parts * sizeof *pool->members);
    if (pool == NULL) {
        return NULL;
    }
    pool->parts = parts;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->news, NULL);
    for (int part = 0; part < parts; part++) {
        pool->members[part].pool = pool;
        pool->members[part].part = part;
    }
    /* A new thread inherits the cores of the one that starts it. */
#pragma omp parallel num_threads(parts) if (parts > 1)
    {
        member *self = &pool->members[omp_get_thread_num()];
        self->hired = self->part > 0 && pthread_create(&self->thread, NULL, serve, self) == 0;
    }
    return pool;
}

void tj_pool_free(tj_pool *pool) {
    if (pool == NULL) {
        return;
    }
    pool->dismissed = true;
    wake_sleepers(pool);
    for (int part = 0; part < pool->parts; part++) {
        if (pool->members[part].hired) {
            pthread_join(pool->members[part].thread, NULL);
        }
    }
    pthread_cond_destroy(&pool->news);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

void tj_pool_run(tj_pool *pool, tj_pool_job job, void *context) {
    pool->job = job;
    pool->context = context;
    pool->unfinished = pool->parts;
    for (int part = 0; part < pool->parts; part++) {
        pool->members[part].offered = true;
    }
    wake_sleepers(pool);
    for (int part = 0; part < pool->parts; part++) {
        take_if_offered(&pool->members[part]);
    }
    wait_for_turn(&pool->members[0]);
}
