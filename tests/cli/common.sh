# shellcheck shell=bash
# Sourced by each test. It moves into an empty folder, which goes when the test ends, and sets
# TETRAJET (the program) and SOURCE (the top of the source tree). Exit 77 to skip a test.
set -euo pipefail

SOURCE=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
TETRAJET=$(realpath "${TETRAJET:-$SOURCE/build/tetrajet}")
SCRATCH=$(mktemp -d)
trap 'chmod -R u+w "$SCRATCH"; rm -rf "$SCRATCH"' EXIT
cd "$SCRATCH"
# A test neither reads nor writes the user's record of the gate.
export XDG_CACHE_HOME=$SCRATCH/.cache XDG_STATE_HOME=$SCRATCH/.state

fail() {
    echo "FAIL: $*" >&2
    exit 1
}

# expect STATUS COMMAND...: the command exits with STATUS. Its output is left in out.txt and err.txt.
expect() {
    local wanted=$1 status=0
    shift
    "$@" >"$SCRATCH/out.txt" 2>"$SCRATCH/err.txt" || status=$?
    [ "$status" = "$wanted" ] || fail "'$*' gave status $status, not $wanted: $(cat "$SCRATCH/err.txt")"
}

# contains FILE TEXT
contains() {
    grep -qF -- "$2" "$1" || fail "$1 lacks '$2': $(head -c 2000 "$1")"
}

# refused TEXT ARGUMENT...: `tetrajet run` refuses these arguments, and says TEXT. A test of another
# command defines its own.
refused() {
    expect 2 "$TETRAJET" run "${@:2}" time.max_steps=0 --unverified --out refused
    contains err.txt "$1"
}
