/* Preloaded into the ranks of a test. MPICH spins in UCX while it waits, so with more ranks than
 * cores each message takes a whole time slice. This gives up the core when nothing has arrived. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <sched.h>

typedef unsigned progress(void *worker);

unsigned ucp_worker_progress(void *worker) {
    static progress *real;
    if (!real)
        real = (progress *)dlsym(RTLD_NEXT, "ucp_worker_progress");
    const unsigned events = real(worker);
    if (events == 0)
        sched_yield();
    return events;
}
