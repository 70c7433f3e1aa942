#!/bin/bash
# What a run leaves in its folder, and that neither outputs nor threads alter the flow.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"

expect 0 "$TETRAJET" run "${SMALL_JET[@]}" --out deep/whole
mv deep/whole whole
[ ! -s err.txt ] || fail "--quiet is not quiet: $(cat err.txt)"
for file in parameters.ini snap_0000{0,1,2}.h5 final.h5 history.csv summary.json checkpoint.h5; do
    [ -s "whole/$file" ] || fail "no $file"
done
contains whole/history.csv "time,step,dt,cells,r_min,r_max,rho_max,lorentz_max,mass,energy,angular_momentum,engine_energy,mass_residual"
contains whole/parameters.ini "# verified: false"
[ "$(summary whole verified)/$(summary whole status)/$(summary whole time)" = false/finished/3000 ] ||
    fail "wrong summary: $(cat whole/summary.json)"
[ "$(tail -n 1 whole/history.csv | cut -d, -f1,2)" = "3000,$(summary whole steps)" ] ||
    fail "the history does not close on the last step"
awk -F, 'NR > 1 && !($13 < 1e-10 && $13 > -1e-10) { exit 1 }' whole/history.csv || fail "mass is lost"

# parameters.ini repeats the run, here on three threads.
OMP_NUM_THREADS=3 expect 0 "$TETRAJET" run whole/parameters.ini --unverified --out repeat
same_run whole repeat
contains err.txt "step $(summary whole steps)"

expect 0 "$TETRAJET" run "${SMALL_JET[@]}" output.snapshots=9 output.spacing=log --out pictured
[ -s pictured/snap_00010.h5 ] || fail "too few snapshots"
cmp -s whole/history.csv pictured/history.csv || fail "snapshots altered the flow"

# A folder is never used twice, and bad input leaves none.
expect 2 "$TETRAJET" run "${SMALL_JET[@]}" time.max_steps=1 --out whole
contains err.txt "already holds a run"
same_run whole repeat
expect 2 "$TETRAJET" run "${SMALL_JET[@]}" mesh.n_thta=4 --out misspelt
[ ! -e misspelt ] || fail "bad input left a folder"
for number in 001 002; do
    expect 0 "$TETRAJET" run "${SMALL_JET[@]}" time.max_steps=0
    [ -s "jet-$number/final.h5" ] || fail "no jet-$number"
done
