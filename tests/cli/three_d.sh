#!/bin/bash
# A run in 3D from end to end: threads, resumes, stored files, 2D and back, tables, exports, the page.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"
# shellcheck source=tests/cli/results.sh
source "$SOURCE/tests/cli/results.sh"

quiet=(--unverified --quiet)
jet=(jet mesh.n_theta=5 mesh.n_phi=8 engine.tilt=0.3 "engine.precession_period=2 ms" engine.wobble=0.1
    start.perturbation=0.1 output.times=100 output.plot=false "${quiet[@]}")
OMP_NUM_THREADS=1 expect 0 "$TETRAJET" run "${jet[@]}" time.end=300 --out whole
OMP_NUM_THREADS=3 expect 0 "$TETRAJET" run "${jet[@]}" time.end=150 --out relay
OMP_NUM_THREADS=2 expect 0 "$TETRAJET" resume relay time.end=300 --quiet
same_run whole relay

for key in start.tilt engine.tilt engine.wobble; do
    expect 2 "$TETRAJET" config jet $key=0.1
    contains err.txt "$key needs three dimensions"
done
expect 2 "$TETRAJET" config jet mesh.n_theta=1 mesh.n_phi=8
contains err.txt "needs mesh.n_theta above 1"
TETRAJET_MEMORY_GB=8 expect 2 "$TETRAJET" run jet mesh.n_phi=1024 "${quiet[@]}" --out huge
contains err.txt "GB of memory"
[ ! -e huge ] || fail "a refused run left a folder"

cp -r "$SOURCE/tests/data/format-3" .
chmod -R u+w format-3
expect 0 "$TETRAJET" observe format-3 radiation.phi_obs=1 --out stored.csv
expect 0 "$TETRAJET" export format-3/final.h5 stored.vtu
expect 0 "$TETRAJET" resume format-3 "time.end=12 yr" --quiet
expect 0 "$TETRAJET" run format-3/parameters.ini "${quiet[@]}" --out fresh
agree format-3/lightcurve.csv fresh/lightcurve.csv 0.02 15 || fail "the stored 3D run has other light"
expect 0 "$TETRAJET" observe fresh radiation.phi_obs=1 --out fresh.csv
agree stored.csv fresh.csv 0.02 12 || fail "the stored 3D record has other light"
! cmp -s fresh.csv fresh/lightcurve.csv || fail "the observer's azimuth changes nothing"

still=(engine.tilt=0 engine.wobble=0 time.end=400 time.max_steps=0 "${quiet[@]}")
expect 0 "$TETRAJET" run whole/final.h5 mesh.n_phi=1 "${still[@]}" --out flat
expect 0 "$TETRAJET" run flat/final.h5 mesh.n_phi=12 "${still[@]}" --out solid

# The rows come in no order, and the last azimuth repeats the first.
awk 'BEGIN { print "phi [deg],rho,r,theta,pressure"
    for (r = 1; r <= 2; r++) for (phi = 360; phi >= 0; phi -= 10) for (theta = 0; theta < 2; theta++)
        print phi "," 2 + sin(phi * atan2(1, 1) / 45) "," r "," 1.6 * theta ",1" }' >table.csv
table=(table problem.file=table.csv mesh.n_theta=4 time.max_steps=0 output.plot=false "${quiet[@]}")
expect 2 "$TETRAJET" run "${table[@]}" --out refused
contains err.txt "needs mesh.n_phi"
expect 0 "$TETRAJET" run "${table[@]}" mesh.n_phi=16 --out tabled
sed -i 5d table.csv
expect 2 "$TETRAJET" run "${table[@]}" mesh.n_phi=16 --out refused
contains err.txt "rows are missing"

expect 0 "$TETRAJET" converge jet mesh.n_theta=6 mesh.n_phi=8 engine.tilt=0.2 time.end=50 output.times= \
    output.plot=false "${quiet[@]}" --out study
contains study/coarse/parameters.ini "n_phi = 2"
contains study/convergence.csv energy_iso

for format in vtu csv; do
    expect 0 "$TETRAJET" export whole/final.h5 whole.$format
    expect 2 "$TETRAJET" run table problem.file=whole.$format "${quiet[@]}" --out refused
    contains err.txt "export of a 3D run"
done
expect 0 "$TETRAJET" run sod mesh.n_theta=16 mesh.n_phi=64 mesh.n_r=4 time.max_steps=0 --out fine
expect 0 "$TETRAJET" export fine/final.h5 fine.vtu

expect 0 "$TETRAJET" plot whole
[ -s whole/plots/final_across.png ] || fail "the page has no slice across the jet"
contains whole/index.html "Across the axis"

laid_out=(time.max_steps=0 output.plot=false "${quiet[@]}")
mass() {
    awk -F, '/^#/ { next } !column { for (i = 1; i <= NF; i++) if ($i == "mass") column = i; next }
        { mass = $column } END { print mass }' "$1/history.csv"
}
# same_mass A B TOLERANCE: at the ends of two runs.
same_mass() {
    awk -v a="$(mass "$1")" -v b="$(mass "$2")" -v most="$3" 'BEGIN { exit !(a > 0 && (b / a - 1)^2 < most^2) }'
}

# A snapshot's gas has its ripples already, and gets more only if the new run asks.
expect 0 "$TETRAJET" run sod mesh.n_theta=4 mesh.n_phi=8 mesh.n_r=8 start.perturbation=0.2 start.seed=3 \
    "${laid_out[@]}" --out rippled
expect 0 "$TETRAJET" run rippled/final.h5 "${quiet[@]}" --out once
[ ! -s err.txt ] || fail "the keys of the old ripples are warned of: $(cat err.txt)"
same_mass rippled once 1e-13 || fail "a start from a snapshot adds its ripples again"
expect 0 "$TETRAJET" run rippled/final.h5 start.perturbation=0.2 "${quiet[@]}" --out twice
! same_mass rippled twice 1e-6 || fail "a snapshot cannot be given ripples"
for run in once twice; do
    expect 0 "$TETRAJET" run $run/parameters.ini "${quiet[@]}" --out $run.again
    same_run $run $run.again
done

# A tilted table of one hemisphere goes on as its mirror image, and a narrower one is refused.
printf '%s\n' "r,theta [deg],rho,pressure,v_theta" {1,2},{0\,1\,1\,0,45\,9\,1\,0.3,90\,100\,1\,0} >north.csv
printf '%s\n' {1,2},{135\,9\,1\,-0.3,180\,1\,1\,0} | cat north.csv - >both.csv
printf '%s\n' r,theta,rho,pressure {1,2},{0,0.25,0.5},1,1 >cone.csv
leaning=(table mesh.n_theta=4 mesh.n_phi=8 mesh.samples=2 start.tilt=0.8 "${laid_out[@]}")
for half in north both; do
    expect 0 "$TETRAJET" run "${leaning[@]}" problem.file=$half.csv --out $half
done
same_mass north both 1e-10 || fail "a tilted hemisphere is not mirrored"
expect 2 "$TETRAJET" run "${leaning[@]}" problem.file=cone.csv mesh.theta_max=0.5 --out refused
contains err.txt "with start.tilt = 0.8"

# The edge of the mesh may cut through tilted gas.
cut_off() {
    expect 0 "$TETRAJET" run "$@" mesh.n_theta=6 mesh.n_phi=8 "${laid_out[@]}" --out cut
    rm -r cut
    grep -q "warning: start.tilt .* cuts" err.txt
}
cut_off torus start.tilt=0.8 || fail "a torus is cut off in silence"
cut_off afterglow start.tilt=0.45 mesh.theta_max=0.5 || fail "a jet is cut off in silence"
! cut_off torus start.tilt=0.8 mesh.theta_min=0 mesh.theta_max=pi || fail "a whole sphere is warned of"
! cut_off afterglow start.tilt=0.4 || fail "a jet inside the mesh is warned of"

# Inflow follows a table's phi, and a run that is averaged to 2D takes each table's mean.
printf '%s\n' t,phi,rho,pressure,v_r {0,10},{0\,1,2.0944\,2,4.1888\,6},0.01,0.9 >inflow.csv
printf '%s\n' r,phi,rho,pressure {1,3},{0\,1e-3,2.0944\,2e-3,4.1888\,3e-3},1e-5 >lumpy.csv
fed=(table problem.file=lumpy.csv boundary.inflow_file=inflow.csv mesh.n_theta=2 mesh.n_r=16 mesh.samples=1
    mesh.motion=fixed boundary.grow=false time.end=0.5 output.snapshots=0 output.plot=false "${quiet[@]}")
expect 2 "$TETRAJET" run "${fed[@]}" --out refused
contains err.txt "inflow.csv has 3 values of phi"
expect 0 "$TETRAJET" run "${fed[@]}" mesh.n_phi=12 --out fed
expect 0 "$TETRAJET" run fed/snap_00000.h5 mesh.n_phi=1 "${quiet[@]}" --out fed_flat
same_mass fed fed_flat 0.02 || fail "the averaged run has another inflow"
expect 0 "$TETRAJET" resume fed_flat time.end=0.6 --quiet

printf '%s\n' r,phi,rho,pressure {1,2},{0,1.571,3.142},1,1 >half_turn.csv
expect 2 "$TETRAJET" run table problem.file=half_turn.csv mesh.n_theta=4 mesh.n_phi=8 "${laid_out[@]}" --out refused
contains err.txt "does not cover a turn"

# A snapshot's gas is not turned. The tilt that it inherits is no mistake.
expect 0 "$TETRAJET" run sod mesh.n_theta=4 mesh.n_phi=8 mesh.n_r=8 start.tilt=0.2 "${laid_out[@]}" --out leant
expect 0 "$TETRAJET" config leant/final.h5
[ ! -s err.txt ] || fail "an inherited tilt is warned of: $(cat err.txt)"
expect 0 "$TETRAJET" config leant/final.h5 start.tilt=0.5
contains err.txt "warning: start.tilt is changed, but it is for runs with no start.snapshot"

expect 2 "$TETRAJET" converge jet mesh.n_theta=8 mesh.n_phi=8 time.end=1 output.times= output.plot=false \
    "${quiet[@]}" --out refused
contains err.txt "8, 4 and 4 tracks"
contains err.txt "mesh.n_phi = 10 would do"

# The plane through the axis has each of its four fields on both halves, in two rows.
[ "$(od -An -j22 -N2 -tu2 --endian=big whole/plots/final.png)" -gt 1000 ] ||
    fail "the page has each field on one side of the axis only"

# The page never holds a whole snapshot. This stand-in for gnuplot notes its caller's peak memory.
expect 0 "$TETRAJET" run sod mesh.n_theta=32 mesh.n_phi=64 mesh.n_r=160 "${laid_out[@]}" --out large
mkdir spy
cat >spy/gnuplot <<END
#!/bin/bash
awk '/^VmHWM/ { print \$2 }' /proc/\$PPID/status >"$PWD/peak.txt"
cat "$PWD/whole/plots/final.png"
END
chmod +x spy/gnuplot
PATH=$PWD/spy:$PATH expect 0 "$TETRAJET" plot leant
small=$(<peak.txt)
PATH=$PWD/spy:$PATH expect 0 "$TETRAJET" plot large
# The sanitizers keep what has been freed.
grep -qa __asan_init "$TETRAJET" ||
    [ $(($(<peak.txt) - small)) -lt $(($(stat -c %s large/final.h5) / 2048)) ] ||
    fail "the page needs $(<peak.txt) kB, against $small kB for a small run"

# The record of light counts towards the memory, for as many samples as the run can take.
lit=(afterglow mesh.n_theta=16 mesh.n_phi=32)
TETRAJET_MEMORY_GB=0.1 expect 2 "$TETRAJET" config "${lit[@]}"
contains err.txt "the record of light"
TETRAJET_MEMORY_GB=0.1 expect 0 "$TETRAJET" config "${lit[@]}" radiation.frequencies=
TETRAJET_MEMORY_GB=0.1 expect 0 "$TETRAJET" config "${lit[@]}" time.max_steps=10

need_modules vtkmodules h5py matplotlib
PYTHONPATH=$(dirname "$TETRAJET")/python MPLBACKEND=agg "$PYTHON" "$SOURCE/tests/cli/three_d.py"
