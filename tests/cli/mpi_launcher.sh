#!/bin/bash
# Processes that a launcher starts, but that cannot find each other, do not each run the whole job.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/launchers.sh
source "$SOURCE/tests/cli/launchers.sh"
export OMP_NUM_THREADS=1

tiny=("$TETRAJET" run sod mesh.n_theta=4 mesh.n_r=16 time.max_steps=2 --quiet)
own=$(own_library)
cause=${own:+"MPI finds this one alone"}
cause=${cause:-"built without MPI"}

refused() {
    expect 2 "$@"
    contains err.txt "$cause"
    contains err.txt "one of 2 processes"
    [ ! -e sod-001 ] || fail "'$*' began a run"
}

# runs COUNT COMMAND...: it leaves so many runs.
runs() {
    expect 0 "${@:2}"
    [ "$(echo sod-*/final.h5 | wc -w)" = "$1" ] || fail "'${*:2}' did not leave $1 runs"
    rm -r sod-*
}

for library in openmpi mpich; do
    if ! launcher_of $library >/dev/null; then
        echo "there is no launcher of $library to try"
    elif [ $library = "$own" ]; then
        runs 1 launch $library 2 "${tiny[@]}"
        # Within a job of Slurm, the launcher's own count is the one that matters.
        SLURM_STEP_NUM_TASKS=3 runs 1 launch $library 1 "${tiny[@]}"
    else
        refused launch $library 2 "${tiny[@]}"
        runs 1 launch $library 1 "${tiny[@]}"
        TETRAJET_ALONE=1 runs 2 launch $library 2 "${tiny[@]}"
    fi
done

# Slurm is mocked by its variables: those of srun, of a batch script, and of an interactive shell.
SLURM_STEP_NUM_TASKS=2 refused "${tiny[@]}"
SLURM_STEP_NUM_TASKS=2 TETRAJET_ALONE=1 runs 1 "${tiny[@]}"
SLURM_STEP_NUM_TASKS=1 SLURM_NTASKS=2 runs 1 "${tiny[@]}"
SLURM_NTASKS=2 SLURM_PROCID=0 runs 1 "${tiny[@]}"
SLURM_STEP_NUM_TASKS=2 SLURM_PTY_PORT=1 runs 1 "${tiny[@]}"

# Some launchers give a rank and no size.
if [ -z "$own" ]; then
    PMIX_RANK=1 expect 2 "${tiny[@]}"
    contains err.txt "one of several processes"
fi
