#!/bin/bash
# Whatever `export` writes is the same flow when the table preset reads it.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

briefly=(output.plot=false output.snapshots=0 --unverified --quiet)

# same_flow FIRST SECOND TOLERANCE: in the last rows of the two folders' histories.
same_flow() {
    awk -F, -v tolerance="$3" 'FNR == 1 { split($0, name); file++; next }
        { for (i = 1; i <= NF; i++) value[file, name[i]] = $i }
        END { n = split("r_min r_max rho_max lorentz_max mass energy angular_momentum", wanted, " ")
            for (k = 1; k <= n; k++) {
                a = value[1, wanted[k]]; b = value[2, wanted[k]]
                if ((a - b) ^ 2 > (tolerance * a) ^ 2) { print wanted[k], a, b; bad = 1 }
            }
            exit bad }' "$1/history.csv" "$2/history.csv" || fail "$2 is not the flow of $1"
}

# round_trip NAME TOLERANCE PHYSICS ARGUMENTS...
round_trip() {
    local name=$1 tolerance=$2 physics form
    read -ra physics <<<"$3"
    expect 0 "$TETRAJET" run "${@:4}" "${physics[@]}" "${briefly[@]}" --out "$name"
    for form in code.csv cgs.csv code.vtu cgs.vtu; do
        expect 0 "$TETRAJET" export "$name/final.h5" "$name-$form" --units "${form%.*}"
        expect 0 "$TETRAJET" run table "problem.file=$name-$form" "${physics[@]}" time.max_steps=0 \
            "${briefly[@]}" --out "$name-$form.back"
        [ ! -s err.txt ] || fail "$name-$form: $(cat err.txt)"
        same_flow "$name" "$name-$form.back" "$tolerance"
    done
}

# Thin shells at W = 100 on moving tracks; a tube; and curved space, where the metric is averaged
# over each cell anew.
round_trip shell 1e-7 "" afterglow mesh.n_theta=8 time.max_steps=60 radiation.frequencies=
round_trip tube 1e-7 "hydro.eos=ideal hydro.gamma=5/3" riemann time.max_steps=30
round_trip hole 1e-3 "spacetime.metric=isotropic spacetime.mass=3" jet mesh.n_theta=12 \
    time.max_steps=100

# Rows may come in any order, and the run goes on and resumes.
{ head -n 1 shell-cgs.csv && tail -n +2 shell-cgs.csv | sort -r; } >shuffled.csv
expect 0 "$TETRAJET" run table problem.file=shuffled.csv "time.end=1 yr" time.max_steps=0 \
    "${briefly[@]}" --out shuffled
same_flow shell shuffled 1e-7
expect 0 "$TETRAJET" resume shuffled time.max_steps=20 --quiet
expect 0 "$TETRAJET" run shuffled/parameters.ini "${briefly[@]}" --out repeated
cmp shuffled/history.csv repeated/history.csv || fail "parameters.ini does not repeat the run"

expect 0 "$TETRAJET" run table problem.file=hole-cgs.csv time.max_steps=0 "${briefly[@]}" --out flat
contains err.txt "give the spacetime keys and hydro.eos of the run that wrote it"
sed 9d shell-cgs.csv >gap.csv
expect 0 "$TETRAJET" run table problem.file=gap.csv time.max_steps=0 "${briefly[@]}" --out gap
contains err.txt "are rows missing"
head -c 40000 shell-cgs.vtu >cut.vtu
expect 2 "$TETRAJET" run table problem.file=cut.vtu "${briefly[@]}" --out none
contains err.txt "not a whole .vtu file"
expect 0 "$TETRAJET" run table "problem.file=$SOURCE/tests/data/export-1.csv" time.max_steps=0 \
    "${briefly[@]}" --out first-format

# A field comes back too, though the export holds it as the normal observer's. Near a spinning hole
# that observer's axes are not those of wv. Steps or samples would leave cells whose heat is that of
# their entropy, and not of their energy.
{
    echo "r, theta, rho, pressure, v_r, v_theta, v_phi, b_phi"
    for place in 4,0,1,0.1,0.7,0,0,0 4,1.6,1,0.1,0.7,0.2,0.4,-3 9,0,1,0.1,0,0,0,0 9,1.6,1,0.1,0,0,0,1; do
        echo "$place"
    done
} >field.csv
round_trip field 1e-7 hydro.field=toroidal table problem.file=field.csv \
    mesh.n_theta=8 mesh.samples=1 time.max_steps=0
round_trip twisted 1e-3 "hydro.field=toroidal spacetime.metric=kerr_schild spacetime.spin=0.9" table \
    problem.file=field.csv mesh.n_theta=24 mesh.samples=1 time.max_steps=0
for form in csv vtu; do
    expect 0 "$TETRAJET" run table "problem.file=field-code.$form" time.max_steps=0 "${briefly[@]}" \
        --out "bare-$form"
    contains err.txt "to keep it, set hydro.field=toroidal"
done
