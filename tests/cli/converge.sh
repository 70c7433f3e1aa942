#!/bin/bash
# A study is three ordinary runs and their comparison, however often it is stopped.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"

study=("${SMALL_AFTERGLOW[@]}" "output.times=2 yr" "time.end=5 yr")
expect 0 "$TETRAJET" converge "${study[@]}" --out whole
[ ! -s err.txt ] || fail "--quiet printed: $(cat err.txt)"
expect 0 "$TETRAJET" run "${study[@]}" --out plain
same_run plain whole/fine
expect 0 "$TETRAJET" run "${study[@]}" mesh.n_theta=3 --out plain3
same_run plain3 whole/coarse

fixture=$SOURCE/tests/data/convergence-1.csv
[[ $(head -n 1 whole/convergence.csv) == "$(head -n 1 "$fixture")"* ]] || fail "the columns have changed"
[ -z "$(cut -d, -f1-4 whole/convergence.csv | sort | uniq -d)" ] || fail "two rows have one name"
while IFS=, read -r name _; do
    contains whole/convergence.csv "$name,"
done <"$fixture"
[ "$(grep -c ^flux_mjy whole/convergence.csv)" = "$(tail -n +2 plain/lightcurve.csv | wc -l)" ] ||
    fail "the fluxes are not those of lightcurve.csv"

# The script reads the run's own tables. With no errors, only the right values are covered.
mkdir exact
awk -F, -v OFS=, 'NR > 1 { $6 = 1e-10 * ($5 < 0 ? -$5 : $5) } 1' whole/convergence.csv >exact/convergence.csv
if command -v python3 >/dev/null; then
    expect 0 python3 "$SOURCE/tests/converge/covered.py" exact plain
    grep -q '^all .* 100.0% .* 100.0%$' out.txt || fail "the values are not the fine run's: $(cat out.txt)"
    expect 1 python3 "$SOURCE/tests/converge/covered.py" exact plain3
    mkdir timid
    awk -F, -v OFS=, 'NR > 1 { $8 = 0 } 1' exact/convergence.csv >timid/convergence.csv
    expect 1 python3 "$SOURCE/tests/converge/covered.py" timid plain
fi

# Stopped by the clock, carried on by the same command and by `resume`, and then taken further.
short=("${study[@]}" "time.end=3 yr")
expect 3 "$TETRAJET" converge "${short[@]}" output.wall_limit=1e-9 --out relay
contains err.txt "\`tetrajet resume relay\` continues"
expect 3 "$TETRAJET" resume relay
expect 2 "$TETRAJET" plot relay
contains err.txt "has not finished"
expect 0 "$TETRAJET" converge "${short[@]}" --out relay
# A refusal changes nothing, whichever of the runs it comes from.
touch relay/index.html
cp -r relay kept
expect 2 "$TETRAJET" resume relay "time.end=1 yr"
expect 2 "$TETRAJET" resume relay mesh.n_theta=16
mv relay/fine/checkpoint*.h5 .
expect 2 "$TETRAJET" resume relay "time.end=5 yr"
mv checkpoint*.h5 relay/fine
diff -r kept relay || fail "a refused resume changed the study"
expect 0 "$TETRAJET" converge "${short[@]}" --out relay
expect 0 "$TETRAJET" resume relay "time.end=5 yr"
cmp -s whole/convergence.csv relay/convergence.csv || fail "stopping changed the results"

"$TETRAJET" converge "${SMALL_JET[@]}" time.end=1e9 --out signalled 2>err.txt &
wait_for test -e signalled/coarse/checkpoint.h5
kill -TERM $!
status=0
wait $! || status=$?
[ "$status" = 3 ] || fail "a signal gave status $status"

# Nothing is overwritten.
before=$(cat whole/*/summary.json whole/converge.ini whole/convergence.csv)
expect 0 "$TETRAJET" converge "${study[@]}" --out whole
expect 2 "$TETRAJET" converge "${study[@]}" hydro.eos=tm --out whole
contains err.txt "hydro.eos was rc, and is now tm"
expect 2 "$TETRAJET" converge sod --out whole
contains err.txt "problem.name was afterglow"
expect 2 "$TETRAJET" run "${study[@]}" --out whole
expect 2 "$TETRAJET" converge "${study[@]}" --out plain
contains err.txt "already holds a run"
[ "$before" = "$(cat whole/*/summary.json whole/converge.ini whole/convergence.csv)" ] ||
    fail "a finished study was changed"

expect 0 "$TETRAJET" plot whole
[ "$(grep -c '<img' whole/index.html)" = 7 ] || fail "the page lacks a picture"

# In 1D the cells are coarsened. A count of steps ends the fine run, and the others at its time.
expect 0 "$TETRAJET" converge riemann mesh.n_r=40 time.max_steps=10 output.plot=false
contains riemann-001/coarse/parameters.ini "n_r = 10"
[ "$(summary riemann-001/coarse time)" = "$(summary riemann-001/fine time)" ] || fail "the ends differ"
contains riemann-001/convergence.csv "energy_iso,"

expect 0 "$TETRAJET" converge plain/snap_00001.h5 "time.end=2.2 yr" --unverified --out remapped
expect 0 "$TETRAJET" converge "$SOURCE/examples/breakout.ini" mesh.n_theta=16 mesh.n_r=32 \
    time.max_steps=5 output.plot=false --unverified --out tabled
contains tabled/coarse/parameters.ini "n_r = 12"

expect 2 "$TETRAJET" converge jet mesh.n_theta=5 --out low
contains err.txt "at least 6 tracks"
expect 2 "$TETRAJET" converge riemann mesh.n_r=15 --out low
contains err.txt "at least 16 cells"
[ ! -e low ] || fail "bad input left a folder"
