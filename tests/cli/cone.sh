#!/bin/bash
# The cone engine and inflow tables, as a user meets them. The gate holds their physics.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"

# last RUN COLUMN: its final value in the history.
last() {
    awk -F, -v name="$2" 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) k = i } END { print $k }' "$1/history.csv"
}

holds() {
    awk "BEGIN { exit !($1) }" || fail "$2: not $1"
}

refused() {
    expect 2 "$TETRAJET" run "${cone[@]}" "${@:2}" --out refused
    contains err.txt "$1"
}

plain=(output.snapshots=0 output.plot=false --unverified --quiet)
cone=(collapsar engine.kind=cone mesh.n_theta=6 "mesh.r_min=3e9 cm" "engine.duration=0.5 s" engine.angle=0.3
    hydro.eos=gas_radiation scalars.names=ye scalars.ambient=0.5 engine.scalars=0.1 "time.end=1.5 s" "${plain[@]}")
refused "must be above engine.lorentz" engine.eta=5
refused "more slowly than its sound" engine.lorentz=1
refused "must be above 1.22" engine.lorentz=1.2
refused "enters at mesh.r_min, which must be above 0" mesh.r_min=0 mesh.spacing=uniform
refused "outside the horizon" spacetime.metric=kerr_schild spacetime.mass=3 mesh.r_min=5.9
expect 0 "$TETRAJET" run "${cone[@]}" "engine.radius=1e10 cm" time.max_steps=0 --out idle
contains err.txt "engine.radius is changed, but it is for runs with"

# 5e50 erg is 2.7978e-4 M_sun. Threads and a resume keep the bits, and a snapshot the energy so far.
expect 0 "$TETRAJET" run "${cone[@]}" "output.times=0.2 s" --out whole
holds "($(last whole engine_energy) / 2.7978e-4 - 1)^2 < 1e-8" "the engine's energy"
for residual in mass energy ye_mass; do
    holds "($(last whole ${residual}_residual))^2 < 1e-24" "the ledger of $residual"
done
OMP_NUM_THREADS=2 expect 0 "$TETRAJET" run "${cone[@]}" "output.times=0.2 s" time.max_steps=9 --out resumed
expect 0 "$TETRAJET" resume resumed time.max_steps=100000 --quiet
cmp -s whole/final_angles.csv resumed/final_angles.csv || fail "a resumed cone differs"
expect 0 "$TETRAJET" run whole/snap_00001.h5 mesh.n_theta=9 "${plain[@]}" --out remapped
holds "($(last remapped engine_energy) / $(last whole engine_energy) - 1)^2 < 1e-20" "a start from a snapshot"

# inflow NAME HEADING IN OUT: a cone of 20 degrees for 0.5 s, with these further columns.
inflow() {
    {
        echo "t [s],theta [deg],rho [g/cm3],pressure [dyn/cm2],v_r$2"
        printf '%s\n' {0,0.5},{{0,19.9}",0.02,3e20,0.98$3",{20.1,90}",3e4,1e21,0$4"}
    } >"$1.csv"
    expect 0 "$TETRAJET" run collapsar engine.power=0 mesh.n_theta=6 "mesh.r_min=3e9 cm" "time.end=1 s" \
        "boundary.cut_radius=3.4e9 cm" boundary.inflow_file="$1.csv" "${plain[@]}" --out "$1"
    "$TETRAJET" export "$1/final.h5" "$1/cells.csv"
}

# The light takes gas with tracer 0 for the medium, so no table can give an inflow that.
inflow marked ,tracer ,1 ,1
! grep tracer err.txt || fail "tracer 1 is warned of"
inflow bare "" "" ""
! grep tracer err.txt || fail "a table without a tracer is warned of"
inflow mixed ,tracer ,1 ,0
contains err.txt "list it in scalars.names"
for other in bare mixed; do
    cmp -s marked/cells.csv $other/cells.csv || fail "the $other table gives other gas"
done
holds "$(last bare r_min) > 1.1 * 20316.6" "the inner boundary, after the table's end"

# Initial data may be ejecta or a blast wave, so there the user has to say.
shell=(table problem.file=shell.csv mesh.n_theta=1 mesh.n_r=32 time.max_steps=0 "${plain[@]}")
printf '%s\n' r,rho,pressure,wv_r {10,20},1e-9,1e-15,20 >shell.csv
expect 0 "$TETRAJET" run "${shell[@]}" "radiation.frequencies=1 GHz" --out shining
contains err.txt "has fast or hot gas but no column tracer"
expect 0 "$TETRAJET" run "${shell[@]}" --out dark
! grep tracer err.txt || fail "a run without light is warned of its tracer"
