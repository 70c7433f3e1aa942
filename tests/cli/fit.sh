#!/bin/bash
# fit: it recovers known parameters from noisy fake data, warns, and refuses bad input.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
command -v python3 >/dev/null || exit 77

expect 0 "$TETRAJET" run afterglow mesh.n_theta=6 problem.lorentz=30 time.end="30 yr" \
    radiation.sample_interval=0.05 radiation.layers=2 output.times= output.plot=false \
    --unverified --quiet --out grb
python3 "$SOURCE/tests/cli/fit.py" make "$TETRAJET"
fit=("$TETRAJET" fit grb "radiation.distance=100 Mpc" radiation.redshift=0.02)
expect 0 "${fit[@]}" --observed fluxes.csv --centroids centroids.csv
python3 "$SOURCE/tests/cli/fit.py" check "$TETRAJET"

# One flux says nothing of the angle.
printf 'time [d],nu,flux,error\n100,3e9,0.1,0.01\n' >one.csv
expect 0 "${fit[@]}" --observed one.csv --out one
grep -q '^theta_obs .* 0 deg to 90 deg' err.txt || fail "the angle is bounded: $(cat err.txt)"

# Dust and a hard spectrum, which needs its highest energy.
expect 0 "$TETRAJET" observe grb radiation.theta_obs=0 radiation.p=1.8 radiation.gamma_max=1e8 \
    radiation.ebv_host=0.2 "radiation.frequencies=1e11,3e14,1e15,1e18" --times "100 d" --out hard.csv
awk -F, 'NR == 1 { for (k = 1; k <= NF; k++) at[$k] = k; print "time [s],nu [Hz],flux [mJy]"; next }
    { print $at["time_s"] "," $at["frequency_hz"] "," $at["flux_mjy"] }' hard.csv >dusty.csv
expect 0 "$TETRAJET" fit grb --observed dusty.csv --error-floor 1% --free p,ebv_host --out dusty \
    radiation.theta_obs=0 radiation.gamma_max=1e8
python3 -c 'import json
best = json.load(open("dusty/fit.json"))["best"]
assert abs(best["radiation.p"] - 1.8) < 0.003 and abs(best["radiation.ebv_host"] - 0.2) < 0.003, best'

# Tables of two layouts, each with its own floor and times. The magnitudes are 0.3 too faint, then
# 0.3 too bright, and then far out.
awk -F, 'NR > 1 { print "VLA", $1 / 86400, "-", $2, $3 * 1e3, $3 * 10 }' dusty.csv >wide.txt
awk -F, 'NR == 3 { mag = -2.5 * log($3 / 3631e3) / log(10); print "time [d],nu,mag,mag_err"
    print "100,3e14," mag + 0.3 ",0.3"; print "100,3e14," mag - 0.3 ",0.3"; print "400,3e14,5,0.1" }' \
    dusty.csv >mags.csv
wide=(--columns "-, time [d], -, frequency [Hz], flux [uJy], error [uJy]")
hard=("$TETRAJET" fit grb --free p radiation.theta_obs=0 radiation.gamma_max=1e8 radiation.ebv_host=0.2)
expect 0 "${hard[@]}" --table wide.txt "${wide[@]}" --table mags.csv --error-floor "0.4 mag" \
    --between "0, 200 d" --out tables
contains err.txt "on 2 detections, or 0.30 mag rms; error floor 0.4 mag"
python3 -c 'import json
wide, mags = json.load(open("tables/fit.json"))["by_table"]
assert (wide["detections"], wide["error_floor_mag"]) == (4, 0) and wide["chi2"] < 0.01, wide
assert abs(mags["chi2"] - 2 * 0.3**2 / (0.3**2 + 0.4**2)) < 0.002, mags'
# A list of columns that all share passes over a table that is narrower.
expect 0 "${hard[@]}" --observed wide.txt --observed mags.csv "${wide[@]}" --out tables
contains err.txt "on 7 detections"
contains err.txt "--columns is left to the other tables"

# A flux long after the run's end, and far too little light. It replaces only the earlier fit.
printf 'time [yr],nu,flux,error\n1,3e9,1e3,10\n300,3e9,1,0.1\n' >late.csv
echo mine >grb/fit/notes.txt
expect 0 "${fit[@]}" --observed late.csv --free radiation.epsilon_e radiation.theta_obs=0.3
contains grb/fit/notes.txt mine
reports=(err.txt grb/fit/fit.json)
if command -v gnuplot >/dev/null; then
    reports+=(grb/fit/index.html)
    [ "$(grep -c '<img' grb/fit/index.html)" = 2 ] || fail "the page lacks a picture"
fi
for report in "${reports[@]}"; do
    contains "$report" "THE RUN DOES NOT COVER 1 OF THE DATA"
    contains "$report" "a later time.end"
    contains "$report" "epsilon_e is on its upper bound, 0.5"
done

# It doubts the observer as observe does.
expect 2 "$TETRAJET" fit grb --observed absent.csv radiation.distance=40 radiation.redshift=0.5
contains err.txt 'did you mean "40 Mpc"'
contains err.txt "radiation.redshift = 0.5 is near"

# refused TEXT ARGUMENTS...
refused() {
    expect 2 "${fit[@]}" "${@:2}"
    contains err.txt "$1"
}
cp grb/fit/fit.json before.json
refused "with --observed"
refused "absent.csv" --observed absent.csv
refused "did you mean epsilon_b?" --observed fluxes.csv --free p,epsilonb
refused "'redshift' cannot be fitted" --observed fluxes.csv --free redshift
refused "names p twice" --observed fluxes.csv --free p,radiation.p
refused "names no key" --observed fluxes.csv --free ,
refused "needs radiation.reverse_shock=true" --observed fluxes.csv --free theta_obs,reverse_p
refused "theta_obs is not free" --observed fluxes.csv --free p
refused "add up to more than 1" --observed fluxes.csv radiation.epsilon_e=0.6 radiation.epsilon_b=0.6
refused "mesh.n_theta" --observed fluxes.csv mesh.n_theta=8
refused "offset" --observed fluxes.csv --centroids fluxes.csv
printf 'time [d],nu,flux\n9,3e9,1\n' >bare.csv
refused "the detection at 9 d and 3e+09 Hz has no error" --observed bare.csv
printf 'time [d],nu,flux\n9,3e9,<1\n' >limits.csv
refused "only upper limits" --observed limits.csv
refused "give a part of the flux below 1" --observed fluxes.csv --error-floor 5
refused "or up to 5 magnitudes" --table fluxes.csv --error-floor "-1 mag"
refused "each with its unit" --table fluxes.csv --between "1, 7"
refused "fluxes.csv has no row --between" --table fluxes.csv --between "1 s, 7 s"
refused "the 6 columns of the list" --table mags.csv "${wide[@]}" --observed wide.txt
refused "no flux is within 6% of 1.4GHz" --observed fluxes.csv --host "6 GHz, 1.4 GHz=2 uJy"
refused "--host 6 GHz" --observed fluxes.csv --host "6 GHz=bright"
refused "needs a finite start" --observed fluxes.csv --free theta_obs,gamma_max
refused "a run's own folder" --observed fluxes.csv --out grb
mkdir site && echo mine >site/index.html
refused "index.html, which is not from a fit" --observed fluxes.csv --out site
contains site/index.html mine
# Another fit holds the folder.
expect 2 python3 -c 'import fcntl, subprocess, sys
lock = open("grb/fit/.lock", "w")
fcntl.lockf(lock, fcntl.LOCK_EX)
sys.exit(subprocess.call(sys.argv[1:]))' "${fit[@]}" --observed fluxes.csv
contains err.txt "in use by another tetrajet process"
cmp before.json grb/fit/fit.json || fail "a refused fit changed the earlier one"
expect 2 "$TETRAJET" fit site --observed fluxes.csv
[ ! -e site/fit ] || fail "a folder with no run was given a fit"
