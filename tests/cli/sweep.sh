#!/bin/bash
# A slice of the seeded sweep of jets and blasts.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

export OMP_NUM_THREADS=1
expect 0 bash "$SOURCE/tests/sweep.sh" "$TETRAJET" 1 4
[ "$(grep -c ' ok ' out.txt)" = 4 ] || fail "four runs should have finished: $(cat out.txt)"
expect 0 bash "$SOURCE/tests/sweep.sh" "$TETRAJET" 101 102
[ "$(grep -c ' ok ' out.txt)" = 2 ] || fail "two magnetised runs should have finished: $(cat out.txt)"
expect 1 bash "$SOURCE/tests/sweep.sh" false 1 1
contains out.txt FAILED
