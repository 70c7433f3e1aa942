/* Private files that last until they are closed, in $TMPDIR or failing that in /tmp. */
#ifndef TJ_IO_TEMPORARY_H
#define TJ_IO_TEMPORARY_H

#include "io/file.h"

/* Zeroed, it is closed. */
typedef struct {
    FILE *stream; /* for writing and reading */
    tj_path path;
} tj_temporary;

tj_status tj_temporary_open(tj_temporary *file, tj_error *error);

/* Goes back to the start, and reports any write that has failed, naming the folder. */
tj_status tj_temporary_rewind(const tj_temporary *file, tj_error *error);

/* Also removes the file. */
void tj_temporary_close(tj_temporary *file);

#endif
