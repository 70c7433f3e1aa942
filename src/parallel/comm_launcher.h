/* What a launcher, such as mpiexec or srun, has told this process through its environment. */
#ifndef TJ_PARALLEL_COMM_LAUNCHER_H
#define TJ_PARALLEL_COMM_LAUNCHER_H

#include <stdbool.h>

#include "base/error.h"

/* Set to 1, the first makes a process ignore any launcher. Failing that, the second makes it start
 * MPI, for a launcher that is not known here. */
#define TJ_ALONE_VARIABLE "TETRAJET_ALONE"
#define TJ_MPI_VARIABLE "TETRAJET_MPI"

/* Whether the user has asked for MPI. */
bool tj_launcher_forced(void);

/* Whether this process should look for others. */
bool tj_launcher_present(void);

/* Its place among them, as far as that is known without MPI; else 0. */
long tj_launcher_rank(void);

/* Before MPI starts: removes what a step of Slurm has inherited from an interactive shell. MPI
 * would join the shell's step with it, and Slurm would end the shell. */
void tj_launcher_drop_inherited(void);

/* For a process that has found no others: TJ_BAD_INPUT if the launcher started some, since each of
 * them would run the whole job. `cause` says why it is alone, and what to do. */
tj_status tj_launcher_check_alone(const char *cause, tj_error *error);

#endif
