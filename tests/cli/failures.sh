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
# Every other command that writes a file meets that limit in the same way.
expect 0 "$TETRAJET" run "${SMALL_AFTERGLOW[@]}" "time.end=5 yr" --out lit
printf 'time [d],frequency [Hz],flux [mJy],error [mJy]\n300,3e9,1,.1\n500,3e9,.5,.1\n' >seen.csv
mkdir scratch made
# The pipe keeps the messages clear of the limit.
piped() { limited 1 "$@" 2>&1 | cat >&2; }
outgrows() {
    TMPDIR=$PWD/scratch expect 1 piped "$TETRAJET" "$@"
    contains err.txt "File too large"
    [ -z "$(find scratch made -type f ! -name .lock -size +1)$(find . -name '*.tmp' -o -name '*.png.*')" ] ||
        fail "$1 left a temporary or a partial file: $(find scratch made lit)"
}
outgrows observe lit --out made/light.csv
outgrows export lit/final.h5 made/flow.csv
outgrows export lit/final.h5 made/flow.vtu
outgrows fit lit --observed seen.csv --out made/fit
if command -v gnuplot >/dev/null; then outgrows plot lit; fi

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
