#!/bin/bash
# The afterglow's profiles and starts: tables, resumes, and what is refused.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"

cp "$SOURCE/examples/two_components.csv" jet.csv
small=(afterglow mesh.n_theta=6 radiation.frequencies= output.plot=false --unverified --quiet)
tabled=("${small[@]}" problem.profile=table problem.file=jet.csv)

# A resume, on other threads, gives the same bytes; with another table it is refused.
expect 0 "$TETRAJET" run "${tabled[@]}" problem.start=coasting time.max_steps=40 --out whole
[ ! -s err.txt ] || fail "the example is warned of: $(cat err.txt)"
expect 0 "$TETRAJET" run "${tabled[@]}" problem.start=coasting time.max_steps=15 --out parts
sed -i 's/2.0e51/3.0e51/' jet.csv
expect 2 "$TETRAJET" resume parts time.max_steps=40
contains err.txt "problem.file"
sed 's/^#.*/# The same numbers, elsewhere./' "$SOURCE/examples/two_components.csv" >moved.csv
OMP_NUM_THREADS=2 expect 0 "$TETRAJET" resume parts time.max_steps=40 problem.file=moved.csv
cmp -s whole/history.csv parts/history.csv || fail "the resumed run differs"

# says TEXT STATUS ARGUMENTS...
says() {
    rm -rf out
    expect "$2" "$TETRAJET" run "${@:3}" time.max_steps=0 --out out
    contains err.txt "$1"
}

# table_says TEXT STATUS ROWS [ARGUMENTS...]
table_says() {
    printf '%b' "$3" >jet.csv
    says "$1" "$2" "${tabled[@]}" "${@:4}"
}

head='theta, energy_iso [erg], lorentz\n'
table_says "line 3, column theta: 20 radians" 2 "${head}0, 1e52, 9\n20, 1e51, 3\n"
table_says "line 2, column lorentz: 0.9" 2 "${head}0, 1e52, 0.9\n0.2, 1e51, 3\n"
table_says "line 3" 2 "${head}0, 1e52, 9\n0.2, -1e51, 3\n"
table_says "at least two rows" 2 "${head}0.2, 1e52, 9\n"
table_says "some energy" 2 "${head}0, 0, 9\n0.2, 0, 3\n"
table_says "above 1" 2 "${head}0, 1e52, 1\n0.2, 1e51, 1\n" problem.start=coasting
table_says "no energy between" 2 "${head}0, 1e52, 9\n0.2, 1e51, 3\n" mesh.theta_min=0.3
table_says "column lorentz is for" 0 "${head}0, 1e52, 9\n0.2, 1e51, 3\n"
bare='theta, energy_iso\n0, 1e52\n0.2, 1e51\n'
table_says "energy_iso [erg]" 2 "$bare"
table_says "energy_iso [erg]" 2 "$bare" problem.start=coasting
expect 2 "$TETRAJET" config afterglow problem.profile=table problem.file=jet.csv
contains err.txt "energy_iso [erg]"
printf 'theta, energy_iso\n0, 0.01\n0.2, 0.001\n' >jet.csv
expect 0 "$TETRAJET" config afterglow problem.profile=table problem.file=jet.csv

says "needs problem.file" 2 "${small[@]}" problem.profile=table
says "needs problem.profile = table" 2 "${small[@]}" problem.file=jet.csv
says "too long" 2 "${small[@]}" problem.start=coasting "problem.shell_duration=1 yr"
says "too short" 2 "${small[@]}" problem.start=coasting "problem.shell_duration=1e-6 s"
says "problem.medium = wind" 0 "${small[@]}" problem.wind_density=0.1
says "problem.start = coasting" 0 "${small[@]}" "problem.shell_duration=1 s"
says "gaussian or power_law" 0 "${small[@]}" problem.theta_wing=0.5

# Until a shell slows, its light below the cooling break goes as the swept mass, and so as t^3.
# Every row must lie on that line, although the run lacks the medium within its start.
expect 0 "$TETRAJET" run afterglow problem.start=coasting problem.lorentz=30 problem.shell_load=1e-6 \
    "problem.shell_duration=1 s" problem.theta_jet=pi/2 mesh.n_theta=1 mesh.n_r=100 "time.end=20 d" \
    radiation.theta_obs=0 radiation.frequencies=1e15 radiation.epsilon_b=1e-6 output.times= \
    output.plot=false --unverified --quiet --out rise
awk -F, 'NR > 1 { level = $4 / $3^3; if (NR == 2 || level < low) low = level; if (level > high) high = level }
    END { print NR - 1, "rows, from", low, "to", high; exit !(NR > 3 && low > 0.92 * high) }' \
    rise/lightcurve.csv || fail "a coasting shell's light does not rise as t^3"

# Its shocked medium is about R / 12 W^2 deep, and these cells are a third of that or more.
coasting=("${small[@]}" problem.start=coasting problem.lorentz=30)
says "refine.crossing_min to 0.06" 0 "${coasting[@]}" refine.crossing_min=0.2
says "refine.aspect_min to 7" 0 "${coasting[@]}" refine.aspect_min=3e-4

# Slow wings that start as blast waves do not hide the peak of the core, which still coasts.
expect 0 "$TETRAJET" run "${coasting[@]}" problem.profile=gaussian "time.end=1 yr" \
    mesh.n_theta=8 "problem.shell_duration=1 s" radiation.frequencies=5e14 --out wings
expect 0 "$TETRAJET" observe wings radiation.theta_obs=0 --times "1e4 s"
[ "$(wc -l <out.txt)" = 2 ] || fail "the first peak of a Gaussian jet has no row"
