#include <omp.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "parallel/thread_pool.h"
#include "tests/suite.h"

enum { PARTS = 2, LINE_SIZE = 256 };

typedef struct {
    atomic_int begun;
    char cores[PARTS][LINE_SIZE];
} placement;

/* The cores that this thread may use, in Linux's words; "" elsewhere. */
static void read_cores(char cores[LINE_SIZE]) {
    FILE *status = fopen("/proc/thread-self/status", "r");
    cores[0] = '\0';
    while (status && !strstr(cores, "Cpus_allowed_list") && fgets(cores, LINE_SIZE, status)) {
    }
    if (status) {
        (void)fclose(status);
    }
}

/* Each part waits for the others, so that no thread does two. */
static void note_cores(void *context, int part) {
    placement *seen = context;
    read_cores(seen->cores[part]);
    for (seen->begun++; seen->begun < PARTS;) {
        sched_yield();
    }
}

static void note_openmp_cores(placement *seen) {
#pragma omp parallel num_threads(PARTS)
    read_cores(seen->cores[omp_get_thread_num()]);
}

/* The share of a core that the process uses while its main thread sleeps. */
static double idle_load(void) {
    const struct timespec nap = {.tv_nsec = 100000000};
    const clock_t before = clock();
    nanosleep(&nap, NULL);
    return (double)(clock() - before) / CLOCKS_PER_SEC / (1e-9 * (double)nap.tv_nsec);
}

START_TEST(the_pool_is_bound_as_openmp_is_and_neither_spins_after_a_job) {
    omp_set_num_threads(PARTS + 1);
    placement first = {0};
    note_openmp_cores(&first);
    tj_pool *pool = tj_pool_alloc(PARTS);
    ck_assert_ptr_nonnull(pool);
    for (int round = 0; round < 2; round++) {
        placement own = {0};
        tj_pool_run(pool, note_cores, &own);
        ck_assert_double_lt(idle_load(), 0.15);
        placement later = {0};
        note_openmp_cores(&later);
        for (int part = 0; part < PARTS; part++) {
            ck_assert_str_eq(own.cores[part], first.cores[part]);
            ck_assert_str_eq(later.cores[part], first.cores[part]);
        }
    }
    ck_assert_int_eq(omp_get_max_threads(), PARTS + 1);
    tj_pool_free(pool);
}
END_TEST

/* OpenMP reads its variables as the program is loaded, so this sets them and starts again. */
Suite *test_suite(void) {
    const char *policy = getenv("OMP_WAIT_POLICY");
    if (!policy || strcmp(policy, "active") != 0) {
        setenv("OMP_WAIT_POLICY", "active", 1);
        setenv("OMP_PROC_BIND", "spread", 1);
        setenv("OMP_PLACES", "threads", 1);
        execl("/proc/self/exe", "test_thread_pool", (char *)NULL);
    }
    return suite_of(
        "thread pool",
        (const TTest *const[]){the_pool_is_bound_as_openmp_is_and_neither_spins_after_a_job, NULL});
}
