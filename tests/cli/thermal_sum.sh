#!/bin/bash
# radiation.thermal: a run's own files, observe, fit, banks and converge have the afterglow plus the
# light of `tetrajet thermal`, whose transport is done once.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"
command -v python3 >/dev/null || exit 77

# lacks FILE TEXT
lacks() {
    ! grep -qF -- "$2" "$1" || fail "$1 has '$2': $(head -c 2000 "$1")"
}

expect 0 "$TETRAJET" run "${SMALL_KILONOVA[@]}" --out merger
[ ! -s err.txt ] || fail "a sound run warns: $(cat err.txt)"
expect 0 "$TETRAJET" thermal merger
contains err.txt "snap_00001.h5, at 1000 s"
cmp out.txt merger/bolometric.csv || fail "the run's luminosity is not the command's"
expect 0 "$TETRAJET" observe merger
cmp out.txt merger/lightcurve.csv || fail "observe does not repeat the run's light curves"
lacks err.txt "packets of light"

# A damaged transport is done again, and one with another seed is kept beside it.
printf 'damage' | dd of="$(ls merger/thermal-cache/*)" bs=1 seek=50000 conv=notrunc status=none
expect 0 "$TETRAJET" observe merger
contains err.txt "sending 10000 packets of light"
cmp out.txt merger/lightcurve.csv || fail "a damaged transport was used"
expect 0 "$TETRAJET" observe merger thermal.seed=2
! cmp -s out.txt merger/lightcurve.csv || fail "another seed got the same transport"
for seed in 1 2; do
    expect 0 "$TETRAJET" observe merger thermal.seed=$seed thermal.opacity_scale=3 radiation.energy_scale=2
    lacks err.txt "packets of light"
done

# Without it, the light is that of a run which never had it.
expect 0 "$TETRAJET" run "${SMALL_KILONOVA[@]}" radiation.thermal=false --out dark
expect 0 "$TETRAJET" observe merger radiation.thermal=false
cmp out.txt dark/lightcurve.csv || fail "thermal light has changed the afterglow"
lacks out.txt thermal
if [ -e dark/thermal-cache ] || [ -e dark/bolometric.csv ]; then fail "a dark run did the transport"; fi
python3 "$SOURCE/tests/cli/thermal_sum.py" "$TETRAJET" sums

# A run that stops says what it lacks, and ends with the same bytes.
expect 0 "$TETRAJET" run "${SMALL_KILONOVA[@]}" "time.end=100 s" --out parts
contains err.txt "time.end is before thermal.snapshot_time"
contains err.txt "has the afterglow alone, since the run has not reached thermal.snapshot_time"
lacks parts/lightcurve.csv thermal
expect 0 "$TETRAJET" resume parts "time.end=100 d" --quiet
cp -r parts young
expect 0 "$TETRAJET" resume parts "time.end=5 yr"
lacks err.txt "packets of light"
cmp parts/lightcurve.csv merger/lightcurve.csv || fail "a resumed run has other light"

expect 2 "$TETRAJET" run "${SMALL_KILONOVA[@]}" scalars.names=other --out nameless
contains err.txt "scalars.names has no ye"
[ ! -e nameless ] || fail "a refused run left a folder"
hot=("${SMALL_KILONOVA[@]}" thermal.snapshot_time=0 problem.entropy=500 time.max_steps=2)
expect 0 "$TETRAJET" run "${hot[@]}" --out hot
contains err.txt "the run has no thermal light: the flow does not yet coast"
contains hot/summary.json finished
expect 2 "$TETRAJET" observe hot
contains err.txt "for the afterglow alone, give radiation.thermal=false"

# A run that starts at 100 days lacks the afterglow of the first days. That matters in the radio, but
# not beside the kilonova.
expect 0 "$TETRAJET" run "${SMALL_KILONOVA[@]}" start.snapshot=young/final.h5 thermal.snapshot_time=0 --out late
early=(--times "1 d, 8 d" radiation.theta_obs=0.5)
expect 0 "$TETRAJET" observe late "${early[@]}" radiation.thermal=false
contains err.txt "no time is covered"
expect 0 "$TETRAJET" observe late "${early[@]}"
[ "$(cut -d, -f2 out.txt | xargs)" = "frequency_hz 500000000000000 500000000000000" ] ||
    fail "not just the optical is covered: $(cat out.txt)"
contains err.txt "lacks some of the flow's own heat"
contains late/lightcurve.csv 0.5,500000000000000,89125.0
lacks late/lightcurve.csv 0.5,3000000000,89125.0
# Ejecta that meet the medium only at 30 days have no afterglow at first, nor any estimate of it. What
# follows bounds it.
expect 0 "$TETRAJET" run "${SMALL_KILONOVA[@]}" engine.power=0 "problem.delay=30 d" "time.start=30 d" \
    "mesh.r_min=1e14 cm" hydro.eos=rc problem.entropy=1e-3 thermal.snapshot_time=0 --out cold
expect 0 "$TETRAJET" observe cold --times "0.2 d" radiation.theta_obs=0.5
awk -F, 'NR > 1 { rows++; optical = $2 == 5e14 && $4 == $8 } END { exit !(rows == 1 && optical) }' out.txt ||
    fail "the kilonova alone is not covered, or its radio tail is: $(cat out.txt)"
contains cold/lightcurve.csv 0.5,500000000000000,17782.7
lacks cold/lightcurve.csv 0.5,3000000000,17782.7
# The afterglow of a run that ends too soon may be anything.
expect 0 "$TETRAJET" run "${SMALL_KILONOVA[@]}" "time.end=1 d" --out short
expect 0 "$TETRAJET" observe short --times "2 d"
contains err.txt "no time is covered"

expect 0 "$TETRAJET" observe merger --times "10 s, 40 d" radiation.frequencies=1e14
contains err.txt "at 10 s, the thermal light is from before the first time of its transport"
contains err.txt "at 3.46e+06 s, over a tenth of a flux is thermal light from transparent ejecta"
expect 2 "$TETRAJET" fit dark --observed merger/lightcurve.csv --error-floor 5% --free heating_scale
contains err.txt "heating_scale needs radiation.thermal=true"

expect 0 "$TETRAJET" bank "${SMALL_KILONOVA[@]}" --vary "problem.wind_mass=0.02, 0.08" --out winds
python3 "$SOURCE/tests/cli/thermal_sum.py" "$TETRAJET" bank
expect 0 "$TETRAJET" bank "${hot[@]}" --vary "problem.wind_mass=0.02, 0.08" --out hots
contains err.txt "give thermal.snapshot_time for one in which they do"
contains err.txt "the bank has no thermal light: the flow does not yet coast"

expect 0 "$TETRAJET" converge "${SMALL_KILONOVA[@]}" mesh.n_theta=6 "time.end=30 d" --out study
python3 "$SOURCE/tests/cli/thermal_sum.py" "$TETRAJET" study

if command -v gnuplot >/dev/null; then
    rm merger/snap_* merger/history.csv
    expect 0 "$TETRAJET" plot merger
    contains merger/index.html '<a href="#thermal">Thermal light</a>'
fi
