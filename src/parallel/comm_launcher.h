/* What a launcher, such as mpiexec or srun, has told this process through its environment. */
#ifndef TJ_PARALLEL_COMM_LAUNCHER_H
#define TJ_PARALLEL_COMM_LAUNCHER_H

#include <stdbool.h>

#include "base/error.h"

/* Whether this process should look for others. TETRAJET_ALONE=1 makes it ignore any launcher. */
bool tj_launcher_present(void);

/* For a process that has found no others: TJ_BAD_INPUT if the launcher started some, since each of
 * them would run the whole job. `cause` says why it is alone, and what to do. */
tj_status tj_launcher_check_alone(const char *cause, tj_error *error);

#endif
