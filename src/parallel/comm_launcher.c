#include "parallel/comm_launcher.h"

#include <stdlib.h>

#define ALONE_VARIABLE "TETRAJET_ALONE"

/* A variable that a launcher sets: the number of processes, or failing that this one's rank. */
typedef struct {
    const char *variable;
    const char *launcher;
    bool is_rank;
    bool is_mpi;        /* it shows that MPI can start, even for one process */
    const char *unless; /* a variable that makes it void */
} sign;

/* The first that is set counts. mpiexec comes before Slurm, which it may use to start helpers of
 * its own. An interactive shell from `srun --pty` carries the count of its whole allocation. */
static const sign signs[] = {
    {"OMPI_COMM_WORLD_SIZE", "Open MPI's mpiexec", .is_mpi = true},
    {"PMI_SIZE", "MPICH's mpiexec or another PMI launcher", .is_mpi = true},
    {"MV2_COMM_WORLD_SIZE", "MVAPICH's mpirun_rsh", .is_mpi = true},
    {"PMI_ID", "MPICH's mpiexec", .is_rank = true, .is_mpi = true},
    {"SLURM_STEP_NUM_TASKS", "Slurm's srun", .unless = "SLURM_PTY_PORT"},
    {"PMIX_RANK", "a PMIx launcher", .is_rank = true, .is_mpi = true},
    {"PMI_RANK", "a PMI launcher", .is_rank = true, .is_mpi = true},
};

static long number_in(const char *variable) {
    const char *text = getenv(variable);
    return text ? strtol(text, NULL, 10) : 0;
}

/* NULL if there is no launcher to heed. */
static const sign *sign_found(void) {
    if (number_in(ALONE_VARIABLE) != 0)
        return NULL;
    for (const sign *s = signs; s < signs + sizeof signs / sizeof *signs; s++)
        if (getenv(s->variable) && !(s->unless && getenv(s->unless)))
            return s;
    return NULL;
}

static bool shows_others(const sign *found) {
    return number_in(found->variable) > (found->is_rank ? 0 : 1);
}

bool tj_launcher_present(void) {
    const sign *found = sign_found();
    return found && (found->is_mpi || shows_others(found));
}

tj_status tj_launcher_check_alone(const char *cause, tj_error *error) {
    const sign *found = sign_found();
    if (!found || !shows_others(found))
        return TJ_OK;
    return tj_error_add(error, TJ_BAD_INPUT,
                        "%s started this as one of %s processes (see %s), but %s. If they are "
                        "meant to be separate runs, set " ALONE_VARIABLE "=1",
                        found->launcher, found->is_rank ? "several" : getenv(found->variable),
                        found->variable, cause);
}
