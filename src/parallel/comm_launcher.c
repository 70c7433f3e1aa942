#include "parallel/comm_launcher.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static long number_in(const char *variable) {
    const char *text = variable ? getenv(variable) : NULL;
    return text ? strtol(text, NULL, 10) : 0;
}

/* Slurm's plug-ins set the variables of PMI and PMIx in an interactive shell too, and every step
 * that it starts inherits them. Only Slurm's own are then to be trusted. MPICH's mpiexec, which
 * sets MPI_LOCALNRANKS, replaces those of PMI. */
static bool pmi_is_slurms(void) {
    return getenv("PMI_JOBID") && getenv("SLURM_STEP_NUM_TASKS") && !getenv("MPI_LOCALNRANKS");
}

static bool pmix_is_slurms(void) {
    static const char prefix[] = "slurm.";
    const char *job = getenv("PMIX_NAMESPACE");
    return job && strncmp(job, prefix, strlen(prefix)) == 0;
}

/* A command in the shell of `srun --pty` has all the variables of a task, and a step that it starts
 * has all of the shell's. But a step has no terminal, unless it is itself what --pty was for. */
static bool is_in_slurm_shell(void) {
    if (!getenv("SLURM_PTY_PORT") || number_in("SLURM_TASK_PID") == getpid())
        return false;
    const int terminal = open("/dev/tty", O_RDONLY | O_NOCTTY | O_NONBLOCK);
    if (terminal >= 0)
        close(terminal);
    return terminal >= 0;
}

typedef struct {
    const char *name;
    const char *size, *rank; /* its variables; some give no size */
    bool is_mpi;             /* MPI can start under it, even for one process */
    bool (*is_void)(void);   /* optional: the variables are there, but not from this launcher */
} launcher;

/* The first that is found counts. mpiexec comes before Slurm, which it may use to start helpers of
 * its own. */
static const launcher launchers[] = {
    {"Open MPI's mpiexec", "OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_RANK", .is_mpi = true},
    {"MPICH's mpiexec or another PMI launcher", "PMI_SIZE", "PMI_RANK", true, pmi_is_slurms},
    {"MVAPICH's mpirun_rsh", "MV2_COMM_WORLD_SIZE", "MV2_COMM_WORLD_RANK", .is_mpi = true},
    {"MPICH's mpiexec", NULL, "PMI_ID", .is_mpi = true},
    {"HPE MPT's mpiexec_mpt", NULL, "MPT_MPI_RANK", .is_mpi = true},
    {"a PMIx launcher", NULL, "PMIX_RANK", true, pmix_is_slurms},
    {"Slurm's srun", "SLURM_STEP_NUM_TASKS", "SLURM_PROCID", false, is_in_slurm_shell},
    {"Cray PALS's mpiexec", NULL, "PALS_RANKID", true, is_in_slurm_shell},
    {"a PMI launcher", NULL, "PMI_RANK", true, is_in_slurm_shell},
};

/* The variable by which it is found. */
static const char *sign_of(const launcher *known) {
    return known->size ? known->size : known->rank;
}

static bool is_set_alone(void) {
    return number_in(TJ_ALONE_VARIABLE) != 0;
}

static const launcher *search(void) {
    for (size_t k = 0; !is_set_alone() && k < sizeof launchers / sizeof *launchers; k++)
        if (getenv(sign_of(&launchers[k])) && !(launchers[k].is_void && launchers[k].is_void()))
            return &launchers[k];
    return NULL;
}

/* NULL if there is none to heed. The first answer stands, since MPI sets such variables itself when
 * it starts alone. */
static const launcher *find_launcher(void) {
    static const launcher *found = NULL;
    static bool searched = false;
    found = searched ? found : search();
    searched = true;
    return found;
}

static bool shows_others(const launcher *found) {
    return found->size ? number_in(found->size) > 1 : number_in(found->rank) > 0;
}

bool tj_launcher_forced(void) {
    return number_in(TJ_MPI_VARIABLE) != 0 && !is_set_alone();
}

bool tj_launcher_present(void) {
    const launcher *found = find_launcher();
    return tj_launcher_forced() || (found && (found->is_mpi || shows_others(found)));
}

long tj_launcher_rank(void) {
    const launcher *found = find_launcher();
    return found ? number_in(found->rank) : 0;
}

/* Slurm's plug-ins name a step as JOB.STEP. */
static bool names_other_step(const char *variable) {
    const char *name = getenv(variable);
    const char *dot = name ? strrchr(name, '.') : NULL;
    return dot && strtol(dot + 1, NULL, 10) != number_in("SLURM_STEP_ID");
}

void tj_launcher_drop_inherited(void) {
    if (!getenv("SLURM_PTY_PORT"))
        return;
    if (pmix_is_slurms() && names_other_step("PMIX_NAMESPACE")) {
        unsetenv("PMIX_NAMESPACE");
        unsetenv("PMIX_RANK");
    }
    if (pmi_is_slurms() && names_other_step("PMI_JOBID")) {
        unsetenv("PMI_FD");
        unsetenv("PMI_RANK");
        unsetenv("PMI_SIZE");
    }
}

tj_status tj_launcher_check_alone(const char *cause, tj_error *error) {
    const launcher *found = find_launcher();
    if (!found || !shows_others(found))
        return TJ_OK;
    return tj_error_add(error, TJ_BAD_INPUT,
                        "%s started this as one of %s processes (see %s), but %s. If they are "
                        "meant to be separate runs, set " TJ_ALONE_VARIABLE "=1",
                        found->name, found->size ? getenv(found->size) : "several", sign_of(found),
                        cause);
}
