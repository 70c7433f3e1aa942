#!/bin/bash
# The structure tables: against exact values, against the ledger, and against the cells.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/results.sh
source "$SOURCE/tests/cli/results.sh"

# over FILE EXPRESSION: its sum over the rows, in which c("name") is a column.
over() {
    awk -F, 'function c(name) { if (!(name in at)) { print "no column " name; exit 1 } return $at[name] + 0 }
        NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
        { sum += '"$2"' } END { printf "%.17g\n", sum }' "$1"
}

# agree WHAT VALUE EXPECTED TOLERANCE
agree() {
    awk "BEGIN { a = $2; b = $3; exit !(b > 0 && a - b <= $4 * b && b - a <= $4 * b) }" ||
        fail "$1 is $2, not $3"
}

# Uniform gas with v = 0.8, so W = 5/3 and W v = 4/3, and with h = 1 + 4 P / rho = 3. Then
# tau = rho h W^2 - P - rho W = 37/6, and a shell from r = 1 to 2 has the volume 28 pi / 3.
expect 0 "$TETRAJET" run riemann problem.r0=1.5 mesh.r_min=1 mesh.r_max=2 mesh.n_r=10 \
    hydro.gamma=4/3 problem.{left,right}_{rho=1,pressure=0.5,v=0.8} time.max_steps=0 --out uniform
angles=uniform/snap_00000_angles.csv speeds=uniform/snap_00000_speeds.csv
agree "E_iso" "$(over $angles 'c("energy_iso")')" "37 / 6 * 28 / 3 * atan2(0, -1)" 1e-12
agree "the mean Lorentz factor" "$(over $angles 'c("lorentz_mean")')" "5 / 3" 1e-12
energy=$(over $angles 'c("energy")')
agree "the energy above 10^0.1" "$(over $speeds '(c("wv") > 1.25) * c("energy_above")')" "$energy" 1e-12

# The tables keep the columns of their first version.
for table in angles speeds; do
    contains "uniform/snap_00000_$table.csv" "$(head -1 "$SOURCE/tests/data/$table-1.csv")"
done

# In flat space, both tables add up to what the ledger says came in, at a time with a shock.
expect 0 "$TETRAJET" run sod mesh.n_theta=8 mesh.motion=moving output.snapshots=1 --out tube
sed -n '1p;$p' tube/history.csv >last.csv
ledger=$(over last.csv 'c("energy") * (1 - c("energy_residual"))')
agree "the ledger's energy" "$ledger" "$(over last.csv 'c("energy")')" 1e-12
agree "E_iso over the sphere" \
    "$(over tube/final_angles.csv 'c("energy_iso") * c("solid_angle") / (4 * atan2(0, -1))')" "$ledger" 1e-12
agree "the energy above W v = 0" "$(over tube/final_speeds.csv '(c("wv") == 0) * c("energy_above")')" \
    "$ledger" 1e-12
# The converged solution has its shock at 0.4505.
agree "the shock radius" "$(over tube/final_angles.csv 'c("shock_radius") / 8')" 0.4505 0.1

# A jet differs from track to track, and spans many speeds.
expect 0 "$TETRAJET" run "${YOUNG_JET[@]}" --out jet
for snapshot in jet/{snap_00000,snap_00001,final}.h5; do
    if [ ! -s "${snapshot%.h5}_angles.csv" ] || [ ! -s "${snapshot%.h5}_speeds.csv" ]; then
        fail "$snapshot has no structure tables"
    fi
done
expect 0 "$TETRAJET" export jet/final.h5 cells.csv
mild='(c("lorentz") ^ 2 >= 1.01) * c("energy")'
agree "the energy above W v = 0.1" \
    "$(over jet/final_speeds.csv '(c("wv") > 0.099 && c("wv") < 0.101) * c("energy_above")')" \
    "$(over cells.csv "$mild")" 1e-12
agree "the axis's energy above W v = 0.1" \
    "$(over jet/final_angles.csv '(NR == 2) * c("energy_iso_mild") * c("solid_angle")')" \
    "$(over cells.csv "(c(\"track\") == 0) * $mild * 4 * atan2(0, -1)")" 1e-12
agree "the axis's mean Lorentz factor" "$(over jet/final_angles.csv '(NR == 2) * c("lorentz_mean")')" \
    "$(over cells.csv '(c("track") == 0) * c("lorentz") * c("energy")') / $(over cells.csv '(c("track") == 0) * c("energy")')" 1e-12
[ "$(over jet/final_angles.csv 'c("verified")')" = 0 ] || fail "an unverified run is marked verified"
