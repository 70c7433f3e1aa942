#!/bin/bash
# A snapshot's checksums do not stand in the way of h5py: what a user changes takes effect.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/results.sh
source "$SOURCE/tests/cli/results.sh"
need_modules h5py

expect 0 "$TETRAJET" run sod mesh.n_theta=2 mesh.n_r=16 time.max_steps=2 output.title=before --out tube
"$PYTHON" "$SOURCE/tests/cli/edit.py" tube/final.h5
for name in assigned modified bytes rebuilt; do
    expect 0 "$TETRAJET" config $name.h5
    grep -q '^title = "\?edited' out.txt || fail "$name.h5 has $(grep ^title out.txt)"
done
for name in in_place replaced; do
    expect 0 "$TETRAJET" export $name.h5 $name.csv
    awk -F, '/^#/ { next }
        !column { for (k = 1; k <= NF; k++) if ($k ~ /tracer/) column = k; next }
        { count[$column == 0.25]++ }
        END { exit count[0] || !count[1] }' $name.csv || fail "the tracer of $name.h5 is not as edited"
done
