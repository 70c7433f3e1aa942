#include "io/temporary.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A job often inherits a TMPDIR that exists only on the machine that queued it. */
static const char *folder(void) {
    const char *chosen = getenv("TMPDIR");
    return chosen && tj_file_exists(chosen) ? chosen : "/tmp";
}

static tj_status failure(tj_error *error) {
    const int cause = errno;
    return tj_error_add(error, TJ_FAILED,
                        "cannot write a temporary file in %s: %s; TMPDIR chooses another folder",
                        folder(), strerror(cause));
}

tj_status tj_temporary_open(tj_temporary *file, tj_error *error) {
    *file = (tj_temporary){.path = tj_path_in(folder(), "tetrajet-XXXXXX")};
    const int descriptor = mkstemp(file->path.text);
    if (descriptor < 0)
        return failure(error);
    file->stream = fdopen(descriptor, "w+b");
    if (file->stream)
        return TJ_OK;
    const tj_status status = failure(error);
    (void)close(descriptor);
    (void)unlink(file->path.text);
    return status;
}

tj_status tj_temporary_rewind(const tj_temporary *file, tj_error *error) {
    const bool written = fseek(file->stream, 0, SEEK_SET) == 0 && !ferror(file->stream);
    return written ? TJ_OK : failure(error);
}

void tj_temporary_close(tj_temporary *file) {
    if (file->stream) {
        (void)fclose(file->stream);
        (void)unlink(file->path.text);
    }
    file->stream = NULL;
}
