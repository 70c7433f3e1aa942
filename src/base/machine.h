/* What the system grants this process, and what it has taken. */
#ifndef TJ_BASE_MACHINE_H
#define TJ_BASE_MACHINE_H

#include "base/error.h"

/* The environment variable by which a user states the memory of one machine, in GB. */
#define TJ_MEMORY_VARIABLE "TETRAJET_MEMORY_GB"

typedef struct {
    double bytes;       /* INFINITY if the system does not say */
    const char *source; /* words that the amount can follow, such as "this machine has" */
} tj_memory;

/* The memory that the job's processes on this machine share: what the user has stated, or else the
 * lesser of the machine's own and the limit of its control group. A statement that is not a
 * positive number is TJ_BAD_INPUT. */
tj_status tj_machine_memory(tj_memory *memory, tj_error *error);

/* The tightest limit in bytes on this process's control groups and their ancestors, in either
 * version of Linux's interface; INFINITY if there is none. /proc and /sys are sought under `root`.
 */
double tj_machine_cgroup_limit(const char *root);

/* The most bytes that this process has had in memory; NAN if the system does not say. */
double tj_machine_peak_memory(void);

/* The threads that OpenMP gives a parallel region, which may be fewer than were asked for. */
int tj_machine_threads(void);

#endif
