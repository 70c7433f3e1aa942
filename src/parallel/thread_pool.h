/* The threads that share the sweeps of a time step.
 *
 * A sweep lasts under a millisecond. OpenMP ends each with a barrier, at which threads spin: if
 * another program has taken the core of one, the others hold on to theirs and do nothing. Here a
 * thread that waits yields its core, and the caller does any part that no thread has begun. */
#ifndef TJ_PARALLEL_THREAD_POOL_H
#define TJ_PARALLEL_THREAD_POOL_H

typedef struct tj_pool tj_pool;

typedef void (*tj_pool_job)(void *context, int part);

/* A pool for so many parts, the caller's included. Its threads are bound to cores as OpenMP's would
 * be. If the system grants fewer, the caller does their parts. NULL if memory runs out. */
tj_pool *tj_pool_alloc(int parts);
void tj_pool_free(tj_pool *pool);

/* Does each part of a job once, and returns when all are done. */
void tj_pool_run(tj_pool *pool, tj_pool_job job, void *context);

#endif
