#include "io/file.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <string.h>
#include <unistd.h>

static tj_path joined(const char *first, const char *between, const char *last) {
    tj_path path;
    if (snprintf(path.text, sizeof path.text, "%s%s%s", first, between, last) >= TJ_PATH_SIZE)
        path.text[0] = '\0';
    return path;
}

tj_path tj_path_in(const char *folder, const char *name) {
    return joined(folder, "/", name);
}

tj_path tj_path_temporary(const char *path) {
    return joined(path, ".", "tmp");
}

tj_path tj_path_with_ending(const char *path, const char *ending) {
    tj_path stem = joined(path, "", "");
    char *dot = strrchr(stem.text, '.');
    if (dot && !strchr(dot, '/'))
        *dot = '\0';
    return stem.text[0] ? joined(stem.text, "", ending) : stem;
}

bool tj_file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

tj_status tj_file_abandon(const char *path, int cause, tj_error *error) {
    (void)unlink(tj_path_temporary(path).text);
    return tj_error_add(error, TJ_FAILED, "cannot write %s: %s", path,
                        strerror(cause ? cause : EIO));
}

bool tj_file_sync(int descriptor) {
    while (fsync(descriptor) != 0)
        if (errno != EINTR)
            return errno == EINVAL || errno == ENOTSUP || errno == ENOSYS;
    return true;
}

/* Returns 0 or an errno. */
static int sync_path(const char *path) {
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    const int cause = tj_file_sync(descriptor) ? 0 : errno;
    (void)close(descriptor);
    return cause;
}

tj_status tj_file_commit(const char *path, const char *previous, tj_error *error) {
    tj_path temporary = tj_path_temporary(path);
    const int cause = sync_path(temporary.text);
    if (cause)
        return tj_file_abandon(path, cause, error);
    if (previous && rename(path, previous) != 0 && errno != ENOENT)
        return tj_file_abandon(path, errno, error);
    if (rename(temporary.text, path) != 0)
        return tj_file_abandon(path, errno, error);
    (void)sync_path(dirname(temporary.text)); /* not every file system can sync a folder */
    return TJ_OK;
}

FILE *tj_file_begin(const char *path, tj_error *error) {
    FILE *stream = fopen(tj_path_temporary(path).text, "we");
    if (!stream)
        tj_file_abandon(path, errno, error);
    return stream;
}

tj_status tj_file_finish(FILE *stream, const char *path, tj_error *error) {
    const bool failed = ferror(stream);
    if (fclose(stream) != 0 || failed)
        return tj_file_abandon(path, errno, error);
    return tj_file_commit(path, NULL, error);
}

/* A name that no other process uses, on any machine. */
static tj_path own_path(const char *path) {
    char machine[64] = "";
    char ending[sizeof machine + 32];
    (void)gethostname(machine, sizeof machine - 1);
    (void)snprintf(ending, sizeof ending, "%s.%ld", machine, (long)getpid());
    return joined(path, ".", ending);
}

FILE *tj_file_begin_shared(const char *path, tj_error *error) {
    return tj_file_begin(own_path(path).text, error);
}

tj_status tj_file_finish_shared(FILE *stream, const char *path, tj_error *error) {
    const tj_path own = own_path(path);
    if (tj_file_finish(stream, own.text, error) != TJ_OK)
        return TJ_FAILED;
    return rename(own.text, path) == 0 ? TJ_OK : tj_file_abandon(path, errno, error);
}
