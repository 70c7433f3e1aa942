/* Finds where an earlier run can be taken up again. */
#ifndef TJ_RUN_RESUME_H
#define TJ_RUN_RESUME_H

#include "io/checkpoint.h"
#include "io/folder.h"
#include "parallel/comm.h"
#include "run/setup.h"

typedef enum {
    TJ_FROM_LATEST,
    TJ_FROM_PREVIOUS,
    TJ_FROM_PARAMETERS, /* the run never reached its first checkpoint, and starts again */
} tj_resume_point;

typedef struct {
    tj_lock lock;
    tj_resume_point point;
    bool damaged; /* the latest checkpoint is there, and its seal is broken; on rank 0 only */
    tj_path path;
    tj_checkpoint checkpoint;
    tj_setup *setup; /* with the overrides */
    bool verified;   /* of the run so far */
} tj_resume;

/* Locks the folder and takes the newest sound checkpoint, with a note on standard error if that is
 * not the latest. One that cannot be read is not passed over, but is TJ_FAILED. It changes no
 * output. Whatever it returns, tj_resume_close must follow. */
tj_status tj_resume_open(tj_resume *resume, const char *folder, const char *const *overrides,
                         tj_comm comm, tj_error *error);
void tj_resume_close(tj_resume *resume);

/* The first line of parameters.ini: a comment that says whether the run is verified. */
const char *tj_parameters_heading(bool verified);
bool tj_parameters_say_verified(const char *text);

/* The file appears whole or not at all. */
tj_status tj_parameters_write(const char *path, const char *heading, const char *text,
                              tj_error *error);

#endif
