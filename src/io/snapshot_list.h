/* The snapshots in a run's folder, by number and with final.h5 last. */
#ifndef TJ_IO_SNAPSHOT_LIST_H
#define TJ_IO_SNAPSHOT_LIST_H

#include "io/file.h"

typedef struct {
    const char *folder;
    int count;
    struct dirent **files;
} tj_snapshot_list;

/* A folder that cannot be read is TJ_BAD_INPUT. Whatever it returns, the list may be freed. */
tj_status tj_snapshot_list_read(tj_snapshot_list *list, const char *folder, tj_error *error);
void tj_snapshot_list_free(tj_snapshot_list *list);

const char *tj_snapshot_list_name(const tj_snapshot_list *list, int index);
tj_path tj_snapshot_list_path(const tj_snapshot_list *list, int index);

#endif
