#include "verify/scratch.h"

#include <errno.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>

#include "io/file.h"
#include "verify/trial.h"

static const char *make_folder(tj_trial *trial) {
    const char *const parents[] = {getenv("TMPDIR"), "/tmp", "."};
    tj_path *folder = tj_trial_alloc(trial, 1, sizeof *folder);
    for (size_t k = 0; folder != NULL && k < sizeof parents / sizeof *parents; k++) {
        if (parents[k] != NULL && parents[k][0] != '\0') {
            *folder = tj_path_in(parents[k], "tetrajet-case-XXXXXX");
            if (mkdtemp(folder->text) != NULL) {
                return folder->text;
            }
        }
    }
    tj_trial_fail(trial, "no scratch folder can be made (%s); set TMPDIR", strerror(errno));
    return NULL;
}

const char *tj_trial_path(tj_trial *trial, const char *name) {
    if (trial->folder == NULL) {
        trial->folder = make_folder(trial);
    }
    return trial->folder != NULL ? tj_trial_text(trial, "%s/%s", trial->folder, name) : NULL;
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *place) {
    (void)about;
    (void)kind;
    (void)place;
    (void)remove(path);
    return 0;
}

void tj_trial_remove_files(tj_trial *trial) {
    enum { OPEN_FOLDERS = 4 };
    if (trial->folder != NULL) {
        (void)nftw(trial->folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    }
    trial->folder = NULL;
}

void tj_trial_save_runs(tj_trial *trial, bool saving) {
    trial->output = saving ? tj_trial_path(trial, ".") : NULL;
}

tj_status tj_resume_saved(const tj_run_options *options, const char *override, tj_error *error) {
    tj_resume resume;
    tj_status status = tj_resume_open(&resume, options->directory, (const char *[]){override, NULL},
                                      options->comm, error);
    status = status == TJ_OK ? tj_run_resumed(&resume, options, error) : status;
    tj_resume_close(&resume);
    return status;
}

const char *tj_trial_table(tj_trial *trial, const char *name, const char *heading, int rows,
                           const double *values) {
    const char *path = tj_trial_path(trial, name);
    if (path == NULL) {
        return NULL;
    }
    int columns = 1;
    for (const char *letter = heading; *letter != '\0'; letter++) {
        columns += *letter == ',';
    }
    tj_error error = {0};
    FILE *out = tj_file_begin(path, &error);
    if (out != NULL) {
        fprintf(out, "%s\n", heading);
        for (int k = 0; k < rows * columns; k++) {
            fprintf(out, "%.17g%c", values[k], (k + 1) % columns == 0 ? '\n' : ',');
        }
    }
    if (out == NULL || tj_file_finish(out, path, &error) != TJ_OK) {
        tj_trial_fail(trial, "%s", error.text);
        return NULL;
    }
    return path;
}
