#!/bin/bash
# A run under what a batch system may hand it: closed streams, limits, another temporary folder.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"

# No file of the run takes the place of a closed stream.
talkative=(jet mesh.n_theta=8 time.max_steps=20 --unverified)
expect 0 "$TETRAJET" run "${talkative[@]}" --out heard
"$TETRAJET" run "${talkative[@]}" --out unheard 2>&-
"$TETRAJET" run "${talkative[@]}" --out detached <&- >&- 2>&-
"$TETRAJET" run "${talkative[@]}" --out half >&- 2>&-
for folder in unheard detached half; do
    same_run heard $folder
    [ ! -s $folder/.lock ] || fail "messages went into $folder/.lock"
done
"$TETRAJET" plot detached <&- >&- 2>&- || fail "no pictures with the streams closed"
if "$TETRAJET" config jet >&- 2>err.txt; then fail "output that went nowhere counted as written"; fi
contains err.txt "cannot write the output"

# The summary counts the threads that OpenMP grants.
threads_with() {
    rm -rf counted
    expect 0 env OMP_NUM_THREADS=3 "$1" "$TETRAJET" run "${talkative[@]}" --out counted
    same_run heard counted
    summary counted threads
}
[ "$(threads_with OMP_THREAD_LIMIT=8)" = 3 ] || fail "threads ignores OMP_NUM_THREADS"
[ "$(threads_with OMP_THREAD_LIMIT=2)" = 2 ] || fail "threads ignores OMP_THREAD_LIMIT"
[ "$(threads_with OMP_MAX_ACTIVE_LEVELS=0)" = 1 ] || fail "threads ignores OMP_MAX_ACTIVE_LEVELS"

# A million cells need 0.4 GB, and 900 million 360 GB.
million=(sod mesh.n_theta=1000 mesh.n_r=1000)
TETRAJET_MEMORY_GB=0.3 expect 2 "$TETRAJET" config "${million[@]}"
contains err.txt "need 0.4 GB"
contains err.txt "TETRAJET_MEMORY_GB allows 0.3 GB"
TETRAJET_MEMORY_GB=0.5 expect 0 "$TETRAJET" config "${million[@]}"
TETRAJET_MEMORY_GB=400 expect 0 "$TETRAJET" config sod mesh.n_theta=30000 mesh.n_r=30000
for bad in plenty 64MB -1 0 nan; do
    TETRAJET_MEMORY_GB=$bad expect 2 "$TETRAJET" config sod
    contains err.txt "TETRAJET_MEMORY_GB is '$bad'"
done

# A limit on file size stands in for a full temporary folder.
cramped() (
    trap '' XFSZ
    ulimit -f 1
    exec "$@"
)
mkdir "it's temporary"
export TMPDIR="$SCRATCH/it's temporary"
expect 1 cramped "$TETRAJET" plot heard
contains err.txt "temporary file in $TMPDIR: File too large"
if grep -q "needs gnuplot" err.txt; then fail "gnuplot was blamed for a full folder"; fi
expect 0 "$TETRAJET" plot heard
[ -z "$(ls -A "$TMPDIR")" ] || fail "temporary files were left"
TMPDIR=$SCRATCH/absent expect 0 "$TETRAJET" plot heard
