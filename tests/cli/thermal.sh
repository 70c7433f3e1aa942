#!/bin/bash
# tetrajet thermal: its table, its choice of a snapshot, and what it refuses.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

light() {
    expect "$1" "$TETRAJET" thermal "$2" thermal.packets=20000 --unverified "${@:3}"
}

# cell ROW NAME: from the table in out.txt.
cell() {
    awk -F, -v row="$1" -v name="$2" \
        'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i } NR == row + 1 { print $at[name] }' out.txt
}

holds() {
    awk "BEGIN { exit !($1) }" || fail "not so: $1"
}

small=("$SOURCE/examples/thermal_light.ini" mesh.n_theta=4 --unverified --quiet)
expect 0 "$TETRAJET" run "${small[@]}" "output.times=1 s, 3 s" --out run
before=$(ls -l run)

light 0 run "radiation.theta_obs=0, 90 deg"
[[ $(head -1 out.txt) == theta_obs,time_s,luminosity_erg_s,temperature_k,noise_erg_s,opaque,mag_u,* ]] ||
    fail "the columns are $(head -1 out.txt)"
contains err.txt "run/final.h5, at 100 s"
contains err.txt "the gas is transparent from"
contains err.txt "raise thermal.packets"
rows=$(($(wc -l <out.txt) - 1))
holds "$(cell 1 time_s) <= 8640 && $(cell $rows time_s) > 20 * 86400 && $(cell $rows theta_obs) > 1.57"
holds "$(cell 1 opaque) == 1 && $(cell $rows opaque) == 0 && $(cell 1 verified) == 0"
mv out.txt one.csv
OMP_NUM_THREADS=3 light 0 run "radiation.theta_obs=0, 90 deg" --out three.csv --quiet
cmp one.csv three.csv || fail "the threads change the light"
[ "$before" = "$(ls -l run)" ] || fail "the run's files have changed"

# Ten times as far is five magnitudes, and the light comes 1 + z times as late.
light 0 run --times "1 d" --filters "r, Ks" radiation.redshift=0 "radiation.distance=40 Mpc"
near=$(cell 1 mag_Ks) power=$(cell 1 luminosity_erg_s)
holds "$near > 16.5 && $near < 19.5 && $power > 1e41 && $power < 2e42"
light 0 run --times "1 d" --filters Ks radiation.redshift=0 "radiation.distance=400 Mpc"
holds "($(cell 1 mag_Ks) - $near - 5)^2 < 1e-7"
light 0 run --times "2 d" radiation.redshift=1
holds "$(cell 1 luminosity_erg_s) == $power"
light 0 run "radiation.time_min=0.1 d" "radiation.time_max=10 d" radiation.bins_per_decade=1 radiation.p=2.2
holds "$(wc -l <out.txt) == 4 && $(cell 3 time_s) == 864000"
contains err.txt "radiation.p is for the afterglow"

light 0 run --times "1 d" thermal.opacity=10 thermal.heating=1e10 thermal.temperature_floor=9000
mv out.txt bare.csv
light 0 run --times "1 d" "thermal.opacity=1 m2/kg" "thermal.heating=1e6 W/kg" "thermal.temperature_floor=9000 K"
cmp out.txt bare.csv || fail "units change the light"
holds "$(cell 1 temperature_k) == 9000"

light 0 run --times "1 s" thermal.heating=none
contains err.txt "extrapolated"
contains err.txt "lacks some of the flow's own heat"
light 0 run "thermal.snapshot_time=2.5 s"
contains err.txt "snap_00002.h5, at 3 s"

refused() {
    light 2 "${@:2}" --out refused.csv
    contains err.txt "$1"
    [ ! -e refused.csv ] || fail "a refusal left a file"
}
refused "did you mean r_process?" run thermal.heating=rprocess
refused "outside the allowed range" run thermal.opacity=-1
refused "did you mean thermal.opacity" run thermal.opacty=1
refused "cannot change once a run is made" run mesh.n_theta=8
refused "give each time a unit" run --times 5
refused "Q is not a known filter" run --filters g,Q
refused "must be later than" run "radiation.time_min=2 d" "radiation.time_max=1 d"
refused "cannot read the run's folder" nowhere
refused "holds no snapshot" .
light 2 run --out run/history.csv

expect 0 "$TETRAJET" run "${small[@]}" scalars.names= engine.scalars= "time.end=10 s" \
    "hydro.transparent_time=5 s" --out plain
refused "no scalar named ye" plain
light 0 plain thermal.opacity=10
contains err.txt "snap_00001.h5, at 1 s"
light 0 plain thermal.opacity=10 "thermal.snapshot_time=10 s"
contains err.txt "after hydro.transparent_time"
expect 0 "$TETRAJET" run "${small[@]}" problem.entropy=60 "engine.power=1e50 erg/s" time.max_steps=20 --out hot
refused "does not yet coast" hot
refused "does not yet coast" hot "thermal.snapshot_time=1000 s"
light 0 hot "thermal.snapshot_time=1 us"
contains err.txt "a rough guide only"
contains err.txt "the engine gives 100% of its energy after that snapshot"
expect 0 "$TETRAJET" run bondi time.max_steps=1 --quiet --out infall
refused "no ejecta" infall thermal.opacity=1
head -c 5000 run/final.h5 >plain/final.h5
refused "damaged" plain thermal.opacity=10
