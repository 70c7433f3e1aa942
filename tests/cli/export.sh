#!/bin/bash
# Exported files, read back by VTK and NumPy and held against the snapshot as h5py reads it.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/results.sh
source "$SOURCE/tests/cli/results.sh"

expect 0 "$TETRAJET" run "${YOUNG_JET[@]}" --out jet
expect 0 "$TETRAJET" run sod mesh.n_theta=1 mesh.n_r=20 output.snapshots=1 --out sphere
expect 0 "$TETRAJET" run sod mesh.n_theta=32 mesh.n_r=8 time.max_steps=2 --out quads

expect 2 "$TETRAJET" export jet/final.h5 jet/snap_00000.h5
contains err.txt ".vtu or .csv"
expect 2 "$TETRAJET" export jet/final.h5 out.csv --units si
contains err.txt "code or cgs"
expect 2 "$TETRAJET" export jet/history.csv out.csv
expect 1 "$TETRAJET" export jet/final.h5 missing/out.csv
contains err.txt "missing/out.csv"
[ ! -e out.csv ] || fail "a refused export left a file"

for run in jet sphere quads; do
    for units in code cgs; do
        expect 0 "$TETRAJET" export $run/final.h5 $run/$units.vtu --units $units
        expect 0 "$TETRAJET" export $run/final.h5 $run/$units.csv --units $units
    done
done
contains jet/cgs.csv "$(head -1 "$SOURCE/tests/data/export-1.csv")"
need_modules vtkmodules h5py
"$PYTHON" "$SOURCE/tests/cli/export.py" jet sphere quads
