#!/bin/bash
# Any number of ranks gives the bytes of one, and an error on one rank ends them all.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"
# shellcheck source=tests/cli/launchers.sh
source "$SOURCE/tests/cli/launchers.sh"

need_ranks

once() {
    [ "$(grep -cF -- "$1" err.txt)" = 1 ] || fail "not exactly one '$1' in: $(cat err.txt)"
}

# These tracks come to differ in length, and have to move between the ranks.
SMALL_JET=("${SMALL_JET[@]/mesh.n_theta=8/mesh.n_theta=14}")
expect 0 "$TETRAJET" run "${SMALL_JET[@]}" --out whole
for count in 1 2 3 4; do
    OMP_NUM_THREADS=$((count == 2 ? 2 : 1)) expect 0 ranks $count run "${SMALL_JET[@]}" --out on$count
    same_run whole on$count
    cmp -s whole/snap_00002.h5 on$count/snap_00002.h5 || fail "a snapshot differs on $count ranks"
    [ "$(summary on$count ranks)" = $count ] || fail "the summary does not count $count ranks"
done

# A violent start, in which cells fall back to first order and steps are retried, on the fewest
# tracks that the ranks allow.
violent=(jet mesh.n_theta=8 engine.power=1e-3 engine.lorentz=90 time.max_steps=300 --unverified)
expect 0 "$TETRAJET" run "${violent[@]}" --out violent1
expect 0 ranks 4 run "${violent[@]}" --out violent4
same_run violent1 violent4
[ "$(summary violent4 first_order)" -gt 0 ] || fail "the violent start needs no first order"

# A start from a snapshot, whose old tracks straddle the ranks, and a run from tables.
remapped=(whole/snap_00001.h5 mesh.n_theta=19 time.max_steps=20 --unverified --quiet)
tabled=("$SOURCE/examples/breakout.ini" mesh.n_theta=12 time.max_steps=20 output.plot=false --unverified --quiet)
expect 0 "$TETRAJET" run "${remapped[@]}" --out remapped1
expect 0 ranks 3 run "${remapped[@]}" --out remapped3
same_run remapped1 remapped3
expect 0 "$TETRAJET" run "${tabled[@]}" --out tabled1
expect 0 ranks 3 run "${tabled[@]}" --out tabled3
same_run tabled1 tabled3

# A cone, whose edge cuts a track.
cone=("${SMALL_JET[@]}" engine.kind=cone engine.angle=0.5 mesh.r_min=100 time.end=400)
expect 0 "$TETRAJET" run "${cone[@]}" --out cone1
expect 0 ranks 3 run "${cone[@]}" --out cone3
same_run cone1 cone3

# Scalars, whose extremes lie on different ranks; then a resume, and a start from their snapshot.
printf 'r,theta,rho,p,v_r,a,b\n1,0,9,1,.5,1,0\n2,0,1,1,0,-1,3\n1,3.1416,1,9,0,0,1e30\n2,3.1416,1,1,0,2,0\n' >rough.csv
carried=(table problem.file=rough.csv "scalars.names=a,b" "scalars.ambient=0, 0" mesh.n_theta=8 mesh.n_phi=6
    start.tilt=1 mesh.samples=2 output.snapshots=0 output.plot=false --unverified --quiet)
expect 0 "$TETRAJET" run "${carried[@]}" time.max_steps=40 --out carried1
expect 0 ranks 3 run "${carried[@]}" time.max_steps=20 --out carried3
expect 0 ranks 2 resume carried3 time.max_steps=40
cmp -s carried1/final.h5 carried3/final.h5 || fail "scalars differ between ranks"
dropped=(carried1/final.h5 scalars.names=b scalars.ambient=-1 mesh.n_theta=11 time.max_steps=5 --unverified --quiet)
expect 0 "$TETRAJET" run "${dropped[@]}" --out dropped1
expect 0 ranks 3 run "${dropped[@]}" --out dropped3
same_run dropped1 dropped3

# In 3D, with two bands of rings, odd counts, self-gravity and light; then onto another 3D mesh.
solid=(collapsar mesh.n_theta=18 mesh.n_phi=10 mesh.n_r=12 engine.tilt=0.2 engine.wobble=0.1
    start.perturbation=0.1 radiation.frequencies=1e9 output.snapshots=0 output.plot=false --unverified --quiet)
expect 0 "$TETRAJET" run "${solid[@]}" time.max_steps=70 --out solid1
expect 0 ranks 5 run "${solid[@]}" time.max_steps=40 --out solid5
expect 0 ranks 3 resume solid5 time.max_steps=70 --quiet
same_run solid1 solid5
cmp -s solid1/record.h5 solid5/record.h5 || fail "the 3D record depends on the ranks"
cmp -s solid1/final_angles.csv solid5/final_angles.csv || fail "the 3D tables depend on the ranks"
expect 0 "$TETRAJET" run "${violent[@]}" mesh.n_phi=8 engine.tilt=0.3 --out rough1
expect 0 ranks 4 run "${violent[@]}" mesh.n_phi=8 engine.tilt=0.3 --out rough4
same_run rough1 rough4
[ "$(summary rough4 first_order)" -gt 0 ] || fail "the violent 3D start needs no first order"
resized=(solid1/final.h5 mesh.n_theta=35 mesh.n_phi=6 time.max_steps=2 --unverified --quiet)
expect 0 "$TETRAJET" run "${resized[@]}" --out resized1
expect 0 ranks 4 run "${resized[@]}" --out resized4
same_run resized1 resized4

# Self-gravity adds up the mass of every rank's tracks.
star=(collapsar mesh.n_theta=9 problem.star_mass=3 "problem.star_radius=1e10 cm" "time.end=1.8 s"
    output.snapshots=0 output.plot=false --unverified)
expect 0 "$TETRAJET" run "${star[@]}" --out star1
expect 0 ranks 3 run "${star[@]}" --out star3
once "the jet broke out"
same_run star1 star3
for key in breakout_time jet_energy cocoon_energy axis_lorentz; do
    [ "$(summary star1 $key)" = "$(summary star3 $key)" ] || fail "$key depends on the ranks"
done

# An explosion's figures come from every rank's tracks.
ball=(blast problem.start=point problem.ripple=0.3 mesh.n_theta=9 "time.end=100 yr"
    time.max_steps=500 output.snapshots=0 output.plot=false --unverified --quiet)
expect 0 "$TETRAJET" run "${ball[@]}" --out ball1
expect 0 ranks 3 run "${ball[@]}" --out ball3
[ "$(grep explosion ball1/summary.json)" = "$(grep explosion ball3/summary.json)" ] ||
    fail "the explosion depends on the ranks"

# The photons are freed on every rank, and one of them warns that the shock was slow by then.
freed=(long_grb mesh.n_theta=9 "hydro.transparent_time=0.2 s" "time.end=0.4 s" output.snapshots=0
    output.plot=false --unverified --quiet)
expect 0 "$TETRAJET" run "${freed[@]}" --out freed1
expect 0 ranks 3 run "${freed[@]}" "time.end=0.3 s" --out freed3
once "traps the photons"
expect 0 ranks 2 resume freed3 "time.end=0.4 s" --quiet
same_run freed1 freed3

expect 0 ranks 3 run "${SMALL_JET[@]}" time.end=120 --out relay
expect 0 "$TETRAJET" resume relay time.end=210
expect 3 ranks 4 resume relay time.end=3000 output.wall_limit=1e-9
once "output.wall_limit"
expect 0 ranks 2 resume relay output.wall_limit=0
same_run whole relay

# The coarse run of this study has too few tracks for two ranks.
expect 0 "$TETRAJET" converge "${SMALL_AFTERGLOW[@]}" "time.end=3 yr" --out study1
expect 3 ranks 2 converge "${SMALL_AFTERGLOW[@]}" "time.end=3 yr" output.wall_limit=1e-9 --out study2
once "tetrajet resume study2"
expect 0 ranks 2 resume study2 output.wall_limit=0 --quiet
cmp -s study1/convergence.csv study2/convergence.csv || fail "a study depends on the ranks"
[ "$(summary study2/medium ranks)" = 2 ] || fail "the ranks did not share the medium run"

expect 2 ranks 2 run "${SMALL_JET[@]}" --out whole
once "already holds a run"
expect 2 ranks 3 run "${SMALL_JET[@]/mesh.n_theta=14/mesh.n_theta=4}" --out crowded
once "3 ranks"
[ ! -e crowded ] || fail "bad input left a folder"
expect 1 ranks 3 run "${SMALL_JET[@]}" time.min_dt=100 --out collapsed
once "time step collapsed"
[ -s collapsed/failure.h5 ] || fail "no diagnostic snapshot"

# Failures that only one rank meets: a write on the first, and the parameters on the last.
mkdir -p blocked/snap_00001.h5.tmp
expect 1 ranks 3 run "${SMALL_JET[@]}" --out blocked
once "cannot write blocked/snap_00001.h5"
expect 2 ranks 2 run "${SMALL_JET[@]}" --out split : -np 1 "$TETRAJET" run absent.ini
once "absent.ini"
expect 2 ranks 1 run "${SMALL_JET[@]}" --out split : \
    -np 1 "$TETRAJET" run "${SMALL_JET[@]}" hydro.eos=tm --out split
once "different parameters"

# Memory is counted for each machine. These 40,000 cells need 16 MB, or 8 MB on each of two.
large=(run sod mesh.n_theta=200 mesh.n_r=200 time.max_steps=0 --quiet)
TETRAJET_MEMORY_GB=0.01 expect 2 ranks 2 "${large[@]}" --out together
once "need 0.016 GB"
if [ "$LIBRARY" = mpich ]; then
    # This makes MPICH treat each rank as if it had a machine to itself.
    MPIR_CVAR_NUM_CLIQUES=2 TETRAJET_MEMORY_GB=0.01 expect 0 ranks 2 "${large[@]}" --out apart
fi

# The other commands run once.
expect 0 ranks 2 config jet
cmp -s out.txt <("$TETRAJET" config jet) || fail "config printed something else on two ranks"
