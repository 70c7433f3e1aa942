/* Files that appear whole or not at all: written under a temporary name, synced, then renamed. */
#ifndef TJ_IO_FILE_H
#define TJ_IO_FILE_H

#include <stdbool.h>
#include <stdio.h>

#include "base/error.h"

enum { TJ_PATH_SIZE = 4096 };

/* A path that does not fit is left empty, so that using it fails. */
typedef struct {
    char text[TJ_PATH_SIZE];
} tj_path;

tj_path tj_path_in(const char *folder, const char *name);
tj_path tj_path_temporary(const char *path);
/* With `ending` in place of the last name's extension. */
tj_path tj_path_with_ending(const char *path, const char *ending);
bool tj_file_exists(const char *path);

/* Reports that `path` could not be written because of the errno `cause`, and removes its
 * temporary file. */
tj_status tj_file_abandon(const char *path, int cause, tj_error *error);

/* Puts an open file on the disk. False, with errno set, if data may be lost; a file system that
 * cannot sync at all is no failure. */
bool tj_file_sync(int descriptor);

/* Syncs the temporary file of `path` and gives it that name. What was there before is renamed to
 * `previous`, unless that is NULL. */
tj_status tj_file_commit(const char *path, const char *previous, tj_error *error);

/* Opens the temporary file of `path` for text; NULL on failure. tj_file_finish closes and commits
 * it, and reports any write that failed on the way. */
FILE *tj_file_begin(const char *path, tj_error *error);
tj_status tj_file_finish(FILE *stream, const char *path, tj_error *error);

/* The same, for a file that several processes may write at once. The last one's is kept. */
FILE *tj_file_begin_shared(const char *path, tj_error *error);
tj_status tj_file_finish_shared(FILE *stream, const char *path, tj_error *error);

#endif
