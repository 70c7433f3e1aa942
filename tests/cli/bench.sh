#!/usr/bin/env bash
# The benchmark runs and reports every workload. No speed is asserted.
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

OMP_NUM_THREADS=1 "$TETRAJET" bench --quick >report || fail "bench failed"
contains report "Vector width"
contains report "bytes a cell"
rows=$(grep -cE '^(shock tube|Kerr-Schild Bondi|jet).* 2 +[0-9.]+ +[0-9.]+ +[0-9.]+$' report)
[ "$rows" = 4 ] || fail "$rows of 4 workloads have rates"
expect 2 "$TETRAJET" bench sod
