#!/bin/bash
# The commands of docs/how-to/own-data.md at a quarter of the resolution; and what tables do to a resume.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"

# holds FILE ROW CONDITION: an awk condition on a row (2 is the first, 0 the last) of a CSV file,
# whose values are v["name"].
holds() {
    awk -F, -v row="$2" 'NR == 1 { split($0, name) }
        NR > 1 && (NR == row || !row) { for (i = 1; i <= NF; i++) v[name[i]] = $i + 0 }
        function near(a, b, tolerance) { return (a - b) ^ 2 <= (tolerance * b) ^ 2 }
        END { exit !('"$3"') }' "$1" || fail "row $2 of $1 breaks $3"
}

# value FILE COLUMN: in the last row.
value() {
    awk -F, -v wanted="$2" 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == wanted) column = i }
        END { print $column }' "$1"
}

# shellcheck disable=SC2317
tetrajet() {
    local cheaper=(mesh.n_theta=8)
    [[ $* != *n_theta=* ]] || cheaper=(time.max_steps=100)
    [[ $* != *"run table"* ]] || cheaper=(mesh.n_theta=4)
    expect 0 "$TETRAJET" "${@/n_theta=64/n_theta=16}" "${cheaper[@]}" output.plot=false --unverified
}

cp -r "$SOURCE/examples" .
chmod -R u+w examples
LC_ALL=C awk -f examples/polytrope.awk | cmp - examples/star.csv || fail "star.csv is not the script's"
# shellcheck disable=SC2016
sed -n '/^```sh$/,/^```$/{/^```/!p}' "$SOURCE/docs/how-to/own-data.md" >commands.sh
# shellcheck source=/dev/null
source commands.sh

# Half of the 10 solar masses; 1.25e52 erg is 6.9946e-3, and 0.7% of the nozzle is inside the mesh.
holds star/history.csv 2 'near(v["mass"], 5, 0.005)'
holds breakout/history.csv 0 'near(v["engine_energy"], 0.9928 * 6.9946e-3, 1e-3)'
# The star's radius is 2.7e5.
holds breakout/final_angles.csv 2 'v["shock_radius"] > 5e5 && v["lorentz_max"] > 2'
holds finer/history.csv 2 'near(v["time"], 3 / 4.925491e-6, 1e-6) && v["engine_energy"] > 3e-3'
holds finer/history.csv 0 'near(v["time"], 4 / 4.925491e-6, 1e-6) && v["mass_residual"] ^ 2 < 1e-24'

# The page's inflow table runs as it stands.
sed -n '/^t \[ms\]/,/^30, *90/p' "$SOURCE/docs/how-to/own-data.md" >inflow.csv
expect 0 "$TETRAJET" run "${SMALL_JET[@]}" mesh.r_min=300 boundary.inflow_file=inflow.csv \
    engine.power=0 problem.torus_mass=0 --out inflow
holds inflow/history.csv 0 'v["r_min"] == 300 && v["lorentz_max"] > 1.05'

# A jet in mid-flight, whose boundaries have both moved, goes on at other resolutions.
expect 0 "$TETRAJET" run "${SMALL_JET[@]}" mesh.r_max=500 --out jet
holds jet/history.csv 0 'v["r_min"] >= 300 && v["r_max"] > 500'
for tracks in 5 16; do
    expect 0 "$TETRAJET" run jet/final.h5 mesh.n_theta=$tracks time.end=4000 --unverified --out "jet$tracks"
    for column in time r_min r_max mass energy engine_energy; do
        holds "jet$tracks/history.csv" 2 "near(v[\"$column\"], $(value jet/history.csv $column), 1e-12)"
    done
    holds "jet$tracks/history.csv" 0 'v["time"] == 4000 && v["mass_residual"] ^ 2 < 1e-24'
done
holds jet16/history.csv 2 "near(v[\"cells\"], 4 * $(value jet/history.csv cells), 0.1)"
expect 2 "$TETRAJET" config jet/final.h5 hydro.eos=tm spacetime.mass=2
contains err.txt "hydro.eos must be as in the run"
contains err.txt "spacetime.mass must be as in the run"
expect 0 "$TETRAJET" run riemann hydro.eos=gas_radiation hydro.mu=2 time.max_steps=2 --out photons
expect 0 "$TETRAJET" config photons/final.h5
expect 2 "$TETRAJET" config photons/final.h5 hydro.mu=1
contains err.txt "hydro.mu must be as in the run"
expect 2 "$TETRAJET" config jet start.snapshot=jet/history.csv
contains err.txt "not a snapshot"
expect 0 "$TETRAJET" run jet16/parameters.ini time.max_steps=5 --unverified --out again
rm -r jet
expect 0 "$TETRAJET" resume again time.max_steps=1000000000000
cmp again/history.csv jet16/history.csv || fail "a run from a snapshot did not resume to the same bits"

# Each table must still hold the same numbers, wherever it now is.
sed 's/^30,/30000,/' inflow.csv >examples/inflow.csv
driven=(examples/breakout.ini mesh.n_theta=4 boundary.inner=outflow
    boundary.inflow_file=examples/inflow.csv output.plot=false --unverified)
expect 0 "$TETRAJET" run "${driven[@]}" time.max_steps=60 --out whole
expect 0 "$TETRAJET" run "${driven[@]}" time.max_steps=30 --out halves
cp halves/history.csv before.csv
for table in problem.file:star.csv engine.power_file:power.csv boundary.inflow_file:inflow.csv; do
    file=examples/${table#*:}
    mv "$file" kept.csv
    expect 2 "$TETRAJET" resume halves time.max_steps=60
    contains err.txt "${table#*:}: cannot open"
    sed '$s/\(.*\),[^,]*$/\1,0.5/' kept.csv >"$file"
    expect 2 "$TETRAJET" resume halves time.max_steps=60
    contains err.txt "${table%:*} does not hold the numbers"
    { echo "# only a comment is new" && cat kept.csv; } >"$file"
done
expect 2 "$TETRAJET" resume halves time.max_steps=60 engine.power_file=
cmp before.csv halves/history.csv || fail "a refused resume changed the history"
mv examples/star.csv moved.csv
expect 0 "$TETRAJET" export halves/final.h5 cells.csv
expect 0 "$TETRAJET" resume halves time.max_steps=60 problem.file=moved.csv
cmp whole/history.csv halves/history.csv || fail "the resumed run differs from the unbroken one"

# Bad input is refused before anything is written.
refused() {
    local table=$1 message=$2
    printf '%b' "$table" >bad.csv
    expect 2 "$TETRAJET" run table problem.file=bad.csv "${@:3}" --unverified --out none
    contains err.txt "$message"
    [ ! -e none ] || fail "a refused run left a folder"
}
refused 'r,rho,pressure\n1,1,1\n2,-1,1\n' "line 3, column 2 (rho)"
refused 'r,rho,pressure,v_r,v_phi\n1,1,1,0,0\n2,1,1,0.8,0.8\n' "line 3, columns v_r"
refused 'r,rho,pressure\n1,1,1\n' "at least two radii"
refused 'r,rho,pressure\n1e9,1,1\n2e9,1,1\n' "is a unit missing" mesh.r_min=1e9cm mesh.r_max=2e9cm
refused 'r theta rho p\n1 0 1 1\n2 0 1 1\n1 90 1 1\n2 90 1 1\n' "theta [deg]"
refused 'r theta rho p\n1 0 1 1\n2 0 1 1\n1 .2 1 1\n2 .2 1 1\n' "does not cover"
refused 't r rho p\n0 1 1 1\n1 2 1 1\n' "not reflecting" boundary.inflow_file=bad.csv boundary.inner=reflecting
expect 2 "$TETRAJET" run table --unverified --out none
contains err.txt "problem.file is needed"
