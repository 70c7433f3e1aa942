#!/bin/bash
# Light curves leave the flow alone, keep their bytes however a run is done, and reach its page.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"

same_light() {
    cmp -s whole/lightcurve.csv "$1/lightcurve.csv" || fail "lightcurve.csv differs in $1"
}

expect 0 "$TETRAJET" run "${SMALL_AFTERGLOW[@]}" "time.end=8 yr" --out whole
[ "$(head -n 1 whole/lightcurve.csv)" = "$(head -n 1 "$SOURCE/tests/data/lightcurve-1.csv")" ] ||
    fail "the columns have changed"
[ "$(awk -F, 'NR > 1 && $4 > 0' whole/lightcurve.csv | wc -l)" -gt 50 ] || fail "too little light"

expect 0 "$TETRAJET" run "${SMALL_AFTERGLOW[@]}" "time.end=8 yr" radiation.frequencies= --out dark
cmp -s whole/history.csv dark/history.csv || fail "radiation altered the flow"
[ ! -e dark/lightcurve.csv ] || fail "a light curve without radiation"

OMP_NUM_THREADS=3 expect 0 "$TETRAJET" run "${SMALL_AFTERGLOW[@]}" "time.end=8 yr" --out threads
same_light threads

# What a shorter run calls complete, the longer one must not change. Only the average over ripples
# widens, in the last three rows of a curve.
expect 0 "$TETRAJET" run "${SMALL_AFTERGLOW[@]}" "time.end=8 yr" time.max_steps=0 --out relay
[ "$(wc -l <relay/lightcurve.csv)" = 1 ] || fail "light from a run without steps"
expect 0 "$TETRAJET" resume relay "time.end=5 yr" time.max_steps=1000000 --quiet
[ "$(wc -l <relay/lightcurve.csv)" -gt 10 ] || fail "no light from the shorter run"
awk -F, 'NR == FNR { row[$1, $2, $3] = $0; flux[$1, $2, $3] = $4; next }
    row[$1, $2, $3] != $0 && (++moved[$1, $2] > 3 || ($4 - flux[$1, $2, $3])^2 > (0.005 * $4)^2) {
        print $0, flux[$1, $2, $3]
        bad = 1
    }
    END { exit bad }' whole/lightcurve.csv relay/lightcurve.csv || fail "an incomplete row was shown"
expect 2 "$TETRAJET" resume relay radiation.p=2.2
contains err.txt radiation.p
expect 0 "$TETRAJET" resume relay "time.end=8 yr" --quiet
same_light relay

expect 2 "$TETRAJET" config afterglow radiation.p=2
contains err.txt radiation.p
contains err.txt radiation.gamma_max=1e8
expect 0 "$TETRAJET" config afterglow radiation.p=2 radiation.gamma_max=1e8
expect 2 "$TETRAJET" config afterglow radiation.reverse_p=1.5 radiation.gamma_max=1e8
contains err.txt radiation.reverse_gamma_max=1e8
expect 2 "$TETRAJET" config afterglow radiation.gamma_max=1e16
contains err.txt "radiation.gamma_max is at most"
expect 2 "$TETRAJET" config afterglow radiation.epsilon_e=0.7 radiation.epsilon_b=0.7
contains err.txt "more than 1"
expect 2 "$TETRAJET" config afterglow radiation.theta_obs=
contains err.txt "at least one angle"

command -v gnuplot >/dev/null || exit 0
printf 'time [d], frequency [GHz], flux [mJy], error [mJy]\n100,3,1,0.2\n200,3,x,0.1\n' >seen.csv
expect 2 "$TETRAJET" plot whole --observed seen.csv
contains err.txt "line 3"
sed -i 's/x,/0.5,/' seen.csv
cp "$SOURCE/tests/data/lightcurve-1.csv" dark/lightcurve.csv
expect 0 "$TETRAJET" plot dark
mv dark/plots/afterglow.png plain.png
expect 0 "$TETRAJET" plot dark --observed seen.csv
contains dark/index.html 'id="afterglow"'
! cmp -s plain.png dark/plots/afterglow.png || fail "the observations were not drawn"

# Light curves with no rows are named, with the remedy, even in a quiet run.
expect 0 "$TETRAJET" run "${SMALL_AFTERGLOW[@]}" "time.end=5 yr" "radiation.time_min=50 yr" --out unseen
contains err.txt "unseen/lightcurve.csv has no rows, because"
contains err.txt "resume it with a later time.end"
expect 0 "$TETRAJET" run "${SMALL_AFTERGLOW[@]}" "radiation.theta_obs=0, 1.5" "time.end=3 yr" --out sideways
contains err.txt "has no rows for theta_obs = 1.5, at 3 of the 3"
! grep -q "theta_obs = 0" err.txt || fail "a curve with rows is called empty"

# From the axis the centroid is round-off, so it gets no charts, and the picture is less tall.
if command -v gnuplot >/dev/null; then
    height() { od -An -j20 -N4 -tu4 --endian=big "$1/plots/afterglow.png"; }
    for angle in 0 0.1; do
        expect 0 "$TETRAJET" run "${SMALL_AFTERGLOW[@]}" radiation.theta_obs=$angle "time.end=5 yr" \
            "radiation.frequencies=1e9, 1e15" --out "from$angle"
        expect 0 "$TETRAJET" plot "from$angle"
    done
    [ "$(height from0)" -lt "$(height from0.1)" ] || fail "the page draws centroids seen from the axis"
fi
