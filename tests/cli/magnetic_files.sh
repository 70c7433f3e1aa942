#!/bin/bash
# What a run with a field writes, and what can go on from it.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/results.sh
source "$SOURCE/tests/cli/results.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"

for name in b_phi Sigma b_comoving magnetic_flux; do
    expect 0 "$TETRAJET" config jet scalars.names=$name
    refused "scalars.names: $name clashes" jet hydro.field=toroidal scalars.names=$name
done
refused "problem.sigma (0.1) needs hydro.field = toroidal" afterglow problem.start=coasting problem.sigma=0.1

# A rotating KEPLER model has its dynamo's field, which is no obstacle to a jet, magnetised or not.
sed -e '2s/$/    B_r    B_phi/' -e '3,$s/$/    1e6    1e9/' "$SOURCE/tests/data/inputs/kepler.presn" >dynamo.presn
for field in none toroidal; do
    expect 0 "$TETRAJET" run table problem.file=dynamo.presn mesh.n_theta=2 hydro.field=$field \
        time.max_steps=0 --unverified --out dynamo-$field
    contains err.txt "its dynamo's field is left out"
    if grep -i "warning.*b_\(phi\|r\)" err.txt; then
        fail "a warning of the dynamo's field"
    fi
done

# A resume has the bits of a run that never stopped, and keeps its field.
shell=("${SMALL_SHELL[@]}" scalars.names=ye scalars.ambient=0.25)
expect 0 "$TETRAJET" run "${shell[@]}" --out whole
expect 0 "$TETRAJET" run "${shell[@]}" time.max_steps=40 --out parts
expect 2 "$TETRAJET" resume parts hydro.field=none
contains err.txt "hydro.field cannot change during a run"
expect 0 "$TETRAJET" resume parts "time.max_steps=$(sed -n 's/^max_steps = //p' whole/parameters.ini)" --quiet
for file in final.h5 final_angles.csv record.h5 lightcurve.csv; do
    cmp whole/$file parts/$file || fail "a resume changes $file"
done

# A start may add a field, but not drop one.
again=(time.max_steps=0 "time.end=100 yr" mesh.n_theta=7 --unverified --quiet)
expect 0 "$TETRAJET" run whole/snap_00001.h5 "${again[@]}" --out remapped
refused "holds a magnetic field, which cannot be dropped" whole/snap_00001.h5 hydro.field=none problem.sigma=0
refused "needs mesh.n_phi = 1" whole/snap_00001.h5 mesh.n_phi=4
expect 0 "$TETRAJET" run "${shell[@]}" hydro.field=none problem.sigma=0 --out plain
expect 0 "$TETRAJET" run plain/snap_00001.h5 hydro.field=toroidal "${again[@]}" --out added

# The record gives the run's own light again.
expect 0 "$TETRAJET" observe whole --unverified --out observed.csv
agree whole/lightcurve.csv observed.csv 1e-9 20 || fail "observe gives other light than the run"

expect 0 "$TETRAJET" converge "${shell[@]}" mesh.n_theta=8 --out study
contains study/convergence.csv lorentz_terminal

# Files of the versions that first held a field open whole.
cp -r "$SOURCE/tests/data/format-5" .
chmod -R u+w format-5
expect 0 "$TETRAJET" export format-5/final.h5 stored.csv --units cgs
contains stored.csv "format_version,b_phi [G],sigma"
expect 0 "$TETRAJET" observe format-5 --unverified --out stored_light.csv
agree format-5/lightcurve.csv stored_light.csv 1e-3 3 || fail "the stored record gives other light"
expect 0 "$TETRAJET" resume format-5 "time.end=2 yr" --quiet

if command -v gnuplot >/dev/null; then
    for run in whole added format-5; do
        expect 0 "$TETRAJET" plot $run
        for picture in final_field field energy_forms; do
            [ -s $run/plots/$picture.png ] || fail "$run has no $picture.png"
        done
    done
    contains whole/index.html 'alt="Its field"'
    contains whole/index.html 'href="#energy_forms"'
fi

need_modules numpy h5py matplotlib
# shellcheck source=tests/cli/module.sh
source "$SOURCE/tests/cli/module.sh"
export TETRAJET SOURCE
"$PYTHON" "$SOURCE/tests/cli/magnetic_files.py"
