# shellcheck shell=bash
# Sourced after common.sh: each MPI library's launcher, on this machine alone and never for long.
# Debian keeps both under names of their own, and `mpiexec` may be either.

export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_oob_tcp_if_include=lo
export OMPI_MCA_mpi_yield_when_idle=1 UCX_TLS=self,sm

# launcher_of openmpi|mpich: prints the program, or fails.
launcher_of() {
    local -A signs=([openmpi]='Open ?(MPI|RTE)' [mpich]=HYDRA)
    local program
    for program in "mpiexec.$1" mpiexec; do
        [[ $("$program" --version 2>&1) =~ ${signs[$1]} ]] && echo "$program" && return
    done
    return 1
}

# launch openmpi|mpich COUNT COMMAND...
launch() {
    local options=(-q --allow-run-as-root --oversubscribe --bind-to none)
    [ "$1" = openmpi ] || options=(-launcher fork -hosts 127.0.0.1 -localhost 127.0.0.1)
    timeout 300 "$(launcher_of "$1")" "${options[@]}" -n "${@:2}" </dev/null
}

# The library that the program was built with; nothing if it has none.
own_library() {
    "$TETRAJET" --version | sed -n -e 's/^Open MPI.*/openmpi/p' -e 's/^MPICH.*/mpich/p'
}

# Skips the test unless the program can be run on several ranks. Sets LIBRARY.
need_ranks() {
    "$TETRAJET" --version | grep -q "with MPI" || exit 77
    LIBRARY=$(own_library)
    if [ -z "$LIBRARY" ]; then
        echo "SKIP: this test knows only the launchers of Open MPI and MPICH"
        exit 77
    fi
    if [ "$LIBRARY" = mpich ]; then
        cc -shared -fPIC -o yield.so "$SOURCE/tests/cli/yield.c" -ldl
        export LD_PRELOAD=$SCRATCH/yield.so
    fi
}

# ranks COUNT ARGUMENT...
ranks() {
    launch "$LIBRARY" "$1" "$TETRAJET" "${@:2}"
}
