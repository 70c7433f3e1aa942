#!/bin/bash
# Ranks share a bank's runs, and each run is done once.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_bank.sh
source "$SOURCE/tests/cli/small_bank.sh"
# shellcheck source=tests/cli/launchers.sh
source "$SOURCE/tests/cli/launchers.sh"

library=$(own_library)
[ -n "$library" ] || exit 77
export OMP_NUM_THREADS=1
ranks=(launch "$library" 2 "$TETRAJET")

bank=(bank afterglow --vary "problem.theta_jet=0.1, 0.2, 0.3" "${SMALL[@]}")
expect 0 "$TETRAJET" "${bank[@]}" --out alone
expect 0 "${ranks[@]}" "${bank[@]}" --out shared
[ "$(grep -c "the bank is complete" err.txt)" = 1 ] || fail "not one end: $(cat err.txt)"
same_runs alone shared
each_once shared

# So short a limit lets each rank take up one run at most.
expect 3 "${ranks[@]}" "${bank[@]}" output.wall_limit=1e-6 --out limited
[ "$(states limited waiting)" -ge 1 ] || fail "$(cat limited/bank.csv)"
expect 0 "${ranks[@]}" resume limited output.wall_limit=0
same_runs alone limited

expect 1 "${ranks[@]}" "${bank[@]}" "time.min_dt=1 yr" --out failing
[ "$(grep -c "3 of 3 runs failed" err.txt)" = 1 ] || fail "not one verdict: $(cat err.txt)"
each_once failing

# Without locks each rank has a fixed share.
if strace -o /dev/null true; then
    expect 0 launch "$library" 2 env ASAN_OPTIONS=detect_leaks=0 strace -o /dev/null \
        -e inject=fcntl:error=ENOLCK -P "$SCRATCH/lockless/.probe" "$TETRAJET" "${bank[@]}" --out lockless
    contains err.txt "no working locks"
    same_runs alone lockless
    each_once lockless
fi
