#define _GNU_SOURCE // NOLINT: the name is the C library's, and gives sched_setaffinity
#include "bank/share.h"

#include <omp.h>
#include <sched.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/machine.h"
#include "io/folder.h"

/* Some cluster file systems have no locks, and some have locks that hold on one machine only. */
static bool locks_hold(const char *folder, tj_comm comm) {
    const tj_path path = tj_path_in(folder, ".probe");
    tj_lock lock = {0};
    bool fails = tj_comm_leads(comm) && tj_lock_take(&lock, path.text, true) != TJ_LOCK_TAKEN;
    fails = tj_comm_max(comm, fails);
    if (!tj_comm_leads(comm) && !fails)
        fails = tj_lock_take(&lock, path.text, false) != TJ_LOCK_BUSY;
    fails = tj_comm_max(comm, fails);
    tj_lock_release(&lock);
    return !fails;
}

static int number_in(const char *variable, int fallback) {
    const char *text = getenv(variable);
    return text ? (int)strtol(text, NULL, 10) : fallback;
}

tj_status tj_bank_share_out(tj_bank_share *share, const char *folder, tj_comm comm,
                            tj_error *error) {
    *share = (tj_bank_share){0, 1};
    if (locks_hold(folder, comm))
        return TJ_OK;
    const int tasks = number_in("SLURM_ARRAY_TASK_COUNT", 1);
    const int first = number_in("SLURM_ARRAY_TASK_MIN", 0);
    const int last = number_in("SLURM_ARRAY_TASK_MAX", first + tasks - 1);
    const int task = number_in("SLURM_ARRAY_TASK_ID", first) - first;
    if (last - first + 1 != tasks || task < 0 || task >= tasks)
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s has no working locks, so the tasks of a job array need consecutive "
                            "numbers",
                            folder);
    *share = (tj_bank_share){task * tj_comm_size(comm) + comm.rank, tasks * tj_comm_size(comm)};
    if (share->part == 0)
        fprintf(stderr,
                "%s has no working locks, so each rank and each task of a Slurm array takes a "
                "fixed share of the runs: start no other process in it\n",
                folder);
    return TJ_OK;
}

/* Ranks that are not bound to cores would each count all of the machine's. */
int tj_bank_cores(void) {
    const int threads = omp_get_max_threads();
    const int share = (int)sysconf(_SC_NPROCESSORS_ONLN) / tj_comm_ranks_here();
    if (getenv("OMP_NUM_THREADS") || threads < share)
        return threads;
    return share > 1 ? share : 1;
}

void tj_bank_unbind(void) {
#ifdef __linux__
    if (omp_get_proc_bind() == omp_proc_bind_false)
        return;
    (void)tj_machine_threads(); /* OpenMP binds a thread once, at its first parallel region */
    cpu_set_t cores;
    CPU_ZERO(&cores);
    for (int place = 0; place < omp_get_num_places(); place++) {
        int numbers[CPU_SETSIZE];
        const int count = omp_get_place_num_procs(place);
        if (count > CPU_SETSIZE)
            return;
        omp_get_place_proc_ids(place, numbers);
        for (int k = 0; k < count; k++)
            CPU_SET((size_t)numbers[k], &cores);
    }
    (void)sched_setaffinity(0, sizeof cores, &cores);
#endif
}
