#include "parallel/crew.h"

#include <omp.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

/* A thread that has waited for this many seconds sleeps. Waking it takes far less. */
static const double patience = 1e-3;

typedef struct {
    tj_crew *crew;
    int part;
    atomic_bool offered; /* its part of the present job has not been taken */
    bool hired;
    pthread_t thread;
} member;

struct tj_crew {
    int parts;
    tj_crew_job job;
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
    tj_crew *crew = self->crew;
    return self->part == 0 ? crew->unfinished == 0 : self->offered || crew->dismissed;
}

static void wait_for_turn(member *self) {
    tj_crew *crew = self->crew;
    for (const double start = omp_get_wtime(); omp_get_wtime() - start < patience; sched_yield()) {
        if (may_go_on(self)) {
            return;
        }
    }
    pthread_mutex_lock(&crew->lock);
    crew->sleepers++;
    while (!may_go_on(self)) {
        pthread_cond_wait(&crew->news, &crew->lock);
    }
    crew->sleepers--;
    pthread_mutex_unlock(&crew->lock);
}

static void wake_sleepers(tj_crew *crew) {
    if (crew->sleepers > 0) {
        pthread_mutex_lock(&crew->lock);
        pthread_cond_broadcast(&crew->news);
        pthread_mutex_unlock(&crew->lock);
    }
}

static void take_if_offered(member *owner) {
    tj_crew *crew = owner->crew;
    if (atomic_exchange(&owner->offered, false)) {
        crew->job(crew->context, owner->part);
        if (--crew->unfinished == 0) {
            wake_sleepers(crew);
        }
    }
}

static void *serve(void *argument) {
    member *self = argument;
    while (!self->crew->dismissed) {
        wait_for_turn(self);
        take_if_offered(self);
    }
    return NULL;
}

tj_crew *tj_crew_hire(int parts) {
    tj_crew *crew = calloc(1, sizeof *crew + (size_t)parts * sizeof *crew->members);
    if (crew == NULL) {
        return NULL;
    }
    crew->parts = parts;
    pthread_mutex_init(&crew->lock, NULL);
    pthread_cond_init(&crew->news, NULL);
    for (int part = 0; part < parts; part++) {
        crew->members[part].crew = crew;
        crew->members[part].part = part;
    }
    /* A new thread inherits the cores of the one that starts it. */
#pragma omp parallel num_threads(parts) if (parts > 1)
    {
        member *self = &crew->members[omp_get_thread_num()];
        self->hired = self->part > 0 && pthread_create(&self->thread, NULL, serve, self) == 0;
    }
    return crew;
}

void tj_crew_dismiss(tj_crew *crew) {
    if (crew == NULL) {
        return;
    }
    crew->dismissed = true;
    wake_sleepers(crew);
    for (int part = 0; part < crew->parts; part++) {
        if (crew->members[part].hired) {
            pthread_join(crew->members[part].thread, NULL);
        }
    }
    pthread_cond_destroy(&crew->news);
    pthread_mutex_destroy(&crew->lock);
    free(crew);
}

void tj_crew_run(tj_crew *crew, tj_crew_job job, void *context) {
    crew->job = job;
    crew->context = context;
    crew->unfinished = crew->parts;
    for (int part = 0; part < crew->parts; part++) {
        crew->members[part].offered = true;
    }
    wake_sleepers(crew);
    for (int part = 0; part < crew->parts; part++) {
        take_if_offered(&crew->members[part]);
    }
    wait_for_turn(&crew->members[0]);
}
