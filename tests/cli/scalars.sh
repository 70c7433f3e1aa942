#!/bin/bash
# Passive scalars: the errors in their keys, every kind of table, and the files that they reach.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/results.sh
source "$SOURCE/tests/cli/results.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"

expect 0 "$TETRAJET" config jet "scalars.names=$(echo x{1..16})" "scalars.ambient=$(echo {1..16})"
refused "has 17 names, and the limit is 16" jet "scalars.names=$(echo x{1..17})"
refused "longer than 31" jet scalars.names=abcdefghijklmnopqrstuvwxyz789012
refused "Y_e repeats ye" jet scalars.names=ye,Y_e
refused "56ni must begin with a letter" jet scalars.names=56ni
refused "a/b must begin with a letter" jet scalars.names=a/b
for name in rho Tracer density R theta v_r vr mass lorentz time t log_rho r_cm ye_mass track central; do
    refused "scalars.names: $name clashes" jet "scalars.names=ye $name"
done
refused "scalars.ambient needs one value for each" jet scalars.names=a,b scalars.ambient=1
refused "engine.scalars needs one value for each" jet scalars.names=a,b engine.scalars=1,2,3
refused "must be finite" jet scalars.names=a scalars.ambient=inf

printf 'r,rho,pressure,ni56\n1,1,1,0\n2,1,1,1\n' >gas.csv
refused "gas.csv has no column for ni65 of scalars.names; did you mean ni56?" table \
    problem.file=gas.csv scalars.names=ni65
contains err.txt "gas.csv has: r, rho, pressure, ni56"
refused "the list of the columns of" table problem.file=gas.csv problem.columns=r,rho,p,- scalars.names=ni56
refused "kepler.presn has no column for o16" collapsar \
    "problem.file=$SOURCE/tests/data/inputs/kepler.presn" scalars.names=he4,o16
refused "inflow.csv has no column for ye" "$SOURCE/examples/inflow.ini" scalars.names=ye
refused "has no scalar ye; it has none" "$SOURCE/tests/data/format-1/final.h5" scalars.names=ye

# A resume has the bits of a run that never stopped, and keeps its scalars.
jet=("${SMALL_JET[@]}" "scalars.names=ye, debt" "scalars.ambient=0.1, -1e30" "engine.scalars=0.5, 1e30")
expect 0 "$TETRAJET" run "${jet[@]}" --out whole
expect 0 "$TETRAJET" run "${jet[@]}" time.max_steps=40 --out parts
expect 2 "$TETRAJET" resume parts scalars.names=ye,other
expect 0 "$TETRAJET" resume parts "time.max_steps=$(sed -n 's/^max_steps = //p' whole/parameters.ini)" --quiet
cmp whole/final.h5 parts/final.h5 || fail "a resume changes the scalars"

# Tilted ejecta, which the tracks of a 3D mesh cross: threads change no bit.
printf 'r,theta,rho,p,v_r,a,b\n1,0,9,1,.5,1,0\n2,0,1,1,0,-1,3\n1,3.1416,1,9,0,0,1\n2,3.1416,1,1,0,2,0\n' >rough.csv
for threads in 1 3; do
    OMP_NUM_THREADS=$threads expect 0 "$TETRAJET" run table problem.file=rough.csv scalars.names=a,b \
        mesh.n_theta=6 mesh.n_phi=8 start.tilt=1 mesh.samples=1 time.max_steps=30 output.plot=false \
        --unverified --out threads$threads
done
same_run threads1 threads3

TETRAJET_MEMORY_GB=1 expect 0 "$TETRAJET" config jet mesh.n_theta=1000 mesh.n_r=2000
TETRAJET_MEMORY_GB=1 refused "need 1.12 GB" jet mesh.n_theta=1000 mesh.n_r=2000 scalars.names=a,b,c,d

# Files of the versions that first held scalars open whole.
cp -r "$SOURCE/tests/data/format-4" .
chmod -R u+w format-4
expect 0 "$TETRAJET" export format-4/final.h5 stored.csv
awk -F, 'NR == 1 { exit $(NF - 1) != "ye" || $NF != "debt" }' stored.csv || fail "the stored scalars are lost"
expect 0 "$TETRAJET" resume format-4 time.max_steps=6 --quiet

if command -v gnuplot >/dev/null; then
    expect 0 "$TETRAJET" plot format-4
    for picture in final_scalars scalars; do
        [ -s format-4/plots/$picture.png ] || fail "there is no $picture.png"
    done
    contains format-4/index.html 'alt="Its scalars"'
    contains format-4/index.html 'href="#scalars"'
fi

need_modules numpy h5py
export TETRAJET SOURCE
"$PYTHON" "$SOURCE/tests/cli/scalars.py"
