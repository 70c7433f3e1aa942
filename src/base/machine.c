#include "base/machine.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* INFINITY for a file that is missing, or that says "max". */
static double limit_in(const char *path) {
    FILE *file = fopen(path, "r");
    if (!file)
        return INFINITY;
    char text[sizeof "18446744073709551615\n"];
    const double limit = fgets(text, sizeof text, file) ? strtod(text, NULL) : 0;
    (void)fclose(file);
    return limit > 0 ? limit : INFINITY;
}

/* A batch system limits the job, some levels above the process. A container shows only its own
 * group, as the top one. So every level is tried, and `group` is cut short on the way. */
static double tightest_limit(const char *root, const char *mount, char *group, const char *name) {
    double limit = INFINITY;
    for (char *end = strchr(group, '\0'); end; end = strrchr(group, '/')) {
        *end = '\0';
        char path[PATH_MAX];
        if (snprintf(path, sizeof path, "%s%s%s/%s", root, mount, group, name) < PATH_MAX)
            limit = fmin(limit, limit_in(path));
    }
    return limit;
}

/* A line is NUMBER:CONTROLLERS:GROUP. In version 2 the list of controllers is empty. */
static double limit_of_line(const char *root, char *line) {
    line[strcspn(line, "\n")] = '\0';
    char *controllers = strchr(line, ':');
    char *group = controllers ? strchr(++controllers, ':') : NULL;
    if (!group)
        return INFINITY;
    *group++ = '\0';
    if (!*controllers)
        return tightest_limit(root, "/sys/fs/cgroup", group, "memory.max");
    if (strstr(controllers, "memory"))
        return tightest_limit(root, "/sys/fs/cgroup/memory", group, "memory.limit_in_bytes");
    return INFINITY;
}

double tj_machine_cgroup_limit(const char *root) {
    char text[PATH_MAX];
    (void)snprintf(text, sizeof text, "%s/proc/self/cgroup", root);
    FILE *groups = fopen(text, "r");
    if (!groups)
        return INFINITY;
    double limit = INFINITY;
    while (fgets(text, sizeof text, groups))
        limit = fmin(limit, limit_of_line(root, text));
    (void)fclose(groups);
    return limit;
}

static tj_memory system_memory(void) {
    const long pages = sysconf(_SC_PHYS_PAGES);
    const double installed = pages > 0 ? (double)pages * (double)sysconf(_SC_PAGESIZE) : INFINITY;
    const double limit = tj_machine_cgroup_limit("");
    return limit < installed ? (tj_memory){limit, "the job's control group allows"}
                             : (tj_memory){installed, "this machine has"};
}

tj_status tj_machine_memory(tj_memory *memory, tj_error *error) {
    const char *stated = getenv(TJ_MEMORY_VARIABLE);
    if (!stated || !*stated) {
        *memory = system_memory();
        return TJ_OK;
    }
    char *end = NULL;
    *memory = (tj_memory){1e9 * strtod(stated, &end), TJ_MEMORY_VARIABLE " allows"};
    if (!*end && memory->bytes > 0)
        return TJ_OK;
    return tj_error_add(error, TJ_BAD_INPUT,
                        TJ_MEMORY_VARIABLE " is '%s', but must be a positive number, such as 64",
                        stated);
}

double tj_machine_peak_memory(void) {
#ifdef __APPLE__
    const double unit = 1;
#else
    const double unit = 1024;
#endif
    struct rusage usage;
    return getrusage(RUSAGE_SELF, &usage) == 0 ? unit * (double)usage.ru_maxrss : NAN;
}

int tj_machine_threads(void) {
    int threads = 0;
#pragma omp parallel reduction(+ : threads)
    threads++;
    return threads;
}
