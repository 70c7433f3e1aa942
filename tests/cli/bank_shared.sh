#!/bin/bash
# A bank has the same runs however its making is stopped, killed or shared among processes.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_bank.sh
source "$SOURCE/tests/cli/small_bank.sh"

bank=("$TETRAJET" bank afterglow --vary "problem.theta_jet=0.1, 0.2, 0.3, 0.4" "${SMALL[@]}")
expect 0 "${bank[@]}" --out whole

# A chain of jobs ends, however short they are.
expect 3 "${bank[@]}" output.wall_limit=1e-6 --out limited
contains err.txt "stopped by output.wall_limit"
[ "$(states limited begun) $(states limited waiting)" = "1 3" ] || fail "$(cat limited/bank.csv)"
expect 3 "$TETRAJET" resume limited
contains limited/runs/*0.1/summary.json '"steps": 1,'
expect 0 "${bank[@]}" --out limited
same_runs whole limited

# together COUNT FOLDER [WRAPPER...]: so many copies at once, as the tasks of a job array.
together() {
    local copies=()
    for ((task = 1; task <= $1; task++)); do
        OMP_NUM_THREADS=1 SLURM_ARRAY_TASK_ID=$task SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_MAX=$1 \
            SLURM_ARRAY_TASK_COUNT=$1 "${@:3}" "${bank[@]}" --out "$2" 2>"$2.$task.txt" &
        copies+=($!)
    done
    for copy in "${copies[@]}"; do wait "$copy" || fail "a copy failed: $(cat "$2".*.txt)"; done
    cat "$2".*.txt >err.txt
    contains err.txt "the bank is complete"
    same_runs whole "$2"
    each_once "$2"
}
together 3 shared
if strace -o /dev/null true; then
    # The first three calls look at the standard streams.
    together 2 lockless env ASAN_OPTIONS=detect_leaks=0 strace -o /dev/null -e inject=fcntl:error=ENOLCK:when=4+
    contains err.txt "no working locks"
fi

# These runs outlast the test, unless they are stopped.
long=(time.max_steps=1000000000 time.cfl=1e-5)
trap 'kill -KILL $(jobs -p) 2>/dev/null || true; rm -rf "$SCRATCH"' EXIT
running() {
    [ "$(find "$1" -name summary.json | wc -l)" = 2 ]
}
# begin FOLDER: sets `parent` and its `workers`.
begin() {
    "${bank[@]}" "${long[@]}" --out "$1" 2>err.txt &
    parent=$!
    eventually running "$1"
    read -ra workers <<<"$(pgrep -P $parent | xargs)"
}
# ends STATUS
ends() {
    local status=0
    wait $parent || status=$?
    [ $status = "$1" ] || fail "status $status, not $1: $(cat err.txt)"
}
is_gone() {
    ! ps -o stat= -p "$1" | grep -qv Z
}
if ! command -v pgrep >/dev/null; then
    echo "SKIP: the rest needs pgrep"
    exit 77
fi

# Runs side by side are not bound to one core.
OMP_PROC_BIND=true begin stopped
if [ -e /proc/self/status ]; then
    grep -qxF "$(grep Cpus_allowed_list /proc/self/status)" "/proc/${workers[0]}"/task/*/status ||
        fail "a run is bound to the first core"
fi
kill -TERM $parent
ends 3
contains err.txt "stopped by SIGTERM"
contains stopped/runs/*0.2/summary.json '"status": "stopped"'

# A run that is killed has failed, and the next one starts.
begin crashed
kill -KILL "${workers[0]}"
eventually test -e crashed/runs/problem.theta_jet_0.3/summary.json
kill -INT $parent
ends 3
contains err.txt "failed: its process was ended by signal 9"

begin killed
kill -KILL $parent
ends 137
for worker in "${workers[@]}"; do eventually is_gone "$worker"; done
expect 0 "$TETRAJET" resume killed time.max_steps=20 "time.cfl=$(sed -n 's/^cfl = //p' whole/runs/*0.1/parameters.ini)"
for run in whole/runs/*; do
    cmp -s "$run/final_angles.csv" "killed/${run#whole/}/final_angles.csv" || fail "$run differs after a kill"
done
