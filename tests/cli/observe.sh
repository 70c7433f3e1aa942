#!/bin/bash
# `tetrajet observe` gives what a real run would, and leaves the run's files alone.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"

BALL=(afterglow mesh.n_theta=1 problem.theta_jet=pi/2 problem.lorentz=20 problem.fineness=0.3
    "time.end=10 yr" radiation.theta_obs=0 "radiation.frequencies=100 MHz, 5e14 Hz, 10 keV"
    output.times= output.plot=false --quiet)

observe() {
    expect 0 "$TETRAJET" observe "$@"
}

# refuses TEXT ARGUMENT...
refuses() {
    expect 2 "$TETRAJET" observe "${@:2}"
    contains err.txt "$1"
    [ ! -s out.txt ] || fail "'${*:2}' was refused, but wrote something"
}

rows() {
    echo $(($(wc -l <"$1") - 1))
}

expect 0 "$TETRAJET" run "${BALL[@]}" --unverified --out ball
cksum ball/* >before.txt
observe ball
cmp -s out.txt ball/lightcurve.csv || fail "without overrides, the light is not the run's"
[ ! -s err.txt ] || fail "a needless message: $(cat err.txt)"
observe ball --out same.csv
cmp -s same.csv ball/lightcurve.csv || fail "--out differs from standard output"

other=(radiation.epsilon_e=0.3 radiation.epsilon_b=1e-4 radiation.p=2.2 radiation.xi=0.1
    radiation.inverse_compton=true radiation.redshift=1 "radiation.distance=6.6 Gpc")
expect 0 "$TETRAJET" run "${BALL[@]}" "${other[@]}" --unverified --out other
observe ball "${other[@]}"
cmp -s out.txt other/lightcurve.csv || fail "other microphysics differs from a run with it"
! agree out.txt ball/lightcurve.csv 0.5 0 || fail "the microphysics changed nothing"

# Lengths and times go as (30 / 0.2)^(1/3) = 5.3.
expect 0 "$TETRAJET" run "${BALL[@]}" "problem.energy_iso=3e54 erg" problem.n_ambient=0.2 \
    "time.end=53 yr" --unverified --out larger
observe ball radiation.energy_scale=30 radiation.density_scale=0.2
agree out.txt larger/lightcurve.csv 0.01 60 || fail "a rescaled run differs from a real one"
! agree ball/lightcurve.csv larger/lightcurve.csv 0.5 0 || fail "the two runs are alike"

# A narrow bin holds the light of its centre, which is here 1e6 s.
observe ball radiation.bins_per_decade=1000 "radiation.time_min=998849.37 s" "radiation.time_max=1e6 s" \
    --out narrow.csv
observe ball --times "1e6 s, 20 d, 1000 yr"
[ "$(cut -d, -f3 out.txt | sed -n 2,3p | xargs)" = "1000000 1728000" ] || fail "other times"
agree out.txt narrow.csv 0.001 3 || fail "the light at a time is not that of its bin"
contains err.txt "3 of the 9 points are not covered"
contains err.txt "at 3.16e+10 s, the run ends too soon"

# Between its breaks, the spectrum falls as (1 - p) / 2.
observe ball --times "20 d" --spectrum "1e13 Hz, 1e15 Hz" radiation.epsilon_e=0.01 radiation.epsilon_b=1e-7
[ "$(rows out.txt)" = 64 ] || fail "a spectrum of $(rows out.txt) points"
awk -F, 'NR == 2 { low = $2; first = $4 } END { slope = log($4 / first) / log(100)
    exit !(low == 1e13 && $2 == 1e15 && (slope + 0.75)^2 < 0.01^2) }' out.txt || fail "the wrong slope"

observe ball "radiation.time_max=10 s"
[ "$(rows out.txt)" = 0 ] || fail "light from before the start"
contains err.txt "no time is covered"
contains err.txt "start it earlier"
observe ball "radiation.time_min=1e9 s"
contains err.txt "no time is covered"
contains err.txt "later time.end"
observe ball radiation.redshift=0.1
contains err.txt "radiation.redshift = 0.1 is near"
observe ball radiation.reverse_p=2.2
contains err.txt "radiation.reverse_p has no effect without radiation.reverse_shock"
observe ball radiation.reverse_p=2.2 radiation.reverse_shock=true
[ ! -s err.txt ] || fail "a key that is used is warned of: $(cat err.txt)"
observe ball radiation.model=simple radiation.self_absorption=true
contains err.txt "radiation.self_absorption has no effect"
observe ball radiation.distance=1e27
contains err.txt 'did you mean "1e+27 cm"'

ln -s ball alias
for name in ball/lightcurve.csv alias/history.csv ball/../ball/final_angles.csv other/lightcurve.csv \
    ball/snap_00099_speeds.csv; do
    refuses "the run's own files" ball --out "$name"
done
(cd ball && expect 2 "$TETRAJET" observe . --out lightcurve.csv)
refuses "must end in .csv" ball --out ball/record.h5
refuses radiation.p ball radiation.p=2 --out same.csv
refuses mesh.n_theta ball mesh.n_theta=2
refuses radiation.layers ball radiation.layers=4
refuses "at least one" ball radiation.frequencies=
refuses "a unit" ball --times 100
refuses positive ball --image "-1 d"
refuses "not both" ball --times "1 d" --image "1 d"
refuses "not both" ball --spectrum "1 GHz, 2 GHz" radiation.frequencies=1e9
refuses "lowest frequency" ball --spectrum "2 GHz, 1 GHz"
refuses "name the folder"
refuses absent absent
expect 0 "$TETRAJET" run "${BALL[@]}" radiation.frequencies= time.max_steps=1 --unverified --out dark
refuses radiation.frequencies dark
refuses "first release" "$SOURCE/tests/data/format-1"
expect 1 "$TETRAJET" observe ball --out absent/light.csv
contains err.txt absent/light.csv
cmp -s same.csv ball/lightcurve.csv || fail "a refusal changed its output file"
cksum ball/* | cmp -s - before.txt || fail "the run's folder has changed"

# A pass of the gate is written here, so that this test need not run it.
id=$("$TETRAJET" --version | sed -n 's/^build //p')
mkdir -p "$XDG_CACHE_HOME/tetrajet"
printf 'tetrajet gate record, format 1\n%s passed\n' "$id" >"$XDG_CACHE_HOME/tetrajet/gate-$id"
expect 0 "$TETRAJET" run "${BALL[@]}" --out sound
stamp() {
    observe "$@"
    tail -n +2 out.txt | cut -d, -f6 | sort -u
}
[ "$(stamp sound) $(stamp sound --unverified) $(stamp ball)" = "1 0 0" ] || fail "the wrong stamps"
rm -r "$XDG_CACHE_HOME/tetrajet"
"$TETRAJET" observe sound >gated.csv 2>gate.txt &
while kill -0 $! 2>/dev/null && ! grep -qs "running the gate" gate.txt; do sleep 0.05; done
kill -KILL $! 2>/dev/null || true
wait $! 2>/dev/null || true
contains gate.txt "running the gate"

jet=("${SMALL_AFTERGLOW[@]}" "time.end=8 yr" time.max_steps=1000000)
expect 0 "$TETRAJET" run "${jet[@]}" --out jet
OMP_NUM_THREADS=3 expect 0 "$TETRAJET" run "${jet[@]}" --out threads
cmp -s jet/record.h5 threads/record.h5 || fail "the record depends on the number of threads"
expect 0 "$TETRAJET" run "${jet[@]}" time.max_steps=100 --out relay
! cmp -s jet/record.h5 relay/record.h5 || fail "the run did not stop early"
expect 0 "$TETRAJET" resume relay time.max_steps=1000000 --quiet
cmp -s jet/record.h5 relay/record.h5 || fail "the record differs after a resume"

# The record's layers cost little: 64 of them are more than the cells behind the shock.
expect 0 "$TETRAJET" run "${jet[@]}" radiation.layers=64 --out layered
agree jet/lightcurve.csv layered/lightcurve.csv 0.03 50 || fail "the record is too coarse"

# The pixels hold the flux, the centroid and the sizes of their row, and the flux is the curve's.
view=(jet "radiation.theta_obs=0, 0.6" "radiation.frequencies=3 GHz")
observe "${view[@]}" --times "300 d" --out point.csv
observe "${view[@]}" --image "300 d, 1000 yr" --out sky.csv
contains err.txt "2 of the 4 points"
agree sky.csv point.csv 0.01 2 || fail "an image's flux is not the light curve's"
awk -F, 'NR == FNR { if ($8 == 2) { flux = $4; centroid = $5; along = $6; across = $7 }; next }
    FNR == 2 { first = $1 } FNR == 3 { side = $1 - first }
    FNR > 1 { sum += $3; x += $3 * $1; xx += $3 * $1^2; yy += $3 * $2^2 }
    function near(a, b) { return (a / b - 1)^2 < 0.01^2 }
    END { x /= sum
          exit !(x > 0 && near(sum * side^2, flux) && near(x, centroid) &&
                 near(sqrt(xx / sum - x^2), along) && near(sqrt(yy / sum), across)) }' sky.csv sky_2.csv ||
    fail "the pixels do not match their row"
[ ! -e sky_3.csv ] || fail "an image of a time that is not covered"
expect 0 env PATH=/nonexistent "$TETRAJET" observe "${view[@]}" --image "300 d" --out plain.csv
contains err.txt "no PNG files"
cmp -s plain_2.csv sky_2.csv || fail "the pixels need gnuplot"
command -v gnuplot >/dev/null || exit 0
[ -s sky_1.png ] || fail "no picture"
! cmp -s sky_1.png sky_2.png || fail "two views have one picture"
