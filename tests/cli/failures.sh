#!/bin/bash
# A run that cannot go on says why, and leaves what it had written whole.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"

expect 0 "$TETRAJET" run "${SMALL_JET[@]}" --out whole
expect 0 "$TETRAJET" run "${SMALL_JET[@]}" time.max_steps=5 --out full
cp full/checkpoint.h5 full/final.h5 .

# A limit on file size stands in for a full disk: first for parameters.ini, then for a checkpoint.
limited() (
    ulimit -f "$1"
    exec "${@:2}"
)
for kibibytes in 1 24; do
    expect 1 limited $kibibytes "$TETRAJET" resume full time.max_steps=50
    contains err.txt "cannot write full/"
    contains err.txt "File too large"
    cmp -s checkpoint.h5 full/checkpoint.h5 || fail "the checkpoint was harmed"
    cmp -s final.h5 full/final.h5 || fail "final.h5 was harmed"
    if compgen -G 'full/*.tmp' >/dev/null; then fail "a temporary file was left"; fi
done
# And each file in turn meets a device that is always full.
for file in checkpoint.h5 summary.json snap_00001.h5 final.h5; do
    ln -s /dev/full "full/$file.tmp"
    expect 1 "$TETRAJET" resume full time.max_steps=1000000000000
    contains err.txt "cannot write full/$file: No space left on device"
done
expect 0 "$TETRAJET" resume full time.max_steps=1000000000000
same_run whole full

touch file
expect 1 "$TETRAJET" run "${SMALL_JET[@]}" --out file/below
contains err.txt "cannot make the folder file/below"
# Root can write anywhere, unless it gives up that right.
ordinary=(env)
[ "$(id -u)" != 0 ] || ordinary=(setpriv --bounding-set=-dac_override --inh-caps=-dac_override)
mkdir -m 555 sealed
if "${ordinary[@]}" test ! -w sealed; then
    expect 1 "${ordinary[@]}" "$TETRAJET" run "${SMALL_JET[@]}" --out sealed
    contains err.txt "Permission denied"
    chmod a-w full
    expect 1 "${ordinary[@]}" "$TETRAJET" resume full
    contains err.txt "Permission denied"
    same_run whole full
fi

# A collapsed time step.
expect 1 "$TETRAJET" run "${SMALL_JET[@]}" time.min_dt=100 --out collapsed
contains err.txt "time step collapsed"
contains err.txt "rho = "
if [ ! -s collapsed/failure.h5 ] || [ -e collapsed/final.h5 ]; then fail "no diagnostic snapshot"; fi
[ "$(summary collapsed status)" = failed ] || fail "not marked as failed"
expect 0 "$TETRAJET" resume collapsed time.min_dt=0
same_run whole collapsed
