/* A convergence study: one problem at three resolutions, each an ordinary run in a folder of its
 * own. The study's folder holds the parameters of the fine run, from which the others follow. */
#ifndef TJ_CONVERGE_STUDY_H
#define TJ_CONVERGE_STUDY_H

#include "converge/levels.h"
#include "input/text.h"
#include "run/run.h"

typedef struct {
    const char *folder;
    tj_comm comm;
    tj_lock lock;
    tj_text earlier; /* the folder's parameters when it was opened; empty for a new study */
    tj_setup *setup; /* of the fine run */
    bool verified;   /* of the study so far */
} tj_study;

bool tj_study_exists(const char *folder);

/* The parameters in a study's folder. NULL on failure. */
tj_setup *tj_study_parameters(const char *folder, tj_error *error);

/* Opens the study of `setup`, which it then owns. `folder` may be unused, or NULL if it is yet to
 * be chosen. If it holds a study, only the wall-clock keys may differ. It changes no output.
 * Whatever it returns, tj_study_close must follow. */
tj_status tj_study_open(tj_study *study, const char *folder, tj_setup *setup, tj_comm comm,
                        tj_error *error);

/* The same for the study in `folder`, with the overrides that a resume allows. */
tj_status tj_study_reopen(tj_study *study, const char *folder, const char *const *overrides,
                          tj_comm comm, tj_error *error);

/* Starts or continues each level that has not finished. output.wall_limit counts from
 * `options->launched` for them all. Every rank calls this. */
tj_status tj_study_run(tj_study *study, const tj_run_options *options, tj_error *error);

void tj_study_close(tj_study *study);

#endif
