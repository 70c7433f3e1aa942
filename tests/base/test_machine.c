/* Limits of control groups, in mock trees of /proc and /sys. */
#include <ftw.h>
#include <libgen.h>
#include <stdlib.h>

#include "base/machine.h"
#include "io/folder.h"
#include "tests/suite.h"

typedef struct {
    const char *name, *text;
} mock_file;

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *where) {
    (void)facts;
    (void)kind;
    (void)where;
    return remove(path);
}

static double limit_with(const mock_file *files) {
    const char *temporary = getenv("TMPDIR");
    tj_path root = tj_path_in(temporary ? temporary : "/tmp", "tetrajet-XXXXXX");
    ck_assert_ptr_nonnull(mkdtemp(root.text));
    for (const mock_file *mock = files; mock->name; mock++) {
        const tj_path path = tj_path_in(root.text, mock->name);
        tj_path folder = path;
        ck_assert_int_eq(tj_folder_make(dirname(folder.text), &(tj_error){0}), TJ_OK);
        FILE *file = fopen(path.text, "w");
        ck_assert(file && fputs(mock->text, file) >= 0 && fclose(file) == 0);
    }
    const double limit = tj_machine_cgroup_limit(root.text);
    ck_assert_int_eq(nftw(root.text, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
    return limit;
}

START_TEST(the_job_above_a_task_sets_the_limit) {
    const mock_file files[] = {{"proc/self/cgroup", "0::/slurm/job_7/step_0/task_1\n"},
                               {"sys/fs/cgroup/slurm/job_7/step_0/task_1/memory.max", "max\n"},
                               {"sys/fs/cgroup/slurm/job_7/step_0/memory.max", "9000000000\n"},
                               {"sys/fs/cgroup/slurm/job_7/memory.max", "8000000000\n"},
                               {"sys/fs/cgroup/slurm/job_8/memory.max", "1000\n"},
                               {"sys/fs/cgroup/slurm/memory.max", "64000000000\n"},
                               {0}};
    ck_assert_double_eq(limit_with(files), 8e9);
}
END_TEST

START_TEST(version_1_has_a_tree_for_memory) {
    const mock_file files[] = {
        {"proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/job\n0::/\n"},
        {"sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1000\n"},
        {"sys/fs/cgroup/memory/job/memory.limit_in_bytes", "2147483648\n"},
        {"sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"},
        {0}};
    ck_assert_double_eq(limit_with(files), 2147483648.0);
}
END_TEST

START_TEST(a_container_sees_its_group_at_the_top) {
    const mock_file files[] = {{"proc/self/cgroup", "0::/docker/4f2a\n"},
                               {"sys/fs/cgroup/memory.max", "500000000\n"},
                               {0}};
    ck_assert_double_eq(limit_with(files), 5e8);
}
END_TEST

START_TEST(there_may_be_no_limit) {
    const mock_file files[] = {
        {"proc/self/cgroup", "nonsense\n0::/\n"}, {"sys/fs/cgroup/memory.max", "max\n"}, {0}};
    ck_assert(isinf(limit_with(files)));
    ck_assert(isinf(limit_with((const mock_file[]){{0}})));
}
END_TEST

START_TEST(peak_memory_is_in_bytes) {
    enum { SIZE = 64 << 20, STRIDE = 512 };
    volatile char *block = malloc(SIZE);
    ck_assert(block != NULL);
    for (int at = 0; at < SIZE; at += STRIDE)
        block[at] = 1;
    ck_assert_double_gt(tj_machine_peak_memory(), SIZE);
    ck_assert_double_lt(tj_machine_peak_memory(), 16.0 * SIZE);
    free((char *)block);
}
END_TEST

TEST_SUITE("machine", the_job_above_a_task_sets_the_limit, version_1_has_a_tree_for_memory,
           a_container_sees_its_group_at_the_top, there_may_be_no_limit, peak_memory_is_in_bytes)
