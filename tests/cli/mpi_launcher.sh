#!/bin/bash
# Processes that a launcher starts, but that cannot find each other, do not each run the whole job.
# MPI is started only where it is needed.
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
    contains err.txt "one of ${count:-2} processes"
    [ ! -e sod-001 ] || fail "'$*' began a run"
}

# runs COUNT COMMAND...: it leaves so many runs.
runs() {
    expect 0 "${@:2}"
    [ "$(echo sod-*/final.h5 | wc -w)" = "$1" ] || fail "'${*:2}' did not leave $1 runs"
    rm -r sod-*
}

# Neither library can start with these.
broken=(env OMPI_MCA_pml=no_such PMI_FD=99)

for library in openmpi mpich; do
    if ! launcher_of $library >/dev/null; then
        echo "there is no launcher of $library to try"
        continue
    fi
    expect 0 launch $library 2 env OMPI_MCA_pml=no_such "$TETRAJET" run --help
    cmp -s out.txt <("$TETRAJET" run --help) || fail "two processes gave other help"
    if [ $library = "$own" ]; then
        runs 1 launch $library 2 "${tiny[@]}"
        # Within a job of Slurm, the launcher's own count is the one that matters.
        SLURM_STEP_NUM_TASKS=3 runs 1 launch $library 1 "${tiny[@]}"
    else
        refused launch $library 2 "${tiny[@]}"
        runs 1 launch $library 1 "${tiny[@]}"
        TETRAJET_ALONE=1 runs 2 launch $library 2 "${tiny[@]}"
    fi
done

# Slurm is mocked by its variables: those of srun, and of a batch script.
SLURM_STEP_NUM_TASKS=2 refused "${tiny[@]}"
SLURM_STEP_NUM_TASKS=2 TETRAJET_ALONE=1 runs 1 "${tiny[@]}"
SLURM_STEP_NUM_TASKS=1 SLURM_NTASKS=2 runs 1 "${tiny[@]}"
SLURM_NTASKS=2 SLURM_PROCID=0 runs 1 "${tiny[@]}"

# Some launchers give a rank and no size.
for rank in MPT_MPI_RANK PALS_RANKID; do
    count=several refused env $rank=1 "${tiny[@]}"
    runs 1 env $rank=0 "${tiny[@]}"
done
[ -n "$own" ] || count=several refused env PMIX_RANK=1 "${tiny[@]}"

# Whatever is not parallel is done by the first process, without MPI.
for rank in "PMI_SIZE=2 PMI_RANK" "SLURM_STEP_NUM_TASKS=2 SLURM_PROCID" MPT_MPI_RANK PALS_RANKID; do
    read -ra first <<<"$rank=0"
    read -ra second <<<"$rank=1"
    expect 0 "${broken[@]}" "${first[@]}" "$TETRAJET" config sod
    contains out.txt "name = sod"
    expect 0 "${broken[@]}" "${second[@]}" "$TETRAJET" config sod
    [ ! -s out.txt ] || fail "with $rank=1 the command ran too"
    contains err.txt "only the first"
done

# MPI can be asked for, where no launcher is known.
runs 1 "${broken[@]}" "${tiny[@]}"
TETRAJET_MPI=1 TETRAJET_ALONE=1 runs 1 "${broken[@]}" "${tiny[@]}"
TETRAJET_MPI=1 expect 0 "${broken[@]}" "$TETRAJET" --help
if [ -n "$own" ]; then
    TETRAJET_MPI=1 runs 1 "${tiny[@]}"
    ! TETRAJET_MPI=1 "${broken[@]}" "${tiny[@]}" 2>err.txt || fail "TETRAJET_MPI started no MPI"
else
    TETRAJET_MPI=1 expect 2 "${tiny[@]}"
    contains err.txt "$cause"
fi

# The rest is the shell of `srun -n2 --pty bash`, and what is started from it, with the variables
# that Slurm 22.05 sets. The shell has a terminal, and its steps have none.
script --version 2>&1 | grep -q util-linux || exit 0
# with_terminal VARIABLE=VALUE... COMMAND...
with_terminal() {
    SHELL=$BASH script -qec "env $(printf '%q ' "$@")" /dev/null </dev/null >&2
}
without_terminal() {
    setsid --wait env "$@"
}
shell=(SLURM_NTASKS=2 SLURM_STEP_NUM_TASKS=2 SLURM_PROCID=0 SLURM_PTY_PORT=39515 SLURM_STEP_ID=0
    "SLURM_TASK_PID=$$")
for plug_in in SLURM_MPI_TYPE=none "PMIX_RANK=0 PMIX_NAMESPACE=slurm.pmix.5.0" PALS_RANKID=0 \
    "PMI_FD=11 PMI_JOBID=5.0 PMI_RANK=0 PMI_SIZE=1" "PMI_FD=11 PMI_JOBID=5.0 PMI_RANK=0 PMI_SIZE=2"; do
    read -ra inherited <<<"${shell[*]} $plug_in"
    runs 1 with_terminal "${inherited[@]}" "${broken[@]}" "${tiny[@]}"
    # Its steps, with --mpi=none.
    refused without_terminal "${inherited[@]}" SLURM_STEP_ID=1 "${tiny[@]}"
    runs 1 without_terminal "${inherited[@]}" SLURM_STEP_ID=1 SLURM_STEP_NUM_TASKS=1 "${broken[@]}" "${tiny[@]}"
done
# The program itself may be the task that has the terminal.
# shellcheck disable=SC2016
refused with_terminal "${shell[@]}" bash -c 'SLURM_TASK_PID=$$ exec "$@"' - "${tiny[@]}"
if [ -n "$own" ] && launcher_of "$own" >/dev/null; then
    SLURM_PTY_PORT=39515 SLURM_STEP_NUM_TASKS=1 PMI_JOBID=5.0 runs 1 launch "$own" 2 "${tiny[@]}"
fi
