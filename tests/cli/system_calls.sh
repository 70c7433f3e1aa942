#!/bin/bash
# System calls that fail, for a moment or on some file systems, cost no data. strace makes them fail.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"

if ! strace -o /dev/null true; then
    echo "SKIP: strace is missing, or may not trace"
    exit 77
fi

# failing CALLS:error=NAME[:when=N] PATH ARGUMENT...: an empty PATH stands for any.
failing() {
    ASAN_OPTIONS=detect_leaks=0 strace -f -o trace.txt -e "inject=$1" ${2:+-P "$2"} "$TETRAJET" "${@:3}"
}

expect 0 "$TETRAJET" run "${SMALL_JET[@]}" time.max_steps=20 --out whole
expect 0 "$TETRAJET" run "${SMALL_JET[@]}" time.max_steps=10 --out part
onward=(resume "$SCRATCH/trial" time.max_steps=20 --quiet)

# One call after another fails once, until there is none left to fail.
for target in openat:checkpoint.h5 read:checkpoint.h5 pread64:history.csv; do
    for ((when = 1; ; when++)); do
        rm -rf trial
        cp -r part trial
        status=0
        failing "${target%:*}:error=EIO:when=$when" "$SCRATCH/trial/${target#*:}" "${onward[@]}" \
            2>first.txt || status=$?
        grep -q INJECTED trace.txt || break
        [ ! -e trial/checkpoint.damaged ] || fail "$target $when: a sound checkpoint was set aside"
        if [ $status != 0 ]; then
            [ $status = 1 ] || fail "$target $when: status $status"
            contains first.txt "Input/output error"
            cmp -s {part,trial}/checkpoint.h5 || fail "$target $when: the checkpoint has changed"
            expect 0 "$TETRAJET" "${onward[@]}"
        fi
        same_run whole trial
    done
    [ $when -gt 1 ] || fail "$target never failed"
done

# A folder that cannot be looked into is not one without checkpoints.
rm -r trial
cp -r part trial
ASAN_OPTIONS=detect_leaks=0 expect 0 strace -o trace.txt -e 'inject=/access:error=EIO' \
    "--trace-path=$SCRATCH/trial/"{checkpoint.h5,checkpoint.previous.h5,summary.json,final.h5} \
    "$TETRAJET" "${onward[@]}"
contains trace.txt INJECTED
if grep -q "starting again" err.txt; then fail "the run was begun again"; fi

# A file system that cannot sync is no failure, but a sync that loses data is.
for refusal in EINVAL EOPNOTSUPP ENOSYS; do
    expect 0 failing fsync:error=$refusal "" run "${SMALL_JET[@]}" time.max_steps=20 --out $refusal
    contains trace.txt INJECTED
    same_run whole $refusal
done
expect 1 failing fsync:error=EIO "" run "${SMALL_JET[@]}" time.max_steps=20 --out lossy
contains err.txt "Input/output error"

# Without /proc the program still knows its build, and so finds its pass of the gate.
expect 0 failing openat:error=ENOENT:when=1 /proc/self/exe --version
contains trace.txt INJECTED
contains out.txt "$("$TETRAJET" --version | grep '^build ')"
