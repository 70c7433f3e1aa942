#!/bin/bash
# The magnetised torus: the same bits on any threads and across a resume, and its refusals.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

small=(magnetic_torus mesh.n_theta=12 output.snapshots=0 output.plot=false --unverified --quiet)

for motion in fixed moving; do
    torus=("${small[@]}" "mesh.motion=$motion" mesh.follow=all mesh.follow_speed=0)
    OMP_NUM_THREADS=1 expect 0 "$TETRAJET" run "${torus[@]}" time.max_steps=40 --out "$motion"
    OMP_NUM_THREADS=2 expect 0 "$TETRAJET" run "${torus[@]}" time.max_steps=15 --out "$motion.2"
    OMP_NUM_THREADS=3 expect 0 "$TETRAJET" resume "$motion.2" time.max_steps=40 --unverified
    [ "$(tail -n 1 "$motion/history.csv")" = "$(tail -n 1 "$motion.2/history.csv")" ] ||
        fail "threads or a resume change the torus on a $motion mesh"
done

expect 2 "$TETRAJET" config magnetic_torus hydro.field=none
contains err.txt "needs hydro.field = toroidal"
expect 0 "$TETRAJET" run "${small[@]}" hydro.field=none problem.beta=inf time.max_steps=2 --out bare
expect 2 "$TETRAJET" config magnetic_torus spacetime.metric=minkowski spacetime.spin=0
contains err.txt "needs a black hole"
expect 2 "$TETRAJET" config magnetic_torus spacetime.spin=0
contains err.txt "too close to the hole"

# An edge inside the cusp, unbound or beyond the centre is offered one that gives a torus.
for edge in 1 4.5 20; do
    spinless=(spacetime.metric=trumpet spacetime.spin=0 problem.r_peak=12)
    expect 2 "$TETRAJET" config magnetic_torus "${spinless[@]}" "problem.r_in=$edge"
    offer=$(grep -o 'problem.r_in=[0-9.]*' err.txt)
    expect 0 "$TETRAJET" run "${small[@]}" "${spinless[@]}" "$offer" time.max_steps=2 --out "$edge"
done
