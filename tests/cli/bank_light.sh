#!/bin/bash
# observe and fit take a bank: at its runs, between them, outside it, and beside a run that is missing.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
command -v python3 >/dev/null || exit 77

small=(afterglow mesh.n_theta=6 problem.lorentz=30 "time.end=30 yr" radiation.sample_interval=0.05
    radiation.layers=4 output.times= output.plot=false radiation.theta_obs=0.1 --unverified --quiet)
times=(--times "10 d, 20 d, 40 d, 80 d, 160 d, 320 d")
check() {
    python3 "$SOURCE/tests/cli/bank_light.py" "$@"
}

expect 0 "$TETRAJET" bank "${small[@]}" --vary "problem.theta_jet=0.1, 0.3, 0.9" --out hats
middle=hats/runs/problem.theta_jet_0.3
contains err.txt "expect a median error"
contains hats/bank_error.csv "problem.theta_jet,1,"

# At a point of the grid, in any unit, the light is that run's.
expect 0 "$TETRAJET" observe hats "problem.theta_jet=17.188733853925 deg" --out node.csv
cmp node.csv $middle/lightcurve.csv || fail "the bank's light curve is not its run's"

expect 0 "$TETRAJET" observe hats problem.theta_jet=0.2 radiation.reverse_shock=true "${times[@]}"

# refused TEXT ARGUMENT...
refused() {
    expect 2 "$TETRAJET" "${@:2}"
    contains err.txt "$1"
    [ ! -s out.txt ] || fail "'${*:2}' wrote a table"
}
refused "the bank varies problem.theta_jet; give it a value" observe hats
refused "outside the bank's grid" observe hats problem.theta_jet=0.099
refused "outside the bank's grid" observe hats "problem.theta_jet=60 deg"
refused "so can problem.theta_jet" observe hats problem.theta_jet=0.2 problem.n_ambient=2
refused "problem.theta_jet" observe hats problem.theta_jet=wide

# Energy and density only rescale a flow, so between such runs the light is exact, in a wind too.
wind=(problem.medium=wind "problem.theta_jet=0.3")
expect 0 "$TETRAJET" bank "${small[@]}" "${wind[@]}" --vary "problem.energy_iso=1e52 erg, 1e53 erg" \
    --vary "problem.wind_density=1,10" --out scales
direct=("problem.energy_iso=2e52 erg" problem.wind_density=5)
expect 0 "$TETRAJET" run "${small[@]}" "${wind[@]}" "${direct[@]}" --out direct
for kind in --times --image; do
    asked=("$kind" "10 d, 40 d" "radiation.frequencies=100 GHz" radiation.theta_obs=0.5)
    expect 0 "$TETRAJET" observe direct "${asked[@]}" --out "direct$kind.csv"
    expect 0 "$TETRAJET" observe scales "${direct[@]}" "${asked[@]}" --out "between$kind.csv"
    check alike "direct$kind.csv" "between$kind.csv"
done
check pixels between--image.csv between--image_1.csv

# A fit frees the key, and gives the explosion. The bank is so coarse that good data notice.
expect 0 "$TETRAJET" observe hats problem.theta_jet=0.4 radiation.energy_scale=2 "${times[@]}" --out seen.csv
check table seen.csv >fluxes.csv
fit=(fit hats --observed fluxes.csv --free energy_scale)
expect 0 "$TETRAJET" "${fit[@]}" --error-floor 1%
contains err.txt "warning: The bank's interpolation in problem.theta_jet"
check fit hats/fit/fit.json
awk 'NR == 1 || NR % 3 == 2' fluxes.csv >few.csv
expect 0 "$TETRAJET" fit hats --observed few.csv --free energy_scale --error-floor 90% problem.theta_jet=0.4
contains err.txt "with 1 of the keys free"
contains hats/fit/fit.json '"problem.theta_jet": 0.4'
! grep -q warning err.txt || fail "rough data drew a warning: $(cat err.txt)"
refused "outside the bank's grid" "${fit[@]}" problem.theta_jet=1

# A run that is missing costs only the intervals beside it.
rm -r hats/runs/problem.theta_jet_0.1
refused "problem.theta_jet = 0.1, which has not finished" observe hats problem.theta_jet=0.2
expect 0 "$TETRAJET" "${fit[@]}" --error-floor 1%
contains err.txt "have not finished"
contains err.txt "error in problem.theta_jet is not measured"
check fit hats/fit/fit.json
