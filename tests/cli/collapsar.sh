#!/bin/bash
# What a collapsar reports, across threads, resumes and restarts; and the limits of self-gravity.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"

# between VALUE LOW HIGH
between() {
    awk -v x="$1" -v low="$2" -v high="$3" 'BEGIN { exit !(x + 0 > low && x + 0 < high) }' ||
        fail "$1 is not between $2 and $3"
}

# central_mass FOLDER ROW: row 2 is the first, and $ the last.
central_mass() {
    sed -n "$2p" "$1/history.csv" | cut -d, -f22
}

# on_axis FOLDER COLUMN: at the run's end.
on_axis() {
    awk -F, -v name="$2" 'NR == 1 { while (++k < NF && $k != name); } NR == 2 { print $k }' "$1/final_angles.csv"
}

small=(collapsar mesh.n_theta=6 problem.star_mass=3 "problem.star_radius=1e10 cm" "time.end=2.5 s"
    output.snapshots=5 output.plot=false --unverified)
expect 0 "$TETRAJET" run "${small[@]}" --out whole
contains err.txt "the jet broke out of the star at"
contains err.txt "erg and the cocoon"
contains err.txt "far short of engine.eta = 100"
[ "$(grep -c warning err.txt)" = 1 ] || fail "the preset warns of more than its nozzle: $(cat err.txt)"
contains whole/history.csv ",verified,potential_energy,central_mass"
# Light takes 67700 to leave the star. The engine gives 2.8e-3 in all.
between "$(summary whole breakout_time)" 67700 507600
between "$(summary whole jet_energy)" 0 2.8e-3
between "$(summary whole cocoon_energy)" 1.4e-3 2.9e-3
# The jet is still hot, and has yet to reach its speed.
between "$(on_axis whole lorentz_terminal)" "$(on_axis whole lorentz_mean_outflow)" 100
between "$(central_mass whole '$')" "$(central_mass whole 2)" 3

OMP_NUM_THREADS=3 expect 0 "$TETRAJET" run "${small[@]}" "time.end=2.2 s" --out relay
OMP_NUM_THREADS=2 expect 0 "$TETRAJET" resume relay "time.end=2.5 s"
cmp -s whole/final_angles.csv relay/final_angles.csv || fail "threads or a resume change the flow"
for key in breakout_time jet_energy cocoon_energy; do
    [ "$(summary whole $key)" = "$(summary relay $key)" ] || fail "a resume changes $key"
done

# The figures of the engine's end outlast the run's, and a resume.
expect 0 "$TETRAJET" run "${small[@]}" "engine.duration=2.5 s" "time.end=3 s" --out later
expect 0 "$TETRAJET" resume later "time.end=100 s" output.plot=true
contains err.txt "at 2.5 s, with the engine stopped, the jet holds"
for key in jet_fate breakout_time stop_{time,jet_energy,cocoon_energy,burst_energy} opening_angle axis_lorentz; do
    [ "$(summary whole "$key")" = "$(summary later "$key")" ] || fail "$key is not that of the engine's end"
done
[ "$(summary later stop_jet_energy)" = "$(summary whole jet_energy)" ] || fail "the jet has two energies"
contains later/index.html "Terminal Lorentz factor on the axis"
contains later/index.html 'id="lorentz_terminal"'

# A jet is choked if its engine stops more than a light crossing, 0.33 s, before it would break out.
expect 0 "$TETRAJET" run "${small[@]}" "engine.duration=1 s" "time.end=1.2 s" --out choked
contains err.txt "has not broken out of the star yet"
expect 0 "$TETRAJET" resume choked "time.end=4 s"
contains err.txt "the jet was choked"
[ "$(summary choked jet_fate) $(summary choked breakout_time)" = "choked null" ] || fail "a cocoon counts as a jet"
between "$(on_axis choked shock_radius)" 135400 812000

# No more energy comes out of a narrow wedge than went in.
expect 0 "$TETRAJET" run "${small[@]}" mesh.theta_max=pi/4 mesh.n_theta=3 --out narrow
between "$(summary narrow cocoon_energy)" 1.4e-3 2.9e-3

expect 0 "$TETRAJET" run whole/final.h5 mesh.n_theta=9 "time.end=3 s" time.max_steps=2 --unverified --out finer
contains err.txt "before this run began"
[ "$(summary finer breakout_time)" = null ] || fail "a later run reports a breakout of its own"
between "$(awk "BEGIN { print $(central_mass finer 2) / $(central_mass whole '$') }")" 0.999999 1.000001

expect 0 "$TETRAJET" run "${small[@]}" engine.power=0 boundary.inner=reflecting "time.end=20 s" --out still
contains err.txt "there is no engine"
between "$(awk "BEGIN { print $(central_mass still 2) / $(central_mass still '$') }")" 0.999999 1.000001

# The centre of this star is at a potential of -0.04.
expect 0 "$TETRAJET" run "${small[@]}" "problem.star_radius=500 km" "mesh.r_min=10 km" engine.power=0 \
    time.max_steps=3 --quiet --out compact
[ "$(grep -c "self_gravity is Newtonian" err.txt)" = 1 ] || fail "not one warning of strong gravity"
expect 2 "$TETRAJET" config tov spacetime.self_gravity=true
contains err.txt "own gravity already"
expect 2 "$TETRAJET" run "${small[@]}" problem.star_radius=0.5 mesh.r_max=1e5 --out bare
contains err.txt "inside mesh.r_min"
expect 2 "$TETRAJET" run "${small[@]}" "engine.radius=2e9 cm" --out wide
contains err.txt "engine.radius must be below 1.25e+09 cm"

# A star's file without its gravity, and a polytrope's key beside a file, are both pointed out.
model=("problem.file=$SOURCE/tests/data/inputs/kepler.presn" mesh.n_theta=4 time.max_steps=0 --unverified)
expect 0 "$TETRAJET" run table "${model[@]}" --out loose
contains err.txt "it will expand"
expect 0 "$TETRAJET" run collapsar "${model[@]}" problem.star_mass=20 --out held
contains err.txt "problem.star_mass is changed, but"
contains err.txt "a central mass of"
