#!/usr/bin/env bash
# The benchmark runs and reports every workload. No speed is asserted.
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

OMP_NUM_THREADS=1 "$TETRAJET" bench --quick >report || fail "bench failed"
contains report "Vector width"
contains report "bytes a cell"
contains report "The rate with a field"
rows=$(grep -cE '^(shock tube|Kerr-Schild Bondi|magnetised|jet).* 2 +[0-9.]+ +[0-9.]+ +[0-9.]+$' report)
[ "$rows" = 8 ] || fail "$rows of 8 workloads have rates"
contains report "Observing 100 points (100 with light)"
expect 2 "$TETRAJET" bench sod

expect 0 "$TETRAJET" run afterglow mesh.n_theta=3 problem.lorentz=6 output.plot=false --unverified --out grb
expect 0 "$TETRAJET" bench --quick --observe grb
contains out.txt "of 3 tracks"
! grep -q zone-step out.txt || fail "--observe timed the steps too"
expect 2 "$TETRAJET" bench --observe nowhere
contains err.txt "not the folder of a run"
