#!/bin/bash
# The light in stored checkpoints and records, of each format version, is still whole.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"

cp -r "$SOURCE/tests/data/sums-1" "$SOURCE/tests/data/format-2" .
chmod -R u+w sums-1 format-2

# Just after the resume the record covers no time at all, and a longer run would not mend that.
cp -r sums-1 brief
expect 0 "$TETRAJET" resume brief "time.end=2.02 yr" --quiet
expect 0 "$TETRAJET" observe brief radiation.epsilon_b=1e-3 --times "1 d"
contains err.txt "cannot be observed anew"

# The first release wrote this checkpoint at 2 years, and resumed.csv when it had gone on to 10.
for end in "4 yr" "10 yr"; do
    expect 0 "$TETRAJET" resume sums-1 "time.end=$end" --quiet
done
grep -qx "model = simple" sums-1/parameters.ini || fail "old sums were continued with another model"
agree sums-1/lightcurve.csv sums-1/resumed.csv 0.02 16 || fail "the first release's light is lost"
expect 0 "$TETRAJET" observe sums-1
cmp -s out.txt sums-1/lightcurve.csv || fail "observe leaves out the old sums"
expect 0 "$TETRAJET" observe sums-1 radiation.epsilon_b=1e-3 --times "30 d"
contains err.txt "cannot be observed anew"
! grep -q "start it earlier" err.txt || fail "old sums are taken for a late start"

# The second release went on from that checkpoint to 4 years, and kept the sums beside its record.
cp -r "$SOURCE/tests/data/sums-2" .
chmod -R u+w sums-2
expect 0 "$TETRAJET" observe sums-2 --out both.csv
agree both.csv sums-2/lightcurve.csv 1e-3 6 || fail "a stored record's sums are lost"
expect 0 "$TETRAJET" resume sums-2 "time.end=10 yr" --quiet
agree sums-2/lightcurve.csv sums-1/resumed.csv 0.02 16 || fail "a stored checkpoint's sums are lost"

expect 0 "$TETRAJET" observe format-2 --out stored.csv
expect 0 "$TETRAJET" resume format-2 "time.end=10 yr" --quiet
expect 0 "$TETRAJET" run format-2/parameters.ini --unverified --quiet --out fresh
agree stored.csv fresh/lightcurve.csv 0.02 9 || fail "the stored record has other light"
agree format-2/lightcurve.csv fresh/lightcurve.csv 0.02 14 || fail "the checkpoint's record is lost"
