/* A run's folder: the names in it, and the lock that keeps it to one process. */
#ifndef TJ_IO_FOLDER_H
#define TJ_IO_FOLDER_H

#include <stdint.h>

#include "io/file.h"

#define TJ_FILE_PARAMETERS "parameters.ini"
#define TJ_FILE_HISTORY "history.csv"
#define TJ_FILE_BOLOMETRIC "bolometric.csv"
#define TJ_FILE_SUMMARY "summary.json"
#define TJ_FILE_FINAL "final.h5"
#define TJ_FILE_FAILURE "failure.h5"
#define TJ_FILE_CHECKPOINT "checkpoint.h5"
#define TJ_FILE_PREVIOUS "checkpoint.previous.h5"
#define TJ_FILE_DAMAGED "checkpoint.damaged"
#define TJ_FILE_STUDY "converge.ini" /* marks the folder of a convergence study */
#define TJ_FILE_BANK "bank.ini"      /* and that of a bank */
#define TJ_FILE_BANK_LIST "bank.csv"
#define TJ_FILE_LOCK ".lock"

/* Zeroed, it holds nothing. The system releases it when the process ends, however it ends. */
typedef struct {
    bool held;
    int descriptor;
} tj_lock;

tj_path tj_folder_snapshot(const char *folder, int64_t index);

/* TJ_BAD_INPUT if a new run could not use this folder. It changes nothing. */
tj_status tj_folder_check_unused(const char *folder, tj_error *error);

/* Whether `path` is in the folder of a run, a study or a bank, under a name that it uses for a CSV
 * file of its own. The file need not exist yet. */
bool tj_folder_owns_table(const char *path);

/* Makes the folder and its parents, if need be. */
tj_status tj_folder_make(const char *folder, tj_error *error);

/* Locks a folder that exists. TJ_BAD_INPUT if another process has it. */
tj_status tj_folder_lock(const char *folder, tj_lock *lock, tj_error *error);

/* Makes the folder, and locks it for a new run. */
tj_status tj_folder_claim(const char *folder, tj_lock *lock, tj_error *error);

/* Makes the first of STEM-001, STEM-002, ... that does not exist yet. */
tj_status tj_folder_make_fresh(const char *stem, tj_path *folder, tj_error *error);

/* Locks the folder of an earlier run. */
tj_status tj_folder_reopen(const char *folder, tj_lock *lock, tj_error *error);

typedef enum {
    TJ_LOCK_TAKEN,
    TJ_LOCK_BUSY,        /* another process has it */
    TJ_LOCK_UNSUPPORTED, /* by this file system; the lock counts as held */
    TJ_LOCK_UNWRITABLE,
} tj_lock_outcome;

/* Locks a file, which it makes if need be, and may `wait` for its turn. errno has the cause of the
 * last two outcomes. */
tj_lock_outcome tj_lock_take(tj_lock *lock, const char *path, bool wait);

void tj_lock_release(tj_lock *lock);

#endif
