#!/bin/bash
# The spacing in theta: like jets at both poles, and files that bring their own tracks back.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
export OMP_NUM_THREADS=1
brief=(output.snapshots=0 output.plot=false --unverified --quiet)

# alike A B COLUMN LIMIT: two tables of angles agree in that column, row by row.
alike() {
    awk -F, -v name="$3" -v limit="$4" '
        FNR == 1 { for (i = 1; i <= NF; i++) if ($i == name) k = i; next }
        NR == FNR { first[++rows] = $k; next }
        { if (!(($k - first[++seen])^2 <= (limit * $k)^2)) apart = 1 }
        END { exit apart || !k || !rows || seen != rows }' "$1" "$2"
}

same_tracks() {
    alike "$1/final_angles.csv" "$2/final_angles.csv" theta_upper 1e-9
}

# An odd count has a track across the equator.
for tracks in 12 11; do
    expect 0 "$TETRAJET" run collapsar mesh.n_theta=$tracks mesh.theta_max=pi problem.star_mass=3 \
        "problem.star_radius=1e10 cm" "time.end=2 s" "${brief[@]}" --out "$tracks"
    contains "$tracks/summary.json" '"jet_fate": "broke_out"'
    { head -n 1 "$tracks/final_angles.csv" && tail -n +2 "$tracks/final_angles.csv" | tac; } >south.csv
    for column in solid_angle energy_iso lorentz_max shock_radius; do
        alike "$tracks/final_angles.csv" south.csv $column 1e-6 ||
            fail "on $tracks tracks, $column differs between north and south"
    done
done

# These files are from before mesh.focus_south, with mesh.theta_max=pi and mesh.axis_focus=3.
old=$SOURCE/tests/data/north-focus
cp -r "$old" resumed
chmod -R u+w resumed
rm resumed/final*
expect 0 "$TETRAJET" resume resumed time.max_steps=4
same_tracks "$old" resumed || fail "an old checkpoint went on with other tracks"
contains resumed/parameters.ini "focus_south = false"
expect 0 "$TETRAJET" run "$old/final.h5" time.max_steps=0 "${brief[@]}" --out started
same_tracks "$old" started || fail "an old snapshot started on other tracks"
alike "$old/final_angles.csv" started/final_angles.csv mass 1e-12 || fail "its tracks changed in mass"
# The gas is spherical, so it has one E_iso on any tracks, if it is read from the right ones.
expect 0 "$TETRAJET" run "$old/final.h5" mesh.focus_south=true time.max_steps=0 "${brief[@]}" --out both
if same_tracks "$old" both; then
    fail "mesh.focus_south=true left the tracks as they were"
fi
alike "$old/final_angles.csv" both/final_angles.csv energy_iso 1e-9 || fail "the remap moved energy"

count=0
for spacing in "focus_law=sinh theta_max=pi/2" "focus_law=sinh theta_max=pi" \
    "focus_law=cubic theta_max=pi" "focus_south=false theta_max=pi"; do
    count=$((count + 1))
    expect 0 "$TETRAJET" run sod mesh.n_theta=9 mesh.n_r=8 mesh.motion=fixed mesh.axis_focus=8 \
        "mesh.${spacing% *}" "mesh.${spacing#* }" time.max_steps=0 "${brief[@]}" --out "written$count"
    expect 0 "$TETRAJET" export "written$count/final.h5" cells.csv
    expect 0 "$TETRAJET" run table problem.file=cells.csv time.max_steps=0 "${brief[@]}" --out "read$count"
    same_tracks "written$count" "read$count" || fail "an export with $spacing came back on other tracks"
    if grep "mesh.focus" err.txt; then
        fail "a warning of a key that the export chose"
    fi
done
