#!/bin/bash
# plot --observed: its options, what it says of a table, and that limits and errors are drawn.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
command -v gnuplot >/dev/null || exit 77
cp "$SOURCE"/tests/data/inputs/seen* .

expect 0 "$TETRAJET" run afterglow mesh.n_theta=2 radiation.frequencies=3e9 output.snapshots=0 \
    output.plot=false --unverified --quiet --out grb
rm grb/snap_* grb/history.csv

# draw NAME ARGUMENTS...
draw() {
    expect 0 "$TETRAJET" plot grb --observed "${@:2}"
    mv grb/plots/afterglow.png "$1.png"
}

draw minus9 seen_minus9.txt
contains err.txt "2 detections and 1 upper limit"
draw less seen_less_than.txt
cmp minus9.png less.png || fail "two ways to mark a limit give two pictures"
grep -v '^#' seen_minus9.txt >bare.txt
draw listed bare.txt --columns "-, time [d], -, frequency [Hz], flux [uJy], error [uJy]"
cmp minus9.png listed.png || fail "--columns gives another picture"
# The census and the axes stay the same, and only the marks change places.
header='t [d],nu,flux,error\n1,3e9,1e-3,0\n300,3e9,1e3,0\n'
printf '%b' "$header" '10,3e9,1,-9\n20,3e9,1,0\n' >one.csv
printf '%b' "$header" '10,3e9,1,0\n20,3e9,1,-9\n' >other.csv
draw one one.csv
draw other other.csv
! cmp -s one.png other.png || fail "a limit is drawn as a detection"

draw days seen_days_flux_err.csv
contains err.txt "the times have no unit and are taken as seconds"
contains err.txt "of 3 miss the run"
expect 2 "$TETRAJET" plot grb --observed seen_one_band.csv
contains err.txt "--frequency"
draw band seen_one_band.csv --frequency "1 keV"
sed 's/3e-4/4e-4/' seen_one_band.csv >brighter.csv
draw brighter brighter.csv --frequency "1 keV"
! cmp -s band.png brighter.png || fail "points far from the run's frequencies are not drawn"
expect 2 "$TETRAJET" plot grb --observed seen_one_band.csv --frequency "3 kg"
contains err.txt "not a unit of frequency"
draw two seen.ecsv --observed seen_one_band.csv --frequency "1 keV"
contains err.txt "seen.ecsv has its own column of frequencies"
! cmp -s band.png two.png || fail "only the last table is drawn"
draw swift "$SOURCE"/tests/data/inputs/swift_flux.qdp
contains err.txt "from 0.3 to 10 keV are drawn alone"
draw dated "$SOURCE"/tests/data/inputs/time_mjd.ecsv --epoch 58000
contains err.txt "ages count from MJD 58000.0"
expect 2 "$TETRAJET" plot grb --columns "time, flux"
contains err.txt "go with --observed"
