#!/bin/bash
# What a run says of its outflow: the energy that leaves the domain, and the merger's unbound mass.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

# within FOLDER KEY LOW HIGH: that key of the summary lies between them.
within() {
    awk -v key="\"$2\":" -v low="$3" -v high="$4" \
        '$1 == key { found = $2 + 0 >= low && $2 + 0 <= high } END { exit !found }' "$1/summary.json" ||
        fail "$2 is not from $3 to $4: $(cat "$1/summary.json")"
}

# A cold shell at 0.5 c, with the same mass at each radius from 10 to 20. Half has left by t = 10.
printf 'r,rho,pressure,v_r\n10,4,4e-8,0.5\n20,1,1e-8,0.5\n' >shell.csv
shell=(run table problem.file=shell.csv mesh.n_theta=1 mesh.n_r=200 mesh.r_min=10 mesh.r_max=20
    mesh.motion=fixed boundary.grow=false boundary.inner=reflecting boundary.outer=outflow
    output.plot=false --unverified --quiet)
expect 0 "$TETRAJET" "${shell[@]}" time.end=10 --out half
contains err.txt "% of the outflow's energy has left through the boundaries"
within half outflow_lost 0.495 0.505

expect 0 "$TETRAJET" "${shell[@]}" time.end=0.1 --out resumed
[ ! -s err.txt ] || fail "a loss of 0.5% gave a warning: $(cat err.txt)"
expect 0 "$TETRAJET" "${shell[@]}" time.end=7 --out later
expect 0 "$TETRAJET" resume later time.end=10 --quiet --unverified
contains err.txt "% of the outflow's energy has left"
[ "$(grep outflow_lost later/summary.json)" = "$(grep outflow_lost half/summary.json)" ] ||
    fail "a resume changed the loss"

# Neither accretion nor the cut of the torus is a loss.
expect 0 "$TETRAJET" run jet mesh.n_theta=8 "time.end=40 ms" output.plot=false --unverified --quiet \
    --out jet
[ ! -s err.txt ] || fail "the jet gave a warning: $(cat err.txt)"

merger=(run merger mesh.n_theta=4 time.max_steps=0 --unverified)
expect 0 "$TETRAJET" "${merger[@]}" --out stock
contains err.txt "an unbound mass of 0.000767 M_sun"
within stock unbound_mass 7.6e-4 7.7e-4
expect 0 "$TETRAJET" "${merger[@]}" problem.unbound_mass=0.02 --out heavy
within heavy unbound_mass 0.02 0.02
expect 2 "$TETRAJET" "${merger[@]}" problem.unbound_mass=0.02 problem.cloud_mass=0 --out empty
contains err.txt "problem.unbound_mass cannot be met"

# The explosion is measured once, at the same step however the run is done.
ball=(run blast problem.start=point problem.ripple=0.3 mesh.n_theta=6 mesh.theta_max=pi
    "time.end=100 yr" output.plot=false output.snapshots=0 --unverified --quiet)
expect 0 "$TETRAJET" "${ball[@]}" time.max_steps=700 --out ball
within ball explosion_energy_erg 0.97e52 1.03e52
expect 0 "$TETRAJET" "${ball[@]}" time.max_steps=3 --out pieces
for steps in 700 750; do
    OMP_NUM_THREADS=2 expect 0 "$TETRAJET" resume pieces time.max_steps=$steps --quiet
    [ "$(grep explosion ball/summary.json)" = "$(grep explosion pieces/summary.json)" ] ||
        fail "a resume changed the explosion: $(grep explosion ball/summary.json pieces/summary.json)"
done

# Round-off in a velocity is no outflow, and does not widen the domain.
printf 'r,rho,pressure,v_r\n10,1,1,1e-17\n20,1,1,1e-17\n' >still.csv
expect 0 "$TETRAJET" run table problem.file=still.csv problem.ambient_rho=1 mesh.n_theta=4 \
    time.max_steps=0 --unverified --out still
[ "$(sed -n 2p still/history.csv | cut -d, -f6)" = 20 ] || fail "round-off widened the domain"
