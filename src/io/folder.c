#include "io/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <libgen.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

tj_path tj_folder_snapshot(const char *folder, int64_t index) {
    char name[sizeof "snap_-9223372036854775808.h5"];
    (void)snprintf(name, sizeof name, "snap_%05" PRId64 ".h5", index);
    return tj_path_in(folder, name);
}

/* The name of a file that only a run leaves; NULL if the folder has none. */
static const char *trace_of_run(const char *folder) {
    static const char *const names[] = {TJ_FILE_PARAMETERS, TJ_FILE_CHECKPOINT, TJ_FILE_PREVIOUS,
                                        TJ_FILE_HISTORY,    TJ_FILE_SUMMARY,    TJ_FILE_FINAL,
                                        "snap_00000.h5",    TJ_FILE_STUDY,      TJ_FILE_BANK};
    for (size_t k = 0; k < sizeof names / sizeof *names; k++)
        if (tj_file_exists(tj_path_in(folder, names[k]).text))
            return names[k];
    return NULL;
}

tj_status tj_folder_check_unused(const char *folder, tj_error *error) {
    struct stat facts;
    if (!*folder)
        return tj_error_add(error, TJ_BAD_INPUT, "the output folder has an empty name");
    if (stat(folder, &facts) == 0 && !S_ISDIR(facts.st_mode))
        return tj_error_add(error, TJ_BAD_INPUT, "%s exists and is not a folder", folder);
    if (tj_file_exists(tj_path_in(folder, TJ_FILE_BANK).text))
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s already holds a bank; choose another folder, or add runs to that "
                            "bank with `tetrajet bank`",
                            folder);
    const char *trace = trace_of_run(folder);
    if (trace)
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s already holds a run (it has %s); choose another folder, or "
                            "continue that run with `tetrajet resume`",
                            folder, trace);
    return TJ_OK;
}

bool tj_folder_owns_table(const char *path) {
    static const char *const own[] = {
        TJ_FILE_HISTORY,      "lightcurve.csv",   "convergence.csv",  "snap_*_angles.csv",
        "snap_*_speeds.csv",  "final_angles.csv", "final_speeds.csv", "failure_angles.csv",
        "failure_speeds.csv", TJ_FILE_BANK_LIST,  TJ_FILE_BOLOMETRIC};
    tj_path folder;
    (void)snprintf(folder.text, sizeof folder.text, "%s", path);
    if (!trace_of_run(dirname(folder.text)))
        return false;
    const char *slash = strrchr(path, '/');
    for (size_t k = 0; k < sizeof own / sizeof *own; k++)
        if (fnmatch(own[k], slash ? slash + 1 : path, 0) == 0)
            return true;
    return false;
}

static tj_status cannot_make(const char *folder, tj_error *error) {
    return tj_error_add(error, TJ_FAILED, "cannot make the folder %s: %s", folder, strerror(errno));
}

tj_status tj_folder_make(const char *folder, tj_error *error) {
    tj_path path = tj_path_in(folder, "");
    if (!*path.text)
        return tj_error_add(error, TJ_BAD_INPUT, "the output folder's name is too long");
    for (char *slash = strchr(path.text + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (!tj_file_exists(path.text) && mkdir(path.text, 0777) != 0 && errno != EEXIST)
            return cannot_make(path.text, error);
        *slash = '/';
    }
    return TJ_OK;
}

tj_lock_outcome tj_lock_take(tj_lock *lock, const char *path, bool wait) {
    const int descriptor = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return TJ_LOCK_UNWRITABLE;
    *lock = (tj_lock){.held = true, .descriptor = descriptor};
    struct flock request = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    while (fcntl(descriptor, wait ? F_SETLKW : F_SETLK, &request) != 0) {
        if (errno == EACCES || errno == EAGAIN) {
            tj_lock_release(lock);
            return TJ_LOCK_BUSY;
        }
        if (errno != EINTR)
            return TJ_LOCK_UNSUPPORTED;
    }
    return TJ_LOCK_TAKEN;
}

tj_status tj_folder_lock(const char *folder, tj_lock *lock, tj_error *error) {
    const tj_lock_outcome outcome =
        tj_lock_take(lock, tj_path_in(folder, TJ_FILE_LOCK).text, false);
    if (outcome == TJ_LOCK_UNWRITABLE)
        return tj_error_add(error, TJ_FAILED, "cannot write in %s: %s", folder, strerror(errno));
    if (outcome == TJ_LOCK_BUSY)
        return tj_error_add(error, TJ_BAD_INPUT, "%s is in use by another tetrajet process",
                            folder);
    if (outcome == TJ_LOCK_UNSUPPORTED)
        fprintf(stderr, "%s cannot be locked (%s): start no second process in it\n", folder,
                strerror(errno));
    return TJ_OK;
}

tj_status tj_folder_claim(const char *folder, tj_lock *lock, tj_error *error) {
    tj_status status = tj_folder_check_unused(folder, error);
    if (status == TJ_OK)
        status = tj_folder_make(folder, error);
    if (status == TJ_OK)
        status = tj_folder_lock(folder, lock, error);
    /* Again, since another run may have come and gone before the lock was taken. */
    return status == TJ_OK ? tj_folder_check_unused(folder, error) : status;
}

tj_status tj_folder_make_fresh(const char *stem, tj_path *folder, tj_error *error) {
    for (int number = 1;; number++) {
        (void)snprintf(folder->text, sizeof folder->text, "%s-%03d", stem, number);
        if (mkdir(folder->text, 0777) == 0)
            return TJ_OK;
        if (errno != EEXIST)
            return cannot_make(folder->text, error);
    }
}

tj_status tj_folder_reopen(const char *folder, tj_lock *lock, tj_error *error) {
    if (access(folder, X_OK) != 0)
        return tj_error_add(error, TJ_BAD_INPUT, "cannot open the folder %s: %s", folder,
                            strerror(errno));
    if (!trace_of_run(folder))
        return tj_error_add(error, TJ_BAD_INPUT, "%s holds no run to resume", folder);
    return tj_folder_lock(folder, lock, error);
}

void tj_lock_release(tj_lock *lock) {
    if (lock->held)
        (void)close(lock->descriptor);
    lock->held = false;
}
