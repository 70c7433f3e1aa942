#!/bin/bash
# Every parameter file in examples/ starts without a warning, and is listed in the manual.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

for file in "$SOURCE"/examples/*.ini; do
    name=${file##*/}
    expect 0 "$TETRAJET" run "$file" time.max_steps=5 --unverified --quiet --out run
    [ ! -s err.txt ] || fail "$name warns: $(cat err.txt)"
    contains run/summary.json '"steps": 5,'
    contains "$SOURCE/docs/how-to/examples.md" "(../../examples/$name)"
    rm -r run
done
