#!/bin/bash
# The lines with which a run begins, and the warnings that even a quiet run shows.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
cp "$SOURCE"/tests/data/inputs/* .

begin() {
    rm -rf out
    expect 0 "$TETRAJET" run "$@" mesh.n_theta=8 time.max_steps=0 --unverified --out out
}

# warns TEXT ARGUMENTS...
warns() {
    begin "${@:2}" --quiet
    contains err.txt "$1"
    ! grep -v '^tetrajet: warning: ' err.txt || fail "a quiet run said more than its warnings"
}

silent() {
    begin "$@" --quiet
    [ ! -s err.txt ] || fail "'$*' said: $(cat err.txt)"
}

# A shell of 1 g/cm3 from 1e9 to 2e9 cm at W = 10 has 1.4746e-4 M_sun, and 9 c^2 of that.
begin table problem.file=four_velocity.csv mesh.r_max=1.9999999e9cm boundary.grow=false
contains err.txt "read: r [cm], rho [g/cm3], pressure [dyn/cm2], lorentz, wv_r [c]"
contains err.txt "from r = 1e+09 to 2e+09 cm"
contains err.txt "over the whole sphere that is 0.00014746 M_sun and 2.372e+51 erg"
begin table problem.file=kepler.presn
contains err.txt "is a KEPLER model"
contains err.txt "ignored: grid, cell temperature, stability, NETWORK, He4"
contains err.txt "5.2989 M_sun inside 4.174e+10 cm (0.6 R_sun)"
# 2e51 erg/s x 0.1 s x (1 - exp(-0.3))
begin jet
contains err.txt "the engine gives 5.184e+49 erg to each hemisphere, 1.037e+50 erg in all"
# 1e52 erg/s x 0.1 s x (1 - exp(-0.3)). What the cells get is that integral up to their time.
begin gw170817
contains err.txt "the engine gives 2.592e+50 erg to each hemisphere"
expect 0 "$TETRAJET" run gw170817 mesh.n_theta=8 time.max_steps=20 --unverified --quiet --out gw
awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i }
    END { exact = 1e51 * (1 - exp(-$at["time"] * 4.925491e-6 / 0.1))
          ratio = $at["engine_energy"] * 1.787094e54 / exact
          print ratio; exit !(ratio > 0.999 && ratio < 1.001) }' gw/history.csv ||
    fail "the engine of gw170817 gives another energy"
printf 't [s],power [erg/s]\n0,0\n4,1e50\n' >ramp.csv
begin jet engine.power_file=ramp.csv "time.end=2 s"
contains err.txt "2e+50 erg to each hemisphere, 4e+50 erg in all, from t = 0 to 4 s; 25% of it"

warns "which is 6.18e+22 g/cm3; for cgs write rho [g/cm3]" table problem.file=star_cgs_no_units.csv
contains err.txt "which is 6.16e+15 cm; for cgs write r [cm]"
printf 'r rho p\n0.1 1e3 1e19\n0.6 1 1e15\n' >solar_radii.txt
warns "for cgs write p [dyn/cm2]" table problem.file=solar_radii.txt
warns "which is 7.26e+110 erg/s; for cgs write power [erg/s]" jet engine.power_file=power_no_units.csv
contains err.txt "write t [s]"
warns 'which is 1.48e+33 cm; did you mean "1e+28 cm"?' bare_distance.ini
warns 'did you mean "40 Mpc"?' afterglow radiation.distance=40
warns 'did you mean "1e+52 erg"?' afterglow problem.energy_iso=1e52 time.end=1e40
warns 'did you mean "2e+51 erg/s"?' jet engine.power=2e51
warns 'did you mean "30 s"?' table problem.file=kepler.presn time.end=30 mesh.r_min=1e9cm
warns 'did you mean "2.5e+09 cm"?' table problem.file=kepler.presn engine.power=1e-9 engine.radius=2.5e9
warns "for cgs write 1e-09 g/cm3" table problem.file=kepler.presn problem.ambient_rho=1e-9
warns "radiation.redshift = 2 is near 4.8e+28 cm" redshift_only.ini
printf 't [s],rho [g/cm3],p [Ba],vx\n0,1,1e20,0.5\n' >inflow.csv
warns "column vx is ignored, but it looks like a velocity" jet boundary.inflow_file=inflow.csv
expect 0 "$TETRAJET" config bare_distance.ini
contains err.txt "did you mean"

silent table problem.file=tracer_roundoff.csv
printf 'r rho p\n1 4 10\n2 1 1\n' >no_scale.txt
silent table problem.file=no_scale.txt
silent table problem.file=mesa_linear.data
silent afterglow radiation.redshift=0.0098 "radiation.distance=40.7 Mpc"
silent afterglow "radiation.distance=1e28 code"
silent jet time.end=5000 engine.radius=60 engine.power=1e-8 mesh.r_max=2000
silent table problem.file=star_cgs_no_units.csv "problem.columns=r [cm], rho [g/cm3], p [dyn/cm2]"
cp out/parameters.ini printed.ini
silent printed.ini
expect 0 "$TETRAJET" config --presets
cut -d' ' -f1 out.txt | while read -r preset; do
    "$TETRAJET" config "$preset" >printed.ini
    expect 0 "$TETRAJET" config printed.ini
    [ ! -s err.txt ] || fail "the preset $preset, printed, is doubted: $(cat err.txt)"
done

# A cone of 0.2 rad with 1e53 erg holds 9.967e50 erg, however narrow the mesh around it.
begin afterglow mesh.theta_max=0.5
contains err.txt "with its mirror image that is"
awk '/mirror image/ { exit !(($(NF - 1) / 1.9933e51 - 1)^2 < 1e-4) }' err.txt || fail "a jet is scaled to the sphere"
warns "this run has one jet" afterglow mesh.theta_max=pi
warns "this run has one jet" afterglow mesh.theta_max=pi problem.profile=gaussian
silent afterglow mesh.theta_max=pi radiation.counter_jet=false
silent afterglow mesh.theta_max=pi problem.theta_jet=pi

printf 'v,theta [deg],mass\n0.1,45,1e-3\n0.2,45,1e-3\n0.1,135,3e-3\n0.2,135,3e-3\n' >both_halves.csv
warns "beyond mesh.theta_max = 90 deg is left out" table problem.file=both_halves.csv "time.start=1 s"
silent table problem.file=both_halves.csv "time.start=1 s" mesh.theta_max=pi

# The values that a refused torus is offered give one, within two tries.
for case in "0.5 16" "0.99 16" "-0.9 16" "-0.9 8" "0 5"; do
    spinning=(jet spacetime.metric=kerr_schild "spacetime.spin=${case% *}" "problem.torus_r_peak=${case#* }")
    expect 2 "$TETRAJET" config "${spinning[@]}"
    for _ in 1 2; do
        "$TETRAJET" config "${spinning[@]}" >out.txt 2>err.txt ||
            spinning+=("$(grep -o 'problem.torus_r_[a-z]*=[0-9.]*' err.txt)")
    done
    begin "${spinning[@]}"
done

# The funnel needs floors, which matter only beside a feeble engine.
weak=(jet mesh.n_theta=6 time.max_steps=1000 --unverified --quiet)
expect 0 "$TETRAJET" run "${weak[@]}" "engine.power=1e40 erg/s" --out floored
contains err.txt "floors have added"
expect 0 "$TETRAJET" run "${weak[@]}" --out strong
[ ! -s err.txt ] || fail "the preset's jet warns: $(cat err.txt)"

expect 2 "$TETRAJET" run table problem.file=snec.short --unverified --out none
contains err.txt "no pressure"
contains err.txt "problem.columns="
printf 'v mass\n0.1 0.01\n0.2 0.001\n' >ejecta.txt
expect 2 "$TETRAJET" run table problem.file=ejecta.txt --unverified --out none
contains err.txt "time.start=1 s"

# A run from a snapshot of ejecta has the medium of the run that wrote it.
expect 0 "$TETRAJET" run table problem.file=ejecta.txt "time.start=1 s" "time.end=2 s" mesh.n_theta=2 \
    output.plot=false --unverified --out young
begin young/final.h5
contains err.txt "laid out at r = v x 1 s"
warns "set problem.ejecta_age=0" young/parameters.ini "time.start=1.5 s"
