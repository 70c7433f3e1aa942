#include "io/snapshot_list.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

static int is_snapshot(const struct dirent *entry) {
    const char *name = entry->d_name;
    if (strncmp(name, "snap_", 5) != 0) {
        return strcmp(name, "final.h5") == 0;
    }
    const size_t digits = strspn(name + 5, "0123456789");
    return digits > 0 && digits < 20 && strcmp(name + 5 + digits, ".h5") == 0;
}

/* By number, with final.h5 last. */
static int by_name(const struct dirent **a, const struct dirent **b) {
    const char *first = (*a)->d_name;
    const char *second = (*b)->d_name;
    if (first[0] != second[0]) {
        return second[0] - first[0];
    }
    const int longer = (int)strlen(first) - (int)strlen(second);
    return longer != 0 ? longer : strcmp(first, second);
}

tj_status tj_snapshot_list_read(tj_snapshot_list *list, const char *folder, tj_error *error) {
    *list = (tj_snapshot_list){.folder = folder};
    const int count = scandir(folder, &list->files, is_snapshot, by_name);
    if (count < 0) {
        return tj_error_add(error, TJ_BAD_INPUT, "cannot read the run's folder %s: %s", folder,
                            strerror(errno));
    }
    list->count = count;
    return TJ_OK;
}

void tj_snapshot_list_free(tj_snapshot_list *list) {
    for (int i = 0; i < list->count; i++) {
        free(list->files[i]);
    }
    free((void *)list->files);
    *list = (tj_snapshot_list){0};
}

const char *tj_snapshot_list_name(const tj_snapshot_list *list, int index) {
    return list->files[index]->d_name;
}

tj_path tj_snapshot_list_path(const tj_snapshot_list *list, int index) {
    return tj_path_in(list->folder, tj_snapshot_list_name(list, index));
}
